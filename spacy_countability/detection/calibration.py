"""Turn the posterior, and signs that the phrase was misread, into the chance of being right."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from ..grammar.analysis import Analysis
from ..grammar.phrases import Phrase


PRIOR_WEIGHTS = {"bias": 0.0, "log_odds": 1.0}  # the posterior as it is


class Signs(NamedTuple):
    """The inputs of a logistic model, by name."""

    values: dict[str, float]

    @classmethod
    def of(
        cls, analysis: Analysis, phrase: Phrase, rule: str, mended: float, written: float
    ) -> "Signs":
        tags = ("NNP", "NNPS") if phrase.proper else ("NN", "NNS")
        is_noun = analysis.probability(phrase.head, *tags)
        p = min(max(mended / (mended + written + 1e-9) * is_noun, 1e-4), 0.99)
        return cls({"bias": 1.0, "log_odds": math.log(p / (1 - p)), rule: 1.0})


def calibrate(signs: Signs, weights: Mapping[str, float]) -> float:
    log_odds = sum(weights.get(name, 0.0) * value for name, value in signs.values.items())
    return 1 / (1 + math.exp(-log_odds))


def stiffness_of(name: str) -> float:
    """How hard the prior holds a weight."""
    return 10.0
