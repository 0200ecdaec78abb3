"""What is said about an error, wherever it stands: in a text, on a Doc or in a file."""

from dataclasses import dataclass, fields
from typing import Any


@dataclass(frozen=True)
class Verdict:
    """List it first among a class's bases, and the place's fields come before these."""

    suggestions: list[str]
    kind: str
    rule: str
    message: str
    score: float
    noun: str
    reason: str = ""
    fix_score: float | None = None  # the chance that the first suggestion is the right change


VERDICT_FIELDS = tuple(field.name for field in fields(Verdict))


def fields_of(verdict: Verdict) -> dict[str, Any]:
    return {name: getattr(verdict, name) for name in VERDICT_FIELDS}
