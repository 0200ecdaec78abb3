import io

import docx
from checker_double import SAMPLES, checked, saved, word_file
from docx.oxml.ns import qn

from spacy_countability.reports.word_comments import commented_copy


def commented(content, name="essay.docx"):
    return docx.Document(io.BytesIO(commented_copy(checked(content, name))))


def comments(word):
    """Each comment's text, after the text that it is attached to."""
    covered, current = {}, set()
    for element in word.element.body.iter():
        identifier = element.get(qn("w:id"))
        if element.tag == qn("w:commentRangeStart"):
            current.add(identifier)
        elif element.tag == qn("w:commentRangeEnd"):
            current.remove(identifier)
        elif element.tag == qn("w:t"):
            for open_comment in current:
                covered[open_comment] = covered.get(open_comment, "") + element.text
    references = word.element.body.xpath(".//w:commentReference/@w:id")
    assert sorted(references) == sorted(covered)
    return [(covered[str(comment.comment_id)], comment.text) for comment in word.comments]


def letters(word):
    runs = (run for paragraph in word.paragraphs for run in paragraph.runs)
    return [(letter, run.bold) for run in runs for letter in run.text]


def test_comments_cover_their_phrases_and_formatting_is_intact():
    original = word_file(
        ["It is a ", "good", " advice: no furnitures,\ttwo cat\nand a umbrella."], ["furnitures"]
    )
    copy = commented(saved(original))
    found = comments(copy)
    covered = ["a good advice", "furnitures", "cat", "a umbrella", "furnitures"]
    assert [phrase for phrase, _ in found] == covered
    assert found[0][1] == "Fix: good advice / a piece of good advice\nLook again at “advice”."
    assert letters(copy) == letters(original)


def test_the_teachers_own_comments_stay():
    original = word_file(["We have no furnitures."])
    original.add_comment(original.paragraphs[0].runs, "Well done.")
    assert comments(commented(saved(original))) == [
        ("We have no furnitures.", "Well done."),
        ("furnitures", "Fix: furniture\nLook again at “furniture”."),
    ]


def test_a_footnotes_comment_stands_at_its_mark_in_the_body():
    copy = commented((SAMPLES / "libreoffice.docx").read_bytes())
    assert len(copy.element.body.xpath(".//w:commentReference")) == 10
    assert list(copy.comments)[-1].text.endswith("In this note: “many informations”")


def test_a_file_without_errors_is_copied_as_it_is():
    content = saved(word_file(["All is well."]))
    assert commented_copy(checked(content, "essay.docx")) == content


def test_other_formats_are_set_in_word():
    copy = commented("# Title\n\nIt \x1b is a *good*\nadvice.\n\nNo furnitures.", "essay.md")
    assert [phrase for phrase, _ in comments(copy)] == ["a good advice", "furnitures"]
    assert copy.paragraphs[0].style.name == "Heading 2"
    records = '{"id": "ana", "text": "No furnitures."}\n{"text": "It is a umbrella."}'
    found = comments(commented(records, "class.jsonl"))
    assert [phrase for phrase, _ in found] == ["furnitures", "a umbrella"]
