"""Why a phrase should have no article."""

from .. import vocabulary
from .case import Case, Chooser, Said, said
from .phrases import (
    fixed_phrase,
    idiom,
    is_often_bare,
    linking_phrase,
    usual_collocation,
    usual_phrase,
)


def _a_with_plural(case: Case) -> Said | None:
    if case.dropped == "a" and case.was_plural and case.plural:
        message = "drop_or_one" if case.offers("a", "an") else "drop"
        return said("singular_word", message, word=case.word(case.slot - 1))
    return None


def _after_such(case: Case) -> Said | None:
    if case.intensifier and case.dropped == "a":
        return said("such_a", "none", word=case.intensifier)
    return None


def by_means(case: Case) -> Said | None:
    if case.modifiers or case.plural or case.added:
        return None
    if case.before == "on" and case.noun in ("foot", "horseback") and case.after != "of":
        return said("transport", "on", is_whole=True, usual=f"on {case.noun}")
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


def _plain_name(case: Case) -> Said | None:
    return said("name", "none", name=case.quote(case.body, case.head)) if case.is_name else None


def _in_general(case: Case) -> Said | None:
    is_mass = case.word(case.head).endswith("ing") or case.habits.never_takes_a(case.noun)
    is_mass = case.label == "mass" or (is_mass and not case.label) or is_often_bare(case)
    if case.dropped != "the":
        return None
    if case.number and case.plural and case.offers("a", "an"):
        return None  # the reason for the number names both repairs
    if not case.plural and case.label == "count" and case.offers_plural:
        return said("general", "singular", plural=case.lexicon.plural(case.noun))
    if not (case.plural or is_mass):
        return None
    if case.after == "of" and not case.plural and (usual := usual_collocation(case)):
        return usual  # "become part of" is about no part in general
    things = case.mended(case.body, case.shared_head)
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


CHOOSERS: tuple[Chooser, ...] = (
    _a_with_plural, _after_such, by_means, _everyday_noun, _plain_name, fixed_phrase,
    linking_phrase, idiom, _in_general, usual_collocation, _never_a, _uncounted, usual_phrase,
)  # fmt: skip
