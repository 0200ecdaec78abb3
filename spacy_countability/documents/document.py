"""A user's file, the essays in it, and the flags on them."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..verdict import Verdict
from .decoding import Decoded
from .formats import InputFormat
from .prose import Prose, ProseBuilder


@dataclass(frozen=True)
class _Place:
    start: int
    end: int
    line: int
    column: int
    phrase: str


@dataclass(frozen=True)
class Flag(Verdict, _Place):
    """An error with no Doc behind it. `start` and `end` count in the essay's prose."""

    page: int | None = None  # in a PDF, where `line` counts from the top of the page


@dataclass
class Essay:
    """One writer's text: a whole file, or one record of JSON Lines, which has an `id`."""

    prose: Prose
    id: str | int | None = None
    flags: list[Flag] = field(default_factory=list)
    checked_words: int = 0


@dataclass
class Document:
    """A file that could not be read has a `failure` and no essays."""

    name: str
    format: InputFormat = InputFormat.TEXT
    content: bytes = b""
    source: Decoded = Decoded("", "utf-8")
    essays: list[Essay] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)
    failure: str | None = None
    page_lines: list[tuple[int, int]] = field(default_factory=list)  # for each line of the source

    @property
    def error_count(self) -> int:
        return sum(len(essay.flags) for essay in self.essays)

    @property
    def checked_words(self) -> int:
        return sum(essay.checked_words for essay in self.essays)

    def flags(self) -> Iterator[tuple[Essay, Flag]]:
        return ((essay, flag) for essay in self.essays for flag in essay.flags)

    def essay_from(self, builder: ProseBuilder) -> Essay:
        """The builder's prose. What it skipped becomes this document's notices."""
        lines = Lines(self.source.text if builder.skipped else "")
        for cause, offsets in builder.skipped.items():
            more = f" and {len(offsets) - 1:,} more" if len(offsets) > 1 else ""
            self.notices.append(f"line {lines.locate(offsets[0])[0]}{more}: not checked: {cause}")
        return Essay(builder.finish())


class Lines:
    """Where a text's lines start, whichever line ends it has."""

    def __init__(self, text: str) -> None:
        self.starts = [0, *(match.end() for match in re.finditer("\r\n?|\n", text))]
        self._length = len(text)

    def locate(self, offset: int) -> tuple[int, int]:
        """Line and column, both from 1."""
        line = bisect_right(self.starts, offset)
        return line, offset - self.starts[line - 1] + 1

    def start(self, index: int) -> int:
        """The start of a line counted from 0; past the last line, the end of the text."""
        return self.starts[index] if index < len(self.starts) else self._length
