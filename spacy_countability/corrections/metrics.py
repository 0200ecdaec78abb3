"""Score a checker's flags against teachers' corrections.

Detection counts noun phrases, as the papers do. Correction counts changes of single words, as the
shared tasks do. docs/evaluating.md defines both.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal, NamedTuple

from ..documents.edits import Edit
from .edits import word_edits
from .essays import Essay, Stretch

if TYPE_CHECKING:
    from ..pipeline.error import ArticleError

Measure = Literal["detection", "correction"]
Verdict = Literal["right", "wrong", "ignored"]
MEASURES: tuple[Measure, ...] = ("detection", "correction")


class Flag(NamedTuple):
    """What a checker reported. Only the first suggestion is scored."""

    start: int
    end: int
    suggestions: Sequence[str]
    kind: str = ""


class Counts(NamedTuple):
    true_positives: int = 0
    false_positives: int = 0
    misses: int = 0

    @property
    def precision(self) -> float:
        return self.true_positives / max(self.true_positives + self.false_positives, 1)

    @property
    def recall(self) -> float:
        return self.true_positives / max(self.true_positives + self.misses, 1)

    def f_score(self, beta: float = 0.5) -> float:
        right = (1 + beta**2) * self.true_positives
        return right / (right + beta**2 * self.misses + self.false_positives) if right else 0.0

    def scores(self) -> dict[str, float]:
        return {"precision": self.precision, "recall": self.recall, "f05": self.f_score()}


@dataclass(frozen=True)
class Judgement:
    """One essay's flags, judged. The key None in `counts` stands for all kinds together."""

    essay: Essay
    flags: Sequence[Flag]
    verdicts: list[Verdict]  # for detection, one a flag
    found: frozenset[Stretch]  # the gold phrases that a flag hit
    counts: dict[tuple[Measure, str | None], Counts]

    def count(self, measure: Measure = "detection", kind: str | None = None) -> Counts:
        return self.counts.get((measure, kind), Counts())


class Mistake(NamedTuple):
    essay: Essay
    type: Literal["false positive", "miss"]
    kind: str
    start: int
    end: int
    replacement: str | None


def flags_of(errors: Iterable["ArticleError"]) -> list[Flag]:
    """The flags in `doc._.article_errors`."""
    return [Flag(e.start_char, e.end_char, e.suggestions, e.kind) for e in errors]


def judge_all(essays: Sequence[Essay], flags: Iterable[Sequence[Flag]]) -> list[Judgement]:
    return [judge(*pair) for pair in zip(essays, flags, strict=True)]


def judge(essay: Essay, flags: Sequence[Flag]) -> Judgement:
    phrases = sorted({error.phrase for error in essay.errors})
    verdicts: list[Verdict] = []
    found = set()
    false_kinds = []
    proposed: dict[Edit, str] = {}
    for flag in flags:
        edits = []
        if flag.suggestions:
            edits = word_edits(essay.text, flag.start, flag.end, flag.suggestions[0])
        proposed |= dict.fromkeys(edits, flag.kind)
        # A flag that changes no word stands on its last character, where the noun is.
        places = [(e.start, max(e.end, e.start + 1)) for e in edits] or [(flag.end - 1, flag.end)]
        if hit := _first_touched(phrases, places):
            found.add(hit)
            verdicts.append("right")
        elif _first_touched(essay.rewritten, places):
            verdicts.append("ignored")
        else:
            verdicts.append("wrong")
            false_kinds.append(flag.kind)

    wanted = {Edit(e.start, e.end, e.replacement): e.kind for e in essay.errors}
    counts = _by_kind(
        "detection",
        [error.kind for error in essay.errors if error.phrase in found],
        false_kinds,
        [error.kind for error in essay.errors if error.phrase not in found],
    ) | _by_kind(
        "correction",
        [kind for edit, kind in wanted.items() if edit in proposed],
        [kind for edit, kind in proposed.items() if edit not in wanted],
        [kind for edit, kind in wanted.items() if edit not in proposed],
    )
    # Overall, a phrase with two errors counts once.
    counts["detection", None] = Counts(len(found), len(false_kinds), len(phrases) - len(found))
    return Judgement(essay, flags, verdicts, frozenset(found), counts)


def total(
    judgements: Iterable[Judgement], measure: Measure = "detection", kind: str | None = None
) -> Counts:
    rows = [judgement.count(measure, kind) for judgement in judgements]
    return Counts(*map(sum, zip(*rows, strict=True)))


def mistakes(judgements: Iterable[Judgement]) -> Iterator[Mistake]:
    """The false positives and misses of detection, in text order."""
    for judgement in judgements:
        essay = judgement.essay
        listed = [
            Mistake(essay, "false positive", kind, start, end, next(iter(suggestions), None))
            for (start, end, suggestions, kind), verdict in zip(
                judgement.flags, judgement.verdicts, strict=True
            )
            if verdict == "wrong"
        ]
        listed += [
            Mistake(essay, "miss", error.kind, error.start, error.end, error.replacement)
            for error in essay.errors
            if error.phrase not in judgement.found
        ]
        yield from sorted(listed, key=lambda mistake: mistake.start)


def _first_touched(stretches: Iterable[Stretch], places: Sequence[Stretch]) -> Stretch | None:
    touched = (s for s in stretches if any(start < s[1] and s[0] < end for start, end in places))
    return next(touched, None)


def _by_kind(measure: Measure, *columns: list[str]) -> dict[tuple[Measure, str | None], Counts]:
    tallies = [Counter(column) for column in columns]
    counts: dict[tuple[Measure, str | None], Counts] = {(measure, None): Counts(*map(len, columns))}
    for kind in set().union(*tallies):
        counts[measure, kind] = Counts(*(tally[kind] for tally in tallies))
    return counts
