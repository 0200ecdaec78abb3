"""How often a method's labels agree with the labelling rules."""

import numpy

from ...grammar.labelling import COUNT, MASS
from ...networks.layers import Array

# The nouns that the papers measure, all of them used both ways.
PAPERS_NOUNS = (
    "advantage", "aid", "authority", "building", "cover", "detail", "discipline", "duty",
    "football", "gold", "hair", "improvement", "necessity", "paper", "reason", "sausage", "sleep",
    "stomach", "study", "truth", "use", "work", "worry",
)  # fmt: skip


def agreement(log_odds: Array, labels: Array) -> Array:
    """Three counts: instances that the rules label, those that are judged, and those right."""
    labelled = labels <= COUNT
    judged = labelled & ~numpy.isnan(log_odds)
    right = judged & ((log_odds > 0) == (labels == MASS))
    return numpy.array([labelled.sum(), judged.sum(), right.sum()])


def accuracy_figures(counts: Array) -> dict[str, float | None]:
    instances, judged, right = counts.tolist()
    return {
        "instances": instances,
        "coverage": share(judged, instances),
        "accuracy": share(right, judged),
    }


def share(part: float, whole: float) -> float | None:
    return part / whole if whole else None
