"""The characters that a PDF's page draws, and where."""

import ctypes
import math
import re
import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple

from pypdfium2 import raw

_NO_LETTER = re.compile("[\x00-\x1f\ud800-\uf8ff\ufffd-\uffff]")
# TeX's bitmap fonts name no characters, so PDFium gives their codes.
_TEX_CODES = {
    **{"\x10": "“", "\x11": "”", "\x15": "–", "\x16": "—", "\x88": "•"},
    **{"\x1b": "ff", "\x1c": "fi", "\x1d": "fl", "\x1e": "ffi", "\x1f": "ffl"},
}
_ACCENTS = {"´": "\u0301", "¨": "\u0308", "ˆ": "\u0302", "˜": "\u0303", "¸": "\u0327"}


class Glyph(NamedTuple):
    text: str
    x: float
    y: float
    size: float
    angle: int
    font: str
    follows_space: bool


def read_glyphs(text_page: Any) -> list[Glyph]:
    return list(_with_accents(_glyphs(text_page)))


def _glyphs(text: Any) -> Iterator[Glyph]:
    x, y, matrix = ctypes.c_double(), ctypes.c_double(), raw.FS_MATRIX()
    name = ctypes.create_string_buffer(200)
    handle, follows_space, last_object = text.raw, False, None
    size, angle, font, cos, sin = 0.0, 0, "", 1.0, 0.0
    for index in range(text.count_chars()):
        letter = chr(min(raw.FPDFText_GetUnicode(handle, index), 0x10FFFF))
        if letter.isspace() and letter not in _TEX_CODES:
            follows_space = True
            continue
        owner = ctypes.cast(raw.FPDFText_GetTextObject(handle, index), ctypes.c_void_p).value
        if owner != last_object:
            raw.FPDFText_GetMatrix(handle, index, matrix)
            raw.FPDFText_GetFontInfo(handle, index, name, len(name), None)
            turn = math.atan2(matrix.b, matrix.a)
            turn = turn if math.isfinite(turn) else 0.0
            size = abs(raw.FPDFText_GetFontSize(handle, index)) * math.hypot(matrix.a, matrix.b)
            size = round(size, 1) if 1 <= size < 1000 else 10.0
            angle, cos, sin = round(math.degrees(turn)), math.cos(turn), math.sin(turn)
            font, last_object = name.value.decode("latin-1"), owner
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        place = x.value * cos + y.value * sin, y.value * cos - x.value * sin
        if math.isfinite(sum(place)):
            yield Glyph(_spelt(letter), *place, size, angle, font, follows_space)
        follows_space = False


def _with_accents(glyphs: Iterator[Glyph]) -> Iterator[Glyph]:
    """TeX draws an accent, and then its letter in the same place."""
    for glyph in glyphs:
        if glyph.text in _ACCENTS and (letter := next(glyphs, None)):
            if abs(letter.x - glyph.x) < 0.2 * glyph.size:
                text = unicodedata.normalize("NFC", letter.text + _ACCENTS[glyph.text])
                letter = letter._replace(text=text, follows_space=glyph.follows_space)
            else:
                yield glyph
            glyph = letter
        yield glyph


def _spelt(letter: str) -> str:
    if letter in "\x02\ufffe":  # PDFium's marks for a hyphen at the end of a line
        return "-"
    if "\ufb00" <= letter <= "\ufb06":
        return unicodedata.normalize("NFKC", letter)
    return _TEX_CODES.get(letter) or ("\ufffd" if _NO_LETTER.match(letter) else letter)
