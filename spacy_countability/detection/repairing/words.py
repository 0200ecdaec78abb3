"""Write out a change to single words."""

from ...grammar.agreement import agreeing_verbs, conjugate, is_plural_verb
from ...grammar.analysis import Analysis
from ...grammar.lexicon import Lexicon
from ...grammar.mends import Mend
from ..findings import Finding
from ..proposing.proposal import Proposal
from .rewriting import inside_sentence, rewrite

_KINDS = {
    Mend.DELETE: "extra", Mend.INSERT_A: "missing", Mend.INSERT_THE: "missing",
    Mend.TO_A: "article", Mend.TO_THE: "article", Mend.PLURAL: "number", Mend.SINGULAR: "number",
    Mend.TWIN: "determiner",
}  # fmt: skip


def word_finding(proposal: Proposal, analysis: Analysis, lexicon: Lexicon, score: float) -> Finding:
    """It covers the phrase that holds the words, so that a reader sees what they belong to."""
    text, first, last = analysis.text, proposal.first, proposal.last
    if not proposal.changes[0].get(last, True) and not text.opens_sentence(last + 1):
        last += 1  # a suggestion is never empty
    if phrase := analysis.phrase_at(last):
        first, last = min(first, phrase.start), phrase.head
    changes = [
        {
            at: [*words[:-1], inside_sentence(text, at, words[-1], lexicon)] if words[1:] else words
            for at, words in change.items()
        }
        for change in proposal.changes
    ]
    if proposal.mend is Mend.PLURAL and phrase and phrase.head == proposal.place:
        verbs = () if phrase.plural else agreeing_verbs(phrase, text)
        for verb in verbs:
            if not is_plural_verb(text, verb):
                changes[0][verb] = [conjugate(text, verb, plural=True)]
        first, last = min(first, *changes[0]), max(last, *changes[0])
    texts = [rewrite(text, first, last, change, lexicon) for change in changes]
    return Finding(
        text.starts[first], text.end(last), changes[0], phrase, None, "", texts,
        _KINDS[proposal.mend], proposal.rule, "", score, phrase.noun if phrase else "",
    )  # fmt: skip
