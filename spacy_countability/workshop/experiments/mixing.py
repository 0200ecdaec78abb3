"""Experiment 4: the feedback table, leaving one essay out among essays on one topic."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy
from tqdm import tqdm

from ...classifiers.counts import Counts, RuleTable, count_contexts, count_rules
from ...classifiers.decision_list import DecisionLists
from ...classifiers.labels import ListSettings
from ...corrections import metrics
from ...corrections.essays import Essay
from ...grammar.analysis import PhraseTable
from ...grammar.context import find_contexts
from ...grammar.labelling import labels_of
from ...pipeline.analysis import Batch, analyse_strings
from ...pipeline.models import Models
from ...reports.tables import markdown_table
from ..corpus.learners import learner_sets
from ..corpus.workspace import Workspace
from ..evaluation.resampling import paired_p_value
from ..evaluation.systems import TABLES, flags_given
from ..training.counting import build_counts
from ..training.finishing import own_models
from .plots import dot_plot
from .results import Result, needs_learners, shown_p
from .survey import read_training_words

_FEWEST_ESSAYS = 5  # on a topic
_GOLDEN_RATIO = (5**0.5 - 1) / 2
_NO_FEEDBACK = "none"
_VARIANTS = (_NO_FEEDBACK, "add", "linear", "log")

Setup = tuple[str, str]  # the general corpus, and the variant of feedback


def run(workspace: Workspace, learner: Path, small_words: int, min_count: int) -> Result:
    models = own_models(workspace, ("lexicon", "tagger", "counts", "habits"))
    essays = [essay for _, own in learner_sets(learner) for essay in own if "topic" in essay.meta]
    japanese = [essay for essay in essays if essay.meta.get("l1") == "ja"]
    groups = {"all writers": _by_topic(essays), "Japanese writers": _by_topic(japanese)}
    if not groups["all writers"]:
        return needs_learners(f"{_FEWEST_ESSAYS} corrected essays with one `topic`", learner)
    words = read_training_words(workspace)
    shards = spread_shards(words, small_words)
    tallies = workspace.cache("tallies")
    k = models.counts.table.k
    small = build_counts([tallies[shard] for shard in shards], models.lexicon, k, min_count)
    corpora = {"large": models.counts, "small": small}
    tables = {name: _compare(topics, corpora, models) for name, topics in groups.items() if topics}
    sizes = {"large": sum(words), "small": sum(words[shard] for shard in shards)}
    text = "General corpora: {large:,} and {small:,} words.\n".format(**sizes)
    text += "".join(_describe(name, table) for name, table in tables.items())
    plot = dot_plot(_plot_rows(tables), "Feedback, leaving one essay out", "detection F0.5")
    return Result({"corpus_words": sizes, "groups": tables}, text, {"mixing": plot})


def spread_shards(words: Sequence[int], wanted: int) -> list[int]:
    """Enough shards for `wanted` words, evenly spaced so that the sources keep their shares."""
    order = sorted(range(len(words)), key=lambda shard: shard * _GOLDEN_RATIO % 1)
    totals = numpy.cumsum([words[shard] for shard in order])
    return sorted(order[: int(abs(totals - wanted).argmin()) + 1])


def leave_one_out(corrected: Sequence[str], models: Models) -> Iterator[RuleTable]:
    """For each text, the counts of all the others."""
    table = PhraseTable(list(analyse_strings(corrected, models)))
    k = models.counts.table.k
    contexts, labels = find_contexts(table, k), labels_of(table)
    whole = count_contexts(contexts, labels, k)
    keys = contexts.keys(whole.ids)
    for index in range(len(corrected)):
        rows = table.rows_of(index)
        own_keys, own_counts = count_rules(keys[rows], labels[rows])
        values = whole.values.copy()
        values[whole.find(own_keys)] -= own_counts
        yield replace(whole, values=values)


def _by_topic(essays: Sequence[Essay]) -> list[list[Essay]]:
    topics = defaultdict(list)
    for essay in essays:
        topics[str(essay.meta["topic"])].append(essay)
    return [own for own in topics.values() if len(own) >= _FEWEST_ESSAYS]


def _compare(
    topics: Sequence[Sequence[Essay]], corpora: Mapping[str, Counts], models: Models
) -> dict[str, Any]:
    judged: dict[Setup, list[metrics.Judgement]] = defaultdict(list)
    for essays in tqdm(topics, desc="Leaving one out", unit="topic"):
        analyses = analyse_strings((essay.text for essay in essays), models)
        others = leave_one_out([essay.corrected for essay in essays], models)
        for essay, analysis, feedback in zip(essays, analyses, others, strict=True):
            batch = Batch([analysis])
            for setup, lists in _lists(corpora, feedback).items():
                [flags] = flags_given(lists.classify(batch.table), batch, models, TABLES)
                judged[setup].append(metrics.judge(essay, flags))
    rows = []
    for (corpus, variant), own in judged.items():
        counts, p_value = metrics.total(own), None
        if variant in _VARIANTS[1:]:
            pair = ([j.count() for j in side] for side in (own, judged[corpus, _NO_FEEDBACK]))
            p_value = paired_p_value(*pair)
        setup_names = {"corpus": corpus, "feedback": variant}
        rows.append({**setup_names, **counts._asdict(), **counts.scores(), "p": p_value})
    return {"topics": len(topics), "essays": sum(map(len, topics)), "rows": rows}


def _lists(corpora: Mapping[str, Counts], feedback: RuleTable) -> dict[Setup, DecisionLists]:
    lists = {
        (name, variant): DecisionLists(
            counts, ListSettings(), None if variant == _NO_FEEDBACK else feedback, variant
        )
        for name, counts in corpora.items()
        for variant in _VARIANTS
    }
    lists["none", "essays"] = DecisionLists(corpora["large"], ListSettings(), feedback, "essays")
    return lists


def _describe(name: str, table: dict[str, Any]) -> str:
    columns = ("corpus", "feedback", "recall", "precision", "f05")
    header = ["general corpus", "feedback", "recall", "precision", "F0.5", "p against none"]
    rows = ([*(row[column] for column in columns), shown_p(row["p"])] for row in table["rows"])
    title = f"\n{name.capitalize()}: {table['essays']:,} essays on {table['topics']} topics.\n\n"
    return title + markdown_table(header, rows)


def _plot_rows(tables: Mapping[str, dict[str, Any]]) -> dict[str, dict[str, float]]:
    rows: dict[str, dict[str, float]] = defaultdict(dict)
    for name, table in tables.items():
        for row in table["rows"]:
            if row["feedback"] in _VARIANTS:
                rows[f"{name}, {row['corpus']} corpus"][row["feedback"]] = row["f05"]
    return rows
