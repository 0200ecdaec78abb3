"""The signs that a score is made from."""

import math
from collections.abc import Sequence

from ...grammar import words as classes
from ...grammar.habits import Habits, setting_of
from ...networks.layers import Array
from ..proposing.options import Ranked
from ..proposing.proposal import NETWORK, SPELLING, Proposal
from .calibration import Signs, log_odds
from .posterior import Suspect

_SUREST = 6.0
_USUAL_SCALE = 0.4
_BY_WRITER_ALONE = 4  # no network has met such slips, so the writer is all the evidence


def phrase_signs(suspect: Suspect, ranked: Sequence[Ranked], habits: Habits) -> Signs:
    phrase = suspect.phrase
    mended = sum(candidate.probability for candidate in ranked)
    tags = ("NNP", "NNPS") if phrase.proper else ("NN", "NNS")
    articles = (phrase.determiner, ranked[0].repair.determiner)
    odds = log_odds(mended / (mended + suspect.intentions[0] + 1e-9))
    clash = float(_clashes(suspect, habits))
    return {
        "bias": 1.0,
        "log_odds": odds,
        "doubtful_head": 1 - suspect.analysis.probability(phrase.head, *tags),
        "swap": float(all(article in classes.ARTICLES for article in articles)),
        "adds_article": float(articles[0] == "" and articles[1] in classes.ARTICLES),
        "clash": clash,
        "clash_odds": clash * max(odds, 0),
    }


def word_signs(proposal: Proposal, mends: Array | None, scale: float) -> Signs:
    """`scale` is the writer's rate of slips."""
    signs = {proposal.source: 1.0, "doubtful_tags": proposal.doubt}
    if mends is not None and proposal.source != SPELLING:
        signs["mend"] = min(max(float(mends[proposal.place, proposal.mend]), -_SUREST), _SUREST)
        signs["writer"] = math.log(scale / _USUAL_SCALE) * (2 if proposal.source == NETWORK else 1)
    if proposal.may_be_meant:
        signs["writer"] = _BY_WRITER_ALONE * math.log(scale / _USUAL_SCALE)
    return signs


def _clashes(suspect: Suspect, habits: Habits) -> bool:
    """ "this shoes", "three egg", "informations", "a good advice"."""
    phrase, text = suspect.phrase, suspect.analysis.text
    if phrase.proper:
        return False
    if phrase.plural and text.norms[phrase.head] != phrase.noun:
        if habits.is_never_plural(phrase.noun) and suspect.label != "count":
            return True
    elif phrase.determiner in ("a", "an") and habits.never_takes_a(phrase.noun):
        return suspect.label != "count"
    setting = setting_of(phrase, text)
    is_odd = setting in (("singular", "much") if phrase.plural else ("plural", "one of"))
    return is_odd and not habits.is_usual(phrase, setting or "")
