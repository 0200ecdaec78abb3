"""Hides from a parser what it does not know, with every offset and line left in place."""

import re
from collections.abc import Iterator

GONE = "\u2060"  # the builder drops it, and it parts no words
UNKNOWN = "\ue0ff"  # stands for words that cannot be known, such as a template's variable
_UNKNOWNS = re.compile(f"({UNKNOWN}+)")
_NOT_A_LINE_END = re.compile(r"[^\r\n]")
_BRACE = re.compile(r"\\.|[{}]", re.DOTALL)


def masked(text: str, mask: str) -> str:
    return _NOT_A_LINE_END.sub(mask, text)


def split_unknown(text: str, start: int) -> Iterator[tuple[str, int, bool]]:
    """Stretches of masked text with their offsets, and whether each is unknown."""
    for index, part in enumerate(_UNKNOWNS.split(text)):
        yield part, start, index % 2 == 1
        start += len(part)


def group_ends(text: str) -> dict[int, int]:
    """For each opening brace that is closed, the offset after its partner."""
    ends, opened = {}, []
    for brace in _BRACE.finditer(text):
        if brace[0] == "{":
            opened.append(brace.start())
        elif brace[0] == "}" and opened:
            ends[opened.pop()] = brace.end()
    return ends
