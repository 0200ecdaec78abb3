"""Choose the sentences that the context network reads, since it takes most of the time."""

from collections.abc import Iterable

import numpy

from ...grammar import words as classes
from ...grammar.analysis import Analysis
from ...networks.layers import Array
from ..proposing.proposal import PATTERN, Proposal
from .posterior import Suspect

_LEAST_DOUBT = 1 / 6  # by the usage network alone; below it, the other seldom finds an error


def worth_reading(
    analysis: Analysis,
    suspects: Iterable[Suspect],
    proposals: Iterable[Proposal],
    silent: bytearray,
) -> Array:
    """Flag the words of each sentence with a doubtful phrase, a rule's match or a stray article."""
    text = analysis.text
    owned = {phrase.central for phrase in analysis.phrases}
    articles = (at for at, norm in enumerate(text.norms) if norm in classes.ARTICLES)
    odd = [at for at in articles if at not in owned and not silent[at]]
    odd += [suspect.phrase.head for suspect in suspects if 1 - suspect.intentions[0] > _LEAST_DOUBT]
    odd += [proposal.place for proposal in proposals if proposal.source == PATTERN]
    lengths = numpy.diff(text.sentences)
    wanted = numpy.zeros(len(lengths), bool)
    wanted[numpy.searchsorted(text.sentences, odd, "right") - 1] = True
    return wanted.repeat(lengths)
