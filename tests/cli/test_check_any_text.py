"""Properties of the bundled pipeline behind the readers, on any Unicode text."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import spacy_countability
from spacy_countability.documents.checking import check_documents
from spacy_countability.documents.decoding import Decoded
from spacy_countability.documents.document import Document, Essay
from spacy_countability.documents.fixing import fix
from spacy_countability.documents.formats import plain
from spacy_countability.documents.prose import ProseBuilder
from spacy_countability.reports import json_lines, m2, spreadsheet, terminal

SEEDED = settings(derandomize=True, deadline=None, max_examples=150, database=None)
PIECES = st.sampled_from(
    ["She is good student", "I have many informations", "He gave me a", "an", "two", "the", "The"]
    + ["advice", "umbrella", "book", "furnitures", ".", ",", "’s", "“", "`", "\ufffc"]
)
SPACES = st.sampled_from([" ", " ", " ", "", "  ", "\n", "\r\n", "\n\n", "\xa0", "\u3000"])
TEXTS = st.lists(
    st.tuples(PIECES | st.text(st.characters(codec="utf-8"), max_size=8), SPACES).map("".join),
    max_size=25,
).map("".join)


@pytest.fixture(scope="module")
def nlp():
    return spacy_countability.load(threshold=0.1)


@SEEDED
@given(text=TEXTS)
def test_errors_are_in_range_ordered_and_disjoint(nlp, text):
    position = 0
    for error in nlp(text)._.article_errors:
        assert position <= error.start_char < error.end_char <= len(text)
        position = error.end_char


@SEEDED
@given(text=TEXTS)
def test_every_report_can_be_written_and_a_fix_alters_only_flagged_spans(nlp, text):
    builder = ProseBuilder()
    plain.FORMAT.build(text, builder)
    essay = Essay(builder.finish())
    source = Decoded(text, "utf-8")
    document = Document("essay.txt", content=text.encode(), source=source, essays=[essay])
    check_documents([document], nlp)
    for writer in (terminal, json_lines, spreadsheet, m2):
        assert "\x1b" not in "".join(writer.write([document]))
    (errors,) = (json.loads(line)["errors"] for line in json_lines.write([document]))
    expected, position = "", 0
    for error in errors:
        assert position <= error["start_char"] < error["end_char"] <= len(text)
        expected += text[position : error["start_char"]] + [*error["suggestions"], error["text"]][0]
        position = error["end_char"]
    assert fix(document, 0).content.decode() == expected + text[position:]
