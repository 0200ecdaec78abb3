"""What a class gets wrong, by kind of error and by noun."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from ..documents.document import Essay, Flag


class Tally(NamedTuple):
    name: str
    errors: int
    essays: int
    example: Flag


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
        Tally(name, len(flags), writers[name], max(flags, key=lambda flag: flag.score))
        for name, flags in groups.items()
    ]
    return sorted(tallies, key=lambda row: (-row.errors, -row.essays, row.name))
