"""Learn slip rates and the scores' calibration from corrected learner text."""

from collections.abc import Sequence

import numpy

from ...classifiers.labels import ListSettings
from ...corrections.essays import Essay
from ...corrections.metrics import Flag, judge
from ...detection.detector import Scored
from ...detection.scoring.calibration import (
    PRIOR_WEIGHTS,
    Calibration,
    Signs,
    fix_signs,
    stored_name,
)
from ...detection.scoring.slips import Slips
from ...detection.settings import DetectorSettings
from ...feedback.slip_counts import count_slips
from ...networks.layers import sigmoid
from ...networks.logistic import fit_logistic
from ...pipeline.analysis import Batch, analyse_strings
from ...pipeline.article_errors import detector_for
from ...pipeline.methods import by_combination
from ...pipeline.models import Models

_LEAST_SCORE = 0.1
_STIFFNESS = 40.0  # the interviews are few, and they are speech


def learn_slips(essays: Sequence[Essay], models: Models) -> Slips:
    batch = Batch(list(analyse_strings((essay.text for essay in essays), models)))
    counts = count_slips(zip(essays, batch.table.analyses, strict=True))
    uncalibrated = models.with_part(Slips(counts, {}))
    mass = sigmoid(by_combination(batch, models, ListSettings()).log_odds)
    stored: dict[str, float] = {}
    for method in ("usage", "context"):
        settings = DetectorSettings(method=method, threshold=_LEAST_SCORE)
        scored = list(detector_for(batch, uncalibrated, settings).scored(batch.table, mass))
        weights = _calibrate(scored, essays)
        stored |= {stored_name(method, name): weight for name, weight in weights.items()}
    return Slips(counts, stored)


def _calibrate(scored: Sequence[Scored], essays: Sequence[Essay]) -> dict[str, float]:
    judged = []
    for own in scored:
        flag = Flag(own.finding.start_char, own.finding.end_char, own.finding.suggestions)
        judgement = judge(essays[own.document], [flag])
        if judgement.verdicts != ["ignored"]:
            is_exact = not judgement.count("correction").false_positives
            judged.append((own, judgement.verdicts == ["right"], is_exact))
    weights = _fit([(own.signs, is_right) for own, is_right, _ in judged])
    score = Calibration(weights).score
    return weights | _fit(
        [(fix_signs(score(own.signs), own.share), is_exact) for own, _, is_exact in judged]
    )


def _fit(examples: Sequence[tuple[Signs, bool]]) -> dict[str, float]:
    names = [name for name in PRIOR_WEIGHTS if any(name in signs for signs, _ in examples)]
    if not names:
        return {}
    inputs = numpy.array([[signs.get(name, 0.0) for name in names] for signs, _ in examples])
    outcomes = numpy.array([outcome for _, outcome in examples])
    start = numpy.array([PRIOR_WEIGHTS[name] for name in names])
    weights = fit_logistic(inputs, outcomes, start, _STIFFNESS)
    return dict(zip(names, weights.round(4).tolist(), strict=True))
