"""Does feedback on some learners' corrected text help the default pipeline with others?"""

from collections.abc import Sequence
from pathlib import Path

from spacy.language import Language

from ...corrections.essays import Essay
from ...corrections.gold import read_gold
from ...corrections.metrics import MEASURES, Judgement, flags_of, judge_all, total
from ...feedback.learn import learn_feedback
from ...pipeline.shortcuts import load
from ...reports.tables import markdown_table
from ..corpus.learners import is_absent, teaches_slips, unseen
from ..corpus.workspace import Workspace
from ..evaluation.resampling import paired_p_value
from ..training.finishing import own_models
from .results import Result, needs_learners, shown_p, skipped


def run(workspace: Workspace, jle: Path) -> Result:
    if is_absent(jle):
        return needs_learners("the interviews of NICT JLE", jle)
    essays = read_gold(jle)
    teaching, tested = list(filter(teaches_slips, essays)), unseen(essays)
    if not teaching or not tested:
        return skipped(f"{jle} needs interviews from both halves of NICT JLE.")
    own_models(workspace)
    nlp = load()
    for _, component in nlp.pipeline:
        component.initialize(path=workspace.models_folder)  # type: ignore[attr-defined]
    before = _judge(nlp, tested)
    learn_feedback(nlp, [essay.corrected for essay in teaching])
    sides = {"before": before, "after": _judge(nlp, tested)}
    scores = {m: {side: total(own, m).scores() for side, own in sides.items()} for m in MEASURES}
    p_values = {
        m: paired_p_value(*([j.count(m) for j in own] for own in sides.values())) for m in MEASURES
    }
    table = markdown_table(
        ["measure", "feedback", "precision", "recall", "F0.5", "p"],
        (
            [measure, side, *own.values(), shown_p(p_values[measure]) if side == "after" else None]
            for measure in MEASURES
            for side, own in scores[measure].items()
        ),
    )
    title = f"Feedback from {len(teaching)} interviews, tested on the other {len(tested)}.\n\n"
    sizes = {"teaching": len(teaching), "tested": len(tested)}
    return Result({"interviews": sizes, "scores": scores, "p": p_values}, title + table)


def _judge(nlp: Language, essays: Sequence[Essay]) -> list[Judgement]:
    docs = nlp.pipe(essay.text for essay in essays)
    return judge_all(essays, (flags_of(doc._.article_errors) for doc in docs))
