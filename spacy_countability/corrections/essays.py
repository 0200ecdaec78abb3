"""Corrected essays: as a corpus marks them, and sorted into the errors that we score."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

Stretch = tuple[int, int]


class Mark(NamedTuple):
    """A teacher's change to `text[start:end]`. None means wrong, with no correction given."""

    start: int
    end: int
    replacement: str | None


@dataclass(frozen=True)
class MarkedEssay:
    id: str
    text: str
    marks: list[Mark]
    meta: dict[str, Any] = field(default_factory=dict)
    corrected: str | None = None  # where the format gives it; otherwise it follows from the marks


@dataclass(frozen=True)
class GoldError:
    """One word's change, in lower case, and the noun phrase that it lies in."""

    start: int
    end: int
    replacement: str
    kind: str
    phrase: Stretch


@dataclass(frozen=True)
class Essay:
    """`rewritten` has the stretches that the teacher changed for other reasons."""

    id: str
    text: str
    corrected: str
    errors: list[GoldError]
    rewritten: list[Stretch]
    meta: dict[str, Any] = field(default_factory=dict)
