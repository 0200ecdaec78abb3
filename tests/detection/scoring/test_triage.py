import pytest

from spacy_countability.networks.context import ContextNetwork

PLAIN = "We left at dawn. "


@pytest.fixture
def words_read(monkeypatch):
    counts, run = [], ContextNetwork.run

    def counting(network, window):
        counts.append(len(window.words))
        return run(network, window)

    monkeypatch.setattr(ContextNetwork, "run", counting)
    return counts


def test_plain_sentences_are_not_read(nlp, words_read):
    nlp(PLAIN * 5)
    assert words_read == []


@pytest.mark.parametrize(
    "odd", ["She is good teacher.", "We met few days ago.", "It was a very dangerous."]
)
def test_an_odd_sentence_is_read_whole_and_alone(nlp, words_read, odd):
    assert len(nlp(f"{PLAIN}{odd} {PLAIN}")._.article_errors) == 1
    assert words_read == [len(nlp.make_doc(odd))]
