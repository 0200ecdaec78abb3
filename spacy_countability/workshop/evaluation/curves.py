"""How precision and recall move with a flag's score."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

from ...corrections.metrics import Counts

_BINS = 10


class ScoredFlag(NamedTuple):
    score: float
    phrase: Hashable | None  # the erroneous phrase that it hit; None for a false positive


def reliability(flags: Iterable[ScoredFlag]) -> list[dict[str, float]]:
    """For each tenth of the scale, the flags' mean score and the share that were right."""
    bins = defaultdict(list)
    for flag in flags:
        bins[min(int(flag.score * _BINS), _BINS - 1)].append(flag)
    return [
        {
            "flags": len(own),
            "score": sum(flag.score for flag in own) / len(own),
            "precision": sum(flag.phrase is not None for flag in own) / len(own),
        }
        for _, own in sorted(bins.items())
    ]


def precision_recall(
    flags: Sequence[ScoredFlag], errors: int, thresholds: Iterable[float]
) -> list[dict[str, float]]:
    """Detection at each threshold that leaves a flag. `errors` counts the erroneous phrases."""
    points = []
    for threshold in thresholds:
        hits = [flag.phrase for flag in flags if flag.score >= threshold]
        found = len(set(hits) - {None})
        if hits:
            counts = Counts(found, hits.count(None), errors - found)
            points.append({"threshold": threshold, **counts.scores()})
    return points
