"""Reasons that rest on what the corpus says with the same words."""

from collections.abc import Iterator

from ...grammar.expressions import DETERMINERS, Expression, form_of, frames
from ...grammar.words import POSSESSIVES
from .case import Case, Said, said

_BARE, _WITH_A = 2 * DETERMINERS.index(""), 2 * DETERMINERS.index("a")
_SELDOM_SHARE, _USUAL_SHARE, _SURPRISING_RISE = 1, 3, 5  # ninths
_EVERY_TIME = 9  # ninths
_MAIN_USES = 3  # of a noun's expressions
_LINKING = ("in", "on", "at", "by", "for")
_WITH_ANY_NOUN = ("", "of", "be", "for", "with", "about", "from")
_USUAL_LEAD = 2  # times the share of what was written


def fixed_phrase(case: Case) -> Said | None:
    _, meant = _forms(case)
    usual = (e for e in _expressions(case) if e.form == meant)
    found = [e for e in usual if case.expressions.is_set_phrase(case.noun, e)]
    if not found or not _agrees(next(_expressions(case)), case):
        return None
    return said("fixed_phrase", is_whole=True, usual=_spelt(found[-1], case))


def linking_phrase(case: Case) -> Said | None:
    """ "In addition" opens a sentence, and has its one form even if the noun has few other uses."""
    opens = case.start - 1 == case.low or case.word(case.start - 2) in (",", ";", "and", "but")
    if not opens or case.modifiers or case.plural or case.after == "of":
        return None
    found = next(_expressions(case), None)
    if found is None or found.frame.left not in _LINKING or not _agrees(found, case):
        return None
    is_fixed = max(found.shares) >= _EVERY_TIME
    is_main_use = found in case.expressions.of_noun(case.noun)[:_MAIN_USES]
    if is_fixed and is_main_use:
        return said("fixed_phrase", is_whole=True, usual=_spelt(found, case))
    return None


def is_often_bare(case: Case) -> bool:
    """Whatever its label here, writers often use the singular with no determiner."""
    return case.expressions.usual_share(case.noun, _BARE) >= _USUAL_SHARE


def usual_phrase(case: Case) -> Said | None:
    """The widest frame that the corpus knows decides."""
    expression = next(_expressions(case), None)
    if expression is None or not _agrees(expression, case):
        return None
    left, modifier, _ = expression.frame
    message = "plain" if modifier or left not in _WITH_ANY_NOUN else "noun"
    return said("usual_phrase", message, is_whole=True, usual=_spelt(expression, case))


def usual_collocation(case: Case) -> Said | None:
    """A usual phrase that is more than the noun and its article."""
    found = None if case.determiner in POSSESSIVES else usual_phrase(case)
    return found if found and found.message == "plain" else None


def _surprising_phrase(case: Case) -> Said | None:
    """A usual phrase in a form that the noun has far less often elsewhere."""
    found, (_, meant) = usual_collocation(case), _forms(case)
    if found is None or meant is None:
        return None
    rise = next(_expressions(case)).shares[meant] - case.expressions.usual_share(case.noun, meant)
    return found if rise >= _SURPRISING_RISE else None


def idiom(case: Case) -> Said | None:
    """ "on strike" is about no strikes in general, though "social media" is about such media."""
    return None if case.modifiers else _surprising_phrase(case)


def idiom_with_a(case: Case) -> Said | None:
    """ "a long time" introduces no new thing, though "a good book" does."""
    is_seldom = case.expressions.usual_share(case.noun, _WITH_A) <= _SELDOM_SHARE
    return _surprising_phrase(case) if is_seldom else None


def _agrees(expression: Expression, case: Case) -> bool:
    written, meant = _forms(case)
    if written is None or meant is None or written == meant:
        return False
    shares = expression.shares
    # The writer has settled either the number or the determiner, so only those forms compete.
    rivals = [
        share
        for form, share in enumerate(shares)
        if (form // 2 == meant // 2 == written // 2)
        or (meant // 2 != written // 2 and form < 6 and (case.number or form % 2 == meant % 2))
    ]
    leads = shares[meant] >= max(_USUAL_LEAD * shares[written], *rivals, 1)
    return leads and (shares[meant] >= _USUAL_SHARE or shares[meant] > shares[written] == 0)


def _forms(case: Case) -> tuple[int | None, int | None]:
    """As written, and as meant."""
    meant = case.added if case.changes_article else case.determiner
    return form_of(case.determiner, case.was_plural), form_of(meant, case.plural)


def _expressions(case: Case) -> Iterator[Expression]:
    for frame in frames(case.text, case.start, case.body, case.head, case.low, case.high):
        if expression := case.expressions.find(case.noun, frame):
            yield expression


def _spelt(expression: Expression, case: Case) -> str:
    left, right = expression.frame.cited_left, expression.frame.right
    left = "" if left == "of" else left  # it belongs to the word before it
    right = right if expression.is_fixed or right in ("of", "that") else ""
    if left == "make" and case.tag(case.head + 1) in ("JJR", "RBR"):
        right = case.after  # "make things easier"
    return " ".join(filter(None, (left, case.mended(case.start, case.head), right)))
