"""Does feedback on some learners' essays help the default pipeline with others like them?"""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from spacy.language import Language
from tqdm import tqdm

from ...corrections.essays import Essay
from ...corrections.gold import read_gold
from ...corrections.metrics import MEASURES, Judgement, flags_of, judge_all, total
from ...feedback.learn import learn_from_essays
from ...pipeline.memory import remember_paragraphs
from ...pipeline.shortcuts import load
from ...reports.tables import markdown_table
from ..corpus.learners import (
    is_absent,
    is_interview,
    learner_sets,
    teaches_slips,
    unseen,
)
from ..corpus.workspace import Workspace
from ..evaluation.resampling import gain_interval, paired_p_value
from ..training.finishing import own_models
from .results import Result, needs_learners, skipped

Class = tuple[Sequence[Essay], Sequence[Essay]]  # the essays that teach, and those that test

_GROUPINGS = {"topic": "one topic", "l1": "one first language"}
_FEWEST_ESSAYS, _MOST_ESSAYS, _MOST_CLASSES = 20, 80, 8
_SIDES = {"after": "corrected text", "with_originals": "the originals too"}


def run(workspace: Workspace, jle: Path, learner: Path | None = None) -> Result:
    if is_absent(jle):
        return needs_learners("the interviews of NICT JLE", jle)
    essays = read_gold(jle)
    teaching, tested = list(filter(teaches_slips, essays)), unseen(essays)
    if not teaching or not tested:
        return skipped(f"{jle} needs interviews from both halves of NICT JLE.")
    own_models(workspace)
    interviews = _compare([(teaching, tested)], workspace)
    written = [e for _, own in learner_sets(learner) for e in own] if learner else []
    groupings = {key: _classes(written, key) for key in _GROUPINGS}
    classes = {key: _compare(own, workspace) for key, own in groupings.items() if own}
    named = {"NICT JLE": interviews} | {_GROUPINGS[key]: own for key, own in classes.items()}
    sizes = {"teaching": len(teaching), "tested": len(tested)}
    return Result({"interviews": sizes, **interviews, "classes": classes}, _table(named))


def _classes(essays: Sequence[Essay], key: str) -> list[Class]:
    """The largest groups, each cut down to a class and then in two."""
    groups = defaultdict(list)
    for essay in essays:
        if key in essay.meta and not is_interview(essay):
            groups[essay.meta[key]].append(essay)
    largest = sorted(groups.values(), key=len, reverse=True)[:_MOST_CLASSES]
    cut = [group[:_MOST_ESSAYS] for group in largest if len(group) >= _FEWEST_ESSAYS]
    # Not by turns, since a writer's essays are neighbours.
    return [(group[: len(group) // 2], group[len(group) // 2 :]) for group in cut]


def _compare(classes: Sequence[Class], workspace: Workspace) -> dict[str, Any]:
    sides: dict[str, list[Judgement]] = defaultdict(list)
    for teaching, tested in tqdm(classes, desc="Teaching", unit="class"):
        nlp = load()
        for _, component in nlp.pipeline:
            component.initialize(path=workspace.models_folder)  # type: ignore[attr-defined]
        remember_paragraphs(nlp)
        sides["before"] += _judge(nlp, tested)
        learn_from_essays(nlp, [essay.corrected for essay in teaching])
        sides["after"] += _judge(nlp, tested)
        learn_from_essays(nlp, teaching)
        sides["with_originals"] += _judge(nlp, tested)
    counts = {m: {side: [j.count(m) for j in own] for side, own in sides.items()} for m in MEASURES}
    return {
        "essays": len(sides["before"]),
        "scores": {m: {s: total(own, m).scores() for s, own in sides.items()} for m in MEASURES},
        "p": {m: paired_p_value(own["before"], own["after"]) for m, own in counts.items()},
        "gain_intervals": {
            measure: {side: gain_interval(own["before"], own[side]) for side in _SIDES}
            for measure, own in counts.items()
        },
    }


def _judge(nlp: Language, essays: Sequence[Essay]) -> list[Judgement]:
    docs = nlp.pipe(essay.text for essay in essays)
    return judge_all(essays, (flags_of(doc._.article_errors) for doc in docs))


def _table(named: dict[str, dict[str, Any]]) -> str:
    rows = [
        [name, own["essays"], measure, given, scores["before"]["f05"], scores[side]["f05"]]
        + ["{:+.3f} to {:+.3f}".format(*own["gain_intervals"][measure][side])]
        for name, own in named.items()
        for measure, scores in own["scores"].items()
        for side, given in _SIDES.items()
    ]
    header = ["class", "tested", "measure", "feedback from", "F0.5 before", "after", "gain, 95%"]
    return markdown_table(header, rows)
