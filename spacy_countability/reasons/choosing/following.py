"""The words after a noun that say which one is meant."""

from ...grammar import words as classes
from .. import vocabulary
from .case import Case, Said, said

_OF_PEOPLE = classes.word_set("who whom whose")
_RELATIVES = _OF_PEOPLE | classes.word_set("that which where")
_ONLY_SUBJECTS = classes.word_set("i he she we they")
_PLACE_WORDS = classes.word_set("in at on from around near")
_DEFINITE = classes.POSSESSIVES | classes.DEMONSTRATIVES | {"the"}
_TIME_WORDS = classes.word_set("after before during since until")
_OPENS_SUBCLAUSE = classes.SUBORDINATORS | _TIME_WORDS | classes.word_set("when as but")
_OPENS_OBJECT = classes.word_set("DT PRP$ PRP")
_QUOTED_WORDS = 4


def of_phrase(case: Case) -> Said | None:
    if case.after != "of" or not case.word(case.head + 2):
        return None
    if case.noun == "number" and case.dropped and not case.number:
        return said("made_particular", "number")
    message = "or_a" if case.offers("a", "an") else "plain"
    return said("made_particular", message, words=next_words(case))


def clause(case: Case) -> Said | None:
    # After "in" or "after", what follows may as well be the main clause, or another noun's.
    if case.phrase is None or case.before in _PLACE_WORDS | _TIME_WORDS:
        return None
    if case.after in _OF_PEOPLE and case.before == "of" and not case.plural:
        return None  # "people on both sides of the road who"
    earlier = case.text.norms[case.low : case.start]
    has_opener = case.word(case.low) in _OPENS_SUBCLAUSE or case.tag(case.low) == "IN"
    is_in_subclause = has_opener and "," not in earlier
    is_contact = case.after in classes.SUBJECT_PRONOUNS - {"there"} and (
        not earlier or (case.plural and not is_in_subclause and not _has_own_object(case))
    )
    if (case.after in _RELATIVES or is_contact) and case.word(case.head + 2).isalnum():
        return said("made_particular", words=next_words(case))
    return None


def _has_own_object(case: Case) -> bool:
    """ "jobs I wash the car" starts a new clause, where "jobs I do" describes the jobs."""
    at = case.head + 2
    while case.tag(at).startswith(vocabulary.IN_VERB_GROUP):
        at += 1
    is_time = case.noun in vocabulary.RATE_UNITS or case.lemma(at + 1) in vocabulary.RATE_UNITS
    return case.tag(at) in _OPENS_OBJECT and not is_time


def place_phrase(case: Case) -> Said | None:
    """ "shops in my town". Only after a subject is it sure that the phrase belongs to the noun."""
    is_definite = case.word(case.head + 2) in _DEFINITE or case.tag(case.head + 2) == "NNP"
    is_subject = case.word(case.start - 1) in classes.SUBORDINATORS | {"", ",", "when", "but"}
    if case.phrase and case.after in _PLACE_WORDS and is_definite and is_subject:
        return said("made_particular", words=next_words(case))
    return None


def next_words(case: Case) -> str:
    """The first words after the noun, up to the end of their own noun if it is near."""
    first = last = case.head + 1
    has_verb = False
    while last - first < _QUOTED_WORDS and case.word(last + 1)[:1] not in ',.;:!?()"':
        is_subject = case.word(last + 1) in _ONLY_SUBJECTS
        if has_verb and (is_subject or case.tag(last + 1) in classes.FINITE_TAGS):
            return case.quote(first, last)  # the main clause goes on
        last += 1
        has_verb |= case.tag(last) in classes.FINITE_TAGS
        goes_on = case.tag(last + 1) in (*classes.NOUN_TAGS, "POS", "HYPH")
        goes_on |= case.word(last + 1) == "and" and case.tag(last) == case.tag(last + 2) == "NNP"
        if (
            case.after in _PLACE_WORDS | {"of"}
            and case.tag(last) in classes.NOUN_TAGS
            and not goes_on
        ):
            return case.quote(first, last)
    while any(case.word(at) == "-" and case.text.is_glued(at) for at in (last, last + 1)):
        last += 1  # "full-grown" is one word
    last = min(last, case.high - 1)
    return case.quote(first, last) + " …" * case.word(last + 1).isalnum()
