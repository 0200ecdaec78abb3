"""What the context network reads: runs of whole sentences, as word pieces with a few facts each."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import chain, compress, pairwise
from typing import NamedTuple

import numpy

from ..grammar import words as classes
from ..grammar.analysis import Analysis
from ..grammar.forms import FORM_COUNT, form_of
from ..grammar.memo import Memo
from .layers import Array

WINDOW = 128  # pieces, with the two that open and close it
OPENING, CLOSING, UNKNOWN = "[CLS]", "[SEP]", "[UNK]"

# A piece's facts are rows of one table, in these ranges. Row 0 is for no fact.
_TAG, _SHAPE, _MENTION, _HIDDEN_FORM, _FORM = 1, 56, 68, 78, 80
FACTS, FACT_ROWS = 4, _FORM + 2 * FORM_COUNT

_MOST_PIECES = 4
_RECENT = 12  # phrases
_SHAPES = (str.islower, str.istitle, str.isupper)
_SPELLED_OUT = {"an": "a", "n't": "not", "ca": "can", "wo": "will", "'m": "am", "'re": "are"}
_NEUTRAL_VERBS = {"am": "are", "'m": "are", **classes.SINGULAR_VERBS}
_PARTS = re.compile(r"[^\W_]+|\S")


class Window(NamedTuple):
    """Some sentences of one paragraph."""

    pieces: Array  # a row for each piece: its id, then its facts
    words: Array  # their indices in the text
    places: Array  # of each word's first piece
    phrases: Array  # their indices in the analysis
    edges: Array  # for each phrase, the places of its first word and its head


class PieceEncoder:
    def __init__(self, vocabulary: Sequence[str]) -> None:
        self._ids = {piece: index for index, piece in enumerate(vocabulary)}
        self._pieces: Memo[str, tuple[int, ...]] = Memo(self._split)

    def windows(
        self, analysis: Analysis, wanted: Array, *, blind: bool = False
    ) -> Iterator[Window]:
        """`wanted` flags the words to read, and what is left of each paragraph closes up.

        With `blind`, nothing shows any phrase's determiner or number.
        """
        text, phrases = analysis.text, analysis.phrases
        facts = numpy.zeros((len(text), FACTS), "u2")
        edges = numpy.array([(phrase.start, phrase.head) for phrase in phrases], int).reshape(-1, 2)
        heads = edges[:, 1]
        facts[heads, 2] = _mentions(analysis)
        if blind:
            split = self._pieces.map(_blinded(analysis))
            facts[heads, 3] = [_HIDDEN_FORM + phrase.proper for phrase in phrases]
        else:
            split = self._pieces.map(text.norms)
            facts[:, 0] = [_TAG + classes.TAG_IDS.get(tag, 0) for tag in text.tags]
            facts[:, 1] = _SHAPE_ROWS.map(text.words)
            facts[heads, 3] = [_FORM + form_of(p) + FORM_COUNT * p.proper for p in phrases]
        sizes = numpy.fromiter(map(len, split), int, len(split)) * wanted
        offsets = numpy.concatenate([[0], numpy.cumsum(sizes)])
        ids = numpy.fromiter(chain.from_iterable(compress(split, wanted.tolist())), "u2")
        rows = numpy.column_stack([ids, numpy.repeat(facts, sizes, axis=0)])
        opening, closing = ([[self._ids[mark], *[0] * FACTS]] for mark in (OPENING, CLOSING))
        for start, end in _stretches(text.blocks, text.sentences, offsets.tolist()):
            if offsets[start] < offsets[end]:
                pieces = numpy.vstack([opening, rows[offsets[start] : offsets[end]], closing])
                words = start + numpy.flatnonzero(wanted[start:end])
                own = numpy.arange(*heads.searchsorted([start, end]))
                own = own[wanted[heads[own]]]
                places, own_edges = (
                    offsets[at.clip(min=start)] - offsets[start] + 1 for at in (words, edges[own])
                )
                yield Window(pieces.astype("u2"), words, places, own, own_edges)

    def _split(self, norm: str) -> tuple[int, ...]:
        """BERT's word pieces. A long word keeps its start and its ending."""
        decomposed = unicodedata.normalize("NFD", _SPELLED_OUT.get(norm, norm)[-60:])
        plain = "".join(letter for letter in decomposed if not unicodedata.combining(letter))
        pieces = [piece for part in _PARTS.findall(plain) for piece in self._longest_first(part)]
        del pieces[_MOST_PIECES - 1 : -1]
        return tuple(pieces or [self._ids[UNKNOWN]] * bool(norm))

    def _longest_first(self, part: str) -> list[int]:
        pieces, prefix = [], ""
        while part:
            size = next((n for n in range(len(part), 0, -1) if prefix + part[:n] in self._ids), 0)
            if not size:
                return [self._ids[UNKNOWN]]
            pieces.append(self._ids[prefix + part[:size]])
            part, prefix = part[size:], "##"
        return pieces


def _shape_row(word: str) -> int:
    shape = next((index for index, has in enumerate(_SHAPES) if has(word)), len(_SHAPES))
    return _SHAPE + 2 * shape + word.endswith(("s", "S"))


_SHAPE_ROWS: Memo[str, int] = Memo(_shape_row)


def _mentions(analysis: Analysis) -> list[int]:
    """Whether each noun came up before, which may lie outside the window."""
    latest: dict[str, tuple[int, str]] = {}
    lemmas, rows = analysis.text.lemmas, []
    is_lone_sentence = len(analysis.text.sentences) <= 2
    for index, phrase in enumerate(analysis.phrases):
        modifier = lemmas[phrase.modifiers[-1]] if phrase.modifiers else ""
        if phrase.noun in latest:
            earlier, its_modifier = latest[phrase.noun]
            likeness = 0 if modifier != its_modifier else 1 if modifier else 2
            rows.append(_MENTION + 2 + likeness + 3 * (index - earlier > _RECENT))
        else:
            rows.append(_MENTION + is_lone_sentence)
        latest[phrase.noun] = index, modifier
    return rows


def _blinded(analysis: Analysis) -> list[str]:
    text = analysis.text
    norms = [
        _NEUTRAL_VERBS.get(norm, lemma if tag == "VBZ" else norm) if tag[:2] == "VB" else norm
        for norm, lemma, tag in zip(text.norms, text.lemmas, text.tags, strict=True)
    ]
    for phrase in analysis.phrases:
        first = phrase.outer if phrase.determiner == "a lot of" else phrase.start
        for index in set(range(first, phrase.head)).difference(phrase.modifiers):
            norms[index] = ""
        norms[phrase.head] = phrase.noun
    return norms


def _stretches(
    blocks: list[int], sentences: list[int], offsets: list[int]
) -> Iterator[tuple[int, int]]:
    """Cut each paragraph into even stretches that fit, between sentences where it can be."""
    room = WINDOW - 2
    for start, end in pairwise(blocks):
        while (left := offsets[end] - offsets[start]) > room:
            last = bisect_right(offsets, offsets[start] + room) - 1
            even = offsets[start] + left / -(-left // room)
            breaks = sentences[bisect_right(sentences, start) : bisect_right(sentences, last)]
            cut = min(breaks, key=lambda at: abs(offsets[at] - even), default=last)
            yield start, cut
            start = cut
        yield start, end
