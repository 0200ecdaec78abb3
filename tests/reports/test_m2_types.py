import re

import pytest
from checker_double import checked

from spacy_countability.documents.document import Flag
from spacy_countability.reports import m2


@pytest.mark.parametrize(
    ("phrase", "suggestion", "noun", "kind", "types"),
    [
        ("are many toasts", "is much toast", "toast", "number", "VERB:SVA DET NOUN:NUM"),
        ("These works work", "This work works", "work", "number", "DET NOUN:NUM VERB:SVA"),
        ("Much people likes", "Many people like", "person", "determiner", "DET VERB:SVA"),
        ("two advices", "two pieces of advice", "advice", "number", "OTHER NOUN:NUM"),
    ],
)
def test_each_word_gets_its_own_type(phrase, suggestion, noun, kind, types):
    document = checked(phrase)
    flag = Flag(0, len(phrase), 1, 1, phrase, [suggestion], kind, "rule", "", 1, noun)
    document.essays[0].flags = [flag]
    assert re.findall(r"\|[MRU]:([A-Z:]+)", "".join(m2.write([document]))) == types.split()
