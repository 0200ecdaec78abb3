"""Why a phrase should have "the"."""

import re

from ...grammar import words as classes
from .. import vocabulary
from .bare_singular import longer_phrase, needs_article
from .case import Case, Chooser, Said, said
from .following import clause, of_phrase, place_phrase
from .mentions import antecedent
from .phrases import (
    fixed_phrase,
    linking_phrase,
    usual_collocation,
    usual_phrase,
)

_ORDINAL = re.compile(r"\d+(?:st|nd|rd|th)")
_DECADE = re.compile(r"(?:\d\d)?\d0'?s")
_SHARES_OF_TIME = classes.word_set("most some much all half")
_SHARES_OF_MANY = vocabulary.LOTS | classes.word_set("most some many")
_HOW_FAR = (["near"], ["distant"], ["recent"])
_COMPARATIVE_TAGS = classes.word_set("JJR RBR")


def _name_with_the(case: Case) -> Said | None:
    is_water = case.noun in vocabulary.WATERS and case.body < case.head
    if not (case.is_name or (is_water and case.shown(case.head - 1).istitle())):
        return None
    if case.text.words[case.body] in vocabulary.SINGLING_OUT or case.after == "of":
        return None  # these words are the reason: "next Festival", "Tower of London"
    if case.word(case.head) in vocabulary.LANGUAGES and not case.modifiers:
        return said("group_of_people", word=case.shown(case.head))
    message = "venue" if case.word(case.head) in vocabulary.VENUES else "the"
    return said("name", message, name=case.quote(case.body, case.head))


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
        elif word in ("right", "wrong"):
            return said("superlative", "right_wrong", word=word)
        elif word in vocabulary.SINGLING_OUT:
            return said("superlative", "same" if word == "same" else "singling", word=word)
    return None


def _part_of_group(case: Case) -> Said | None:
    word = case.governor
    if word in _SHARES_OF_TIME and case.mended(case.start, case.head) == "the time":
        return said("fixed_phrase", is_whole=True, usual=f"{word} of the time")
    if word in _SHARES_OF_MANY and case.is_bare_singular and case.label != "mass":
        return said("part_of_group", "singular", word="a lot" if word == "lot" else word)
    if word not in vocabulary.SHARES:
        return None
    is_divisible = case.plural or case.label == "mass"
    if word in ("most", "some", "many", "all", "several") and is_divisible:
        things = case.mended(case.start, case.head).removeprefix("the ")
        return said("part_of_group", "either", word=word, things=things)
    return said("part_of_group", word=word)


def _only_one(case: Case) -> Said | None:
    if case.modifiers and not (case.noun in vocabulary.TIME_SPANS and case.modifiers in _HOW_FAR):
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
    is_divisible = case.plural or case.label != "count"
    if case.word(case.slot - 1) == "all" and is_divisible and not case.dropped:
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
    if case.before == "in" and case.word(case.body) in vocabulary.DAY_PARTS - {"day"}:
        return said("time", "part_of_day") if case.body == case.head else None
    return said("time", "decade") if _DECADE.fullmatch(case.word(case.slot)) else None


def _the_other(case: Case) -> Said | None:
    is_one = case.word(case.slot) == "other" and not case.plural
    return said("reader_knows", "other") if is_one else None


def _the_rest(case: Case) -> Said | None:
    word = case.word(case.slot)
    return said("reader_knows", "rest", word=word) if word in ("other", "others", "rest") else None


def _known(case: Case) -> Said | None:
    """What the written form would mean, against what "the" means."""
    is_noun = case.phrase or case.tag(case.head) in ("NN", "NNS")
    if not is_noun or case.number:
        return None
    if case.dropped:
        message = "plain" if case.label == "mass" else "a"
        return said("reader_knows", message, word=case.word(case.slot - 1))
    if case.plural or (case.label == "mass" and case.habits.is_never_plural(case.noun)):
        return said(
            "reader_knows", "bare", things=case.mended(case.slot, case.head).partition(" ")[2]
        )
    return said("reader_knows") if case.phrase else None


def _usual(case: Case) -> Said | None:
    return None if case.offers("a", "an") else usual_collocation(case)


def _needs_article(case: Case) -> Said | None:
    if not (needs := needs_article(case)):
        return None
    if usual := usual_collocation(case):
        message = "usual_or_a" if case.offers("a", "an") else "usual"
        return said("singular_count", message, needs=needs, usual=usual.words["usual"])
    return said("singular_count", "plain" if case.offers("a", "an") else "the", needs=needs)


CHOOSERS: tuple[Chooser, ...] = (
    _only_one, _name_with_the, _comparatives, _superlative, _part_of_group, _group_of_people,
    _instrument, of_phrase, _date, fixed_phrase, linking_phrase, _the_other, clause, _mentioned,
    place_phrase, _all_the, _the_rest, longer_phrase, _needs_article, _usual,
    _mentioned_bare, _known, usual_phrase,
)  # fmt: skip
