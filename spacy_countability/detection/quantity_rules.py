"""Errors within a quantity, such as "few days ago", which the noun has no part in."""

from collections.abc import Iterator

from ..grammar import words as classes
from ..grammar.analysis import Analysis
from ..grammar.inflection import match_case
from ..grammar.phrases import Phrase
from ..grammar.text import Text
from .clashes import SURE
from .exemptions import may_modify_next
from .word_errors import WordError

_BEFORE_A_LITTLE = ("VB", "RB", "CC", "IN", "TO", ",")
_ENDS_CLAUSE = (".", ",", "CC", "IN", "TO", "RB", "WRB", "")
_FIRST_PERSON = classes.word_set("i we")
_BEFORE_A_FEW = classes.word_set("after within for just quite only")
_AFTER_A_FEW = classes.word_set("ago later earlier")


def quantity_errors(analysis: Analysis) -> Iterator[WordError]:
    text = analysis.text
    for index in [index for index, norm in enumerate(text.norms[1:-1], 1) if norm == "little"]:
        if text.words[index] == "little" and _means_slightly(analysis, index):
            message = "To mean “slightly”, say “a little”. Alone, “little” means “hardly”."
            yield WordError("a_little", index, index + 1, [{index: ["a", "little"]}], message)
    for phrase in [p for p in analysis.phrases if p.quantifier >= 0 and p.plural and not p.proper]:
        first, head = phrase.start, phrase.head
        if _means_some(phrase, text):
            message = "To mean “some”, say “a few”. Alone, “few” means “hardly any”."
            yield WordError("a_few", first, head, [{first: ["a", "few"]}], message, phrase.noun)
        elif _is_plural_numeral(phrase, text):
            message = f"After a number, “{phrase.noun}” has no “s”."
            change = {head: [match_case(phrase.noun, text.words[head])]}
            yield WordError("plural_modifier", first, head, [change], message, phrase.noun)
        elif _has_a_before_number(phrase, analysis):
            message = f"“{text.norms[first]}” means one, so it does not go with a larger number."
            yield WordError("a_with_plural", first, head, [{first: []}], message, phrase.noun)


def _means_slightly(analysis: Analysis, index: int) -> bool:
    """ "I am little tired", "it is little bit cold"."""
    text = analysis.text
    before, following = text.norms[index - 1], text.norms[index + 1]
    if before in classes.DEGREE_ADVERBS or text.is_glued(index + 1):
        return False
    if following == "bit":
        is_modified = text.tags[index - 1] in ("VBG", "VBN") or before == "that"
        return text.tags[index - 1].startswith(_BEFORE_A_LITTLE) and not is_modified
    if text.lemmas[index - 1] != "be" or text.tag_at(index + 2) not in _ENDS_CLAUSE:
        return False
    subject = text.norms[max(index - 2, 0)]
    if following.endswith("ed") and subject in _FIRST_PERSON:
        return True
    # "little known", "little used" and "little different" are right as they stand.
    if following.endswith(("ed", "wn", "stood")) or following == "different" or subject == "there":
        return False
    is_listed = text.tag_at(index + 3) in ("JJ", "NN", "NNS")
    return analysis.probability(index + 1, "JJ") >= SURE and not is_listed


def _means_some(phrase: Phrase, text: Text) -> bool:
    """ "few days ago", "after few minutes"."""
    if text.norms[phrase.start] != "few" or phrase.outer != phrase.start:
        return False
    if phrase.head + 1 < phrase.sentence_end and text.norms[phrase.head + 1] in _AFTER_A_FEW:
        return text.tag_at(phrase.head + 2) not in classes.FINITE_TAGS  # "few people later said"
    before = text.norms[phrase.start - 1] if phrase.start > phrase.sentence_start else ""
    is_subject = text.tag_at(phrase.head + 1) in classes.FINITE_TAGS  # "for few people know it"
    return before in _BEFORE_A_FEW and not (is_subject and before == "for")


def _is_plural_numeral(phrase: Phrase, text: Text) -> bool:
    """ "three hundreds people"."""
    is_counted = phrase.determiner == classes.NUMERAL and phrase.quantifier + 1 == phrase.head
    return (
        is_counted
        and phrase.noun in classes.LARGE_NUMBERS
        and text.tag_at(phrase.head + 1) == "NNS"
    )


def _has_a_before_number(phrase: Phrase, analysis: Analysis) -> bool:
    """ "for a two hours", though not "a good two hours" or "a two hours' walk"."""
    text, number = analysis.text, phrase.quantifier
    if (
        text.words[phrase.start] not in ("a", "an")
        or not phrase.start + 1 == number == phrase.head - 1
    ):
        return False
    if text.norms[number] not in classes.NUMBER_WORDS - classes.LARGE_NUMBERS:
        return False
    is_whole = text.tag_at(phrase.head + 1) in _ENDS_CLAUSE and not may_modify_next(phrase, text)
    return is_whole and analysis.probability(phrase.head, "NNS") >= SURE
