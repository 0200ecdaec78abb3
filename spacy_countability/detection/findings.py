"""An error as plain values, and the names of the rules that find errors."""

from bisect import bisect_left
from collections.abc import Iterable
from dataclasses import dataclass

from ..grammar.phrases import Phrase
from ..verdict import Verdict
from .proposing import word_rules
from .proposing.options import Repair
from .proposing.proposal import Changes

KINDS = ("missing", "extra", "article", "determiner", "number")
_FORM_RULES = (
    "missing_article",
    "extra_article",
    "wrong_article",
    "wrong_number",
    "mass_plural",
    "a_with_mass",
    "a_with_plural",
    "determiner_number",
    "determiner_countability",
    "one_of",
    "name_article",
    "a_an",
    "irregular_plural",
)
RULES = tuple(dict.fromkeys((*_FORM_RULES, *word_rules.RULES, *word_rules.SETTLED_RULES)))


@dataclass(frozen=True)
class Evidence:
    start_char: int
    end_char: int
    changes: Changes  # of the first suggestion
    phrase: Phrase | None  # the one that is repaired or that holds the changed word, if any
    repair: Repair | None  # None where single words change, and not a phrase's form
    label: str  # of the phrase's noun; "" if it has none, or if it plays no part


@dataclass(frozen=True)
class Finding(Verdict, Evidence):
    """An error in one text, with what it rests on."""


def without_overlaps(findings: Iterable[Finding]) -> list[Finding]:
    """In text order. Of two that overlap, the one that mends more stays, and else the surer."""
    kept: list[Finding] = []
    for finding in sorted(findings, key=lambda f: (_precedence(f), -f.score, f.start_char)):
        place = bisect_left(kept, finding.start_char, key=lambda other: other.start_char)
        clear_left = place == 0 or kept[place - 1].end_char <= finding.start_char
        if clear_left and (place == len(kept) or finding.end_char <= kept[place].start_char):
            kept.insert(place, finding)
    return kept


def _precedence(finding: Finding) -> int:
    """A phrase's repair mends its spelling too. A word rule sees what the phrase finder missed."""
    if finding.rule in ("a_an", "irregular_plural"):
        return 2
    return int(finding.repair is not None)
