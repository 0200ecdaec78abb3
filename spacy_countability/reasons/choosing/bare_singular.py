"""A singular countable noun with no determiner, whichever article it should have."""

from ...grammar import words as classes
from ..wording import message
from .case import Case, Said, said
from .phrases import is_often_bare


def needs_article(case: Case) -> str:
    """The sentence that says so, or "" where the noun may well be uncountable."""
    if case.label != "count" or not case.is_bare_singular:
        return ""
    name = "alone" if case.offers_plural else "needs"
    if not case.modifiers and (case.before == "by" or is_often_bare(case)):
        if case.added == "the":
            return ""  # an uncountable noun would take it too
        name = "if_countable"
    return message("singular_count", name, {"noun": case.whole_head})


def longer_phrase(case: Case) -> Said | None:
    """The article may be a later noun's: "a children's book", "a bus and train ticket"."""
    last = case.shared_head
    if case.tag(case.head + 1) == "POS":
        last = case.head + 2
        while case.tag(last) == "JJ":
            last += 1
    if case.is_bare_singular and last > case.head and case.tag(last) in classes.NOUN_TAGS:
        return said("singular_count", "longer", words=case.quote(case.body, last))
    return None
