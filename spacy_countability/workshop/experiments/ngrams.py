"""The papers' web-based method, with a corpus's counts in place of a search engine's."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import numpy
from spacy.strings import hash_string  # type: ignore[attr-defined]

from ...corrections.metrics import Flag
from ...detection.papers.tables import is_error
from ...grammar.analysis import Analysis
from ...grammar.labelling import modifying_word
from ...grammar.layout import prose_flags
from ...grammar.phrases import Phrase
from ...grammar.text import Text
from ...networks.layers import Array
from ..corpus.tally import Tally, load_tally, sum_by_key

# A query is a phrase with the two words before it. Its rival forms share a key, and each has a
# column: two for no article, two for a/an and two for "the", singular first.
_ARTICLE_COLUMNS = {"": 0, "a": 2, "an": 2, "the": 4}
_COLUMNS = 6
_RIVALS = {"many": "much"}


def query(phrase: Phrase, text: Text) -> tuple[int, int]:
    """The key, and the column of the form as it is written."""
    column = _ARTICLE_COLUMNS.get(phrase.determiner)
    first = phrase.body if column is not None else phrase.start
    words = text.norms[max(phrase.start - 2, phrase.sentence_start) : phrase.start]
    words += ["<article>" if column is not None else "<other>"]
    words += [_RIVALS.get(word, word) for word in text.norms[first : phrase.head]]
    return hash_string(" ".join([*words, phrase.noun])), (column or 0) + phrase.plural


def count_queries(analyses: Iterable[Analysis]) -> Tally:
    queries = [query(p, a.text) for a in analyses for p in a.phrases if not p.proper]
    keys, columns = numpy.array(queries, "u8").reshape(-1, 2).T
    return sum_by_key(keys, numpy.eye(_COLUMNS, dtype="u4")[columns])


def find_by_ngrams(analyses: Sequence[Analysis], tallies: Sequence[Path]) -> list[list[Flag]]:
    """A form is an error if a rival is more frequent. With no hits, all forms tie."""
    phrases = list(_checked_phrases(analyses))
    queries = [query(phrase, text) for _, phrase, text in phrases]
    hits = _hits(numpy.array([key for key, _ in queries], "u8"), tallies).tolist()
    flags: list[list[Flag]] = [[] for _ in analyses]
    for (index, phrase, text), (_, column), counts in zip(phrases, queries, hits, strict=True):
        word = modifying_word(phrase, text)
        is_clash = all(is_error(word, is_mass, phrase.plural) for is_mass in (False, True))
        if is_clash or counts[column] < max(counts):
            flags[index].append(Flag(text.starts[phrase.start], text.end(phrase.head), []))
    return flags


def _checked_phrases(analyses: Sequence[Analysis]) -> Iterator[tuple[int, Phrase, Text]]:
    for index, analysis in enumerate(analyses):
        for phrase, is_prose in zip(analysis.phrases, prose_flags(analysis), strict=True):
            if is_prose and not phrase.proper:
                yield index, phrase, analysis.text


def _hits(keys: Array, tallies: Sequence[Path]) -> Array:
    distinct, places = numpy.unique(keys, return_inverse=True)
    hits = numpy.zeros((len(distinct), _COLUMNS), int)
    for path in tallies:
        tally = load_tally(path, "ngrams")
        _, ours, theirs = numpy.intersect1d(distinct, tally.keys, True, True)
        hits[ours] += tally.counts[theirs]
    return hits[places]
