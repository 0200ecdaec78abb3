"""The context network's own proposals, for words that no noun phrase accounts for."""

from collections.abc import Iterable, Iterator

import numpy

from ...grammar import words as classes
from ...grammar.analysis import Analysis
from ...grammar.forms import ARTICLE_FORMS, form_of
from ...grammar.inflection import match_case
from ...grammar.lexicon import Lexicon
from ...grammar.mends import Mend
from ...networks.layers import Array
from .proposal import INDEFINITE, NETWORK, Proposal
from .spellings import is_article

_WORTH_A_LOOK = 0.0  # in log odds
_RULES = {
    Mend.DELETE: "extra_article", Mend.INSERT_A: "missing_article",
    Mend.INSERT_THE: "missing_article", Mend.TO_A: "wrong_article", Mend.TO_THE: "wrong_article",
    Mend.PLURAL: "wrong_number", Mend.SINGULAR: "wrong_number", Mend.TWIN: "determiner_number",
}  # fmt: skip
_TWINS = {
    "another": "other", "little": "few", "much": "many", "many": "much", "this": "these",
    "these": "this", "that": "those",
}  # fmt: skip


def by_network(
    analysis: Analysis, mends: Array, lexicon: Lexicon, others: Iterable[Proposal]
) -> Iterator[Proposal]:
    """A rule knows best how to mend its own words, so their neighbourhood is left to it."""
    taken = {at for other in others for at in range(other.first - 1, other.last + 2)}
    for at, column in numpy.argwhere(mends > _WORTH_A_LOOK).tolist():
        mend, rule = Mend(column), _RULES[Mend(column)]
        phrase = analysis.phrase_at(at)
        if mend in (Mend.PLURAL, Mend.SINGULAR):
            is_accounted_for = phrase and at == phrase.head
            rule = "plural_modifier" if phrase and mend is Mend.SINGULAR else rule
        elif mend is Mend.TWIN:
            is_accounted_for = phrase and at in (phrase.central, phrase.quantifier)
        else:
            is_accounted_for = phrase and at == phrase.start and form_of(phrase) < ARTICLE_FORMS
            words = analysis.text.norms[at : at + 2]
            is_whole = words == ["the", "one"]  # though it has no noun
            lacks_plural = phrase and words[0] == "few" and not phrase.plural  # "few time"
            is_accounted_for = is_accounted_for or is_whole or lacks_plural
        if (
            not is_accounted_for
            and at not in taken
            and (mended := _mended(analysis, at, mend, lexicon)) is not None
        ):
            yield Proposal(rule, at, at, [{at: mended}], at, mend, NETWORK)


def _mended(analysis: Analysis, at: int, mend: Mend, lexicon: Lexicon) -> list[str] | None:
    text = analysis.text
    word, norm = text.words[at], text.norms[at]
    if norm in classes.ARTICLES:
        swap = (Mend.TO_A, INDEFINITE) if norm == "the" else (Mend.TO_THE, "the")
        changes = {Mend.DELETE: [], swap[0]: [swap[1]]}
        articles = [n for n in (at, at + 1) if text.norms[n : n + 1] in (["a"], ["an"], ["the"])]
        return changes.get(mend) if all(is_article(analysis, n) for n in articles) else None
    if mend in (Mend.INSERT_A, Mend.INSERT_THE):
        has_room = not text.is_glued(at) and text.tags[at - 1] not in ("DT", "PRP$")
        article = "the" if mend is Mend.INSERT_THE else INDEFINITE
        return [article, word] if has_room and word[0].isalnum() else None
    other = None
    if mend is Mend.PLURAL and lexicon.singular(norm) is None:
        other = lexicon.plural(norm)
    elif mend is Mend.SINGULAR and norm.endswith("s"):
        other = lexicon.singular(norm)
    elif mend is Mend.TWIN:
        other = _TWINS.get(norm)
    is_word = other != norm and other in lexicon.ranks
    return [match_case(other, word)] if other and is_word else None
