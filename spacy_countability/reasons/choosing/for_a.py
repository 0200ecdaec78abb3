"""Why a phrase should have "a" or "an"."""

from ...grammar import words as classes
from .. import vocabulary
from .bare_singular import longer_phrase, needs_article
from .case import Case, Chooser, Said, said
from .following import next_words
from .mentions import last_mention
from .phrases import fixed_phrase, idiom_with_a, linking_phrase, usual_phrase

_NOT_PEOPLE = ("", "it", "this", "that", "which")
_TAKES_ROLE = classes.word_set("work job career employ train qualify hire experience")


def _after_such(case: Case) -> Said | None:
    return said("such_a", word=case.intensifier) if case.intensifier and not case.dropped else None


def _job(case: Case) -> Said | None:
    is_role = case.expressions.is_role(case.noun) and case.noun not in vocabulary.PEOPLE
    if case.before == "as" or (case.before, case.lemma(case.start - 2)) == ("like", "work"):
        is_employed = any(case.lemma(case.start - gap) in _TAKES_ROLE for gap in range(2, 5))
        if is_employed and (is_role or case.habits.may_be_person(case.noun)):
            return said("job", "work")
        return said("job") if is_role and case.word(case.start - 2) != "such" else None
    return said("job") if is_role and _subject(case) not in _NOT_PEOPLE else None


def _subject(case: Case) -> str:
    """What the phrase describes after "it is" or "she became", though not after "there is"."""
    verb = case.start - 1
    while case.tag(verb) == "RB":
        verb -= 1
    subject = verb - 1
    while case.tag(subject).startswith(vocabulary.IN_VERB_GROUP) and case.word(subject) != "there":
        subject -= 1
    is_linked = case.lemma(verb) in vocabulary.LINKING_VERBS and not _is_there(case, subject)
    return (case.word(subject) or "it") if is_linked else ""


def _measure(case: Case) -> Said | None:
    """ "twice a week", "half an hour"."""
    word = case.word(case.slot - 1)
    if word == "half":
        return said("measure", "half")
    is_amount = case.tag(case.slot - 2) == "CD" and case.tag(case.slot - 1) == "NNS"
    is_rate = (is_amount or word in ("once", "twice")) and case.slot == case.head
    return said("measure") if is_rate and case.noun in vocabulary.RATE_UNITS else None


def _one_of_many(case: Case) -> Said | None:
    if case.phrase is None and case.lexicon.usual_tag(case.noun) != classes.TAG_IDS["NN"]:
        return None
    if case.dropped and (case.offers_plural or case.offers(case.word(case.body))):
        return said("first_mention", "any_or_none")
    needs = needs_article(case)
    if _subject(case) and not (case.offers("the") or case.offers_plural):
        return said("first_mention", "count_kind" if needs else "kind", needs=needs)
    if usual := idiom_with_a(case):
        return Said("singular_count", "usual", {"needs": needs, **usual.words}) if needs else usual
    if (words := _there_is(case)) and not last_mention(case):
        return said("first_mention", "new", needs=needs, words=words)
    if needs and case.after == "of" and case.offers("the") and case.word(case.head + 2):
        return said("first_mention", "before_of", needs=needs, words=next_words(case))
    is_described = case.tag(case.head - 1) == "JJ" and case.tag(case.start - 1).startswith(
        ("VB", "IN")
    )
    if needs and is_described and not case.offers("the"):
        return said("first_mention", "described", needs=needs)
    return said("first_mention", "any_one" if needs else "any", needs=needs)


def _there_is(case: Case) -> str:
    """The only words that show a thing to be new: one not yet named may still be known."""
    first = case.start - 1
    while case.tag(first).startswith(vocabulary.IN_VERB_GROUP) and case.word(first) != "there":
        first -= 1
    if case.before != "be" or not _is_there(case, first):
        return ""
    return case.quote(first, case.start - 1).rpartition(".")[2].capitalize()


def _is_there(case: Case, at: int) -> bool:
    return case.word(at).rpartition(".")[2] == "there"  # learners leave out the space after a stop


CHOOSERS: tuple[Chooser, ...] = (
    _after_such, _measure, _job, fixed_phrase, linking_phrase, longer_phrase, _one_of_many,
    usual_phrase,
)  # fmt: skip
