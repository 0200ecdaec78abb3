"""What a pipeline has learned from a teacher's corrected essays."""

import math
from bisect import bisect_left
from dataclasses import dataclass, fields, replace
from typing import Any

import numpy

from ..classifiers.counts import RuleTable
from ..detection.findings import Finding
from ..detection.scoring.slips import Slips
from ..grammar.text import Text
from ..networks.adaptation import Adaptation

_LONG = 3


@dataclass(eq=False)
class Feedback:
    FORMAT = ("feedback", 1)

    variant: str
    essays: list[dict[str, Any]]  # all that were ever given, so that later runs add to them
    words: list[str]  # of those essays, where the speller would change them
    counts: RuleTable
    adaptation: Adaptation
    slip_counts: dict[str, list[list[float]]]
    rule_offsets: dict[str, float]  # on a score's log odds, by each of `offset_keys`

    def __post_init__(self) -> None:
        self._class_slips: dict[Slips, Slips] = {}

    def to_dict(self) -> dict[str, Any]:
        plain = {field.name: getattr(self, field.name) for field in fields(self)}
        return {**plain, "counts": self.counts.to_dict(), "adaptation": self.adaptation.to_dict()}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Feedback":
        counts = RuleTable.from_dict(data["counts"])
        return cls(
            **{**data, "counts": counts, "adaptation": Adaptation.from_dict(data["adaptation"])}
        )

    def class_slips(self, general: Slips) -> Slips:
        if self.slip_counts and general not in self._class_slips:
            counts = {name: numpy.array(table) for name, table in self.slip_counts.items()}
            self._class_slips[general] = general.for_class(counts)
        return self._class_slips.get(general, general)

    def rescore(self, finding: Finding, text: Text) -> Finding:
        offset = sum(self.rule_offsets.get(key, 0.0) for key in offset_keys(finding, text))
        odds = finding.score / max(1 - finding.score, 1e-6) * math.exp(offset)
        return replace(finding, score=odds / (1 + odds))


def offset_keys(finding: Finding, text: Text) -> list[str]:
    """The rule alone, with its noun, with the words and tags on each side, and with its length."""
    rule = finding.rule
    first, end = (bisect_left(text.starts, at) for at in (finding.start_char, finding.end_char))
    keys = [rule, f"{rule} {finding.noun}", f"{rule} of {min(end - first, _LONG)} words"]
    for side, at in ("after", first - 1), ("before", end):
        word, tag = (text.norms[at], text.tags[at]) if 0 <= at < len(text) else ("", "")
        keys += [f"{rule} {side} word {word}", f"{rule} {side} tag {tag}"]
    return keys
