"""Learn how much less, or more, each rule deserves than its scores claim, and in what company."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy

from ..classifiers.labels import ListSettings
from ..corrections.essays import Essay
from ..corrections.metrics import Flag, judge
from ..detection.scoring.calibration import log_odds
from ..detection.settings import DetectorSettings
from ..networks.layers import Array, sigmoid
from ..pipeline.analysis import Batch, analyse_strings
from ..pipeline.article_errors import find_errors
from ..pipeline.feedback import offset_keys
from ..pipeline.methods import Method, by_combination
from ..pipeline.models import Models

_LEAST_SCORE = 0.25
_STIFFNESS = 12.0
_PASSES = 30
# In log odds. F0.5 peaks where flags are right three times in five, just above the usual threshold.
_CAUTION = 0.15


@dataclass(frozen=True)
class Checker:
    """The methods whose misfires are learned."""

    classify: Method = by_combination
    lists: ListSettings = field(default_factory=ListSettings)
    detection: str = "usage"


def learn_misfires(
    trials: Sequence[tuple[Sequence[Essay], Models]], checker: Checker
) -> dict[str, float]:
    """Offsets on a score's log odds. Each trial's essays are checked with its models."""
    flags = [flag for essays, models in trials for flag in _judged(essays, models, checker)]
    if not flags:
        return {}
    keys, scores, is_right = zip(*flags, strict=True)
    names, ids = numpy.unique(keys, return_inverse=True)
    ids = ids.reshape(len(keys), -1)
    offsets = _fit(ids, numpy.array(scores), numpy.array(is_right))
    offsets[ids[:, 0]] -= _CAUTION
    return dict(zip(names.tolist(), offsets.round(3).tolist(), strict=True))


def _judged(
    essays: Sequence[Essay], models: Models, checker: Checker
) -> Iterator[tuple[list[str], float, bool]]:
    """Each flag's keys and log odds, and whether the teacher agreed."""
    batch = Batch(list(analyse_strings((essay.text for essay in essays), models)))
    mass = sigmoid(checker.classify(batch, models, checker.lists).log_odds)
    settings = DetectorSettings(method=checker.detection, threshold=_LEAST_SCORE)
    found = find_errors(batch, mass, models, settings)
    for essay, analysis, findings in zip(essays, batch.table.analyses, found, strict=True):
        flags = [Flag(f.start_char, f.end_char, f.suggestions) for f in findings]
        for finding, verdict in zip(findings, judge(essay, flags).verdicts, strict=True):
            if verdict != "ignored":
                keys = offset_keys(finding, analysis.text)
                yield keys, log_odds(finding.score), verdict == "right"


def _fit(ids: Array, scores: Array, is_right: Array) -> Array:
    """Logistic regression, with a step for one column of keys at a time."""
    offsets = numpy.zeros(ids.max() + 1)
    for column in [*ids.T] * _PASSES:
        errors, used = sigmoid(scores + offsets[ids].sum(axis=1)) - is_right, numpy.unique(column)
        gradient = numpy.bincount(column, errors)[used] + _STIFFNESS * offsets[used]
        offsets[used] -= gradient / (numpy.bincount(column)[used] / 4 + _STIFFNESS)
    return offsets
