import io

import pypdfium2
import pytest
from checker_double import SAMPLES, checked, seen

from spacy_countability.documents.formats.pdf import lines

COLUMNS = (SAMPLES / "chromium.pdf").read_bytes()


def with_scan(content=None):
    pdf = pypdfium2.PdfDocument(content) if content else pypdfium2.PdfDocument.new()
    page, image = pdf.new_page(100, 100), pypdfium2.PdfImage.new(pdf)
    image.set_bitmap(pypdfium2.PdfBitmap.new_native(10, 10, pypdfium2.raw.FPDFBitmap_BGR))
    image.set_matrix(pypdfium2.PdfMatrix().scale(100, 100))
    page.insert_obj(image)
    page.gen_content()
    pdf.save(saved := io.BytesIO())
    return saved.getvalue()


def test_lines_columns_and_pages_are_joined_without_their_running_heads():
    text = seen(COLUMNS, "a.pdf")
    assert "lent me a umbrella and a chair. She said" in text
    assert "many informations about the well-known market" in text
    assert "extraordinarily uncomfortable bus finishes" in text
    assert "my grandmother always said" in text
    assert "On furnitures" not in text


def test_texs_ligatures_and_hyphens():
    text = seen((SAMPLES / "latex.pdf").read_bytes(), "a.pdf")
    assert "my first flat" in text and "in the office behind" in text
    assert "difficult, because the extraordinarily uncomfortable bus finishes at five." in text


def drawn(lines):
    """ "I saw an a bird." in Helvetica, where "an" reaches from 52 to 66."""
    content = f"BT /F 12 Tf 20.6 100 Td (I saw an a bird.) Tj ET 0.6 w {lines} S"
    return (
        "%PDF-1.4\n1 0 obj <</Type /Catalog /Pages 2 0 R>> endobj\n"
        "2 0 obj <</Type /Pages /Kids [3 0 R] /Count 1>> endobj\n"
        "3 0 obj <</Type /Page /Parent 2 0 R /MediaBox [0 0 200 200] /Contents 4 0 R /Resources"
        " <</Font <</F <</Type /Font /Subtype /Type1 /BaseFont /Helvetica>>>>>>>> endobj\n"
        f"4 0 obj <</Length {len(content)}>> stream\n{content}\nendstream endobj\n"
        "trailer <</Root 1 0 R>>"
    ).encode()


@pytest.mark.parametrize(
    ("line", "prose"),
    [
        ("52 103.5 m 65.5 103.5 l", "I saw a bird."),
        ("52 98.5 m 65.5 98.5 l", "I saw an a bird."),  # underlined
        ("0 103.5 m 200 103.5 l", "I saw an a bird."),  # a chart's line
    ],
)
def test_struck_out_text_is_not_read(line, prose):
    assert seen(drawn(line), "a.pdf") == prose


def test_flags_know_their_pages():
    assert [flag.page for _, flag in checked(COLUMNS, "a.pdf").flags()] == [1] * 6 + [2] * 3 + [3]


def test_a_scan_is_refused_and_a_scanned_page_is_named():
    with pytest.raises(ValueError, match="^a scan"):
        checked(with_scan(), "a.pdf")
    document = checked(with_scan(COLUMNS), "a.pdf")
    assert document.notices == ["page 4 is scanned or unreadable, and not checked"]
    assert document.error_count == 10


def test_an_encrypted_file_is_refused():
    key = b"<" + b"00" * 32 + b">"
    lock = b"/Encrypt <</Filter /Standard /V 1 /R 2 /P -4 /O %s /U %s>> /Root" % (key, key)
    start, _, end = COLUMNS.rpartition(b"/Root")
    with pytest.raises(ValueError, match="^encrypted"):
        checked(start + lock + end, "a.pdf")


@pytest.mark.parametrize("limit", ["PAGE_LIMIT", "CHARACTER_LIMIT"])
def test_limits(monkeypatch, limit):
    monkeypatch.setattr(lines, limit, 2)
    with pytest.raises(ValueError, match="more than the limit of 2 "):
        checked(COLUMNS, "a.pdf")
