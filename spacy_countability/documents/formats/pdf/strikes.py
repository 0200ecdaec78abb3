"""Struck-out text, which a PDF draws as letters with a thin line through them."""

from bisect import bisect_left, bisect_right
from typing import Any

from pypdfium2 import raw

from .glyphs import Glyph

_MOST_LINES = 2_000  # more than this is a drawing
_THICKEST = 3.0  # points


def without_struck(glyphs: list[Glyph], page: Any) -> list[Glyph]:
    bounds = (path.get_bounds() for path in page.get_objects([raw.FPDF_PAGEOBJ_PATH], 1))
    lines = [(x, end, (y + top) / 2) for x, y, end, top in bounds if top - y < _THICKEST < end - x]
    if not lines or len(lines) > _MOST_LINES:
        return glyphs
    # A strike runs through the lower-case letters, well above an underline.
    middles = sorted((g.y + 0.3 * g.size, i) for i, g in enumerate(glyphs) if g.angle == 0)
    reach = 0.15 * max((glyph.size for glyph in glyphs), default=0)
    struck: set[int] = set()
    for left, right, y in lines:
        near = middles[bisect_left(middles, (y - reach, 0)) : bisect_right(middles, (y + reach, 0))]
        crossed = [
            i
            for middle, i in near
            if abs(middle - y) < 0.15 * glyphs[i].size
            and left <= glyphs[i].x + 0.15 * glyphs[i].size < right
        ]
        if crossed and _fits([glyphs[i] for i in crossed], left, right):
            struck.update(crossed)
    kept: list[Glyph] = []
    has_space = False
    for index, glyph in enumerate(glyphs):
        has_space = has_space or glyph.follows_space
        if index in struck:
            kept.append(glyph._replace(text="", follows_space=False))  # its line goes on past it
        else:
            kept.append(glyph._replace(follows_space=has_space))
            has_space = False
    return kept


def _fits(crossed: list[Glyph], left: float, right: float) -> bool:
    """A chart's line may cross a label too, but it does not start and end with it."""
    places, size = [glyph.x for glyph in crossed], crossed[0].size
    return min(places) - left < size and right - max(places) < 1.5 * size
