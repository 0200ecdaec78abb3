"""Experiment 3: detection by decision lists against the papers' three baselines."""

from collections.abc import Sequence
from pathlib import Path

import numpy

from ...classifiers.labels import Labels
from ...corrections.essays import Essay
from ...corrections.metrics import Counts, Flag, judge_all, total
from ...grammar.analysis import Analysis
from ...pipeline.models import Models
from ...reports.tables import markdown_table
from ..corpus.learners import learner_sets
from ..corpus.workspace import Workspace
from ..evaluation.systems import TABLES, essay_batches, flags_given, label
from ..training.finishing import own_models
from .ngrams import find_by_ngrams
from .plots import dot_plot
from .results import Result, needs_learners
from .survey import surveyed

_SURELY_COUNT = -5.0  # log odds of mass


def run(workspace: Workspace, learner: Path) -> Result:
    models = own_models(workspace, ("lexicon", "tagger", "counts", "habits"))
    ngrams = surveyed(workspace, "ngrams")
    figures = {
        name: {
            method: {**counts._asdict(), **counts.scores()}
            for method, counts in _detect(essays, models, ngrams).items()
        }
        for name, essays in learner_sets(learner)
    }
    if not figures:
        return needs_learners("learners' essays with corrections", learner)
    table = markdown_table(
        ["learner set", "method", "recall", "precision", "F0.5"],
        (
            [name, method, own["recall"], own["precision"], own["f05"]]
            for name, methods in figures.items()
            for method, own in methods.items()
        ),
    )
    rows = {name: {m: own[m]["f05"] for m in own} for name, own in figures.items()}
    plot = dot_plot(rows, "Decision lists and the baselines", "detection F0.5")
    return Result(figures, table, {"baselines": plot})


def _detect(essays: Sequence[Essay], models: Models, ngrams: Sequence[Path]) -> dict[str, Counts]:
    flags: dict[str, list[list[Flag]]] = {}
    analyses: list[Analysis] = []
    for _, batch in essay_batches(essays, models):
        labellings = {
            "decision lists": label(batch, models, "decision_list"),
            "default only": label(batch, models, "majority"),
            "every noun count": Labels(numpy.full(len(batch.table), _SURELY_COUNT), []),
        }
        for method, labels in labellings.items():
            flags.setdefault(method, []).extend(flags_given(labels, batch, models, TABLES))
        analyses += batch.table.analyses
    flags["n-grams"] = find_by_ngrams(analyses, ngrams)
    return {method: total(judge_all(essays, own)) for method, own in flags.items()}
