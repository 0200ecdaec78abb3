"""Sentences of prose, found by punctuation, for showing a flag in its context."""

import re
from bisect import bisect_right

from ..documents.document import Flag
from ..grammar.lines import block_starts

_CLOSERS = "\"'”’)\\]"
_BOUNDARY = re.compile(
    rf"""(?<=[.!?。])[{_CLOSERS}]{{0,3}}\s(?=["'“‘(]?[A-Z])
      | (?<=[a-z]{{2}}[.!?])(?=[A-Z][a-z\ ])""",
    re.VERBOSE,
)
_ABBREVIATION = re.compile(r"\b(?:Mrs?|Ms|Dr|Prof|St|Mt|vs|e\.g|i\.e|[A-HJ-Z])\.\Z")
_CONTEXT = 160


def line_starts(text: str) -> list[int]:
    return [0, *(match.end() for match in re.finditer("\n+", text))]


def paragraph_starts(text: str) -> list[int]:
    """The lines that begin on purpose, and not by hard wrapping."""
    lines = line_starts(text)
    return [lines[index] for index in block_starts(text, lines)]


def sentence_starts(text: str) -> list[int]:
    starts = {0, *paragraph_starts(text)}
    for boundary in _BOUNDARY.finditer(text):
        if not _ABBREVIATION.search(text, max(0, boundary.start() - 5), boundary.start()):
            starts.add(boundary.end())
    return sorted(starts)


class Contexts:
    def __init__(self, text: str) -> None:
        self._text = text
        self._starts = [*sentence_starts(text), len(text)]

    def around(self, flag: Flag, reach: int = _CONTEXT) -> tuple[str, str]:
        """The sentence before and after the phrase, on one line and cut short if it runs on."""
        start = self._starts[bisect_right(self._starts, flag.start) - 1]
        end = self._starts[bisect_right(self._starts, flag.end - 1)]
        before = self._text[max(start, flag.start - reach) : flag.start].replace("\n", " ")
        after = self._text[flag.end : min(end, flag.end + reach)].replace("\n", " ")
        if flag.start - start > reach:
            before = "... " + before.partition(" ")[2]
        if end - flag.end > reach:
            after = after.rpartition(" ")[0] + " ..."
        return before, after.rstrip()
