"""Turn signs into the chance that a teacher would mark an error, or make this very change.

The models are small on purpose. They are fitted on one corpus of speech, and weights for single
rules or contexts did not carry over from there to essays.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass

Signs = dict[str, float]  # the inputs of a logistic model, by name

# Where fitting starts, and what stands in for a weight that an older file lacks.
PRIOR_WEIGHTS = {
    # Of a phrase.
    "bias": 0.0,
    "log_odds": 0.6,  # by Bayes' rule
    "doubtful_head": -1.5,  # the tagger's doubt that it is a noun
    "swap": -0.3,  # "a" for "the" or the reverse, where teachers often accept either
    "adds_article": 0.3,  # teachers miss an article sooner than they strike one out
    "clash": 1.0,  # a form that careful writers all but never give this noun
    "clash_odds": -0.2,  # beyond even odds, more evidence against it adds little
    # Of single words.
    "spelling": 2.2,
    "pattern": 1.5,
    "network": -0.9,
    "mend": 0.4,  # the context network's log odds
    "writer": 0.25,  # the logarithm of the writer's rate of slips
    "doubtful_tags": -5.0,
    # Of the first suggestion.
    "fix": 0.0,
    "fix_odds": 1.0,  # that the flag is right, and this repair the one that was meant
}


@dataclass(frozen=True)
class Calibration:
    weights: Mapping[str, float]

    @classmethod
    def of(cls, method: str, stored: Mapping[str, float]) -> "Calibration":
        priors = PRIOR_WEIGHTS.items()
        return cls({name: stored.get(stored_name(method, name), prior) for name, prior in priors})

    def score(self, signs: Signs) -> float:
        total = sum(self.weights[name] * value for name, value in signs.items())
        return 1 / (1 + math.exp(-total))


def stored_name(method: str, name: str) -> str:
    return f"context {name}" if method == "context" else name


def fix_signs(score: float, share: float) -> Signs:
    """`share` is the first repair's part in the probability of all repairs."""
    return {"fix": 1.0, "fix_odds": log_odds(score * share)}


def log_odds(probability: float) -> float:
    probability = min(max(probability, 1e-3), 0.9995)
    return math.log(probability / (1 - probability))
