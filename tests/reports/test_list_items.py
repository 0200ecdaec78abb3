"""Bullets and numbers are markup, which the checker never sees. Reports put them back."""

import io

import docx
import lxml.html
import pytest
from checker_double import SAMPLES, checked, saved, seen

from spacy_countability.reports import page
from spacy_countability.reports.word_comments import commented_copy

LISTS = {
    "a.md": "3. Tea\n   - Milk\n3. Rice\n3.\n\nEnd",
    "a.html": "<ol start=3><li><p>Tea<ul><li>Milk</ul><li hidden>No<li>Rice<li></ol>End",
    "a.rst": "3. Tea\n\n   - Milk\n\n4. Rice\n\n5.\n\nEnd",
}


def handout(document):
    tree = lxml.html.fromstring("".join(page.write([document])))
    return [block.text_content() for block in tree.find_class("text")]


@pytest.mark.parametrize("name", LISTS)
def test_items_are_numbered_as_a_reader_sees_them(name):
    assert handout(checked(LISTS[name], name)) == ["3. Tea", "• Milk", "4. Rice", "End"]
    assert seen(LISTS[name], name).split() == ["Tea", "Milk", "Rice", "End"]


@pytest.mark.parametrize(
    "name", [p.name for p in sorted(SAMPLES.iterdir()) if p.suffix not in (".sh", ".pdf")]
)
def test_every_format_shows_the_same_bullets(name):
    blocks = handout(checked((SAMPLES / name).read_bytes(), name))
    assert [block[:10] for block in blocks if "•" in block] == ["• I bought", "• Nobody o"]


def test_a_list_by_words_style_with_an_empty_item():
    word = docx.Document()
    for text, style in [("Tea", "List Bullet"), ("", "List Bullet"), ("End", None)]:
        word.add_paragraph(text, style)
    assert handout(checked(saved(word), "a.docx")) == ["• Tea", "End"]


def test_a_word_copy_has_the_bullet_outside_the_comment():
    word = docx.Document(io.BytesIO(commented_copy(checked("- a umbrella is here", "a.md"))))
    item = word.paragraphs[0]
    assert item.text == "• a umbrella is here"
    assert item._p.xpath("w:commentRangeStart/following-sibling::w:r[1]")[0].text == "a umbrella"
