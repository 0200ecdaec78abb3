"""Learn slip rates and the score's calibration from corrected learner text."""

from collections.abc import Iterator, Sequence

import numpy

from ...classifiers.labels import ListSettings
from ...corrections.essays import Essay
from ...corrections.metrics import Flag, judge
from ...detection.calibration import PRIOR_WEIGHTS, Signs
from ...detection.repairs import Repairer
from ...detection.slips import Slips
from ...detection.usage import UsageDetector
from ...feedback.slip_counts import count_slips
from ...grammar.analysis import Analysis
from ...grammar.layout import prose_mask
from ...networks.layers import sigmoid
from ...networks.logistic import fit_logistic
from ...pipeline.analysis import Batch, analyse_strings
from ...pipeline.methods import by_combination
from ...pipeline.models import Models

_LEAST_SCORE = 0.1
_STIFFNESS = 10.0


def learn_slips(essays: Sequence[Essay], models: Models) -> Slips:
    analyses = list(analyse_strings((essay.text for essay in essays), models))
    slips = Slips(count_slips(zip(essays, analyses, strict=True)), PRIOR_WEIGHTS)
    detector = UsageDetector(Repairer(models.lexicon, models.habits), slips)
    judged = [
        outcome
        for essay, analysis in zip(essays, analyses, strict=True)
        for outcome in _judged_signs(essay, analysis, detector, models)
    ]
    names, start = zip(*PRIOR_WEIGHTS.items(), strict=True)
    inputs = numpy.array([[signs[name] for name in names] for signs, _ in judged])
    outcomes = numpy.array([is_right for _, is_right in judged])
    weights = fit_logistic(inputs.reshape(-1, len(names)), outcomes, numpy.array(start), _STIFFNESS)
    return Slips(slips.counts, dict(zip(names, weights.round(4).tolist(), strict=True)))


def _judged_signs(
    essay: Essay, analysis: Analysis, detector: UsageDetector, models: Models
) -> Iterator[tuple[Signs, bool]]:
    batch = Batch([analysis])
    mass = sigmoid(by_combination(batch, models, ListSettings()).log_odds)
    suspects = detector.suspects(batch.table, batch.usage(models), mass, prose_mask([analysis]))
    found = [pair for _, suspect in suspects if (pair := detector.judge(suspect, _LEAST_SCORE))]
    flags = [Flag(f.start_char, f.end_char, f.suggestions) for f, _ in found]
    for (_, signs), verdict in zip(found, judge(essay, flags).verdicts, strict=True):
        if signs is not None and verdict != "ignored":
            yield signs, verdict == "right"
