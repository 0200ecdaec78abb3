import pytest
from checker_double import SAMPLES, checked, seen

from spacy_countability.documents.fixing import fix
from spacy_countability.documents.formats import archive
from spacy_countability.documents.formats.archive import pack, unpack

NAMES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for name in ("office", "text", "style")
)
STYLES = """<style:style style:name="Struck"><style:text-properties
    style:text-line-through-style="solid"/></style:style>
    <style:style style:name="T1" style:parent-style-name="Struck"/>"""
ODT = (SAMPLES / "libreoffice.odt").read_bytes()


def flat(body):
    return (
        f"<office:document {NAMES}><office:styles>{STYLES}</office:styles>"
        f"<office:body><office:text>{body}</office:text></office:body></office:document>"
    )


@pytest.mark.parametrize(
    ("body", "prose"),
    [
        ("<text:p><text:text-input>My answer.</text:text-input></text:p>", "My answer."),
        ("<text:h>Title</text:h><text:p>A<text:s/>b<text:tab/>c</text:p>", "A b c"),
        ('<text:p>A <text:span text:style-name="T1">an </text:span>bus</text:p>', "A bus"),
        (
            "<text:tracked-changes><text:changed-region><text:deletion><text:p>an</text:p>"
            "</text:deletion></text:changed-region></text:tracked-changes>"
            "<text:p>A <text:change/>bus</text:p>",
            "A bus",
        ),
        (
            "<text:p>A <office:annotation><text:p>b</text:p></office:annotation>bus</text:p>",
            "A bus",
        ),
    ],
)
def test_what_is_prose_in_opendocument(body, prose):
    assert seen(flat(body), "a.fodt") == prose


def test_a_fix_keeps_the_spans():
    before = "<text:p>It is a<text:s/><text:span>good</text:span> advice, two cat</text:p>"
    after = "<text:p>It is <text:span>good</text:span> advice, two cats</text:p>"
    assert after in fix(checked(flat(before), "a.fodt"), 0).content.decode()


def test_a_fix_changes_one_part_and_leaves_the_mimetype_first():
    fixed = fix(checked(ODT, "a.odt"), 0).content
    old, new = unpack(ODT), unpack(fixed)
    assert [name for name in old if old[name] != new[name]] == ["content.xml"]
    assert fixed[30:].startswith(b"mimetypeapplication/vnd.oasis.opendocument.text")


def test_an_encrypted_or_too_large_file_is_refused(monkeypatch):
    locked = pack(unpack(ODT) | {"META-INF/manifest.xml": b"<manifest:encryption-data/>"})
    with pytest.raises(ValueError, match="^encrypted"):
        checked(locked, "a.odt")
    monkeypatch.setattr(archive, "UNPACKED_LIMIT", 1000)
    with pytest.raises(ValueError, match="unpacks to more than"):
        checked(ODT, "a.odt")


@pytest.mark.parametrize(
    ("body", "prose"),
    [
        (r"A {\b big} caf\'e9\par B\line c\~d", "A big café\n\nB\nc d"),
        (r"It\u8217\'92s \uc0\u233 ", "It’s é"),
        ("It’s a café", "It’s a café"),
        ("TextEdit\\\nends lines so.", "TextEdit\n\nends lines so."),
        (r"A \strike an \strike0 {\v b }{\deleted c }bus", "A bus"),
        (r"{\header Head}{\*\mine x}A{\footnote Note.} bus", "A bus\n\nNote."),
        (r"{\stylesheet{\s1 heading 1;}}\s1 Title\par\pard Text", "Text"),
        (r"{\fonttbl{\f1 Courier;}}Please type {\f1 this} here", "Please type _ here"),
        (r"{\fonttbl{\f1 Courier;}}\f1 All is typed", "All is typed"),
        (r"A {\pict\bin2 }}} bus", "A _ bus"),
    ],
)
def test_what_is_prose_in_rich_text(body, prose):
    assert seen(r"{\rtf1\ansi " + body + "}", "a.rtf") == prose


def test_rich_text_that_is_cut_short_gets_a_notice():
    assert "ends too soon" in checked(r"{\rtf1 It is", "a.rtf").notices[0]


def test_rich_text_that_closes_too_soon_gets_a_notice():
    (notice,) = checked(r"{\rtf1 {\b One.}}\par No furnitures.}", "a.rtf").notices
    assert "not checked" in notice
