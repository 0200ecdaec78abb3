"""Label the nouns of correct text as mass or count, from their own determiner and number."""

import numpy

from . import words as classes
from .analysis import PhraseTable
from .layout import prose_mask
from .phrases import Phrase
from .text import Text
from .words import word_set

# `MASS_IF_ALL` is a singular after "all": mass in the 2005 and Japanese papers, else unknown.
MASS, COUNT, MASS_IF_ALL, UNKNOWN = range(4)
LABEL_NAMES = ("mass", "count")

# The papers' questions after "plural?", in order: the first that applies decides.
_QUESTIONS = (
    (word_set("a_little"), UNKNOWN),
    (word_set("a an another one each"), COUNT),
    (word_set("much less enough sufficient"), MASS),
    (word_set("all"), MASS_IF_ALL),
    (frozenset([""]), MASS),
)
_LABELS = {word: label for group, label in reversed(_QUESTIONS) for word in group}


def modifying_word(phrase: Phrase, text: Text) -> str:
    """What the papers' tables look up: the determiner, or a quantifier among the modifiers."""
    norms, determiner = text.norms, phrase.determiner
    if phrase.modifiers and determiner in ("", "a"):
        first = phrase.modifiers[0]
        first += norms[first] == "very" and first + 1 < phrase.head
        if norms[first] == "little":
            return f"{determiner} little".strip()
        is_quantity = text.tags[first].startswith("JJ") and first + 1 == phrase.head
        if not determiner and is_quantity and norms[first] in classes.ADJECTIVAL_QUANTIFIERS:
            return norms[first]
    if not determiner and governor(phrase, text, lemma=True) in classes.KIND_NOUNS:
        return f"{text.lemmas[phrase.outer - 2]} of"
    return determiner


def governor(phrase: Phrase, text: Text, *, lemma: bool = False) -> str:
    """The word before "of" in "one of the cities", or ""."""
    if phrase.outer - 2 < phrase.sentence_start or text.norms[phrase.outer - 1] != "of":
        return ""
    return (text.lemmas if lemma else text.norms)[phrase.outer - 2]


def label(phrase: Phrase, text: Text) -> int:
    if phrase.proper:
        return UNKNOWN
    if phrase.plural or text.tags[phrase.head] == "NNS":
        return COUNT
    return _LABELS.get(modifying_word(phrase, text), UNKNOWN)


def labels_of(table: PhraseTable) -> numpy.ndarray:
    """Each phrase's label by the papers' rules; unknown outside prose."""
    labels = numpy.array([label(phrase, text) for phrase, text in table.with_texts()], "u1")
    return numpy.where(prose_mask(table.analyses), labels, UNKNOWN)
