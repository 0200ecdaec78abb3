"""The `evaluate` step: every figure about a workspace's models, and a digest of them."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

from ...reports.tables import markdown_table
from ..corpus.learners import learner_sets, unseen
from ..corpus.workspace import Workspace
from ..training.finishing import own_models
from .learner_metrics import measure_essays
from .native_metrics import METHODS, measure_held_out


def measure(
    workspace: Workspace, learner: Path, most_words: int, edited_sources: Collection[str]
) -> dict[str, Any]:
    models = own_models(workspace)
    # Learner sets come first, so that a bad file is reported before the long pass.
    learners = {
        name: measure_essays(held_out, models)
        for name, essays in learner_sets(learner)
        if (held_out := unseen(essays))
    }
    native = measure_held_out(workspace, models, most_words, edited_sources)
    return {"held_out": native, "learners": learners}


def digest(metrics: dict[str, Any]) -> str:
    native = metrics["held_out"]
    labels, listed = native["labels"], native["labels_of_papers_nouns"]
    accuracy = markdown_table(
        ["method", "accuracy", "coverage", "accuracy on the 23 nouns"],
        ([m, labels[m]["accuracy"], labels[m]["coverage"], listed[m]["accuracy"]] for m in METHODS),
    )
    texts = {"all": native, "edited sources": native["edited"]}
    alarms = markdown_table(
        ["flags per 1,000 held-out words", "words", *native["flags_per_1000_words"]],
        (
            [name, figures["words"], *figures["flags_per_1000_words"].values()]
            for name, figures in texts.items()
            if figures["words"]
        ),
    )
    rows = [
        [name, system, *(own["detection"][key] for key in ("precision", "recall", "f05"))]
        + [own["correction"]["f05"]]
        for name, figures in metrics["learners"].items()
        for system, own in figures["systems"].items()
    ]
    header = ["learner set", "system", "precision", "recall", "F0.5", "correction F0.5"]
    learners = markdown_table(header, rows) if rows else "No learner set was found.\n"
    return "\n".join([accuracy, alarms, learners])
