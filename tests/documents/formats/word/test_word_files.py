import io
import random
import struct
import zipfile

import docx
import pytest
from checker_double import checked, phrases, saved, word_file
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from spacy_countability.documents.decoding import OLD_OFFICE_SIGNATURE
from spacy_countability.documents.fixing import fix
from spacy_countability.documents.formats.archive import pack, unpack
from spacy_countability.documents.reading import read_document


def with_paragraph(inner):
    word = docx.Document()
    word.element.body.insert(0, parse_xml(f"<w:p {nsdecls('w', 'm')}>{inner}</w:p>"))
    return checked(saved(word), "essay.docx")


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def test_a_line_is_a_paragraph_and_runs_hide_nothing():
    word = word_file(["Hello.\nAgain."], [], ["It is a ", "go", "od advice."])
    word.add_table(1, 1).cell(0, 0).text = "No furnitures."
    found = [(f.line, f.column, f.phrase) for _, f in checked(saved(word), "essay.docx").flags()]
    assert found == [(3, 7, "a good advice"), (4, 4, "furnitures")]


def test_headings_and_code_get_no_flags():
    word = docx.Document()
    word.styles.add_style("Mine", 1).base_style = word.styles["Heading 2"]
    word.styles.add_style("Source Code", 1)
    word.styles.add_style("Verbatim Char", 2)
    for style in ("Title", "Heading 1", "Caption", "Mine", "Source Code"):
        word.add_paragraph("No furnitures.", style)
    word.add_paragraph("It is a good advice to use ").add_run("furnitures", "Verbatim Char")
    assert phrases(checked(saved(word), "essay.docx")) == ["a good advice"]


def test_the_text_is_what_a_reader_sees_with_changes_accepted():
    document = with_paragraph(
        run("It is a ")
        + "<w:del><w:r><w:delText>bad </w:delText></w:r></w:del>"
        + f"<w:moveFrom>{run('moved ')}</w:moveFrom>"
        + run("hidden ", "<w:vanish/>")
        + "<w:r><w:instrText>HYPERLINK furnitures</w:instrText></w:r>"
        + "<w:ins>"
        + run("good ", '<w:strike w:val="0"/>')
        + f"</w:ins><w:hyperlink>{run('advice')}</w:hyperlink>"
        + "<m:oMath><m:r><m:t>x</m:t></m:r></m:oMath>"
    )
    assert document.essays[0].prose.text == "It is a good advice[formula]"


def test_a_text_box_is_read_once():
    box = f"<w:txbxContent><w:p>{run('No furnitures.')}</w:p></w:txbxContent>"
    namespace = "http://schemas.openxmlformats.org/markup-compatibility/2006"
    document = with_paragraph(
        f'<w:r><mc:AlternateContent xmlns:mc="{namespace}"><mc:Choice>{box}</mc:Choice>'
        f"<mc:Fallback>{box}</mc:Fallback></mc:AlternateContent></w:r>"
    )
    assert phrases(document) == ["furnitures"]


def test_fixing_keeps_formatting_and_every_other_part():
    runs = ["She is ", "good", " student with two ", "cat", " and a", " good", " advice."]
    content = saved(word_file(runs))
    fixed = fix(checked(content, "essay.docx"), 0.7).content
    after = docx.Document(io.BytesIO(fixed)).paragraphs[0].runs
    expected = ["She is ", "a good", " student with two ", "cats", " and ", "good", " advice."]
    assert [run.text for run in after] == expected
    assert [run.text for run in after if run.bold] == expected[1::2]
    old, new = unpack(content), unpack(fixed)
    assert [name for name in old if old[name] != new[name]] == ["word/document.xml"]


def archive(content, name="word/document.xml"):
    return pack({name: content})


def with_field(content, offset, layout, value):
    """Change a field of an archive's last directory entry."""
    changed = bytearray(content)
    struct.pack_into(layout, changed, content.rindex(b"PK\x01\x02") + offset, value)
    return bytes(changed)


BAD_FILES = {
    "text": (b"Only text.", "not a Word document"),
    "truncated": (saved(word_file(["Hello."]))[:5000], "damaged"),
    "other zip": (archive(b"x", "notes.txt"), "not a Word document"),
    "password": (OLD_OFFICE_SIGNATURE + "EncryptedPackage".encode("utf-16-le"), "^encrypted"),
    "zip password": (with_field(archive(b"x"), 8, "<H", 1), "^encrypted"),
    "huge": (with_field(archive(b"x"), 24, "<I", 200_000_001), "limit of 200 MB"),
    "understated size": (with_field(archive(bytes(10**6)), 24, "<I", 10), "damaged"),
    "other compression": (with_field(archive(b"x"), 10, "<H", zipfile.ZIP_BZIP2), "damaged"),
}


@pytest.mark.parametrize("case", BAD_FILES)
def test_a_bad_file_is_refused_with_its_cause(case):
    content, cause = BAD_FILES[case]
    with pytest.raises(ValueError, match=cause):
        read_document("essay.docx", content)


def test_damage_to_the_archive_is_refused_or_harmless():
    content, chance = saved(word_file(["Hello."])), random.Random(0)
    directory = content.index(b"PK\x01\x02")
    for _ in range(60):
        damaged = bytearray(content)
        damaged[chance.randrange(directory, len(content))] = chance.randrange(256)
        try:
            outcome = read_document("essay.docx", bytes(damaged)).source.text
        except ValueError:
            continue
        assert outcome == "Hello.\n"
