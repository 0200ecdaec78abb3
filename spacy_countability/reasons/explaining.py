"""Give a finding its reason and message."""

from collections.abc import Iterable
from dataclasses import replace

from ..detection.findings import Finding
from ..grammar.analysis import Analysis
from ..grammar.expressions import Expressions
from ..grammar.habits import Habits
from ..grammar.lexicon import Lexicon
from .choosing import by_number, by_words, for_a, for_no_article, for_the
from .choosing.by_countability import plainly_mass_noun
from .choosing.case import Case, Chooser, Said, said
from .wording import message

_FOR_ARTICLE = {"the": for_the.CHOOSERS, "a": for_a.CHOOSERS, "": for_no_article.CHOOSERS}
_ABOUT_ARTICLES = ("missing", "extra", "article")
# Where two reasons are true, these are the ones that a teacher gives first.
_BEFORE_COUNTABILITY = (
    "transport", "meal", "institution", "language", "fixed_phrase", "time", "only_one",
)  # fmt: skip
_BEFORE_ARTICLES = ("mass_noun", "two_senses", "irregular_plural", "one_of", "always_plural")
# These say which article one thing takes, and not that there is only one.
_OPEN_TO_PLURAL = (
    "singular_count", "first_mention", "mentioned_before", "reader_knows", "such_a", "other",
)  # fmt: skip
_WHATEVER_THE_NOUN = ("a_an", "superlative", "two_determiners", "other", "irregular_plural")


def explained(
    finding: Finding, analysis: Analysis, lexicon: Lexicon, habits: Habits,
    expressions: Expressions,
) -> Finding:  # fmt: skip
    """The reason rests on the finding's evidence and the text, and never on its old message."""
    case = Case(finding, analysis, lexicon, habits, expressions)
    reasons = _reasons(case) or [_fallback(case)]
    slots = case.slots()
    sentences = [message(found.reason, found.message, slots | found.words) for found in reasons]
    main = reasons[0]
    if case.is_bare_singular and main.reason in _OPEN_TO_PLURAL and case.offers_plural:
        sentences.append(message("singular_count", "or_plural", slots))
    if case.phrase and case.text.is_misspelt(case.head) and main.reason not in _WHATEVER_THE_NOUN:
        sentences.append(message("usage", "misspelt", slots | {"meant": case.word(case.head)}))
    return replace(finding, reason=main.reason, message=" ".join(sentences))


def _reasons(case: Case) -> list[Said]:
    """The main one first. A fix that changes both article and number may need two."""
    if not case.finding.changes:
        return []
    if found := _first(by_words.CHOOSERS, case):
        return [found]
    article = _first(_FOR_ARTICLE[case.added], case) if case.changes_article else None
    if article and article.reason in _BEFORE_COUNTABILITY and not case.number:
        return [article]
    number = _first(by_number.CHOOSERS, case) if case.number else plainly_mass_noun(case)
    is_about_article = case.finding.kind in _ABOUT_ARTICLES and not (
        number and number.reason in _BEFORE_ARTICLES
    )
    if number and case.dropped and case.offers(case.determiner) and not is_about_article:
        return [number]  # the next suggestion keeps the article
    reasons = [r for r in ((article, number) if is_about_article else (number, article)) if r]
    if len(reasons) == 2 and (reasons[0].reason, reasons[0].message) == ("usual_phrase", "noun"):
        return reasons[1:]  # it would only repeat the fix
    if len(reasons) == 2 and (reasons[0].is_whole or reasons[1].reason == "usual_phrase"):
        return reasons[:1]
    return [r for r in reasons if r.is_whole][:1] or reasons


def _first(choosers: Iterable[Chooser], case: Case) -> Said | None:
    return next(filter(None, (choose(case) for choose in choosers)), None)


def _fallback(case: Case) -> Said:
    if case.number and not case.changes_article:
        return said("usage", "plural" if case.plural else "singular")
    if case.changes_article and not case.swaps and case.word(case.slot):
        return said("usage", case.added or "none")
    return said("usage", "plain" if case.slots()["fix"] else "drop")
