"""The `context` step, from a tiny encoder with random weights."""

import random
import re
import shutil
import string

import numpy
import pytest
import spacy
import tiny_project
from hypothesis import given, settings
from hypothesis import strategies as st
from thinc.api import Config
from typer.testing import CliRunner

from spacy_countability import correct
from spacy_countability.cli.app import app
from spacy_countability.grammar.mends import Mend
from spacy_countability.networks.context_features import Window
from spacy_countability.pipeline.analysis import analyse_strings
from spacy_countability.workshop.corpus.workspace import Workspace
from spacy_countability.workshop.training.context.marring import mar

SMALL = {
    "model": {"layers": 2, "neurons": 48},
    "rates": {"matrices": 0.003, "pieces": 0.01, "others": 0.003},
    "training": {"epochs": 2, "lines_per_step": 2, "threads": 1, "precision": "float32"},
}


@pytest.fixture(scope="module")
def encoder(tmp_path_factory):
    transformers = pytest.importorskip("transformers")
    pytest.importorskip("torch").manual_seed(0)
    words = re.findall(r"[a-z]+", tiny_project.corpus_lines("stories").lower())
    letters = [*string.ascii_lowercase, *(f"##{letter}" for letter in string.ascii_lowercase), "."]
    pieces = dict.fromkeys(["[PAD]", "[UNK]", "[CLS]", "[SEP]", "[MASK]", *letters, *words])
    folder = tmp_path_factory.mktemp("encoder")
    transformers.BertTokenizer({piece: n for n, piece in enumerate(pieces)}).save_pretrained(folder)
    sizes = {"hidden_size": 32, "intermediate_size": 64, "max_position_embeddings": 128}
    config = transformers.BertConfig(
        vocab_size=len(pieces), num_hidden_layers=3, num_attention_heads=2, **sizes
    )
    transformers.BertModel(config).save_pretrained(folder)
    return folder


def train(work, encoder, *options, **changes):
    config = Config().from_disk(tiny_project.ROOT / "configs" / "context.cfg")
    config.merge(SMALL).merge(changes).to_disk(work / "context.cfg")
    arguments = [work, "--config", work / "context.cfg", "--encoder", encoder, *options]
    arguments += ["--usage-config", work / "configs" / "usage.cfg"]
    return CliRunner().invoke(app, ["steps", "context", *map(str, arguments)])


@pytest.fixture(scope="module")
def workspace(tmp_path_factory, encoder):
    work = tmp_path_factory.mktemp("context") / "work"
    shutil.copytree(tiny_project.trained_workspace(tmp_path_factory).root, work)
    tiny_project.write_configs(work / "configs")
    result = train(work, encoder)
    assert result.exit_code == 0, result.output
    return Workspace(work)


def test_a_pipeline_runs_the_trained_network(workspace):
    nlp = spacy.blank("en")
    nlp.add_pipe("countability").initialize(path=workspace.models_folder)
    checker = nlp.add_pipe("article_errors", config={"method": "context"})
    checker.initialize(path=workspace.models_folder)
    assert len(checker._models.context.pieces) < 10_000
    assert correct(nlp("They found book near the river.")) == "They found a book near the river."


def test_it_learns_which_words_are_marred(workspace):
    models = workspace.models()
    texts = ["They found book near the river.", "They found a book near the river."]
    marred, right = (models.context.read(own).mends for own in analyse_strings(texts, models))
    assert marred[2, Mend.INSERT_A] > right[:, Mend.INSERT_A].max() + 1


def test_the_exported_graph_computes_what_torch_does(workspace, encoder):
    import torch

    from spacy_countability.workshop.training.context.examples import INPUTS, read_examples
    from spacy_countability.workshop.training.context.export import recover
    from spacy_countability.workshop.training.context.model import ContextModel
    from spacy_countability.workshop.training.context.trainer import stack

    network, model, states = workspace.models().context, ContextModel(str(encoder), 2), []
    model.adopt(recover(network))
    model.encoder.register_forward_hook(lambda _, given, output: states.append(output[0][0]))
    rows = read_examples(next(workspace.root.glob("marred-*/*")))[0]
    with torch.no_grad():
        model(*stack([[rows]]))
        expected = model.mends(states[0][: len(rows)]).numpy()
    window = Window(rows[:, :INPUTS], None, None, None, numpy.zeros((0, 2), int))
    assert network.run(window)[1] == pytest.approx(expected, abs=0.15)
    assert expected.std() > 0.5


def test_a_finished_network_can_be_trained_further(workspace, encoder, tmp_path):
    work = shutil.copytree(workspace.root, tmp_path / "work")
    start, still = workspace.models_folder / "context.msgpack", dict.fromkeys(SMALL["rates"], 1e-9)
    result = train(work, encoder, "--start", start, rates=still, training={"epochs": 0.1})
    assert result.exit_code == 0, result.output
    assert Workspace(work).models().context.pieces == workspace.models().context.pieces

    result = train(work, encoder, "--start", start, model={"layers": 1})
    assert result.exit_code == 2
    assert "other layers" in result.output


CLEAN = "The teacher gave two students a difficult book. Many children like these stories."


@given(st.integers(0, 10**6))
@settings(max_examples=40)
def test_each_slip_of_an_article_is_recorded_with_its_mend(lexicon, seed):
    (analysis,) = analyse_strings([CLEAN])
    tokens = mar(analysis, lexicon, random.Random(seed))
    mended = []
    for token in tokens:
        for article, mends in (
            ("a", {Mend.INSERT_A, Mend.TO_A}),
            ("the", {Mend.INSERT_THE, Mend.TO_THE}),
        ):
            mended += [article] * len(token.mends & mends)
        if not token.mends & {Mend.DELETE, Mend.TO_A, Mend.TO_THE}:
            mended.append(token.word.lower())
    assert [word for word in mended if word in ("a", "an", "the")] == ["the", "a"]
