import pickle

import pytest
import spacy
import srsly

import spacy_countability
from spacy_countability import correct, storage
from spacy_countability.classifiers.counts import Counts, count_contexts
from spacy_countability.grammar.analysis import PhraseTable
from spacy_countability.grammar.context import find_contexts
from spacy_countability.grammar.labelling import labels_of
from spacy_countability.pipeline.analysis import analyse_strings
from spacy_countability.pipeline.models import Models

TEXT = "She is good teacher and gave me some informations."
WITH_OWN_LISTS = "She is a good teacher and gave me some informations."


@pytest.fixture(scope="module")
def lists_folder(tmp_path_factory):
    """Lists from a corpus in which "information" is a count noun."""
    table = PhraseTable(list(analyse_strings(["The clerk filed two informations."] * 200)))
    counts = Counts(count_contexts(find_contexts(table, 3), labels_of(table), 3), {})
    folder = tmp_path_factory.mktemp("lists")
    storage.write_atomically(folder / "counts.msgpack", Models().pack(counts))
    return folder


@pytest.fixture
def own(lists_folder):
    nlp = spacy_countability.load()
    nlp.get_pipe("countability").initialize(path=lists_folder)
    return nlp


def test_own_lists_change_what_is_flagged(own, nlp):
    assert correct(own(TEXT)) == WITH_OWN_LISTS != correct(nlp(TEXT))


def test_own_lists_survive_disk_bytes_and_pickle(own, tmp_path):
    own.to_disk(tmp_path)
    copies = [
        spacy.load(tmp_path),
        spacy_countability.load().from_bytes(own.to_bytes()),
        pickle.loads(pickle.dumps(own)),
    ]
    assert [correct(copy(TEXT)) for copy in copies] == [WITH_OWN_LISTS] * 3


def test_own_lists_from_a_config(lists_folder):
    config = spacy_countability.load().config
    config["initialize"]["components"] = {"countability": {"path": str(lists_folder)}}
    nlp = spacy.util.load_model_from_config(config)
    nlp.initialize()
    assert correct(nlp(TEXT)) == WITH_OWN_LISTS


def test_exclude_leaves_a_part_out(own, nlp, tmp_path):
    labeller = own.get_pipe("countability")
    labeller.to_disk(tmp_path, exclude=["counts"])
    assert not (tmp_path / "counts.msgpack").exists()
    labeller.from_bytes(labeller.to_bytes(), exclude=["counts"])
    assert correct(own(TEXT)) == correct(nlp(TEXT))


def test_settings_are_saved_and_can_be_overridden(tmp_path):
    spacy_countability.load(disable=["missing"]).to_disk(tmp_path)
    assert [e.kind for e in spacy.load(tmp_path)(TEXT)._.article_errors] == ["number"]
    overridden = spacy.load(tmp_path, config={"components.article_errors.disable": ["number"]})
    assert [e.kind for e in overridden(TEXT)._.article_errors] == ["missing"]


def test_configure_is_saved(tmp_path):
    nlp = spacy_countability.load()
    nlp.get_pipe("article_errors").configure(ignore=["teacher"])
    nlp.to_disk(tmp_path)
    assert [e.kind for e in spacy.load(tmp_path)(TEXT)._.article_errors] == ["number"]


def newer(content):
    return srsly.msgpack_dumps({**srsly.msgpack_loads(content), "version": 99})


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda content: content[: len(content) // 2], "counts.msgpack is truncated"),
        (lambda content: b"", "counts.msgpack is truncated"),
        (newer, "counts.msgpack has format version 99"),
        (lambda content: storage.pack("tagger", 1, {}), "counts.msgpack holds"),
        (None, "counts.msgpack is missing"),
    ],
    ids=["truncated", "empty", "newer", "another kind", "missing"],
)
def test_a_bad_file_is_refused_by_name(own, tmp_path, damage, message):
    own.to_disk(tmp_path)
    path = tmp_path / "countability" / "counts.msgpack"
    path.write_bytes(damage(path.read_bytes())) if damage else path.unlink()
    with pytest.raises(ValueError, match=message):
        spacy.load(tmp_path)


def test_a_folder_with_no_models_is_refused(tmp_path):
    with pytest.raises(ValueError, match="not a folder of model files"):
        spacy_countability.load().get_pipe("countability").initialize(path=tmp_path)


def test_a_failed_write_leaves_the_old_file(tmp_path):
    path = tmp_path / "file"
    path.write_bytes(b"old")
    with pytest.raises(TypeError):
        storage.write_atomically(path, "not bytes")
    assert [(p.name, p.read_bytes()) for p in tmp_path.iterdir()] == [("file", b"old")]
