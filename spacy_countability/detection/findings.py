"""An error as plain values, and the names of the rules that find errors."""

from bisect import bisect_left
from collections.abc import Iterable
from typing import NamedTuple

KINDS = ("missing", "extra", "article", "determiner", "number")
RULES = (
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
    "a_few",
    "a_little",
    "a_without_noun",
    "the_without_noun",
    "double_determiner",
    "plural_modifier",
    "irregular_plural",
)
_MENDED_BY_OTHERS = ("a_an", "irregular_plural")


class Finding(NamedTuple):
    start_char: int
    end_char: int
    suggestions: list[str]
    kind: str
    rule: str
    message: str
    score: float
    noun: str


def without_overlaps(findings: Iterable[Finding]) -> list[Finding]:
    """In text order. Of two that overlap the surer stays, unless the other mends it too."""
    kept: list[Finding] = []
    for finding in sorted(
        findings, key=lambda f: (f.rule in _MENDED_BY_OTHERS, -f.score, f.start_char)
    ):
        place = bisect_left(kept, finding.start_char, key=lambda other: other.start_char)
        clear_left = place == 0 or kept[place - 1].end_char <= finding.start_char
        if clear_left and (place == len(kept) or finding.end_char <= kept[place].start_char):
            kept.insert(place, finding)
    return kept
