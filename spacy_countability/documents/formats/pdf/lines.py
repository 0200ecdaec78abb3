"""A PDF's printed lines, from the places of their characters."""

import math
import re
import threading
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from typing import Any, NamedTuple

import pypdfium2
from pypdfium2 import raw

from ..archive import ENCRYPTED
from ..style_names import FIXED_FONT
from .glyphs import Glyph, read_glyphs
from .strikes import without_struck

PAGE_LIMIT = 2_000
CHARACTER_LIMIT = 20_000_000
_LOCK = threading.Lock()  # PDFium cannot be used by two threads at once
_DAMAGED = "not a PDF, or a damaged one"
_MATHS_FONT = re.compile(r"Math|CMMI|CMSY|CMEX|MSBM|MTMI|rtxmi", re.IGNORECASE)
_COLUMN_GAP = 2.5  # in letter heights
_STAMP = 100  # characters that a scanner may add to its picture


@dataclass
class Line:
    """`y` grows upwards, as the text is turned. `unknown` holds formulas, code and lost letters."""

    text: str
    left: float
    right: float
    y: float
    size: float
    angle: int
    is_bold: bool
    unknown: list[tuple[int, int]]
    page: int
    number: int = 0


class Page(NamedTuple):
    number: int
    lines: list[Line]
    bottom: float
    top: float
    is_scan: bool


def read_pages(content: bytes) -> list[Page]:
    with _LOCK:
        try:
            with closing(pypdfium2.PdfDocument(content)) as pdf:
                if len(pdf) > PAGE_LIMIT:
                    raise ValueError(f"has more than the limit of {PAGE_LIMIT:,} pages")
                return list(_Reader().pages(pdf))
        except pypdfium2.PdfiumError as error:
            is_locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
            raise ValueError(ENCRYPTED if is_locked else _DAMAGED) from error


class _Reader:
    def __init__(self) -> None:
        self._characters = 0

    def pages(self, pdf: Any) -> Iterator[Page]:
        for number in range(1, len(pdf) + 1):
            try:
                with closing(pdf[number - 1]) as page, closing(page.get_textpage()) as text:
                    yield self._page(number, page, text)
            except pypdfium2.PdfiumError:
                yield Page(number, [], 0, 0, True)

    def _page(self, number: int, page: Any, text: Any) -> Page:
        self._characters += text.count_chars()
        if self._characters > CHARACTER_LIMIT:
            raise ValueError(f"has more than the limit of {CHARACTER_LIMIT:,} characters")
        glyphs = read_glyphs(text)
        fixed = sum(FIXED_FONT.search(font) is not None for font in (g.font for g in glyphs[::10]))
        is_typed = fixed * 10 > 0.8 * len(glyphs)  # then a typewriter's font is not code
        rows = _rows(without_struck(glyphs, page))
        lines = [_line(row, number, is_typed) for row in rows if any(glyph.text for glyph in row)]
        for index, line in enumerate(lines, 1):
            line.number = index
        lost = sum(glyph.text == "\ufffd" for glyph in glyphs)
        is_scan = lost > len(glyphs) / 2 or (
            len(glyphs) < _STAMP and _is_picture(page, bool(glyphs))
        )
        _, bottom, _, top = page.get_bbox()
        return Page(number, [] if is_scan else lines, bottom, top, is_scan)


def _is_picture(page: Any, has_text: bool) -> bool:
    """Whether a picture fills the page; with no text at all, whether anything is drawn."""
    if not has_text:
        objects = [item.type for item in page.get_objects(max_depth=3)]
        return raw.FPDF_PAGEOBJ_IMAGE in objects or len(objects) > _STAMP
    bounds = (image.get_bounds() for image in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE], 3))
    area = sum((right - left) * (top - bottom) for left, bottom, right, top in bounds)
    return bool(area > 0.5 * math.prod(page.get_size()))


def _rows(glyphs: list[Glyph]) -> Iterator[list[Glyph]]:
    """In the order of drawing, which is the order of reading in columns and tables too."""
    row: list[Glyph] = []
    for glyph in glyphs:
        if row:
            last, size = row[-1], max(glyph.size, row[-1].size)
            is_level = glyph.angle == last.angle and abs(glyph.y - last.y) < 0.7 * size
            if not (is_level and -size < glyph.x - last.x < (1 + _COLUMN_GAP) * size):
                yield row
                row = []
        row.append(glyph)
    if row:
        yield row


def _line(row: list[Glyph], page: int, is_typed: bool) -> Line:
    size = Counter(glyph.size for glyph in row).most_common(1)[0][0]
    y = next(glyph.y for glyph in row if glyph.size == size)
    fonts = {glyph.font for glyph in row}
    odd = {f for f in fonts if _MATHS_FONT.search(f) or (not is_typed and FIXED_FONT.search(f))}
    parts: list[str] = []
    unknown, length, has_space = [], 0, False
    for glyph in (glyph for glyph in row if glyph.text):
        has_space = has_space or glyph.follows_space
        if glyph.size < 0.9 * size and glyph.y > y + 0.15 * size and not glyph.text.isalpha():
            has_space = False
            continue  # a footnote's number is no part of the word before it
        parts.append(" " * (has_space and bool(parts)) + glyph.text)
        length, has_space = length + len(parts[-1]), False
        if glyph.font in odd or glyph.text == "\ufffd":
            unknown.append((length - len(glyph.text), length))
    is_bold = all("bold" in font.lower() for font in fonts)
    right = row[-1].x + size / 2
    return Line("".join(parts), row[0].x, right, y, size, row[0].angle, is_bold, unknown, page)
