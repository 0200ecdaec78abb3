import lxml.html
import pytest

import spacy_countability
from spacy_countability.reports.notebook import render


@pytest.fixture(scope="module")
def nlp():
    return spacy_countability.load()


def test_labels_and_errors_are_drawn(nlp):
    doc = nlp("I bought a umbrella because we need some protection.")
    shown = lxml.html.fromstring(render(doc, jupyter=False)).text_content()
    assert "→\xa0an\xa0umbrella" in shown
    assert "count" in shown and "mass" in shown
    assert "#ffc4b8" in render(doc, jupyter=False)


def test_the_text_stays_text(nlp):
    drawing = render(nlp("I wrote <script>x</script> in a umbrella."), jupyter=False, page=True)
    assert not lxml.html.fromstring(drawing).xpath("//script")


def test_an_empty_doc_draws_nothing(nlp):
    assert not lxml.html.fromstring(render(nlp(""), jupyter=False)).text_content().strip()
