"""A document's words with markup gone and spacing made regular, and where each came from."""

import re
from array import array
from bisect import bisect_left, bisect_right, insort
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

BLOCK_BREAK = "\n\n"
BULLET = "•"
Role = Literal["heading", "code", "other"]

# Soft hyphens and zero-width characters would make a word unknown.
_INVISIBLE = "\u00ad\u200b\u200e\u200f\u2060\ufeff"
_WORD = rf"[^\s{_INVISIBLE}]+"
_WORDS_OR_SPACE = re.compile(rf"({_WORD}(?: {_WORD}){{0,500}})|\s+")
_LINE_BREAK = re.compile("\r\n|[\n\r\v\x85\u2028]")
_PAGE_BREAK = re.compile("[\f\u2029]")
_BLOCK = re.compile(r"[^\n]+(?:\n[^\n]+)*")
_LONGEST_HEADING = 30  # words
_SENTENCES = re.compile(r"[a-z]{2}[.!?]\s[A-Z][a-z']* [a-z]")
_DIRECTIVE = re.compile(r"\s*countability[\s:-]+(on|off|ignore)\s*", re.IGNORECASE)


class Unchecked(NamedTuple):
    """A stretch that reports show but the checker never sees."""

    start: int
    end: int
    role: Role


@dataclass
class Prose:
    """`text` has single spaces, single line breaks, and a blank line between blocks.

    It is made of segments. One as long as its source maps letter by letter; any other, such as
    `&nbsp;`, maps as a whole. `ignores` and `frozen` count in the source: where comments say
    `countability: ignore`, and the stretches, in order, that no fix may touch. `markers` has
    the bullet or number of each list item, by its start in `text`. Only reports use them.
    """

    text: str = ""
    unchecked: list[Unchecked] = field(default_factory=list)
    starts: array = field(default_factory=lambda: array("q"))
    source_starts: array = field(default_factory=lambda: array("q"))
    source_ends: array = field(default_factory=lambda: array("q"))
    ignores: list[int] = field(default_factory=list)
    frozen: list[tuple[int, int]] = field(default_factory=list)
    markers: dict[int, str] = field(default_factory=dict)

    def source_of(self, position: int) -> tuple[int, int]:
        """The stretch of the source that one character stands for."""
        segment = bisect_right(self.starts, position) - 1
        is_last = segment + 1 == len(self.starts)
        length = (len(self.text) if is_last else self.starts[segment + 1]) - self.starts[segment]
        start, end = self.source_starts[segment], self.source_ends[segment]
        if end - start != length:
            return start, end
        start += position - self.starts[segment]
        return start, start + 1

    def source_span(self, start: int, end: int) -> tuple[int, int]:
        return self.source_of(start)[0], self.source_of(end - 1)[1]

    def blocks(self) -> Iterator[tuple[int, int]]:
        return (match.span() for match in _BLOCK.finditer(self.text))

    def marker_at(self, position: int) -> str:
        """What to show before a block: a list item's marker and a space, or nothing."""
        return f"{self.markers[position]} " if position in self.markers else ""

    def segments(self) -> Iterator[tuple[int, str, int, int]]:
        """Each one's start and text, and its start and end in the source."""
        ends = [*self.starts[1:], len(self.text)]
        spans = zip(self.starts, ends, self.source_starts, self.source_ends, strict=False)
        return ((start, self.text[start:end], first, last) for start, end, first, last in spans)

    def is_frozen(self, start: int, end: int) -> bool:
        index = bisect_left(self.frozen, (end + 1, 0))
        return index > 0 and self.frozen[index - 1][1] >= start


class ProseBuilder:
    """Takes a source's text from left to right. Text added with a role goes unchecked."""

    def __init__(self) -> None:
        self._prose = Prose()
        self._parts: list[str] = []
        self._length = 0
        self._gap: tuple[int, int] | None = None
        self._breaks = 0
        self._role: Role | None = None
        self._marker = ""
        self._switches: list[tuple[int, bool]] = []
        self.skipped: dict[str, list[int]] = {}

    def copy(self, text: str, start: int, role: Role | None = None, reflow: bool = False) -> None:
        """Add text that stands at `start` in the source. With `reflow`, lines run together."""
        for match in _WORDS_OR_SPACE.finditer(text):
            span = start + match.start(), start + match.end()
            if match[1]:
                self._add_words(match[1], *span, role)
            else:
                self._add_space(" " if reflow else match[0], *span)

    def substitute(self, text: str, start: int, end: int, role: Role | None = None) -> None:
        """Add what the source spells in another way, such as an escape."""
        if text.isspace():
            self._add_space(text, start, end)
        elif words := " ".join(text.strip(_INVISIBLE).split()):
            self._add_words(words, start, end, role)

    def include(self, prose: Prose, offset: int) -> None:
        """Add, as blocks of its own, prose whose source stands at `offset` in this one's."""
        roles = prose.unchecked[::-1]
        self.end_block()
        for position, text, start, end in prose.segments():
            while roles and roles[-1].end <= position:
                roles.pop()
            role = roles[-1].role if roles and roles[-1].start <= position else None
            self._marker = prose.markers.get(position, "")
            self.substitute(text, offset + start, offset + end, role)
        self.end_block()
        self._prose.ignores += (offset + start for start in prose.ignores)
        self._prose.frozen += ((offset + start, offset + end) for start, end in prose.frozen)

    def comment(self, text: str, start: int) -> None:
        """Obey `countability: off`, `on` or `ignore`. Call it before adding the text after it."""
        if directive := _DIRECTIVE.fullmatch(text):
            if directive[1].lower() == "ignore":
                self._prose.ignores.append(start)
            else:
                insort(self._switches, (start, directive[1].lower() == "off"))

    def freeze(self, start: int, end: int) -> None:
        """Keep fixes out of a stretch whose spelling or width means something to the markup."""
        self._prose.frozen.append((start, end))

    def skip(self, cause: str, start: int) -> None:
        """Note text that is left out though the writer may expect it to be checked."""
        self.skipped.setdefault(cause, []).append(start)

    def start_item(self, marker: str = BULLET) -> None:
        """The next words begin an item of a list."""
        self.end_block()
        self._marker = marker

    def end_item(self) -> None:
        """Or an empty item would pass its marker on to the text after the list."""
        self._marker = ""

    def drop_space(self) -> None:
        """Forget the space before something that was left out, as before a full stop."""
        self._gap = self._gap if self._breaks else None

    def end_block(self) -> None:
        end = self._prose.source_ends[-1] if self._parts else 0
        self._add_space(BLOCK_BREAK, end, end)

    def finish(self) -> Prose:
        self._prose.text = "".join(self._parts)
        self._prose.frozen = merged(self._prose.frozen)
        self._prose.unchecked = [part for part in self._prose.unchecked if not self._is_body(part)]
        return self._prose

    def _is_body(self, part: Unchecked) -> bool:
        """Writers leave a heading's style switched on, and go on to type their essay."""
        if part.role != "heading":
            return False
        text = self._prose.text[part.start : part.end]
        is_long = len(text.split()) > _LONGEST_HEADING and _SENTENCES.search(text) is not None
        return is_long and not self._is_off(self._prose.source_of(part.start)[0])

    def _is_off(self, start: int) -> bool:
        passed = bisect_right(self._switches, (start, True))
        return passed > 0 and self._switches[passed - 1][1]

    def _add_space(self, space: str, start: int, end: int) -> None:
        if self._gap is None:
            self._gap = start, end
        elif self._gap[1] == start:
            self._gap = self._gap[0], end
        if space != " ":
            self._breaks += 2 if _PAGE_BREAK.search(space) else len(_LINE_BREAK.findall(space))

    def _add_words(self, words: str, start: int, end: int, role: Role | None) -> None:
        if self._switches and not role and self._is_off(start):
            role = "other"
        if self._parts and start < self._prose.source_ends[-1]:
            self.end_block()  # so that every phrase runs forwards in the source
        if self._gap and self._parts:
            self._append("\n" * min(self._breaks, 2) or " ", *self._gap)
        if role:
            continues = role == self._role and self._breaks < 2
            first = self._prose.unchecked.pop().start if continues else self._length
            self._prose.unchecked.append(Unchecked(first, self._length + len(words), role))
        if self._marker and role != "heading":  # word processors number headings as lists
            self._prose.markers[self._length] = self._marker
        self._append(words, start, end)
        self._gap, self._breaks, self._role, self._marker = None, 0, role, ""

    def _append(self, text: str, start: int, end: int) -> None:
        self._prose.starts.append(self._length)
        self._prose.source_starts.append(start)
        self._prose.source_ends.append(end)
        self._parts.append(text)
        self._length += len(text)


def merged(spans: list[tuple[int, int]]) -> list[tuple[int, int]]:
    joined: list[tuple[int, int]] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1]:
            start, previous_end = joined.pop()
            end = max(end, previous_end)
        joined.append((start, end))
    return joined
