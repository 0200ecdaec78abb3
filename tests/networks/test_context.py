import os
import subprocess
import sys

import numpy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import spacy_countability
from spacy_countability.networks.context import ContextNetwork
from spacy_countability.networks.context_features import WINDOW
from spacy_countability.pipeline.analysis import analyse_strings
from spacy_countability.pipeline.memory import remember_paragraphs
from spacy_countability.pipeline.models import Models

WORDS = st.sampled_from(
    ["the", "cats", "sat", ".", "\n\n", "é😀", "x" * 90, "a", "big", "-", "\u200b"]
)


def windows(text, blind=False, every=1):
    """With the words that are wanted: those of one sentence in `every`."""
    (analysis,) = analyse_strings([text])
    lengths = numpy.diff(analysis.text.sentences)
    wanted = numpy.repeat(numpy.arange(len(lengths)) % every == 0, lengths)
    return analysis, list(Models().context._encoder.windows(analysis, wanted, blind=blind)), wanted


@given(st.lists(WORDS, max_size=60), st.integers(1, 8), st.booleans(), st.integers(1, 3))
@settings(max_examples=60)
def test_windows_fit_and_hold_each_wanted_word_and_phrase_once(words, repeats, blind, every):
    analysis, found, wanted = windows(" ".join(words * repeats), blind, every)
    phrases = [n for n, phrase in enumerate(analysis.phrases) if wanted[phrase.head]]
    assert [n for window in found for n in window.phrases] == phrases
    if not blind:  # which can leave a paragraph with no piece at all
        assert [n for window in found for n in window.words] == numpy.flatnonzero(wanted).tolist()
    for window in found:
        assert len(window.pieces) <= WINDOW
        assert window.places.max(initial=0) < len(window.pieces)


def test_a_blind_reading_shows_no_article_or_number():
    texts = ["An information is here.", "The informations are here.", "Information is here."]
    assert len({windows(text, blind=True)[1][0].pieces.tobytes() for text in texts}) == 1


def test_an_editor_has_only_the_changed_paragraph_read_again(monkeypatch):
    nlp, runs, run = spacy_countability.load(method="context"), [], ContextNetwork.run
    first, changed = (f"She is good teacher.\n\nWe {verb} big river." for verb in ("saw", "swam"))
    expected = nlp(changed)._.article_errors
    remember_paragraphs(nlp)
    nlp(first)
    monkeypatch.setattr(ContextNetwork, "run", lambda *given: runs.append(1) or run(*given))
    assert nlp(changed)._.article_errors == expected != []
    assert len(runs) == 1


def test_usage_neither_loads_nor_saves_the_network(tmp_path):
    program = (
        "import sys, spacy_countability as sc; from spacy_countability.networks import context;"
        "del context.ContextNetwork.from_dict;"
        "nlp = sc.load(method='usage'); nlp('I have pen.'); nlp.to_disk(sys.argv[1])"
    )
    subprocess.run([sys.executable, "-c", program, tmp_path], check=True)
    assert not list(tmp_path.rglob("context.*"))


def test_the_runtimes_telemetry_leaves_no_trace(tmp_path):
    environment = {name: value for name, value in os.environ.items() if "TELEMETRY" not in name}
    environment |= dict.fromkeys(("HOME", "TMPDIR", "XDG_CACHE_HOME"), str(tmp_path))
    program = "import spacy_countability as sc; assert sc.load()('I have pen.')._.article_errors"
    subprocess.run([sys.executable, "-c", program], check=True, env=environment)
    assert [p for p in tmp_path.iterdir() if p.name in (".ses", "Microsoft")] == []


def test_a_damaged_graph_is_named():
    network = ContextNetwork("[CLS]\n[SEP]\n[UNK]", bytes(6), numpy.ones(3, "f"), b"no graph")
    with pytest.raises(ValueError, match="context network is damaged"):
        network.read(next(analyse_strings(["A cat."])))
