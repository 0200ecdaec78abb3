"""After a change to a long text, the context network reads only what changed."""

import numpy
import pytest
from served import ESSAY, load

from spacy_countability.cli.lsp import _pipeline, _Setup
from spacy_countability.grammar.forms import FORM_COUNT
from spacy_countability.grammar.mends import Mend
from spacy_countability.networks.context import ContextNetwork
from spacy_countability.pipeline.models import Models
from spacy_countability.servers.web.checker import Checker

# Paragraphs differ in a sentence with an error, since the network reads no others.
TEXT = "\n\n".join(f"It was {'very ' * n}cold when {ESSAY}" for n in range(50))
EDITED = TEXT.replace("It was very very cold when", "It was, I think, cold when")


class CountingNetwork(ContextNetwork):
    """It trusts the usage network, and has nothing to add."""

    runs = 0

    def run(self, window):
        self.runs += 1
        phrases = numpy.zeros((len(window.edges) + 1, FORM_COUNT + 2), "f")
        phrases[:, -1] = 10
        return [phrases, numpy.zeros((len(window.pieces), len(Mend)), "f")]


@pytest.fixture
def network(monkeypatch):
    network = CountingNetwork("[CLS]\n[SEP]\n[UNK]", bytes(3), numpy.ones(3, "f"), b"")
    monkeypatch.setattr(Models, "context", network)
    yield network
    _pipeline.cache_clear()


def test_in_an_editor_even_when_the_settings_change(network, tmp_path):
    settings = tmp_path / "countability.toml"

    def check(text, ignored):
        settings.write_text(f"method = 'context'\nignore = {ignored}")
        nlp, before = _Setup(None, None).pipeline(settings), network.runs
        return {error.noun for error in nlp(text)._.article_errors}, network.runs - before

    nouns, runs = check(TEXT, [])
    assert "information" in nouns and runs == 50
    assert check(EDITED, []) == (nouns, 1)
    assert check(EDITED, ["information"]) == (nouns - {"information"}, 0)
    assert check(EDITED, []) == (nouns, 0)


def test_on_the_web_even_when_the_level_changes_or_labels_are_shown(network):
    checker = Checker(lambda: load(method="context"))
    next(checker.reader().pipe([TEXT]))
    before = network.runs
    next(checker.reader("strict").pipe([EDITED]))
    assert checker.reader().labelled("We drank some water.")[3]._.mc == "mass"
    assert network.runs == before + 1
