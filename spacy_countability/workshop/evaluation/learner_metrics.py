"""Measure detection on learners' essays, and how far the default detector's scores hold."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...corrections.essays import Essay
from ...corrections.metrics import Judgement, judge, judge_all, total
from ...detection.findings import Finding
from ...networks.layers import sigmoid
from ...pipeline.article_errors import find_errors
from ...pipeline.models import Models
from .curves import ScoredFlag, precision_recall, reliability
from .summary import summarize
from .systems import SYSTEMS, as_flag, essay_batches, flags_given, label

_THRESHOLDS = [step / 20 for step in range(2, 20)]


def measure_essays(essays: Sequence[Essay], models: Models) -> dict[str, Any]:
    judgements: dict[str, list[Judgement]] = {name: [] for name in SYSTEMS}
    scored: list[ScoredFlag] = []
    default = SYSTEMS["default"]
    lenient = replace(default.detector, threshold=_THRESHOLDS[0])
    for part, batch in essay_batches(essays, models):
        labels = {labeller: label(batch, models, labeller) for labeller, _ in SYSTEMS.values()}
        for name, (labeller, detector) in SYSTEMS.items():
            flags = flags_given(labels[labeller], batch, models, detector)
            judgements[name] += judge_all(part, flags)
        found = find_errors(batch, sigmoid(labels[default.labeller].log_odds), models, lenient)
        for essay, findings in zip(part, found, strict=True):
            scored += filter(None, (_scored(essay, finding) for finding in findings))
    counts = total(judgements["default"])
    return {
        "systems": {name: summarize(judged) for name, judged in judgements.items()},
        "reliability": reliability(scored),
        "precision_recall": precision_recall(
            scored, counts.true_positives + counts.misses, _THRESHOLDS
        ),
    }


def _scored(essay: Essay, finding: Finding) -> ScoredFlag | None:
    judgement = judge(essay, [as_flag(finding)])
    if judgement.verdicts == ["ignored"]:
        return None
    # Ids may repeat within a corpus, so the essay itself tells its phrases apart.
    return ScoredFlag(finding.score, next(((id(essay), hit) for hit in judgement.found), None))
