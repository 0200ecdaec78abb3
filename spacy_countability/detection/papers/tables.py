"""The papers' detection: three steps over each head noun's label, determiner and number."""

import math
from collections.abc import Iterator

import numpy

from ...grammar import words as classes
from ...grammar.analysis import Analysis
from ...grammar.labelling import modifying_word
from ...grammar.phrases import Phrase
from ...grammar.text import Text
from ..findings import Finding
from ..proposing.exemptions import is_beyond_judging
from ..proposing.options import FOR_MASS, FOR_PLURAL, Repair
from ..repairing.repairs import Repairer
from .readings import determiner_is_plain, is_one_of_one, may_share_determiner

COUNT_SINGULAR, COUNT_PLURAL, MASS_SINGULAR = range(3)

# What modifies the noun, and a mark for each column: count singular, count plural, mass singular.
_STEP_2 = {
    "another each one either neither":                              ". x x",
    "a_lot_of all enough sufficient":                               "x . .",
    "much":                                                         "x x .",
    "this that kind_of sort_of every little a_little":              ". x .",
    "few many these those both several various numerous countless": "x . x",
    classes.NUMERAL:                                                "x . x",
}  # fmt: skip
_STEP_3 = {"a an": ". x x"}
_SINGLING_OUT = classes.word_set("same only first second third last next following main whole")
_NO_DETERMINER = "x . ."
_MARKS = {"": _NO_DETERMINER} | {
    word: marks for words, marks in (_STEP_2 | _STEP_3).items() for word in classes.word_set(words)
}


def is_error(word: str, is_mass: bool, plural: bool) -> bool:
    """`word` is what modifies the noun. One that no table lists allows everything."""
    if is_mass and plural:  # step 1
        return True
    column = MASS_SINGULAR if is_mass else COUNT_PLURAL if plural else COUNT_SINGULAR
    return word in _MARKS and _MARKS[word].split()[column] == "x"


def find_by_tables(
    analysis: Analysis, mass: numpy.ndarray, left_alone: numpy.ndarray, repairer: Repairer
) -> Iterator[Finding]:
    """`mass` is each phrase's probability of being mass, or NaN."""
    text = analysis.text
    for phrase, p_mass, skip in zip(
        analysis.phrases, mass.tolist(), left_alone.tolist(), strict=True
    ):
        if skip or phrase.proper or math.isnan(p_mass):
            continue
        is_mass = p_mass > 0.5
        word = modifying_word(phrase, text)
        if is_error(word, is_mass, phrase.plural):
            repairs = _repairs(phrase, text, word, is_mass)
        elif not is_mass and is_one_of_one(phrase, analysis, repairer.habits):
            repairs = [Repair(None, True)]
        else:
            continue
        if _is_excused(phrase, analysis, word, repairer):
            continue
        if repairs := [repair for repair in repairs if repairer.can_apply(phrase, text, repair)]:
            either_way = is_error(word, not is_mass, phrase.plural)
            score = 0.99 if either_way else max(p_mass, 1 - p_mass)
            yield repairer.finding(phrase, text, repairs, "mass" if is_mass else "count", score)


def _is_excused(phrase: Phrase, analysis: Analysis, word: str, repairer: Repairer) -> bool:
    text, habits = analysis.text, repairer.habits
    if is_beyond_judging(phrase, analysis, repairer.lexicon, habits):
        return True
    if may_share_determiner(phrase, analysis):
        return True
    if not word:
        return text.tags[phrase.head] == "NNS" and not phrase.plural  # "fish", "staff"
    is_owner = text.tag_at(phrase.head + 1) == "POS"  # "a children's book"
    return is_owner or not determiner_is_plain(phrase, analysis)


def _is_singled_out(phrase: Phrase, text: Text) -> bool:
    return any(
        text.norms[at] in _SINGLING_OUT or text.tags[at] in ("JJS", "RBS")
        for at in phrase.modifiers
    )


def _repairs(phrase: Phrase, text: Text, word: str, is_mass: bool) -> list[Repair]:
    if is_mass:
        if word in ("a", "an"):
            return [Repair("", False), Repair("some", False), Repair(None, False, piece=True)]
        return list(FOR_MASS.get(word, [Repair(None, False)]))
    if not word:
        articles = ["the", "a"] if _is_singled_out(phrase, text) else ["a", "the"]
        return [*(Repair(article, False) for article in articles), Repair(None, True)]
    swapped = [Repair(FOR_PLURAL[word], True)] if word in FOR_PLURAL else []
    if phrase.plural:
        singular = [Repair(None, False)]
        return singular + swapped if word in ("a", "an", "another") else swapped or singular
    return swapped or [Repair(None, True)]
