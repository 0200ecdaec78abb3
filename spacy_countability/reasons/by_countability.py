"""Reasons that rest on a noun being uncountable here."""

from ..grammar import words as classes
from .case import Case, Said, said
from .wording import senses

_COUNTING = classes.PLURAL_DETERMINERS | classes.word_set("one each every another either neither")
_RARELY_PLURAL = 0.05


def mass_noun(case: Case) -> Said | None:
    """Only where the label agrees."""
    if case.label != "mass" or case.plural or case.added == "a":
        return None
    word = written_determiner(case)
    if case.was_plural:
        fault = "plural"
    elif case.determiner in ("a", "an") and (case.swaps or (case.dropped and not case.added)):
        fault = "a"
    elif case.determiner in _COUNTING and case.swaps:
        fault = "word"
    else:
        return None
    is_whole = "the" not in (case.dropped, case.added)
    if sense := senses().get(case.noun):
        return said("two_senses", fault, is_whole=is_whole, word=word, **sense)
    singular, plural = case.habits.uses(case.noun, "anywhere")
    unit = case.expressions.unit(case.noun) if plural <= _RARELY_PLURAL * singular else None
    if unit is None:
        return said("mass_noun", fault, is_whole=is_whole, word=word)
    counted = f"{case.lexicon.indefinite_article(unit)[0]} {unit} of {case.noun}"
    return said("mass_noun", f"{fault}_unit", is_whole=is_whole, word=word, unit=counted)


def written_determiner(case: Case) -> str:
    phrase = case.phrase
    if phrase and phrase.quantifier >= 0:
        first = phrase.quantifier
        while first > phrase.body and (case.tag(first - 1) == "CD" or case.word(first - 1) == "-"):
            first -= 1
        return case.quote(first, phrase.quantifier).lower()
    if case.determiner == "a lot of" and phrase:
        return case.quote(phrase.outer, phrase.start - 1).lower()
    return case.word(case.start) if case.determiner == classes.NUMERAL else case.determiner
