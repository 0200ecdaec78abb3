"""Tell the line breaks that end a block from those that only wrap it."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

from .words import CENTRAL_DETERMINERS, word_set

LIST_MARKER = re.compile(r"\s*(?:[-*+•‣◦▪·–#>]+|\(?(?:\d{1,2}|[a-z])[.)]|\[[ x]\])\s")
_OPEN_ENDINGS = CENTRAL_DETERMINERS | word_set("of in on at to for from with by and or is are was")
_FULL_LINE = 0.8  # of the paragraph's longest line


def block_starts(raw: str, word_starts: Sequence[int]) -> list[int]:
    """The index of the first word of each paragraph, heading and list item."""
    firsts = {bisect_left(word_starts, offset) for offset in _block_offsets(raw)}
    return sorted(firsts - {len(word_starts)})


def _block_offsets(raw: str) -> Iterator[int]:
    offset = 0
    for is_blank, group in groupby(raw.splitlines(keepends=True), key=str.isspace):
        lines = list(group)
        if not is_blank:
            yield offset
            width = max(len(line.rstrip()) for line in lines)
            line_start = offset
            for line, following in pairwise(lines):
                line_start += len(line)
                if not _is_wrapped(line.rstrip(), following, width):
                    yield line_start
        offset += sum(map(len, lines))


def _is_wrapped(line: str, following: str, width: int) -> bool:
    next_word = following.split(maxsplit=1)[0]
    is_full = len(line) + 1 + len(next_word) > _FULL_LINE * width
    if LIST_MARKER.match(following):
        is_year_or_dash = is_full and len(line) > 40 and line[-1].isalpha()
        return is_year_or_dash and not LIST_MARKER.match(line)
    if next_word[0].islower() or line.rsplit(maxsplit=1)[-1] in _OPEN_ENDINGS:
        return True
    return is_full and width > 24 and not LIST_MARKER.match(line)
