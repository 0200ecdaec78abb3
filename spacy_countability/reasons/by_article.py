"""Why a phrase should have "the", "a" or no article."""

import re

from ..grammar import words as classes
from . import vocabulary
from .case import Case, Chooser, Said, said
from .mentions import antecedent, last_mention
from .phrases import (
    clearly_usual_phrase,
    fixed_phrase,
    idiom,
    idiom_with_a,
    is_often_bare,
    linking_phrase,
    usual_collocation,
    usual_phrase,
)

_ORDINAL = re.compile(r"\d+(?:st|nd|rd|th)")
_DECADE = re.compile(r"(?:\d\d)?\d0'?s")
_OF_PEOPLE = classes.word_set("who whom whose")
_RELATIVES = _OF_PEOPLE | classes.word_set("that which where")
_ONLY_SUBJECTS = classes.word_set("i he she we they")
_PLACE_WORDS = classes.word_set("in at on from around near")
_DEFINITE = classes.POSSESSIVES | classes.DEMONSTRATIVES | {"the"}
_INTENSIFIERS = classes.word_set("such what")
_TAKES_ROLE = classes.word_set("work job career employ train qualify hire experience")
_TIME_WORDS = classes.word_set("after before during since until")
_OPENS_SUBCLAUSE = classes.SUBORDINATORS | _TIME_WORDS | classes.word_set("when as but")
_SHARES_OF_TIME = classes.word_set("most some much all half")
_IN_VERB_GROUP = ("VB", "MD", "TO", "RB")
_OPENS_OBJECT = classes.word_set("DT PRP$ PRP")
_COMPARATIVE_TAGS = classes.word_set("JJR RBR")
_QUOTED_WORDS = 4


def choosers(case: Case) -> tuple[Chooser, ...]:
    return {"the": _FOR_THE, "a": _FOR_A, "": _FOR_NONE}[case.added]


def _name(case: Case) -> Said | None:
    is_name = case.phrase.proper if case.phrase else case.tag(case.head).startswith("NNP")
    if case.noun in vocabulary.WATERS and case.body < case.head:
        is_name |= case.shown(case.head - 1).istitle()
    if not is_name or case.added == "a":
        return None
    if case.added and case.text.words[case.body] in vocabulary.SINGLING_OUT:
        return None  # "next Festival"
    if case.added and case.word(case.head) in vocabulary.LANGUAGES and not case.modifiers:
        return said("group_of_people", word=case.shown(case.head))
    if case.added and case.after == "of":
        return None  # the name goes on, and "of" is the reason
    return said("name", "the" if case.added else "none", name=case.quote(case.body, case.head))


def _comparatives(case: Case) -> Said | None:
    """ "the more you read, the better you write", even with "best" for "better"."""
    compares = case.tag(case.slot) in _COMPARATIVE_TAGS | {"JJS", "RBS"}
    if not compares or not _opens_clause(case, case.slot + 1):
        return None
    for at in range(case.low, case.high):
        is_half = _opens_clause(case, at + 1) or _opens_clause(case, at + 2)
        is_half &= case.word(at + 1) != "than"
        if abs(at - case.slot) > 1 and case.tag(at) in _COMPARATIVE_TAGS and is_half:
            return said("fixed_phrase", "comparatives")
    return None


def _opens_clause(case: Case, at: int) -> bool:
    return case.word(at) in classes.SUBJECT_PRONOUNS | {"it", "you"}


def _superlative(case: Case) -> Said | None:
    for at in range(case.body, case.head + 1):
        word, tag = case.word(at), case.tag(at)
        is_noun = at == case.head and case.phrase and tag != "JJS" and not _ORDINAL.fullmatch(word)
        if case.text.starts_compound(at) or is_noun:
            continue
        if word in ("most", "least"):
            if case.tag(at + 1) in ("JJ", "VBN", "VBG", "RB"):
                return said("superlative", word=case.quote(at, at + 1).lower())
            if at == case.head and case.word(at + 1) != "of":
                return said("superlative", word=word)
        elif tag == "JJS" or word in ("best", "worst"):
            return said("superlative", word=word)
        elif word in vocabulary.ORDINALS or _ORDINAL.fullmatch(word):
            return said("superlative", "ordinal", word=word)
        elif word in vocabulary.SINGLING_OUT:
            return said("superlative", "same" if word == "same" else "singling", word=word)
    return None


def _part_of_group(case: Case) -> Said | None:
    word = case.governor
    if word not in vocabulary.SHARES:
        return None
    if word in _SHARES_OF_TIME and case.mended(case.start, case.head) == "the time":
        return said("fixed_phrase", is_whole=True, usual=f"{word} of the time")
    is_divisible = case.plural or case.label == "mass"
    if word in ("most", "some", "many", "all", "several") and is_divisible:
        things = case.mended(case.start, case.head).removeprefix("the ")
        return said("part_of_group", "either", word=word, things=things)
    return said("part_of_group", word=word)


def _only_one(case: Case) -> Said | None:
    if case.modifiers:
        return None
    if case.word(case.head) in vocabulary.UNIQUE_HERE and not case.number:
        return said("only_one", "here")
    if case.plural:
        return None
    if case.noun in vocabulary.TIME_SPANS and case.after != "of":
        return said("only_one", "time")
    if case.noun in vocabulary.UNIQUE and case.after != "of":
        return said("only_one")
    return said("only_one", "here") if case.noun in vocabulary.UNIQUE_HERE else None


def _all_the(case: Case) -> Said | None:
    if case.word(case.slot - 1) == "all" and not case.dropped:
        return said("part_of_group", "all", things=case.mended(case.slot, case.head)[len("the ") :])
    return None


def _group_of_people(case: Case) -> Said | None:
    word = case.word(case.head)
    if word in vocabulary.GROUP_ADJECTIVES and not case.modifiers and not case.number:
        return said("group_of_people", word=word)
    return None


def _instrument(case: Case) -> Said | None:
    if case.noun in vocabulary.INSTRUMENTS and case.before in vocabulary.PLAYING:
        return said("instrument", usual=f"{case.before} {case.mended(case.start, case.head)}")
    return None


def _of_phrase(case: Case) -> Said | None:
    if case.after != "of" or not case.word(case.head + 2):
        return None
    if case.noun == "number" and case.dropped and not case.number:
        return said("made_particular", "number")
    return said("made_particular", words=_following(case))


def _clause(case: Case) -> Said | None:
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
        return said("made_particular", words=_following(case))
    return None


def _has_own_object(case: Case) -> bool:
    """ "jobs I wash the car" starts a new clause, where "jobs I do" describes the jobs."""
    at = case.head + 2
    while case.tag(at).startswith(_IN_VERB_GROUP):
        at += 1
    is_time = case.noun in vocabulary.RATE_UNITS or case.lemma(at + 1) in vocabulary.RATE_UNITS
    return case.tag(at) in _OPENS_OBJECT and not is_time


def _place_phrase(case: Case) -> Said | None:
    """ "shops in my town". Only after a subject is it sure that the phrase belongs to the noun."""
    is_definite = case.word(case.head + 2) in _DEFINITE or case.tag(case.head + 2) == "NNP"
    is_subject = case.word(case.start - 1) in classes.SUBORDINATORS | {"", ",", "when", "but"}
    if case.phrase and case.after in _PLACE_WORDS and is_definite and is_subject:
        return said("made_particular", words=_following(case))
    return None


def _following(case: Case) -> str:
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
        if (
            case.after in _PLACE_WORDS | {"of"}
            and case.tag(last) in classes.NOUN_TAGS
            and not goes_on
        ):
            return case.quote(first, last)
    return case.quote(first, last) + " …" * case.word(last + 1).isalnum()


def _mentioned(case: Case) -> Said | None:
    if earlier := antecedent(case):
        return said("mentioned_before", earlier=case.quote(earlier.outer, earlier.head))
    return None


def _mentioned_bare(case: Case) -> Said | None:
    """Weaker evidence: the earlier words may have meant such things in general."""
    if earlier := antecedent(case, or_bare=True):
        return said("mentioned_before", earlier=case.quote(earlier.outer, earlier.head))
    return None


def _date(case: Case) -> Said | None:
    if case.noun == "year" and not case.plural and case.after.isdigit():
        return said("made_particular", "year", year=case.after)
    return said("time", "decade") if _DECADE.fullmatch(case.word(case.slot)) else None


def _the_rest(case: Case) -> Said | None:
    word = case.word(case.slot)
    if word == "other" and not case.plural:
        return said("reader_knows", "other")
    return said("reader_knows", "rest", word=word) if word in ("other", "others", "rest") else None


def _known(case: Case) -> Said | None:
    """What the written form would mean, against what "the" means."""
    is_noun = case.phrase or case.tag(case.head) in ("NN", "NNS")
    if not is_noun or case.number:
        return None
    if case.dropped:
        return said("reader_knows", "a", word=case.word(case.slot - 1))
    if case.plural or (case.label == "mass" and case.habits.is_never_plural(case.noun)):
        return said(
            "reader_knows", "bare", things=case.mended(case.slot, case.head).partition(" ")[2]
        )
    return said("reader_knows") if case.phrase else None


def _owner(case: Case) -> Said | None:
    """In "a children's book" the article is the book's, and in "a child's book" the child's."""
    if case.tag(case.head + 1) != "POS" or case.dropped or case.number or case.plural:
        return None
    owned = case.head + 2
    while case.tag(owned) == "JJ":
        owned += 1
    if case.tag(owned) not in classes.NOUN_TAGS:
        return None
    return said("singular_count", "owner", words=case.quote(case.body, owned))


def _needs_article(case: Case) -> Said | None:
    if case.label == "count" and not case.plural and not case.was_plural and not case.dropped:
        usual = usual_collocation(case)
        return Said("singular_count", "usual_the", usual.words) if usual else said("singular_count")
    return None


def _such_a(case: Case) -> Said | None:
    word = case.word(case.start - 1) if case.determiner != "what" else "what"
    word = "what" if case.word(case.slot - 1) == "what" else word
    if word not in _INTENSIFIERS or (case.dropped and case.added):
        return None
    if case.added:
        return said("such_a", word=word)
    return said("such_a", "none", word=word) if case.dropped == "a" else None


def _job(case: Case) -> Said | None:
    is_role = case.expressions.is_role(case.noun) and case.noun not in vocabulary.PEOPLE
    if case.before == "as" or (case.before, case.lemma(case.start - 2)) == ("like", "work"):
        is_employed = any(case.lemma(case.start - gap) in _TAKES_ROLE for gap in range(2, 5))
        if is_employed and (is_role or case.habits.may_be_person(case.noun)):
            return said("job", "work")
        return said("job") if is_role and case.word(case.start - 2) != "such" else None
    return said("job") if is_role and _is_complement(case) else None


def _is_complement(case: Case) -> bool:
    """After "it is" or "she became", though not after "there is"."""
    verb = case.start - 1
    while case.tag(verb) == "RB":
        verb -= 1
    subject = verb - 1
    while case.tag(subject).startswith(("VB", "MD", "TO", "RB")) and case.word(subject) != "there":
        subject -= 1
    return case.lemma(verb) in vocabulary.LINKING_VERBS and case.word(subject) != "there"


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
    needs = "count_" * (case.label == "count" and not case.dropped and not case.was_plural)
    if _is_complement(case):
        return said("first_mention", f"{needs}kind")
    if usual := idiom_with_a(case):
        return Said("singular_count", "usual", usual.words) if needs else usual
    if (words := _there_is(case)) and not last_mention(case):
        return said("first_mention", f"{needs}new", words=words)
    return said("first_mention", f"{needs}any")


def _there_is(case: Case) -> str:
    """The only words that show a thing to be new: one not yet named may still be known."""
    first = case.start - 1
    while case.tag(first).startswith(_IN_VERB_GROUP) and case.word(first) != "there":
        first -= 1
    if case.before != "be" or case.word(first) != "there":
        return ""
    return case.quote(first, case.start - 1).capitalize()


def _a_with_plural(case: Case) -> Said | None:
    if case.dropped == "a" and case.was_plural and case.plural:
        return said("singular_word", "drop", word=case.word(case.slot - 1))
    return None


def by_means(case: Case) -> Said | None:
    if case.modifiers or case.plural or case.added:
        return None
    is_second = case.before in ("or", "and") and case.word(case.start - 3) == "by"
    if case.before != "by" and not is_second:
        return None
    if case.noun in vocabulary.TRANSPORT:
        return said("transport", is_whole=True, usual=f"by {case.noun}")
    if case.noun in vocabulary.CHANNELS:
        return said("transport", "sending", is_whole=True, usual=f"by {case.noun}")
    return None


def _everyday_noun(case: Case) -> Said | None:
    noun, word = case.noun, case.word(case.head)
    if case.plural and word not in vocabulary.SUBJECTS:
        return None
    is_plain = {*case.modifiers} <= vocabulary.SCHOOL_LEVELS
    if is_plain and case.before in vocabulary.INSTITUTIONS.get(noun, ()):
        return said("institution", usual=f"{case.before} {case.mended(case.start, case.head)}")
    if case.modifiers in (["next"], ["last"]) and noun in vocabulary.PERIODS | vocabulary.CALENDAR:
        return said("time", word=case.modifiers[0])
    if case.modifiers:
        return None
    if word in vocabulary.DAYS_FROM_NOW:
        return said("time", "from_now")
    if noun in vocabulary.NUMBERED and case.tag(case.head + 1) == "CD":
        return said("name", "numbered", name=f"{word} {case.after}")
    if noun in vocabulary.SCREENS and case.before in ("watch", "on"):
        return said("fixed_phrase", usual=f"{case.before} {case.shown(case.head)}")
    if word in vocabulary.ILLNESSES:
        return said("general", "illness")
    if noun in vocabulary.MEALS:
        return said("meal")
    if word in vocabulary.CALENDAR:
        return said("time", "calendar")
    if word in vocabulary.LANGUAGES:
        return said("language")
    if word in vocabulary.SPORTS:
        return said("language", "sport")
    is_subject = word in vocabulary.SUBJECTS and case.before in vocabulary.STUDYING
    return said("language", "subject") if is_subject else None


def _in_general(case: Case) -> Said | None:
    is_mass = case.word(case.head).endswith("ing") or case.habits.never_takes_a(case.noun)
    is_mass = case.label == "mass" if case.label else is_mass
    if case.dropped != "the" or not (case.plural or is_mass):
        return None
    if case.after == "of" and not case.plural and (usual := usual_collocation(case)):
        return usual  # "become part of" is about no part in general
    things = case.mended(case.body, case.head)
    if case.phrase and case.phrase.quantifier >= 0:
        return said("general", "counted", things=things)
    return said("general", "plural" if case.plural else "mass", things=things)


def _never_a(case: Case) -> Said | None:
    """Where no label says that the noun is uncountable, the corpus can still say this much."""
    if case.dropped == "a" and not case.number and case.habits.never_takes_a(case.noun):
        return said("mass_noun", "unlabelled") if case.label != "count" else None
    return None


def _uncounted(case: Case) -> Said | None:
    """The noun takes "a" in another sense, so that neither form is the usual one."""
    if case.dropped == "a" and not case.number and not case.plural and is_often_bare(case):
        return said("mass_noun", "either", word=case.word(case.slot - 1))
    return None


_FOR_THE: tuple[Chooser, ...] = (
    _name, _comparatives, _superlative, _part_of_group, _group_of_people, _instrument, _only_one,
    _of_phrase, _date, fixed_phrase, linking_phrase, _clause, _mentioned, _place_phrase, _all_the,
    _the_rest, _owner, _needs_article, clearly_usual_phrase, _mentioned_bare, _known, usual_phrase,
)  # fmt: skip
_FOR_A: tuple[Chooser, ...] = (
    _such_a, _measure, _owner, _job, fixed_phrase, linking_phrase, _one_of_many, usual_phrase,
)  # fmt: skip
_FOR_NONE: tuple[Chooser, ...] = (
    _a_with_plural, _such_a, by_means, _everyday_noun, _name, fixed_phrase, linking_phrase, idiom,
    _in_general, usual_collocation, _never_a, _uncounted, usual_phrase,
)  # fmt: skip
