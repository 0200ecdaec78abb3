"""Plot the default detector's reliability and precision-recall curves."""

import json
from pathlib import Path
from typing import Any

from ...reports.tables import markdown_table
from .plots import curve_plot
from .results import Result, needs_learners

_FEWEST_FLAGS = 20  # the precision of fewer is mostly noise
_CURVES = ("reliability", "precision_recall")


def run(metrics_file: Path) -> Result:
    try:
        learners = json.loads(metrics_file.read_text("utf-8"))["learners"]
        figures = {curve: {name: own[curve] for name, own in learners.items()} for curve in _CURVES}
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        raise ValueError(f"{metrics_file} was not written by the `evaluate` step.") from error
    if not learners:
        return needs_learners("figures on learners' essays", metrics_file)
    reliability = {
        name: [(p["score"], p["precision"]) for p in points if p["flags"] >= _FEWEST_FLAGS]
        for name, points in figures["reliability"].items()
    }
    trade_off = {
        name: [(p["recall"], p["precision"]) for p in points]
        for name, points in figures["precision_recall"].items()
    }
    plots = {
        "reliability": curve_plot(
            reliability, "Reliability of scores", "score", "share of flags right", diagonal=True
        ),
        "precision-recall": curve_plot(
            trade_off, "Detection as the threshold moves", "recall", "precision"
        ),
    }
    tables = [
        _table(figures["reliability"], ["flags", "score", "precision"]),
        _table(figures["precision_recall"], ["threshold", "precision", "recall", "f05"]),
    ]
    return Result(figures, "\n".join(tables), plots)


def _table(curves: dict[str, list[dict[str, Any]]], columns: list[str]) -> str:
    rows = ([name, *(p[c] for c in columns)] for name, points in curves.items() for p in points)
    return markdown_table(["learner set", *columns], rows)
