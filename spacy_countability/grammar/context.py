"""The papers' context features: words inside the phrase, and `k` words to each side of it."""

from collections.abc import Mapping
from itertools import repeat
from typing import NamedTuple

import numpy

from . import words as classes
from .analysis import MODIFIER_SLOTS, PhraseTable
from .memo import Memo
from .words import TaggedWord

INSIDE, LEFT, RIGHT, DEFAULT = range(4)
_CONTEXT_SHIFT, _NOUN_SHIFT = 24, 26
ABSENT = -1

_TABLE_WORDS = (
    classes.CENTRAL_DETERMINERS
    | classes.QUANTIFIERS
    | classes.PREDETERMINERS
    | classes.NUMBER_WORDS
    | classes.QUASI_CARDINALS
    | classes.word_set("little sufficient one be not n't")
)
_LEFT_OUT, _CONTENT, _PREPOSITION = range(3)


class Contexts(NamedTuple):
    """For each phrase, the positions of its context words; `columns` says where each stands."""

    nouns: list[str]
    lemmas: list[str]
    positions: numpy.ndarray
    columns: numpy.ndarray

    def keys(self, ids: Mapping[str, int]) -> numpy.ndarray:
        """A key for each rule that could apply, and the default rule's key last.

        A key joins the noun, the context and the word. It is `ABSENT` where there is no word,
        where `ids` lacks one, and where a rule would come twice.
        """
        nouns = numpy.fromiter(map(ids.get, self.nouns, repeat(ABSENT)), "i8")[:, None]
        words = numpy.fromiter(map(ids.get, self.lemmas, repeat(ABSENT)), "i8")
        words = numpy.append(words, ABSENT)[self.positions]
        keys = join_key(nouns, self.columns, words)
        keys[(words == ABSENT) | (words == nouns)] = ABSENT
        order = keys.argsort(axis=1, kind="stable")
        rows = numpy.arange(len(keys))[:, None]
        ranked = keys[rows, order]
        keys[rows, order[:, 1:]] = numpy.where(
            ranked[:, 1:] == ranked[:, :-1], ABSENT, ranked[:, 1:]
        )
        keys = numpy.hstack([keys, join_key(nouns, numpy.array(DEFAULT), numpy.array(0))])
        keys[nouns[:, 0] == ABSENT] = ABSENT
        return keys


def find_contexts(table: PhraseTable, k: int, *, prepositions: bool = True) -> Contexts:
    """The window is counted in tokens, before function words are left out."""
    kinds = numpy.frombuffer(bytes([*_KINDS.map(table.tagged), _LEFT_OUT]), "u1")
    positions = numpy.hstack([table.modifiers, *table.around(k, whole_text=True)])
    usable = kinds != _LEFT_OUT if prepositions else kinds == _CONTENT
    positions[~usable[positions]] = ABSENT
    columns = numpy.repeat([INSIDE, LEFT, RIGHT], [MODIFIER_SLOTS, k, k])
    return Contexts(table.nouns, table.lemmas, positions, columns)


def join_key(noun: numpy.ndarray, context: numpy.ndarray, word: numpy.ndarray) -> numpy.ndarray:
    return noun << _NOUN_SHIFT | context << _CONTEXT_SHIFT | word


def split_key(key: numpy.ndarray) -> tuple[numpy.ndarray, numpy.ndarray, numpy.ndarray]:
    return key >> _NOUN_SHIFT, key >> _CONTEXT_SHIFT & 3, key & (1 << _CONTEXT_SHIFT) - 1


def _kind(word: TaggedWord) -> int:
    lemma, tag = word.lemma, word.tag
    if tag in classes.FUNCTION_TAGS or lemma in _TABLE_WORDS or not lemma[0].isalpha():
        return _LEFT_OUT
    return _PREPOSITION if tag in classes.PREPOSITION_TAGS else _CONTENT


_KINDS: Memo[TaggedWord, int] = Memo(_kind)
