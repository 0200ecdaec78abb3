"""Slips in single words, and the errors of other kinds that surround them in learners' text."""

import random
from collections.abc import Iterator

from ....grammar import words as classes
from ....grammar.inflection import add_s, match_case
from ....grammar.lexicon import Lexicon
from ....grammar.mends import Mend
from ....grammar.text import Text
from ..noise import misspell

Slip = tuple[float, str, Mend]  # its chance, the word that is written, and what undoes it

# A needless article, before these words or else these tags: the chances of "a" and of "the".
_NEEDLESS = {
    "most": (0.01, 0.25), "both": (0, 0.06), "another": (0, 0.06), "such": (0.06, 0.02),
    "many": (0.04, 0.03), "several": (0.03, 0.04), "one": (0.02, 0.05), "some": (0.01, 0.03),
    "others": (0, 0.15), "few": (0.15, 0.03), "little": (0.15, 0.01), "lots": (0.1, 0),
    "plenty": (0.1, 0), "all": (0, 0.02), "the": (0.002, 0.003), "a": (0.002, 0.003),
    "CD": (0.02, 0.04), "PRP$": (0.004, 0.015), "DT": (0.003, 0.012), "VBG": (0.008, 0.03),
    "JJ": (0.04, 0.015), "JJR": (0.02, 0.03), "JJS": (0.01, 0.1), "RB": (0.004, 0.001),
    "VBN": (0.004, 0.002), "PRP": (0, 0.001), "WRB": (0, 0.004), "NN": (0.01, 0.02),
}  # fmt: skip
_MISWRITTEN: dict[str, tuple[Slip, ...]] = {
    "a": ((0.25, "", Mend.INSERT_A), (0.04, "the", Mend.TO_A)),
    "an": ((0.25, "", Mend.INSERT_A), (0.04, "the", Mend.TO_A)),
    "the": ((0.25, "", Mend.INSERT_THE), (0.04, "a", Mend.TO_THE)),
    "others": ((0.25, "other", Mend.PLURAL),),
    "other": ((0.1, "others", Mend.SINGULAR), (0.08, "another", Mend.TWIN)),
    "another": ((0.2, "other", Mend.INSERT_A),),
    "few": ((0.06, "little", Mend.TWIN), (0.03, "less", Mend.TWIN)),
    "many": ((0.06, "much", Mend.TWIN),),
    "much": ((0.04, "many", Mend.TWIN),),
    "these": ((0.08, "this", Mend.TWIN),),
    "this": ((0.02, "these", Mend.TWIN),),
    "those": ((0.04, "that", Mend.TWIN),),
    "ones": ((0.15, "one", Mend.PLURAL),),
    **{word: ((0.15, word + "s", Mend.SINGULAR),) for word in classes.LARGE_NUMBERS},
}
_PLURAL_MODIFIER, _COUNTED_MODIFIER, _SINGULAR_MODIFIER, _PLURAL_ADJECTIVE = 0.06, 0.25, 0.12, 0.004

_PREPOSITIONS = ("in", "on", "at", "to", "for", "of", "with", "about", "from", "by")
_DROPPED = {",": 0.3, "IN": 0.025, "TO": 0.03, "PRP": 0.01}
_WRONG_PREPOSITION, _WRONG_VERB, _MISSPELT, _WRONG_CASE = 0.05, 0.07, 0.015, 0.02


def word_slips(
    text: Text, index: int, is_taken: bool, is_modifier: bool, lexicon: Lexicon
) -> Iterator[Slip]:
    """A word `is_taken` if the article at its place belongs to the form of a phrase."""
    word, norm, tag = text.words[index], text.norms[index], text.tags[index]
    is_article = norm in classes.ARTICLES
    if not (is_article and (is_taken or tag != "DT")):
        for chance, written, mend in _MISWRITTEN.get(norm, ()):
            yield chance, match_case(written, word), mend
    if is_modifier and norm.isalpha() and norm not in _MISWRITTEN:
        if tag == "NNS" and text.lemmas[index] != norm:
            yield _SINGULAR_MODIFIER, match_case(text.lemmas[index], word), Mend.PLURAL
        elif tag == "NN" and not norm.endswith("s"):
            is_counted = "CD" in text.tags[max(index - 2, 0) : index]
            chance = _COUNTED_MODIFIER if is_counted else _PLURAL_MODIFIER
            yield chance, match_case(lexicon.plural(norm), word), Mend.SINGULAR
        elif tag == "JJ" and not norm.endswith("s"):
            yield _PLURAL_ADJECTIVE, match_case(add_s(norm), word), Mend.SINGULAR
    before = text.tags[index - 1] if index else ""
    if before == "PRP$":
        yield 0.004, "the", Mend.DELETE
    elif (is_article or not is_taken) and before != "DT" and not text.is_glued(index):
        scale = 0.1 if is_modifier and tag[:2] in ("JJ", "NN") and norm not in _NEEDLESS else 1
        chances = _NEEDLESS.get(norm) or _NEEDLESS.get(tag, (0, 0))
        yield scale * chances[0], "a", Mend.DELETE
        yield scale * chances[1], "the", Mend.DELETE


def other_noise(text: Text, index: int, level: float, lexicon: Lexicon, rng: random.Random) -> str:
    """The word with an error that is not ours to mend, or as it was."""
    word, norm, tag = text.words[index], text.norms[index], text.tags[index]
    if not level or (text.is_glued(index) and tag != ",") or text.starts_compound(index):
        return word
    draw = rng.random() / level
    if (draw := draw - _DROPPED.get(tag, 0)) < 0:
        return "" if not text.is_glued(index + 1) else word
    if norm in _PREPOSITIONS and tag == "IN" and (draw := draw - _WRONG_PREPOSITION) < 0:
        return match_case(rng.choice(_PREPOSITIONS), word)
    if tag[:2] == "VB" and not text.is_glued(index + 1) and (draw := draw - _WRONG_VERB) < 0:
        return match_case(_wrong_verb(norm, text.lemmas[index], tag), word)
    if word.isalpha() and len(word) > 4 and (draw := draw - _MISSPELT) < 0:
        return misspell(word, rng)
    if tag[:2] in ("NN", "JJ") and draw < _WRONG_CASE:
        return word.title() if word.islower() else word.lower()
    return word


def _wrong_verb(norm: str, lemma: str, tag: str) -> str:
    other_number = classes.SINGULAR_VERBS.get(norm) or classes.PLURAL_VERBS.get(norm)
    return other_number or (add_s(norm) if tag == "VBP" and norm != "am" else lemma)
