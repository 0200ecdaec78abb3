import json
from unittest.mock import Mock

import numpy
import pytest
import tiny_project
from tiny_project import gold_essay, write_gold

from spacy_countability.classifiers.counts import count_contexts
from spacy_countability.corrections.gold import read_gold
from spacy_countability.grammar.analysis import PhraseTable
from spacy_countability.grammar.context import find_contexts
from spacy_countability.grammar.labelling import COUNT, MASS, UNKNOWN, labels_of
from spacy_countability.pipeline.analysis import analyse_strings
from spacy_countability.workshop.corpus.learners import teaches_slips
from spacy_countability.workshop.evaluation.metrics import measure
from spacy_countability.workshop.experiments import (
    baselines,
    curves,
    discourse,
    labelling,
    mixing,
    transfer,
    window,
)
from spacy_countability.workshop.experiments.mentions import Mentions
from spacy_countability.workshop.experiments.ngrams import find_by_ngrams
from spacy_countability.workshop.experiments.survey import (
    read_mentions,
    read_sample,
    survey,
    surveyed,
)
from spacy_countability.workshop.training.steps import Workers


@pytest.fixture
def workspace(tmp_path_factory):
    trained = tiny_project.trained_workspace(tmp_path_factory)
    survey(trained, Workers())
    return trained


def test_the_survey_resumes_and_experiments_refuse_half_of_one(workspace):
    before = read_mentions(workspace)
    lost, kept = surveyed(workspace)[:2]
    stamp = kept.stat().st_mtime_ns
    lost.unlink()
    with pytest.raises(ValueError, match="run the `survey` step"):
        window.run(workspace)
    survey(workspace, Workers())
    assert kept.stat().st_mtime_ns == stamp
    assert all(map(numpy.array_equal, read_mentions(workspace), before))


def test_context_tells_apart_what_the_default_rule_cannot(workspace, tmp_path):
    result = window.run(workspace)
    paper = result.metrics["nouns"]["paper"]
    assert paper["default rule"] < 0.7 < 0.95 < paper["k = 3"]
    result.save(tmp_path, "window")
    assert json.loads((tmp_path / "window.json").read_text())["nouns"]["paper"]
    assert "| paper " in (tmp_path / "window.md").read_text()
    assert (tmp_path / "window.png").read_bytes().startswith(b"\x89PNG")


def test_cross_validation_never_learns_from_the_tested_document():
    documents = numpy.repeat(numpy.arange(10), 3)
    labels = numpy.where(documents == 0, MASS, COUNT)
    keys = numpy.column_stack([documents, numpy.full(30, 99)])  # a word of its own, and the default
    assert window.cross_validate(keys, labels, documents, 3).tolist() == [False] * 3 + [True] * 27


def test_majorities_by_independent_arithmetic():
    documents = numpy.array([0, 0, 0, 0, 1, 1, 2])
    labels = numpy.array([MASS, MASS, COUNT, UNKNOWN, COUNT, COUNT, COUNT])
    everywhere = numpy.ones(7, bool)
    mentions = Mentions(documents, documents, everywhere, everywhere, labels, documents)
    assert {name: own.tolist() for name, own in discourse.by_majorities(mentions).items()} == {
        "corpus": [0, 0, 1, 1, 1],
        "text": [1, 1, 0, 1, 1],
        "other uses in the text": [0.5, 0.5, 0, 1, 1],
    }


def test_classifiers_by_noun_agree_with_the_evaluate_step(workspace, tmp_path):
    figures = discourse.run(workspace).metrics
    assert figures["majority"]["nouns"]["paper"]["text"] == 1.0
    evaluated = measure(workspace, tmp_path, 10**6, ())["held_out"]["labels_of_papers_nouns"]
    methods = ("majority", "decision_list", "maxent", "maxent_mcd", "discourse")
    expected = [evaluated[method]["accuracy"] for method in methods]
    assert list(figures["classifiers"]["pooled"].values()) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "flagged"),
    [
        ("They found book near the river.", ["book"]),
        ("They found a book near the river.", []),
        ("We wanted two book and some water.", ["two book"]),
        ("He found book near the river.", []),  # no hits, so every form ties
        ("He found a books near the river.", ["a books"]),  # a clash needs no hits
    ],
)
def test_ngrams_flag_forms_that_a_rival_outnumbers(workspace, text, flagged):
    analyses = list(analyse_strings([text], workspace.models()))
    [flags] = find_by_ngrams(analyses, surveyed(workspace, "ngrams"))
    assert [text[flag.start : flag.end] for flag in flags] == flagged


def test_taking_every_noun_for_count_costs_precision(workspace, tmp_path):
    write_gold(tmp_path / "class.jsonl", [gold_essay("one")])
    figures = baselines.run(workspace, tmp_path).metrics["class"]
    assert figures["decision lists"]["f05"] == 1.0
    assert figures["every noun count"]["precision"] == 0.5


def test_leaving_one_out_equals_counting_the_others(workspace):
    models = workspace.models()
    texts = ["We needed water.", "They found a book.", "We needed water and a good book."]
    tables = [PhraseTable(list(analyse_strings(own, models))) for own in (texts, texts[1:])]
    everything, others = (find_contexts(table, 3) for table in tables)
    expected = count_contexts(others, labels_of(tables[1]), 3).look_up(everything)
    assert expected.any()
    assert (next(mixing.leave_one_out(texts, models)).look_up(everything) == expected).all()


def test_feedback_corrects_a_noun_that_the_corpus_gets_wrong(workspace, tmp_path):
    essays = [gold_essay(str(n), "bottle", topic="beach", l1="ja") for n in range(12)]
    write_gold(tmp_path / "class.jsonl", [*essays, gold_essay("alone", topic="other")])
    figures = mixing.run(workspace, tmp_path, 2000, 2).metrics
    assert abs(figures["corpus_words"]["small"] - 2000) < 400
    group = figures["groups"]["Japanese writers"]
    rows = {(row["corpus"], row["feedback"]): row for row in group["rows"]}
    assert (group["essays"], len(rows)) == (12, 9)
    assert [rows["large", variant]["recall"] for variant in ("none", "log")] == [0.0, 1.0]
    assert rows["large", "log"]["p"] < 0.01


def test_the_rules_are_scored_on_the_labelled_part_of_the_sample(workspace, tmp_path):
    first, second, *rest = read_sample(workspace)
    labels, unlabelled = tmp_path / "labels.tsv", tmp_path / "unlabelled.tsv"
    labels.write_text(f"# A comment.\n{first.key}\t{first.label}\n{second.key}\tneither\tnote\n")
    figures = labelling.run(workspace, labels, unlabelled).metrics
    assert (figures["accuracy"], figures["accuracy_where_mass_or_count"]) == (0.5, 1.0)
    assert unlabelled.read_text().splitlines() == [f"{e.key}\t\t{e.text}" for e in rest]

    labels.write_text(f"{first.key}\tplural\n")
    with pytest.raises(ValueError, match="labels.tsv, line 1: expected"):
        labelling.run(workspace, labels, unlabelled)


def test_transfer_learns_from_one_half_and_tests_on_the_other(workspace, tmp_path, monkeypatch):
    # The half that teaches has "garden", and only the other half has an error to find.
    essays = [
        {**gold_essay(essay.id, "garden"), "errors": []}
        if teaches_slips(essay)
        else gold_essay(essay.id)
        for essay in read_gold(write_gold(tmp_path / "ids.jsonl", tiny_project.interviews()))
    ]
    spy = Mock(wraps=transfer.learn_from_essays)
    monkeypatch.setattr(transfer, "learn_from_essays", spy)
    figures = transfer.run(workspace, write_gold(tmp_path / "jle.jsonl", essays)).metrics
    taught = [essay["corrected"] for essay in essays if not essay["errors"]]
    corrected, pairs = (call.args[1] for call in spy.call_args_list)
    assert corrected == [essay.corrected for essay in pairs] == taught
    assert figures["interviews"] == {"teaching": len(taught), "tested": 8 - len(taught)}
    assert figures["scores"]["detection"]["after"]["f05"] == 1.0


def test_transfer_makes_classes_of_one_topic(workspace, tmp_path):
    essays = [gold_essay(str(n), topic="rivers" if n < 22 else "rare") for n in range(25)]
    write_gold(tmp_path / "sets" / "exam.jsonl", essays)
    jle = write_gold(tmp_path / "jle.jsonl", tiny_project.interviews())
    classes = transfer.run(workspace, jle, tmp_path / "sets").metrics["classes"]
    assert {key: own["essays"] for key, own in classes.items()} == {"topic": 11}
    assert classes["topic"]["gain_intervals"]["detection"]["after"] == (0, 0)


def test_curves_are_drawn_from_the_metrics_file(workspace, tmp_path):
    write_gold(tmp_path / "sets" / "class.jsonl", [gold_essay(str(n)) for n in range(3)])
    metrics = tmp_path / "metrics.json"
    metrics.write_text(json.dumps(measure(workspace, tmp_path / "sets", 100, ())))
    result = curves.run(metrics)
    assert list(result.plots) == ["reliability", "precision-recall"]
    assert result.metrics["precision_recall"]["class"][0]["recall"] == 1.0

    metrics.write_text("[]")
    with pytest.raises(ValueError, match="not written by the `evaluate` step"):
        curves.run(metrics)
