"""Offsets in a text as the protocol's positions, and back.

pygls's own conversion also ends a line at a form feed or U+2028, which editors do not.
"""

from bisect import bisect_left

from lsprotocol.types import Position, Range

from ...documents.document import Lines
from ..texts import Units


class Positions:
    def __init__(self, text: str, encoding: str) -> None:
        self._text, self._lines, self._units = text, Lines(text), Units(text, encoding)

    def range(self, start: int, end: int) -> Range:
        return Range(self._position(start), self._position(end))

    def offset(self, position: Position) -> int:
        """A position past the end of its line means the end of that line."""
        start, following = (self._lines.start(position.line + n) for n in (0, 1))
        line = range(start, start + len(self._text[start:following].rstrip("\r\n")))
        wanted = self._units.before(start) + position.character
        return start + bisect_left(line, wanted, key=self._units.before)

    def _position(self, offset: int) -> Position:
        line = self._lines.locate(offset)[0] - 1
        start = self._lines.start(line)
        return Position(line, self._units.before(offset) - self._units.before(start))
