"""Measure labels and false alarms on the corpus's held-out documents."""

from collections import Counter, defaultdict
from collections.abc import Collection
from typing import Any

import numpy
from tqdm import tqdm

from ...grammar.labelling import labels_of
from ...networks.layers import Array
from ...pipeline.analysis import Batch
from ...pipeline.models import Models
from ..corpus.held_out import held_out_batches, held_out_words
from ..corpus.split import TEST
from ..corpus.workspace import Workspace
from .accuracy import PAPERS_NOUNS, accuracy_figures, agreement, share
from .systems import SYSTEMS, flags_given, label

METHODS = ("majority", "decision_list", "maxent", "maxent_mcd", "discourse", "combined", "context")


def measure_held_out(
    workspace: Workspace, models: Models, most_words: int, edited_sources: Collection[str]
) -> dict[str, Any]:
    """Beyond `most_words`, every source gives the same share of its held-out text."""
    available = held_out_words(workspace, TEST)
    wanted = min(available, most_words)
    batches = held_out_batches(
        workspace, TEST, models.lexicon, models.tagger, share=wanted / max(available, 1)
    )
    by_source: dict[str, _Totals] = defaultdict(_Totals)
    with tqdm(total=wanted, desc="Held-out text", unit="word", unit_scale=True) as bar:
        for source, batch in batches:
            bar.update(min(by_source[source].add(batch, models), wanted - bar.n))
    edited = sorted(by_source.keys() & edited_sources)
    return {
        **_figures(list(by_source.values())),
        "edited": {"sources": edited, **_figures([by_source[source] for source in edited])},
        "by_source": {source: _figures([totals]) for source, totals in sorted(by_source.items())},
    }


class _Totals:
    def __init__(self) -> None:
        self.words = 0
        self.flags: Counter[str] = Counter()
        self.all_nouns = numpy.zeros((len(METHODS), 3), int)
        self.papers_nouns = numpy.zeros((len(METHODS), 3), int)

    def add(self, batch: Batch, models: Models) -> int:
        truth = labels_of(batch.table)
        is_listed = numpy.array([noun in PAPERS_NOUNS for noun in batch.table.nouns], bool)
        labels = {method: label(batch, models, method) for method in METHODS}
        for row, (log_odds, _) in enumerate(labels.values()):
            self.all_nouns[row] += agreement(log_odds, truth)
            self.papers_nouns[row] += agreement(log_odds[is_listed], truth[is_listed])
        for name, (labeller, detector) in SYSTEMS.items():
            flags = flags_given(labels[labeller], batch, models, detector)
            self.flags[name] += sum(map(len, flags))
        words = sum(len(analysis.text.raw.split()) for analysis in batch.table.analyses)
        self.words += words
        return words


def _figures(parts: list[_Totals]) -> dict[str, Any]:
    words = sum(part.words for part in parts)
    return {
        "words": words,
        "labels": _by_method([part.all_nouns for part in parts]),
        "labels_of_papers_nouns": _by_method([part.papers_nouns for part in parts]),
        "flags_per_1000_words": {
            name: share(1000 * sum(part.flags[name] for part in parts), words) for name in SYSTEMS
        },
    }


def _by_method(tables: list[Array]) -> dict[str, Any]:
    total = sum(tables, numpy.zeros((len(METHODS), 3), int))
    return dict(zip(METHODS, map(accuracy_figures, total), strict=True))
