"""Report accuracies noun by noun, with the mean over nouns that the papers give."""

from collections.abc import Mapping
from statistics import fmean
from typing import Any

from ...networks.layers import Array
from ...reports.tables import markdown_table

# For each noun and method, whether each instance was labelled rightly.
Outcomes = Mapping[str, Mapping[str, Array]]


def accuracies(outcomes: Outcomes) -> dict[str, Any]:
    """Nouns with no instances are left out, and at least one must remain."""
    sizes = {noun: len(next(iter(own.values()))) for noun, own in outcomes.items()}
    nouns = {
        noun: {method: float(right.mean()) for method, right in own.items()}
        for noun, own in outcomes.items()
        if sizes[noun]
    }
    methods = list(next(iter(nouns.values())))
    rows, weights = list(nouns.values()), [sizes[noun] for noun in nouns]
    pooled = {
        method: sum(row[method] * n for row, n in zip(rows, weights, strict=True)) / sum(weights)
        for method in methods
    }
    return {
        "instances": dict(zip(nouns, weights, strict=True)),
        "nouns": nouns,
        "mean": {method: fmean(row[method] for row in rows) for method in methods},
        "pooled": pooled,
    }


def accuracy_table(figures: dict[str, Any]) -> str:
    sizes = figures["instances"]
    rows = [[noun, sizes[noun], *own.values()] for noun, own in figures["nouns"].items()]
    rows.append(["mean over nouns", None, *figures["mean"].values()])
    rows.append(["all instances", sum(sizes.values()), *figures["pooled"].values()])
    return markdown_table(["noun", "instances", *figures["mean"]], rows)


def plot_rows(figures: dict[str, Any]) -> dict[str, dict[str, float]]:
    return {**figures["nouns"], "MEAN": figures["mean"]}
