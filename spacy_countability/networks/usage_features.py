"""What the usage network sees of a noun phrase.

The network's trunk is blind: nothing it reads shows the phrase's own determiner or number, not
even through the verb. Verb number enters only as `hints`, which the countability output ignores.
"""

import struct
import zlib
from typing import NamedTuple

import numpy

from ..grammar import words as classes
from ..grammar.analysis import PhraseTable
from ..grammar.lexicon import Lexicon
from ..grammar.memo import Memo
from ..grammar.words import TaggedWord
from .layers import Array

REACH = 7  # words kept on each side; the network reads fewer, so that training can drop some
ANCHORS = 4  # the last verb, the next verb, the last noun, the next noun
HEAD_PARTS = 2  # the lemma and its ending
ARTICLE_TAG = len(classes.PENN_TAGS) + 1
TAG_ROWS = ARTICLE_TAG + 1
RARE_ROWS = 2000  # rows for words outside the vocabulary, shared by ending
FACT_ROWS = 64
HINT_ROWS = 32

_ANCHOR_REACH = 12
_MENTION_GAPS = (1, 2, 4, 10)  # in sentences
_MENTION_COUNTS = (2, 3, 6)
_PERSONAL = classes.word_set("i me you we us")
_NEUTRAL = {
    "an": "a",
    "am": "are",
    "'m": "are",
    "'re": "are",
    "'ve": "have",
    **classes.SINGULAR_VERBS,
}
_OTHER, _VERB, _IS_PERSONAL, _QUESTION_MARK = range(4)
_KINDS = {"?": _QUESTION_MARK, **dict.fromkeys(_PERSONAL, _IS_PERSONAL)}
_TENSES = {"VBP": 1, "VBD": 2, "MD": 3}
_PAST_SHARES = (0.15, 0.4, 0.7)


class Examples(NamedTuple):
    """A row for each phrase. Words are left context, right context, then modifiers."""

    words: Array
    tags: Array
    anchors: Array
    head: Array
    facts: Array
    hints: Array

    def take(self, rows: Array | slice) -> "Examples":
        return Examples(*(part[rows] for part in self))


class FeatureEncoder:
    def __init__(self, lexicon: Lexicon, vocabulary: int) -> None:
        self._lexicon = lexicon
        self._vocabulary = vocabulary
        self._tokens: Memo[TaggedWord, bytes] = Memo(self._token)
        self._heads: Memo[str, bytes] = Memo(self._head)

    def __call__(self, table: PhraseTable) -> Examples:
        # Position -1 reads as nothing.
        tokens = b"".join([*self._tokens.map(table.tagged), bytes(12)])
        word, tag, lemma, kind, number, tense = numpy.frombuffer(tokens, "u2").reshape(-1, 6).T
        left, right = table.around(REACH, whole_text=False)
        positions = numpy.hstack([left, right, table.modifiers])
        head = numpy.frombuffer(b"".join(self._heads.map(table.nouns)), "u2").reshape(
            -1, HEAD_PARTS
        )
        last_verb, next_verb = _nearest(table, numpy.flatnonzero(kind == _VERB))
        last_finite, next_finite = _nearest(table, numpy.flatnonzero(number))
        anchors = numpy.stack([last_verb, next_verb, *_nearest(table, table.head)], axis=1)
        hints = [
            _agreement_hint(number[last_finite], table.outer - last_finite),
            _agreement_hint(number[next_finite], next_finite - table.head) + HINT_ROWS // 2,
        ]
        facts = _facts(table, kind == _IS_PERSONAL, word[table.modifiers[:, 0]])
        facts += _clause_facts(table, tense, kind == _QUESTION_MARK)
        return Examples(
            words=word[positions],
            tags=tag[positions].astype("u1"),
            anchors=lemma[anchors],
            head=head,
            facts=numpy.stack(facts, axis=1).astype("u1"),
            hints=numpy.stack(hints, axis=1).astype("u1"),
        )

    def word_id(self, word: str) -> int:
        rank = self._lexicon.ranks.get(word, self._vocabulary)
        if rank < self._vocabulary:
            return RARE_ROWS + rank
        return _ending_id("0" * min(len(word), 3) if word[0].isdigit() else word)

    def _token(self, word: TaggedWord) -> bytes:
        norm, tag, lemma = word.norm, word.tag, word.lemma
        number = 0
        if tag in ("VBZ", "VBP") or norm in ("was", "were"):
            number = 1 if tag == "VBZ" or norm == "was" else 2
            norm, tag = _NEUTRAL.get(norm, lemma if tag == "VBZ" else norm), tag.replace("Z", "P")
        elif norm == "an":
            norm = _NEUTRAL[norm]
        tag_id = ARTICLE_TAG if norm in classes.ARTICLES else 1 + classes.TAG_IDS.get(tag, 0)
        kind = _VERB if tag.startswith("VB") else _KINDS.get(norm, _OTHER)
        row = [self.word_id(norm), tag_id, self.word_id(lemma), kind, number, _TENSES.get(tag, 0)]
        return struct.pack("6H", *row)

    def _head(self, noun: str) -> bytes:
        return struct.pack("2H", self.word_id(noun), _ending_id(noun))


def _ending_id(word: str) -> int:
    return 1 + zlib.crc32(word[-3:].encode(errors="replace")) % (RARE_ROWS - 1)


def _nearest(table: PhraseTable, positions: Array) -> tuple[Array, Array]:
    """Of sorted `positions`, the last before each phrase and the first after it, or -1."""
    padded = numpy.append(positions, -1)
    before = padded[numpy.searchsorted(positions, table.outer) - 1]
    after = padded[numpy.searchsorted(positions, table.head, side="right")]
    before[before < numpy.maximum(table.sentence_start, table.outer - _ANCHOR_REACH)] = -1
    after[after >= numpy.minimum(table.sentence_end, table.head + _ANCHOR_REACH)] = -1
    return before, after


def _agreement_hint(number: Array, distance: Array) -> Array:
    return numpy.where(number > 0, number * 5 + distance.clip(1, 5), 0)


def _facts(table: PhraseTable, is_personal: Array, modifier: Array) -> list[Array]:
    """Small facts about the phrase's place in its text, each in its own range of ids."""
    size = len(table)
    sentence = table.sentence
    groups = table.discourse_groups
    order = numpy.argsort(groups, kind="stable")
    repeats = numpy.diff(groups[order]) == 0
    earlier = numpy.full(size, -1)
    earlier[order[1:][repeats]] = order[:-1][repeats]
    seen = earlier >= 0
    gap = numpy.where(seen, 1 + numpy.digitize(sentence - sentence[earlier], _MENTION_GAPS), 0)
    same_modifier = seen * (1 + (modifier == modifier[earlier]) + 2 * (modifier[earlier] > 0))
    personal = numpy.concatenate([[0], numpy.cumsum(is_personal)])
    in_sentence = personal[table.sentence_end] > personal[table.sentence_start]
    length = numpy.diff(table.row_bounds)[table.document]  # in phrases, which articles do not alter
    rate = _in_text(table, is_personal) / length
    register = numpy.where(length < 10, 4, numpy.digitize(rate, (0.01, 0.05, 0.15)))
    is_opening = table.sentence_start == table.document_start
    capitals = [p.proper and text.words[p.head][:2].isupper() for p, text in table.with_texts()]
    return [
        1 + gap,
        8 + same_modifier,
        14 + register + 5 * in_sentence,
        24 + is_opening,
        26 + table.proper + numpy.array(capitals, int),
        30 + numpy.digitize(numpy.bincount(groups)[groups], _MENTION_COUNTS),
    ]


def _clause_facts(table: PhraseTable, tense: Array, is_question_mark: Array) -> list[Array]:
    """Stories are about particular things, and arguments in the present tense about kinds."""
    before, after = _nearest(table, numpy.flatnonzero(tense))
    finite, past = (_in_text(table, flags) for flags in (tense > 0, tense == _TENSES["VBD"]))
    share = numpy.digitize(past / finite.clip(min=1), _PAST_SHARES)
    return [
        34 + 4 * tense[before] + tense[after],
        50 + numpy.where(finite < 5, 4, share),
        55 + is_question_mark[table.sentence_end - 1],
    ]


def _in_text(table: PhraseTable, flags: Array) -> Array:
    """How many words of each phrase's text are flagged."""
    running = numpy.concatenate([[0], numpy.cumsum(flags)])
    return running[table.document_end] - running[table.document_start]
