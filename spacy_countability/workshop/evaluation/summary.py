"""All the figures of one evaluation, as plain values ready for JSON."""

from collections.abc import Sequence
from typing import Any

from ...corrections.metrics import MEASURES, Judgement, Measure, total
from .resampling import bootstrap


def summarize(judgements: Sequence[Judgement], *, seed: int = 0) -> dict[str, Any]:
    words = sum(len(judgement.essay.text.split()) for judgement in judgements)
    flags = sum(len(judgement.flags) for judgement in judgements)
    summary: dict[str, Any] = {
        "essays": len(judgements),
        "words": words,
        "flags": flags,
        "ignored_flags": sum(judgement.verdicts.count("ignored") for judgement in judgements),
        "flags_per_1000_words": 1000 * flags / max(words, 1),
    }
    kinds = sorted({kind for judgement in judgements for _, kind in judgement.counts if kind})
    for measure in MEASURES:
        by_kind = {kind: _scores(judgements, measure, kind, seed) for kind in kinds}
        summary[measure] = {**_scores(judgements, measure, None, seed), "by_kind": by_kind}
    return summary


def _scores(
    judgements: Sequence[Judgement], measure: Measure, kind: str | None, seed: int
) -> dict[str, Any]:
    counts = total(judgements, measure, kind)
    return {
        **counts._asdict(),
        **counts.scores(),
        "f1": counts.f_score(1),
        "intervals": bootstrap([j.count(measure, kind) for j in judgements], seed=seed),
    }
