"""An essay as paragraphs of plain and flagged pieces, for the reports that show it whole."""

import re
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from ..documents.document import Essay, Flag
from .sentences import paragraph_starts


class Piece(NamedTuple):
    text: str
    flag: Flag | None = None
    number: int = 0  # of the flag within its essay, from 1


class Paragraph(NamedTuple):
    role: str
    pieces: list[Piece]


def paragraphs(essay: Essay) -> Iterator[Paragraph]:
    roles = {(start, end): role for start, end, role in essay.prose.unchecked}
    text = essay.prose.text
    unwrapped = _unwrap(text)
    waiting = deque(enumerate(essay.flags, 1))
    position = 0
    for start, end in essay.prose.blocks():
        role = roles.get((start, end), "prose")
        shown = text if role == "code" else unwrapped
        position = max(position, start)
        pieces = [Piece(essay.prose.marker_at(start))]
        while waiting and waiting[0][1].start < end:
            number, flag = waiting.popleft()
            pieces += Piece(shown[position : flag.start]), Piece(flag.phrase, flag, number)
            position = flag.end
        pieces.append(Piece(shown[position:end]))
        yield Paragraph(role, [piece for piece in pieces if piece.text])


def _unwrap(text: str) -> str:
    """Hard-wrapped lines run together, and every offset stays."""
    starts = set(paragraph_starts(text))
    return re.sub("\n", lambda match: "\n" if match.end() in starts else " ", text)
