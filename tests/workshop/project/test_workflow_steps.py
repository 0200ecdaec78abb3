import json
import shutil

import pytest
import spacy
import tiny_project
from typer.testing import CliRunner

from spacy_countability.cli.app import app
from spacy_countability.corrections.gold import read_gold
from spacy_countability.corrections.metrics import flags_of, judge_all, total
from spacy_countability.pipeline.models import Models
from spacy_countability.workshop.corpus.held_out import held_out_words
from spacy_countability.workshop.corpus.learners import teaches_slips, unseen
from spacy_countability.workshop.corpus.split import TEST
from spacy_countability.workshop.corpus.workspace import Workspace
from spacy_countability.workshop.evaluation.metrics import measure
from spacy_countability.workshop.training.finishing import TRAINED_PARTS, bundle, fit_slips
from spacy_countability.workshop.training.steps import Workers


@pytest.fixture
def workspace(tmp_path_factory):
    return tiny_project.trained_workspace(tmp_path_factory)


@pytest.fixture
def copied(workspace, tmp_path):
    shutil.copytree(workspace.models_folder, tmp_path / "copy" / "models")
    return Workspace(tmp_path / "copy")


def step(*arguments):
    return CliRunner().invoke(app, ["steps", *map(str, arguments)])


def test_held_out_figures_add_up_and_context_beats_the_majority(workspace, tmp_path):
    native = measure(workspace, tmp_path, 10**6, {"news", "absent"})["held_out"]
    sources = native["by_source"]
    assert native["words"] == sum(own["words"] for own in sources.values())
    assert native["words"] == held_out_words(workspace, TEST)
    assert native["edited"] == {"sources": ["news"], **sources["news"]}
    listed = native["labels_of_papers_nouns"]
    assert listed["majority"]["accuracy"] < listed["decision_list"]["accuracy"]
    assert 0 < listed["majority"]["instances"] < native["labels"]["majority"]["instances"]
    assert {figures["coverage"] for figures in native["labels"].values()} == {1.0}


def test_the_cap_on_words_keeps_every_source(workspace, tmp_path):
    available = held_out_words(workspace, TEST)
    native = measure(workspace, tmp_path, available // 3, ())["held_out"]
    assert list(native["by_source"]) == ["news", "stories"]
    assert available // 4 < native["words"] < available * 2 // 3


def test_learner_figures_are_those_of_the_pipeline_on_unseen_interviews(workspace, tmp_path):
    gold = tiny_project.write_gold(tmp_path / "sets" / "jle.jsonl", tiny_project.interviews())
    output = tmp_path / "metrics.json"
    result = step("evaluate", workspace.root, "--learner", gold.parent, "--output", output)
    assert result.exit_code == 0, result.output
    systems = json.loads(output.read_text())["learners"]["jle"]["systems"]
    essays = unseen(read_gold(gold))
    assert 0 < systems["default"]["essays"] == len(essays) < 8
    assert systems["decision_list+rules"]["detection"]["recall"] == 1.0

    nlp = spacy.blank("en")
    for name in ("countability", "article_errors"):
        nlp.add_pipe(name).initialize(path=workspace.models_folder)
    flags = [flags_of(nlp(essay.text)._.article_errors) for essay in essays]
    expected = total(judge_all(essays, flags))._asdict()
    assert expected.items() <= systems["default"]["detection"].items()


def test_slips_come_from_half_of_the_interviews(copied, tmp_path):
    jle = tiny_project.write_gold(tmp_path / "jle.jsonl", tiny_project.interviews())
    teaching = sum(map(teaches_slips, read_gold(jle)))
    assert 0 < fit_slips(copied, jle) == teaching < 8
    phrases = sum(table.sum() for table in copied.models().slips.counts.values())
    assert phrases == 5 * teaching


def test_without_interviews_the_bundled_slips_are_kept(copied, tmp_path):
    (tmp_path / "empty").mkdir()
    result = step("slips", copied.root, "--jle", tmp_path / "empty")
    assert "bundled slip rates are kept" in result.output
    assert copied.models().slips.to_dict() == Models().slips.to_dict()


def test_no_other_learner_corpus_feeds_the_slips(copied, tmp_path):
    essays = [*tiny_project.interviews(), tiny_project.gold_essay("exam-1")]
    with pytest.raises(ValueError, match="NICT JLE only, and 'exam-1'"):
        fit_slips(copied, tiny_project.write_gold(tmp_path / "mixed.jsonl", essays))


def test_bundle_copies_all_the_models_or_none(copied, tmp_path):
    bundle(copied, tmp_path / "data")
    for part in TRAINED_PARTS:
        name = f"{part}.msgpack"
        assert (tmp_path / "data" / name).read_bytes() == (copied.models_folder / name).read_bytes()

    (copied.models_folder / "usage.msgpack").write_bytes(b"cut")
    with pytest.raises(ValueError, match="usage.msgpack is truncated"):
        bundle(copied, tmp_path / "refused")
    (copied.models_folder / "usage.msgpack").unlink()
    with pytest.raises(ValueError, match="usage.msgpack is missing"):
        bundle(copied, tmp_path / "refused")
    assert not (tmp_path / "refused").exists()


@pytest.mark.parametrize(
    ("config", "cause"),
    [("[model", "cannot be read"), ("[model]\nwords = 3", "has no [rates] section")],
)
def test_a_bad_config_is_named(tmp_path, config, cause):
    (tmp_path / "bad.cfg").write_text(config)
    result = step("tagger", tmp_path, "--config", tmp_path / "bad.cfg")
    assert result.exit_code == 2
    assert f"bad.cfg {cause}" in result.output


def test_a_step_out_of_order_names_the_one_to_run(tmp_path):
    result = step("lists", tmp_path)
    assert result.exit_code == 2
    assert "run the `tag` step first" in result.output


def test_a_corpus_that_teaches_nothing_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(tiny_project, "corpus_lines", lambda source: '{"text": "Go away!"}')
    with pytest.raises(ValueError, match="The corpus is too small"):
        tiny_project.train(tmp_path, Workers())
