"""Teach a pipeline from corrected essays."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy
from spacy.language import Language

from ..classifiers.labels import name_of
from ..corrections.essays import Essay
from ..corrections.gold import pair_texts
from ..pipeline.analysis import Batch, analyse_strings
from ..pipeline.article_errors import ArticleErrors
from ..pipeline.countability import Countability
from ..pipeline.methods import lists_of
from ..pipeline.models import Models
from .lessons import as_record, build_feedback
from .misfires import Checker


class NounChange(NamedTuple):
    noun: str
    before: str  # the noun's usual label; "" for a noun that had no list
    after: str
    relabelled: int  # uses in the essays whose label changed


def learn_feedback(
    nlp: Language,
    corrected: Iterable[str],
    *,
    originals: Iterable[str] | None = None,
    variant: str | None = None,
) -> list[NounChange]:
    """Adapt `nlp`, in place, to a class's corrected essays, and return the nouns that changed.

    Essays from earlier calls still count. With `originals`, in the same order, the pipeline also
    learns the class's slip rates and which rules misfire. `variant` is "log", "linear", "add" or
    "essays"; by default it stays as it was, or is "log".
    """
    texts = _as_texts(corrected, "corrected")
    if originals is None:
        return learn_from_essays(nlp, texts, variant)
    written = _as_texts(originals, "originals")
    if len(written) != len(texts):
        raise ValueError(f"There are {len(written)} originals for {len(texts)} corrected essays.")
    return learn_from_essays(nlp, list(map(pair_texts, written, texts)), variant)


def learn_from_essays(
    nlp: Language, essays: Sequence[Essay | str], variant: str | None = None
) -> list[NounChange]:
    labeller = next((pipe for _, pipe in nlp.components if isinstance(pipe, Countability)), None)
    if labeller is None:
        raise ValueError('Feedback needs the pipeline to have the "countability" component.')
    records = [record for record in map(as_record, essays) if record["corrected"].strip()]
    if not records:
        raise ValueError("There is no text to learn from.")
    checkers = [pipe for _, pipe in nlp.components if isinstance(pipe, ArticleErrors)]
    before = labeller._models
    general = before
    checker = Checker(labeller._classify, labeller._settings)
    if checkers:
        general = checkers[0]._models.overlaid(general)
        checker = Checker(labeller._classify, labeller._settings, checkers[0]._settings.method)
    earlier = before.feedback
    records = _accumulate(earlier.essays if earlier else [], records)
    variant = variant or (earlier.variant if earlier else "log")
    feedback = build_feedback(records, variant, general, checker)
    for component in (labeller, *checkers):
        component._use(component._models.with_part(feedback))
    return _changes(records, checker, before, labeller._models)


def _as_texts(texts: Iterable[str], name: str) -> list[str]:
    listed = [texts] if isinstance(texts, str) else list(texts)
    if not all(isinstance(text, str) for text in listed):
        raise TypeError(f"`{name}` must be strings, one for each essay.")
    return listed


def _accumulate(earlier: list[dict[str, Any]], new: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """An essay that is given again counts once, and keeps its original if either run had one."""
    again = Counter(record["corrected"] for record in new)
    originals = {record["corrected"]: record for record in earlier if "text" in record}
    kept = []
    for record in earlier:
        again[record["corrected"]] -= 1
        if again[record["corrected"]] < 0:
            kept.append(record)
    return kept + [r if "text" in r else originals.get(r["corrected"], r) for r in new]


def _changes(
    records: Sequence[dict[str, Any]], checker: Checker, before: Models, after: Models
) -> list[NounChange]:
    batch = Batch(list(analyse_strings((record["corrected"] for record in records), after)))
    old, new = (
        checker.classify(batch, models, checker.lists).log_odds for models in (before, after)
    )
    differs = ((old > 0) != (new > 0)) | (numpy.isnan(old) != numpy.isnan(new))
    relabelled = Counter(numpy.array(batch.table.nouns, object)[differs].tolist())
    lists = [lists_of(models, checker.lists) for models in (before, after)]
    changes = []
    for noun in {phrase.noun for phrase in batch.table.phrases if not phrase.proper}:
        was, now = ("" if (odds := own.default(noun)) is None else name_of(odds) for own in lists)
        if was != now or relabelled[noun]:
            changes.append(NounChange(noun, was, now, relabelled[noun]))
    return sorted(changes, key=lambda change: (-change.relabelled, change.noun))
