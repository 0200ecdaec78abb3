"""Turn the posterior into the chance that a teacher would mark the phrase.

The model is small on purpose. It is fitted on one corpus of speech, and weights for single rules
or contexts did not carry over from there to essays.
"""

import math
from collections.abc import Mapping, Sequence

from ..grammar.words import ARTICLES
from .posterior import Suspect
from .ranking import Ranked

Signs = dict[str, float]  # the inputs of a logistic model, by name

# Where fitting starts: the posterior as it is, less the tagger's doubt that the head is a noun.
# "swap" marks "a" for "the" or the reverse, where teachers often accept either.
PRIOR_WEIGHTS = {"bias": 0.0, "log_odds": 1.0, "doubtful_head": -1.5, "swap": 0.0}


def read_signs(suspect: Suspect, ranked: Sequence[Ranked]) -> Signs:
    mended = sum(candidate.probability for candidate in ranked)
    p = min(max(mended / (mended + suspect.intentions[0] + 1e-9), 1e-3), 0.998)
    tags = ("NNP", "NNPS") if suspect.phrase.proper else ("NN", "NNS")
    articles = (suspect.phrase.determiner, ranked[0].repair.determiner)
    return {
        "bias": 1.0,
        "log_odds": math.log(p / (1 - p)),
        "doubtful_head": 1 - suspect.analysis.probability(suspect.phrase.head, *tags),
        "swap": float(all(article in ARTICLES for article in articles)),
    }


def calibrate(signs: Signs, weights: Mapping[str, float]) -> float:
    log_odds = sum(weights.get(name, 0.0) * value for name, value in signs.items())
    return 1 / (1 + math.exp(-log_odds))
