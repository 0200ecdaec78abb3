"""How far scores can be trusted. Essays are resampled, as one writer's errors are related."""

from collections.abc import Iterator, Sequence

import numpy

from ...corrections.metrics import Counts

Interval = tuple[float, float]


def bootstrap(
    essays: Sequence[Counts], *, samples: int = 1000, seed: int = 0
) -> dict[str, Interval] | None:
    """95% percentile intervals from each essay's counts. One essay gives None."""
    if len(essays) < 2:
        return None
    rows = numpy.array(essays)
    random = numpy.random.default_rng(seed)
    totals = [_sum(rows[random.integers(len(rows), size=len(rows))]) for _ in range(samples)]
    scores = numpy.array([(c.precision, c.recall, c.f_score()) for c in totals])
    lows, highs = numpy.percentile(scores, [2.5, 97.5], axis=0).tolist()
    return dict(zip(("precision", "recall", "f05"), zip(lows, highs, strict=True), strict=True))


def gain_interval(
    before: Sequence[Counts], after: Sequence[Counts], *, samples: int = 1000, seed: int = 0
) -> Interval:
    """The 95% percentile interval of the change in F0.5 on the same essays."""
    old, new = numpy.array(before), numpy.array(after)
    draws = numpy.random.default_rng(seed).integers(len(old), size=(samples, len(old)))
    gains = [_sum(new[rows]).f_score() - _sum(old[rows]).f_score() for rows in draws]
    low, high = numpy.percentile(gains, [2.5, 97.5]).tolist()
    return low, high


def paired_p_value(
    first: Sequence[Counts], second: Sequence[Counts], *, samples: int = 10_000, seed: int = 0
) -> float:
    """Two-sided approximate randomization test of two systems' F0.5 on the same essays."""
    if len(first) != len(second) or not first:
        raise ValueError(
            f"A paired test needs the same essays twice, not {len(first)} and {len(second)}."
        )
    ours, theirs = numpy.array(first), numpy.array(second)
    observed = _gap(ours, theirs) - 1e-12  # an equal gap counts, whatever the rounding
    as_large = sum(gap >= observed for gap in _shuffled_gaps(ours, theirs, samples, seed))
    return (as_large + 1) / (samples + 1)


def _shuffled_gaps(
    first: numpy.ndarray, second: numpy.ndarray, samples: int, seed: int
) -> Iterator[float]:
    random = numpy.random.default_rng(seed)
    for _ in range(samples):
        swapped = (second - first) * random.integers(2, size=(len(first), 1))
        yield _gap(first + swapped, second - swapped)


def _gap(first: numpy.ndarray, second: numpy.ndarray) -> float:
    return abs(_sum(first).f_score() - _sum(second).f_score())


def _sum(rows: numpy.ndarray) -> Counts:
    return Counts(*rows.sum(axis=0).tolist())
