"""Turn corrected essays into feedback."""

import re
from collections.abc import Sequence
from dataclasses import asdict, replace
from itertools import permutations
from typing import Any

from ..classifiers.counts import count_contexts
from ..classifiers.mixing import VARIANTS
from ..corrections.essays import Essay, GoldError
from ..grammar.context import find_contexts
from ..grammar.inflection import add_s, stems_without_s
from ..grammar.labelling import labels_of
from ..grammar.lexicon import Lexicon
from ..pipeline.analysis import Batch, analyse_strings
from ..pipeline.feedback import Feedback
from ..pipeline.models import Models
from ..pipeline.threads import one_thread
from .adaptation import fit_adaptation
from .misfires import Checker, learn_misfires
from .slip_counts import count_slips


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
    feedback = _from_counts(records, variant, models)
    # Each half is checked with what the other taught, or few misfires would show.
    trials = [
        (originals, models.with_part(_from_counts(others, variant, models)) if others else models)
        for own, others in permutations((records[::2], records[1::2]))
        if (originals := _originals(own))
    ]
    return replace(feedback, rule_offsets=learn_misfires(trials, checker))


def _from_counts(records: Sequence[dict[str, Any]], variant: str, models: Models) -> Feedback:
    """All but the rules' misfires."""
    texts = [record["corrected"] for record in records]
    words = sorted(_unusual_words(texts, models.lexicon))
    models = models.without("feedback")
    models.trusted_words = frozenset(words)
    batch = Batch(list(analyse_strings(texts, models)))
    k = models.counts.table.k
    counts = count_contexts(find_contexts(batch.table, k), labels_of(batch.table), k)
    with one_thread():
        adaptation = fit_adaptation(batch.table, batch.usage(models))
    slip_counts = {}
    if essays := _originals(records):
        pairs = zip(essays, analyse_strings((e.text for e in essays), models), strict=True)
        slip_counts = {name: table.tolist() for name, table in count_slips(pairs).items()}
    return Feedback(variant, list(records), words, counts, adaptation, slip_counts, {})


def _originals(records: Sequence[dict[str, Any]]) -> list[Essay]:
    return [_as_essay(record) for record in records if "text" in record]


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
