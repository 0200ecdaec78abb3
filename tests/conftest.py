import pytest
import spacy
from hypothesis import settings

import spacy_countability
from spacy_countability.grammar.analysis import analyse
from spacy_countability.grammar.text import read_tokens
from spacy_countability.pipeline.models import Models

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def nlp():
    """The default pipeline. Tests that change a pipeline make their own."""
    return spacy_countability.load()


@pytest.fixture(scope="session")
def papers():
    """The papers' method: decision lists and the tables."""
    nlp = spacy.blank("en")
    nlp.add_pipe("countability", config={"method": "decision_list"})
    nlp.add_pipe("article_errors", config={"method": "rules"})
    return nlp


@pytest.fixture(scope="session")
def lexicon():
    return Models().lexicon


@pytest.fixture(scope="session")
def by_hand(lexicon):
    """Analyse "word/TAG word/TAG ..." with no tagger. A hyphen joins its neighbours."""

    def read(tagged):
        words, tags = zip(*(item.rsplit("/", 1) for item in tagged.split()), strict=True)
        spaces = ["HYPH" not in tags[i : i + 2] for i in range(len(tags))]
        return analyse(read_tokens(words, spaces, lexicon), list(tags), lexicon)

    return read
