"""Turn corrected essays into feedback."""

import math
import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import Any

import numpy

from ..classifiers.counts import count_contexts
from ..classifiers.labels import ListSettings
from ..classifiers.mixing import VARIANTS
from ..corrections.essays import Essay, GoldError
from ..corrections.metrics import Flag, judge
from ..detection.settings import DetectorSettings
from ..grammar.context import find_contexts
from ..grammar.inflection import add_s, stems_without_s
from ..grammar.labelling import labels_of
from ..grammar.lexicon import Lexicon
from ..networks.layers import sigmoid
from ..networks.logistic import fit_logistic
from ..pipeline.analysis import Batch, analyse_strings
from ..pipeline.article_errors import find_errors
from ..pipeline.feedback import Feedback, offset_keys
from ..pipeline.methods import Method, by_combination
from ..pipeline.models import Models
from ..pipeline.threads import one_thread
from .adaptation import fit_adaptation
from .slip_counts import count_slips

_RULE_STIFFNESS, _NOUN_STIFFNESS = 4.0, 1.0
_LEAST_SCORE = 0.25


@dataclass(frozen=True)
class Checker:
    """The methods whose misfires are learned."""

    classify: Method = by_combination
    lists: ListSettings = field(default_factory=ListSettings)
    detection: str = "usage"


def as_record(essay: Essay | str) -> dict[str, Any]:
    """An essay as it is stored: the corrected text, and the original if there is one."""
    if isinstance(essay, str):
        return {"corrected": essay}
    errors = [{**asdict(error), "phrase": list(error.phrase)} for error in essay.errors]
    rewritten = [list(stretch) for stretch in essay.rewritten]
    return {
        "corrected": essay.corrected,
        "text": essay.text,
        "errors": errors,
        "rewritten": rewritten,
    }


def build_feedback(
    records: Sequence[dict[str, Any]], variant: str, models: Models, checker: Checker
) -> Feedback:
    """Every run starts again from all the essays, so feedback in `models` is set aside."""
    if variant not in VARIANTS:
        raise ValueError(f"The variant must be one of {', '.join(VARIANTS)}, not {variant!r}.")
    models = models.without("feedback")
    texts = [record["corrected"] for record in records]
    words = sorted(_unusual_words(texts, models.lexicon))
    models.trusted_words = frozenset(words)
    batch = Batch(list(analyse_strings(texts, models)))
    k = models.counts.table.k
    counts = count_contexts(find_contexts(batch.table, k), labels_of(batch.table), k)
    with one_thread():
        adaptation = fit_adaptation(batch.table, batch.usage(models))
    feedback = Feedback(variant, list(records), words, counts, adaptation, {}, {})
    originals = [_as_essay(record) for record in records if "text" in record]
    if not originals:
        return feedback
    marred = Batch(list(analyse_strings((essay.text for essay in originals), models)))
    slip_counts = count_slips(zip(originals, marred.table.analyses, strict=True))
    # Misfires are judged without what these very essays taught, or none would show.
    unadapted = models.with_part(models.slips.for_class(slip_counts))
    return replace(
        feedback,
        slip_counts={name: table.tolist() for name, table in slip_counts.items()},
        rule_offsets=_rule_offsets(originals, marred, unadapted, checker),
    )


def _unusual_words(texts: Sequence[str], lexicon: Lexicon) -> set[str]:
    """In both numbers, since a pupil may write either."""
    words = {word for text in texts for word in re.findall(r"\b[a-z]+\b", text.lower())}
    unusual = {word for word in words if lexicon.meant[word] != word}
    return {form for word in unusual for form in (word, add_s(word), *stems_without_s(word)[:1])}


def _as_essay(record: dict[str, Any]) -> Essay:
    errors = [
        GoldError(**{**error, "phrase": tuple(error["phrase"])}) for error in record["errors"]
    ]
    rewritten = [(start, end) for start, end in record["rewritten"]]
    return Essay("", record["text"], record["corrected"], errors, rewritten)


def _rule_offsets(
    essays: Sequence[Essay], batch: Batch, models: Models, checker: Checker
) -> dict[str, float]:
    """How much less, or more, each rule deserves than its scores claim; then the same by noun."""
    mass = sigmoid(checker.classify(batch, models, checker.lists).log_odds)
    settings = DetectorSettings(method=checker.detection, threshold=_LEAST_SCORE)
    keys, log_odds, outcomes = [], [], []
    for essay, findings in zip(essays, find_errors(batch, mass, models, settings), strict=True):
        flags = [Flag(f.start_char, f.end_char, f.suggestions) for f in findings]
        for finding, verdict in zip(findings, judge(essay, flags).verdicts, strict=True):
            if verdict != "ignored":
                keys.append(offset_keys(finding))
                log_odds.append(math.log(finding.score / max(1 - finding.score, 1e-3)))
                outcomes.append(verdict == "right")
    offsets, current, right = {}, numpy.array(log_odds), numpy.array(outcomes)
    for level, stiffness in enumerate((_RULE_STIFFNESS, _NOUN_STIFFNESS)):
        names = numpy.array([own[level] for own in keys])
        for name in sorted(set(names.tolist())):
            rows = names == name
            ones = numpy.ones((rows.sum(), 1))
            offset = fit_logistic(ones, right[rows], numpy.zeros(1), stiffness, current[rows])[0]
            offsets[name] = round(float(offset), 3)
            current[rows] += offset
    return offsets
