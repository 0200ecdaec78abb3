"""Reasons that rest on a noun being uncountable here."""

from ...grammar import words as classes
from ..wording import counted_nouns, senses
from .case import Case, Said, said

_COUNTING = classes.PLURAL_DETERMINERS | classes.word_set("one each every another either neither")
_OFTEN_PLURAL = 0.2  # for each singular use


def mass_noun(case: Case) -> Said | None:
    """Only where the label agrees."""
    if case.label != "mass" or case.plural or case.added == "a":
        return None
    word = written_determiner(case)
    if case.was_plural:
        fault = "plural"
    elif case.determiner in ("a", "an") and (case.swaps or _loses_a(case)):
        fault = "a"
    elif case.determiner in _COUNTING and case.swaps:
        fault = "word"
    else:
        return None
    is_whole = "the" not in (case.dropped, case.added)
    is_measured = case.governor and case.lemma(case.start - 2) in case.expressions.units.get(
        case.noun, ()
    )
    if (sense := senses().get(case.noun)) and not is_measured:
        if fault == "a" and (one := counted_nouns().get(case.noun)):
            return said("two_senses", "a_unit", is_whole=is_whole, word=word, unit=one, **sense)
        return said("two_senses", fault, is_whole=is_whole, word=word, **sense)
    if not is_measured and (one := _one_of_it(case)):
        return said("mass_noun", f"{fault}_unit", is_whole=is_whole, word=word, unit=one)
    if fault == "plural" and _is_often_plural(case):
        fault = "either_plural"
    return said("mass_noun", fault, is_whole=is_whole, word=word, noun=_compound(case))


def _one_of_it(case: Case) -> str:
    if case.noun in counted_nouns():
        return counted_nouns()[case.noun]
    unit = None if _is_often_plural(case) else case.expressions.unit(case.noun)
    return f"{case.lexicon.indefinite_article(unit)[0]} {unit} of {case.noun}" if unit else ""


def _is_often_plural(case: Case) -> bool:
    singular, plural = case.habits.uses(case.noun, "anywhere")
    return plural > _OFTEN_PLURAL * singular


def _loses_a(case: Case) -> bool:
    """A change to "the" says nothing of countability, unless "a" could never stand there."""
    return bool(case.dropped) and (not case.added or case.habits.is_never_plural(case.noun))


def _compound(case: Case) -> str:
    """ "hay fever" is uncountable, though "fever" need not be."""
    before = case.head - 1
    is_compound = before >= case.body and case.tag(before) == "NN"
    is_compound = is_compound and case.lexicon.is_compound(case.word(before), case.noun)
    return case.mended(case.head - is_compound, case.head)


def plainly_mass_noun(case: Case) -> Said | None:
    """The label of a noun that is often counted is weaker evidence than the words around it."""
    is_doubtful = _is_often_plural(case) and case.noun not in senses()
    is_singled = case.determiner in classes.SINGULAR_DETERMINERS - {"a", "an"}
    if case.number and (is_doubtful or (is_singled and case.noun in senses())):
        return None
    return mass_noun(case)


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
