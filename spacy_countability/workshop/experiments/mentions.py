"""Every use of the papers' 23 nouns, with enough context for any window."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy

from ...grammar.analysis import MODIFIER_SLOTS, Analysis, PhraseTable
from ...grammar.context import ABSENT, INSIDE, LEFT, RIGHT, Contexts, find_contexts
from ...grammar.labelling import labels_of
from ...grammar.lexicon import Lexicon
from ...networks.layers import Array
from ..corpus.retagging import AnalysedDocument
from ..corpus.split import TEST
from ..evaluation.accuracy import PAPERS_NOUNS

WIDEST = 50
_NOUN_IDS = {noun: index for index, noun in enumerate(PAPERS_NOUNS)}


class Mentions(NamedTuple):
    noun: Array  # an index into `PAPERS_NOUNS`
    document: Array
    is_test: Array
    is_discourse: Array
    label: Array
    words: Array  # the lexicon's ranks, in the columns that `find_contexts` gives for `WIDEST`

    def take(self, rows: Array) -> "Mentions":
        return Mentions(*(column[rows] for column in self))

    def contexts(self, k: int, lexicon: Lexicon) -> Contexts:
        if k > WIDEST:
            raise ValueError(f"The experiments need k to be at most {WIDEST}, not {k}.")
        right = MODIFIER_SLOTS + WIDEST
        positions = self.words[:, numpy.r_[: MODIFIER_SLOTS + k, right : right + k]]
        columns = numpy.repeat([INSIDE, LEFT, RIGHT], [MODIFIER_SLOTS, k, k])
        nouns = [PAPERS_NOUNS[noun] for noun in self.noun.tolist()]
        return Contexts(nouns, lexicon.words, positions, columns)


def find_mentions(documents: Sequence[AnalysedDocument], lexicon: Lexicon) -> Mentions:
    analyses, is_test = [], []
    for split, _, analysis in documents:
        if phrases := [p for p in analysis.phrases if p.noun in _NOUN_IDS and not p.proper]:
            analyses.append(Analysis(analysis.text, phrases))
            is_test.append(split == TEST)
    table = PhraseTable(analyses)
    ranks = numpy.array([*(lexicon.ranks.get(lemma, ABSENT) for lemma in table.lemmas), ABSENT])
    return Mentions(
        noun=numpy.array([_NOUN_IDS[noun] for noun in table.nouns], "u1"),
        document=table.document,
        is_test=numpy.array(is_test, bool)[table.document],
        is_discourse=table.is_discourse,
        label=labels_of(table),
        words=ranks[find_contexts(table, WIDEST).positions].astype("i4"),
    )


def join_mentions(parts: Sequence[Mentions]) -> Mentions:
    """Documents are numbered on from one part to the next."""
    starts = numpy.cumsum([0, *(part.document.max(initial=-1) + 1 for part in parts[:-1])])
    moved = [p._replace(document=p.document + n) for p, n in zip(parts, starts, strict=True)]
    return Mentions(*map(numpy.concatenate, zip(*moved, strict=True)))
