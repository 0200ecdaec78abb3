"""Reasons that rest on a noun being uncountable here."""

from ..grammar import words as classes
from .case import Case, Said, said
from .wording import senses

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
    if sense := senses().get(case.noun):
        return said("two_senses", fault, is_whole=is_whole, word=word, **sense)
    singular, plural = case.habits.uses(case.noun, "anywhere")
    unit = case.expressions.unit(case.noun) if plural <= _OFTEN_PLURAL * singular else None
    if unit is None:
        return said("mass_noun", fault, is_whole=is_whole, word=word, noun=_compound(case))
    counted = f"{case.lexicon.indefinite_article(unit)[0]} {unit} of {case.noun}"
    return said("mass_noun", f"{fault}_unit", is_whole=is_whole, word=word, unit=counted)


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
    singular, plural = case.habits.uses(case.noun, "anywhere")
    is_doubtful = plural > _OFTEN_PLURAL * singular and case.noun not in senses()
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
