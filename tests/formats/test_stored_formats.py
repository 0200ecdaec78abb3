"""Files that releases wrote. Never change or remake them: add a folder for a new version."""

import shutil
import zlib
from pathlib import Path

import pytest
import spacy
from spacy.tokens import DocBin

from spacy_countability import correct, learn_feedback
from spacy_countability.grammar.mends import Mend
from spacy_countability.networks.layers import dense
from spacy_countability.pipeline import models
from spacy_countability.pipeline.analysis import analyse_strings
from spacy_countability.pipeline.models import PARTS, Models
from spacy_countability.workshop.corpus.instances import read_examples, read_rule_keys
from spacy_countability.workshop.corpus.retagging import analyse_shard
from spacy_countability.workshop.corpus.tally import merge_named
from spacy_countability.workshop.training.optimizer import Optimizer, Rates, run_rounds

V1 = Path(__file__).parent / "v1"


def labels(doc):
    return {token.text: token._.mc for token in doc if token._.mc}


def test_there_is_a_file_of_every_part():
    assert {path.stem for path in V1.parent.rglob("*.msgpack")} >= {*PARTS, "settings"}


def test_expressions():
    expressions = Models.from_folder(V1 / "parts", ["expressions"]).expressions
    (found,) = expressions.of_noun("heart")
    assert (found.frame, found.form, found.is_fixed) == (("by", "", ""), 0, True)
    assert expressions.unit("bread") == "loaf" and expressions.is_role("nurse")


def test_a_context_network():
    network = Models.from_folder(V1 / "parts", ["context"]).context
    texts = ["They found book near the river.", "They found a book near the river."]
    marred, right = (network.read(analysis).mends for analysis in analyse_strings(texts))
    assert marred[2, Mend.INSERT_A] > right[:, Mend.INSERT_A].max()


def test_a_pipeline_of_the_first_release_still_runs_usage():
    assert spacy.load(V1 / "pipeline").get_pipe_config("article_errors")["method"] == "usage"


def test_a_pipeline_with_its_own_models_feedback_and_settings():
    nlp = spacy.load(V1 / "pipeline")
    assert labels(nlp("We needed bottle for the journey."))["bottle"] == "mass"
    assert labels(nlp("We wanted two sands and some water."))["sands"] == "count"
    assert correct(nlp("They found book near the river.")) == "They found a book near the river."
    assert nlp("They found garden near the river.")._.article_errors == []


@pytest.mark.parametrize("part", ["lexicon", "tagger", "usage"])
def test_a_component_that_left_out_a_part_of_its_releases_bundled_models(part, monkeypatch):
    saved = V1 / "pipeline" / "countability"
    for name in ("lexicon", "tagger", "usage"):
        checksum = zlib.crc32((saved / f"{name}.msgpack").read_bytes())
        monkeypatch.setitem(models._ONCE_BUNDLED, name, {checksum})
    nlp = spacy.blank("en")
    nlp.add_pipe("countability").from_disk(saved, exclude=[part, "feedback"])
    assert labels(nlp("We needed water for the journey."))["water"] == "mass"


def test_maximum_entropy():
    nlp = spacy.load(V1 / "pipeline", config={"components.countability.method": "discourse"})
    assert labels(nlp("We needed bottle for the journey."))["bottle"] == "mass"


def test_feedback_goes_on_accumulating():
    nlp = spacy.load(V1 / "pipeline")
    learn_feedback(nlp, ["He has a good car in the city."])
    assert labels(nlp("We wanted two sands and some water."))["sands"] == "count"


def test_annotated_docs(nlp):
    (doc,) = DocBin().from_disk(V1 / "docs.spacy").get_docs(nlp.vocab)
    assert labels(doc) == {"student": "count", "informations": "mass"}
    assert correct(doc) == "She is a good student and gave me much information."
    assert {(error.reason, error.fix_score) for error in doc._.article_errors} == {("", None)}


def test_annotated_docs_with_reasons(nlp):
    (doc,) = DocBin().from_disk(V1.with_name("v2") / "docs.spacy").get_docs(nlp.vocab)
    (error,) = doc._.article_errors
    assert (error.suggestions[0], error.reason) == ("much information", "mass_noun")
    assert 0.5 < error.fix_score <= error.score


def test_the_workflows_caches(tmp_path):
    caches = shutil.copytree(V1 / "caches", tmp_path / "caches")
    lexicon = Models.from_folder(V1 / "pipeline" / "countability").lexicon
    documents = list(analyse_shard(caches / "tagged.msgpack", caches / "tags.msgpack", lexicon))
    instances, examples = read_examples(caches / "instances.msgpack")
    phrases = sum(len(document.analysis.phrases) for document in documents)
    assert phrases == len(instances.form) == len(examples.head) > 0
    assert len(read_rule_keys(caches / "instances.msgpack")[1]) == phrases
    assert "paper" in merge_named([caches / "tallies.msgpack"], "numbers")

    model, trained = dense(2, 3).initialize(), []
    optimizer = Optimizer(model, Rates(0.1, 0.1))
    run_rounds(
        optimizer, 3, lambda n: trained.append(n) or iter(()), caches / "checkpoint.msgpack", ""
    )
    assert (trained, model.get_param("b").tolist()) == ([2], [1, 2, 3])
