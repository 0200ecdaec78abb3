"""Put slips into correct text, and keep a record of how to undo each."""

import random
from bisect import bisect_right
from dataclasses import dataclass, field
from functools import cache
from itertools import accumulate

import numpy

from ....grammar import words as classes
from ....grammar.agreement import agreeing_verbs, conjugate, is_plural_verb
from ....grammar.analysis import Analysis
from ....grammar.forms import ARTICLE_FORMS, FORM_COUNT, determiner_of, form_of, is_plural
from ....grammar.inflection import match_case, stems_without_s
from ....grammar.lexicon import Lexicon
from ....grammar.mends import Mend
from ....grammar.phrases import Phrase
from .rates import STRENGTHS, slip_odds
from .word_slips import other_noise, word_slips

_VERB_FOLLOWS = 0.3  # how often the verb agrees with the wrong number
_NOISE_LEVELS = (0.0, 0.0, 0.5, 1.0, 1.0)
_ARTICLE_SLOT = ("", "a", "the", "all", "all the")
_INSERT = {"a": Mend.INSERT_A, "an": Mend.INSERT_A, "the": Mend.INSERT_THE}
_TURN = {"a": Mend.TO_A, "an": Mend.TO_A, "the": Mend.TO_THE}


@dataclass(slots=True)
class Token:
    word: str  # "" once it is dropped
    gap: str
    strength: int  # an index into `STRENGTHS`
    mends: set[Mend] = field(default_factory=set)
    added: str = ""  # a needless word before it
    slip: tuple[int, int] | None = None  # of the phrase that it heads: code written, form meant


def mar(analysis: Analysis, lexicon: Lexicon, rng: random.Random) -> list[Token]:
    """The text's words as a careless learner might write them."""
    text = analysis.text
    strengths = [rng.randrange(len(STRENGTHS)) for _ in text.blocks]
    noise = [rng.choice(_NOISE_LEVELS) for _ in text.blocks]
    blocks = numpy.repeat(numpy.arange(len(text.blocks) - 1), numpy.diff(text.blocks)).tolist()
    gaps = [text.raw[text.end(at - 1) : text.starts[at]] for at in range(1, len(text))] + [""]
    tokens = [Token(w, g, strengths[b]) for w, g, b in zip(text.words, gaps, blocks, strict=False)]
    taken = set()
    for phrase in analysis.phrases:
        _mar_phrase(phrase, analysis, tokens, lexicon, rng)
        taken.add(phrase.head)
        if phrase.proper or determiner_of(form_of(phrase)) in _ARTICLE_SLOT:
            taken.update((phrase.central, phrase.body) if phrase.central < 0 else [phrase.central])
    modifiers = {index for phrase in analysis.phrases for index in phrase.modifiers}
    for index, token in enumerate(tokens):
        if token.word != text.words[index] or token.mends:
            continue
        draw = rng.random() / STRENGTHS[token.strength]
        slips = word_slips(text, index, index in taken, index in modifiers, lexicon)
        for chance, word, mend in slips:
            if (draw := draw - chance) < 0:
                _write(tokens, index, word, mend)
                break
        else:
            token.word = other_noise(text, index, noise[blocks[index]], lexicon, rng)
    return _closed_up(tokens, analysis)


@cache
def _choices(code: int, strength: int) -> tuple[list[int], list[float]]:
    odds = slip_odds()[code] * STRENGTHS[strength]
    written = numpy.flatnonzero(odds).tolist()
    return [*written, code], list(accumulate([*odds[written].tolist(), 1.0]))


def _mar_phrase(
    phrase: Phrase, analysis: Analysis, tokens: list[Token], lexicon: Lexicon, rng: random.Random
) -> None:
    text, meant, head = analysis.text, form_of(phrase), tokens[phrase.head]
    codes, bounds = _choices(meant + FORM_COUNT * phrase.proper, head.strength)
    code = codes[bisect_right(bounds, rng.random() * bounds[-1])]
    written = code % FORM_COUNT
    determiner, plural = determiner_of(written), is_plural(written)
    noun = head.word if plural == phrase.plural else _other_number(phrase, head.word, lexicon)
    if written == meant or not noun or (meant < ARTICLE_FORMS <= written):
        return
    head.slip = code, meant
    if plural != phrase.plural:
        _write(tokens, phrase.head, noun, Mend.SINGULAR if plural else Mend.PLURAL)
        for verb in agreeing_verbs(phrase, text) if rng.random() < _VERB_FOLLOWS else ():
            if not text.is_glued(verb) and is_plural_verb(text, verb) != plural:
                tokens[verb].word = conjugate(text, verb, plural)
    if written // 2 == meant // 2:
        return
    if determiner not in _ARTICLE_SLOT:
        word = rng.choice(("two", "three", "5")) if determiner == classes.NUMERAL else determiner
        index = phrase.quantifier if phrase.quantifier >= 0 else phrase.central
        _write(tokens, index, match_case(word, text.words[index]), Mend.TWIN)
        return
    article = determiner.removeprefix("all").strip()
    if phrase.central < 0:
        _write(tokens, phrase.body, article, Mend.DELETE)
    else:
        mend = (_TURN if article else _INSERT)[text.norms[phrase.central]]
        _write(tokens, phrase.central, article, mend)


def _other_number(phrase: Phrase, word: str, lexicon: Lexicon) -> str:
    """Also where English has none, as learners write "informations" and "a scissor"."""
    if not word.isalpha():
        return ""
    if not phrase.plural:
        plural = lexicon.plural(phrase.noun)
        is_odd = phrase.noun.endswith("s") and not phrase.noun.endswith("ss")
        return "" if is_odd and plural not in lexicon.ranks else match_case(plural, word)
    stems = [phrase.noun] if phrase.noun != word.lower() else stems_without_s(phrase.noun)
    return match_case(stems[0], word) if stems else ""


def _write(tokens: list[Token], index: int, word: str, mend: Mend) -> None:
    if mend is Mend.DELETE:
        tokens[index].added = word
    else:
        tokens[index].word = word
        tokens[index].mends.add(mend)


def _closed_up(tokens: list[Token], analysis: Analysis) -> list[Token]:
    """Drop and add words, passing on capitals and what is to be inserted."""
    text = analysis.text
    openers = {first for first in text.sentences[:-1] if text.words[first].istitle()}
    written: list[Token] = []
    owed: set[Mend] = set()
    capital = False
    for index, token in enumerate(tokens):
        capital |= index in openers
        if not token.word:
            owed |= token.mends
            if written and text.tags[index] == ",":
                written[-1].gap = token.gap
            continue
        first = len(written)
        if token.added:
            written.append(Token(token.added, " ", token.strength, {Mend.DELETE}))
            is_name = text.tags[index].startswith("NNP") or token.word == "I"
            if index in openers and not is_name:
                token.word = token.word.lower()
        written.append(token)
        written[first].mends |= owed
        if capital:
            written[first].word = written[first].word[0].upper() + written[first].word[1:]
        owed, capital = set(), False
    return written
