"""Word files as other programs and other settings write them, and tracked fixes."""

import pytest
from checker_double import SAMPLES, checked, phrases, saved, seen, word_file

from spacy_countability.documents.fixing import fix
from spacy_countability.documents.formats.archive import pack, unpack
from spacy_countability.documents.formats.word import before_changes
from spacy_countability.reports.word_comments import commented_copy

BLANK = unpack(saved(word_file(["BODY"])))
MAIN, LINKS = "word/document.xml", "word/_rels/document.xml.rels"
KINDS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def run(text, properties=""):
    return f'<w:r><w:rPr>{properties}</w:rPr><w:t xml:space="preserve">{text}</w:t></w:r>'


def word(body, styles="", link="", **parts):
    members = BLANK | {f"word/{name}.htm": content for name, content in parts.items()}
    for name, old, new in [
        (MAIN, '<w:p><w:r><w:rPr><w:b w:val="0"/></w:rPr><w:t>BODY</w:t></w:r></w:p>', body),
        ("word/styles.xml", "</w:styles>", styles + "</w:styles>"),
        (LINKS, "</Relationships>", link + "</Relationships>"),
    ]:
        assert old.encode() in members[name]
        members[name] = members[name].replace(old.encode(), new.encode())
    return pack(members)


def strict(content):
    def renamed(xml):
        old, new = b"http://schemas.openxmlformats.org/", b"http://purl.oclc.org/ooxml/"
        for name in (b"wordprocessingml/%smain", b"officeDocument/%srelationships"):
            xml = xml.replace(old + name % b"2006/", new + name % b"")
        return xml

    return pack({name: renamed(xml) for name, xml in unpack(content).items()})


WRONG = f"<w:p>{run('No furnitures.')}</w:p>"
BOX = f"<w:txbxContent>{WRONG}</w:txbxContent>"
FILES = {
    "strict": strict(word(WRONG)),
    "dead link": word(WRONG, link=f'<Relationship Id="a" Type="{KINDS}/image" Target="NULL"/>'),
    "embedded page": word(
        '<w:altChunk r:id="a"/>',
        link=f'<Relationship Id="a" Type="{KINDS}/aFChunk" Target="/word/page.htm"/>',
        page=b"<html><p>No furnitures.",
    ),
    "text box": word(
        f"<w:p><w:r><mc:AlternateContent><mc:Choice>{BOX}</mc:Choice>"
        f"<mc:Fallback>{BOX}</mc:Fallback></mc:AlternateContent></w:r></w:p>"
    ),
}


@pytest.mark.parametrize("case", FILES)
def test_it_is_checked_fixed_and_commented(case):
    document = checked(FILES[case], "a.docx")
    assert phrases(document) == ["furnitures"]
    fixed = fix(document, 0).content
    assert seen(fixed, "a.docx") == "No furniture."
    assert b"furnitures" not in b"".join(unpack(fixed).values())
    copy = commented_copy(document)
    assert b"Fix: furniture" in unpack(copy)["word/comments.xml"]
    assert seen(copy, "a.docx") == "No furnitures."


def style(name, properties=""):
    return f'<w:style w:styleId="S"><w:name w:val="{name}"/><w:rPr>{properties}</w:rPr></w:style>'


@pytest.mark.parametrize(
    ("properties", "styles", "prose"),
    [
        ("<w:dstrike/>", "", "A bus"),
        ('<w:rStyle w:val="S"/>', style("Secret", "<w:vanish/>"), "A bus"),
        ('<w:rStyle w:val="S"/><w:vanish w:val="0"/>', style("Secret", "<w:vanish/>"), "A b bus"),
        ('<w:rStyle w:val="S"/>', style("Literal"), "A _ bus"),
    ],
)
def test_formatting_that_is_not_prose(properties, styles, prose):
    body = f"<w:p>{run('A ')}{run('b', properties)}{run(' bus')}</w:p>"
    assert seen(word(body, styles), "a.docx") == prose


def test_a_deleted_paragraph_mark_joins_two_paragraphs():
    body = f"<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>{run('A ')}</w:p><w:p>{run('bus')}</w:p>"
    assert seen(word(body), "a.docx") == "A bus"


def test_a_file_with_no_text_gets_a_notice():
    assert "no prose" in checked(word("<w:p/>"), "photograph.docx").notices[0]


@pytest.mark.parametrize(
    "content",
    [
        (SAMPLES / "libreoffice.docx").read_bytes(),
        saved(word_file(["Teacher is here with a", " go", "od advice and two c", "at"])),
        FILES["strict"],
        FILES["text box"],
    ],
    ids=["libreoffice", "runs", "strict", "text box"],
)
def test_tracked_fixes_are_the_fixes_if_accepted_and_nothing_if_rejected(content):
    document = checked(content, "a.docx")
    tracked = checked(fix(document, 0, track_changes=True).content, "a.docx")
    assert seen(tracked.content, "a.docx") == seen(fix(document, 0).content, "a.docx")
    assert before_changes(tracked).text == document.essays[0].prose.text


def test_a_tracked_fix_takes_whole_words_and_parts_another_authors_insertion():
    body = f'<w:p><w:ins w:id="1" w:author="Ana">{run("No furnitures here.")}</w:ins></w:p>'
    xml = unpack(fix(checked(word(body), "a.docx"), 0, track_changes=True).content)[MAIN].decode()
    assert ">furnitures</w:delText></w:r></w:del></w:ins><w:ins " in xml
    assert xml.count('w:author="Ana"') == xml.count('w:author="Countability"') == 2


def test_only_word_has_tracked_changes():
    with pytest.raises(ValueError, match="only a .docx"):
        fix(checked("No furnitures."), 0, track_changes=True)


def test_a_comment_in_the_margin_silences_its_paragraph():
    file = word_file(["No furnitures."], ["I have two cat."])
    file.add_comment(file.paragraphs[0].runs, "countability: ignore")
    assert phrases(checked(saved(file), "a.docx")) == ["cat"]


def field(code, text):
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")
    )
    return f"{begin}<w:r><w:instrText>{code}</w:instrText></w:r>{separate}{run(text)}{end}"


@pytest.mark.parametrize("track_changes", [False, True])
def test_what_a_field_generates_is_not_fixed(track_changes):
    parts = [
        field("REF a", "a umbrella"),
        f'<w:fldSimple w:instr="TITLE">{run("furnitures")}</w:fldSimple>',
        field("HYPERLINK b", "two cat"),
    ]
    document = checked(word(f"<w:p>{run(', ').join(parts)}</w:p>"), "a.docx")
    fixed = fix(document, 0, track_changes=track_changes)
    assert seen(fixed.content, "a.docx") == "a umbrella, furnitures, two cats"
    assert len(fixed.entangled) == 2


def styled(text, name):
    style = f'<w:style w:type="paragraph" w:styleId="X"><w:name w:val="{name}"/></w:style>'
    return word(f'<w:p><w:pPr><w:pStyle w:val="X"/></w:pPr>{run(text)}</w:p>', style)


@pytest.mark.parametrize("name", ["Bibliography", "EndNote Bibliography"])
def test_the_bibliography_is_not_prose(name):
    assert seen(styled("Lee (2020). On furnitures.", name), "a.docx") == ""


def test_an_essay_typed_in_a_headings_style_is_checked():
    essay = "We moved to the town last year. " * 5 + "We had no furnitures."
    assert phrases(checked(styled(essay, "heading 1"), "a.docx")) == ["furnitures"]
    assert phrases(checked(f"<!-- countability: off -->\n# {essay}", "a.md")) == []
