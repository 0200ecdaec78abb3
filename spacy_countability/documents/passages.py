"""What the pipeline is given: an essay's checkable prose, in pieces of bounded size."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .prose import Prose, ProseBuilder, merged

OPAQUE = "\ufffc"  # the components flag no phrase that touches this
_LENGTH = 50_000
_MARGIN = 500
# spaCy's tokenizer takes quadratic time on an unbroken string, and no word is longer.
LONGEST_WORD = 80
_UNBROKEN = re.compile(rf"(?<!\S)\S{{{LONGEST_WORD}}}\S+")
_SPACE = re.compile(r"\s")


class Passage(NamedTuple):
    """`text` starts at `offset`. Only errors that start in `own` count; the rest is context."""

    text: str
    offset: int
    own: range


def checkable(prose: Prose, foreign: Iterable[tuple[int, int]]) -> Prose:
    """Prose whose source is `prose.text`, less unchecked blocks and with such words opaque."""
    text = prose.text
    hidden = [(start, end) for start, end, _ in prose.unchecked]
    hidden += foreign
    hidden += (match.span() for match in _UNBROKEN.finditer(text))
    builder = ProseBuilder()
    position = 0
    for start, end in merged(hidden):
        builder.copy(text[position:start], position)
        starts_block = start == 0 or text.endswith("\n\n", 0, start)
        if not (starts_block and text[end : end + 2] in ("", "\n\n")):
            builder.substitute(OPAQUE, start, end)
        position = end
    builder.copy(text[position:], position)
    return builder.finish()


def passages(text: str) -> Iterator[Passage]:
    """An essay is one passage. A book's passages overlap, so that no cut spoils a phrase."""
    count = -(-len(text) // _LENGTH)
    for index in range(count):
        own = range(len(text) * index // count, len(text) * (index + 1) // count)
        start = _next_space(text, own.start - _MARGIN) if index else 0
        yield Passage(text[start : _next_space(text, own.stop + _MARGIN)], start, own)


def _next_space(text: str, position: int) -> int:
    space = _SPACE.search(text, position)
    return space.start() if space else len(text)
