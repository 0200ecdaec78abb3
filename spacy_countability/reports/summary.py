"""What a class gets wrong, by reason, by kind of error and by noun."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ..documents.document import Essay, Flag
from ..reasons.lessons import Lesson, has_rule, lesson
from .sentences import Contexts

_TOPICS, _EXAMPLES = 5, 2
_CONTEXT = 45  # characters on each side, so that an example takes one line


class Tally(NamedTuple):
    name: str
    errors: int
    essays: int
    example: Flag


class Example(NamedTuple):
    before: str
    flag: Flag
    after: str


class Topic(NamedTuple):
    lesson: Lesson
    errors: int
    essays: int
    examples: list[Example]


def topics(essays: Sequence[Essay]) -> list[Topic]:
    """What to teach next: the commonest reasons that have a rule."""
    rows = [(row, lesson(row.name)) for row in tally(essays, "reason") if has_rule(row.name)]
    return [
        Topic(found, row.errors, row.essays, _examples(essays, row.name))
        for row, found in rows[:_TOPICS]
        if found
    ]


def _examples(essays: Sequence[Essay], reason: str) -> list[Example]:
    """The surest cases, from different essays and with different nouns where there are such."""
    cases = [(flag, essay) for essay in essays for flag in essay.flags if flag.reason == reason]
    chosen: list[tuple[Flag, Essay]] = []

    def merit(case: tuple[Flag, Essay]) -> tuple[int, float]:
        flag, essay = case
        repeats = sum((essay is source) + (flag.noun == other.noun) for other, source in chosen)
        return -repeats, flag.score if flag.fix_score is None else flag.fix_score

    while cases and len(chosen) < _EXAMPLES:
        chosen.append(best := max(cases, key=merit))
        cases = [case for case in cases if case is not best]
    contexts = [Contexts(essay.prose.text).around(flag, _CONTEXT) for flag, essay in chosen]
    return [
        Example(before, flag, after)
        for (flag, _), (before, after) in zip(chosen, contexts, strict=True)
    ]


def tally(essays: Sequence[Essay], field: str) -> list[Tally]:
    """The flags grouped by one of their fields, commonest first, each with its surest case."""
    groups = defaultdict(list)
    writers: Counter[str] = Counter()
    for essay in essays:
        names = [getattr(flag, field).lower() for flag in essay.flags]
        writers.update(set(names))
        for name, flag in zip(names, essay.flags, strict=True):
            groups[name].append(flag)
    tallies = [
        Tally(name, len(flags), writers[name], max(flags, key=_clarity))
        for name, flags in groups.items()
    ]
    return sorted(tallies, key=lambda row: (-row.errors, -row.essays, row.name))


def _clarity(flag: Flag) -> tuple[float, int]:
    """Among cases that are about as sure, the shortest."""
    return round(flag.score, 1), -len(flag.phrase)
