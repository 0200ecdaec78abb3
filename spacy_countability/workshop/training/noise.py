"""Put learners' slips into tagged text, keeping the tags right."""

import random
import string
from collections.abc import Sequence

from ...grammar.inflection import match_case
from ...grammar.lexicon import Lexicon
from ...grammar.words import ARTICLES, PLURAL_VERBS, SINGULAR_VERBS

Tagged = tuple[str, str]

# How heavily a sentence is marred; and at full strength, each slip's chance per opportunity.
_STRENGTHS = (0.0, 0.0, 0.0, 0.3, 0.6, 1.0)
_DROP_ARTICLE = 0.5
_ADD_ARTICLE = 0.1
_DROP_PLURAL = 0.25
_ADD_PLURAL = 0.07
_DROP_AGREEMENT = 0.12
_DROP_COMMA = 0.3
_DROP_PREPOSITION = 0.02
_MISSPELL = 0.02
_CHANGE_CASE = 0.03

_OPENS_PHRASE = ("NN", "NNS", "JJ", "NNP")
_BEFORE_PHRASE = ("IN", "VB", "VBP", "VBZ", "VBD", "VBG", "")


def add_slips(sentence: Sequence[Tagged], lexicon: Lexicon, rng: random.Random) -> list[Tagged]:
    strength = rng.choice(_STRENGTHS)
    if not strength:
        return list(sentence)
    marred: list[Tagged] = []
    previous = ""
    for word, tag in sentence:
        if tag in _OPENS_PHRASE and previous in _BEFORE_PHRASE:  # noqa: SIM102
            if rng.random() < strength * _ADD_ARTICLE:
                marred.append((rng.choice(("the", "the", "a")), "DT"))
                word = word if previous or tag == "NNP" else word.lower()
        previous = tag
        slipped = _slip(word, tag, rng.random() / strength, lexicon, rng)
        if slipped:
            marred.append(slipped)
    if marred and sentence[0][0].istitle() and rng.random() > 0.1:
        first, tag = marred[0]
        marred[0] = (first[0].upper() + first[1:], tag)
    return marred


def _slip(word: str, tag: str, draw: float, lexicon: Lexicon, rng: random.Random) -> Tagged | None:
    lower = word.lower()
    if tag == "DT" and lower in ARTICLES and draw < _DROP_ARTICLE:
        return None
    if (word == "," and draw < _DROP_COMMA) or (tag in ("IN", "TO") and draw < _DROP_PREPOSITION):
        return None
    if not word.isalpha():
        return word, tag
    if tag == "NNS" and draw < _DROP_PLURAL and lexicon.singulars.get(lower, lower) != lower:
        return match_case(lexicon.singulars[lower], word), "NN"
    if tag == "NN" and draw < _ADD_PLURAL and not lower.endswith(("s", "thing", "one", "body")):
        return match_case(lexicon.plural(lower), word), "NNS"
    if tag == "VBZ" and draw < _DROP_AGREEMENT:
        return SINGULAR_VERBS.get(lower) or lexicon.lemma(lower, tag), "VBP"
    if tag == "VBP" and draw < _DROP_AGREEMENT and lower in PLURAL_VERBS:
        return PLURAL_VERBS[lower], "VBZ"
    other = rng.random()
    if other < _MISSPELL and len(word) > 4:
        return misspell(word, rng), tag
    if other > 1 - _CHANGE_CASE:
        return (word.title() if word.islower() and tag in _OPENS_PHRASE else lower), tag
    return word, tag


def misspell(word: str, rng: random.Random) -> str:
    at = rng.randrange(1, len(word) - 1)
    letter = rng.choice("aeiou" if word[at] in "aeiou" else string.ascii_lowercase)
    middle = rng.choice(("", word[at] * 2, letter, word[at] + letter))
    return word[:at] + middle + word[at + 1 :]
