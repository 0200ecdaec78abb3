import codecs
import random

import pytest

from spacy_countability.documents.decoding import decode

CURLY = "She said “I don’t know” and left.\r\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"])
def test_a_mark_names_the_encoding_and_is_no_part_of_the_text(encoding):
    decoded = decode(("\ufeff" + CURLY).encode(encoding), "cp1252")
    assert (decoded.text, decoded.encoding) == (CURLY, encoding)
    assert decoded.mark == "\ufeff".encode(encoding)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CURLY, "utf-8"),
        (CURLY, "utf-16-le"),
        (CURLY, "utf-16-be"),
        (CURLY, "cp1252"),
        (CURLY, "cp932"),
        ("I don’t know.", "cp1252"),  # these bytes are valid Shift-JIS too
        ("It’s José’s café – only £3… or €4.", "cp1252"),
        ("a\xa0good\xa0advice at 20°C", "cp1252"),
        ("He said “Go” to Émile.", "cp1252"),
        ("¿Qué? ¡Hola! Müller, Šimon and Françoise", "cp1252"),
        ("My name is 山田 and I live here.", "cp932"),  # and these valid Windows-1252
        ("I like すし very much.", "cp932"),
        ("I\u3000like\u3000it。", "cp932"),
        ("英語の宿題\nI like my school.", "cp932"),
        ("I like ｽｼ、and it’s cheap.", "cp932"),
    ],
)
def test_unmarked_text_is_recognized(text, encoding):
    decoded = decode(text.encode(encoding))
    assert (decoded.text, decoded.encoding) == (text, encoding)


@pytest.mark.parametrize("encoding", ["gb18030", "big5", "euc_jp", "mac_roman"])
def test_curly_quotes_give_away_other_code_pages(encoding):
    decoded = decode(CURLY.encode(encoding))
    assert (decoded.text, decoded.doubtful) == (CURLY, True)


def test_another_code_page_is_a_guess_that_can_be_overruled():
    text = "Моё сочинение о школе и о друзьях. I like my school."
    assert decode(text.encode("cp1251")).doubtful
    named = decode(text.encode("cp1251"), "windows-1251")
    assert (named.text, named.doubtful) == (text, False)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + random.Random(0).randbytes(500), "binary"),
        (bytes(100), "binary"),
        (bytes(range(1, 128)) * 4, "binary"),
        (b"%PDF-1.7 ...", "PDF"),
        (rb"{\rtf1 Hello}", "Rich Text"),
        (codecs.BOM_UTF16_LE + b"a\0\n\0b", "line 2 is not valid UTF-16"),
        ("Zoë, José, Müller and Ren".encode() + b"\xe9", "line 1 is not valid UTF-8"),
        ("It’s fine.\nIt’".encode()[:-1], "line 2 is not valid UTF-8"),
    ],
)
def test_what_is_not_text_is_refused_by_name(content, cause):
    with pytest.raises(ValueError, match=f"^essay.txt: .*{cause}"):
        decode(content, name="essay.txt")


@pytest.mark.parametrize("encoding", ["klingon", "base64"])
def test_an_unknown_encoding_is_named(encoding):
    with pytest.raises(ValueError, match=f"unknown encoding '{encoding}'"):
        decode(b"text", encoding)
