"""Plain text: a document to a file."""

from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import IO

from ....grammar.lines import block_starts
from ..shards import Document
from .registry import corpus_readers
from .streams import numbered_lines, source_of

# Characters. A corpus in one huge file must still stream, and leave documents to hold out.
_LONG_DOCUMENT = 200_000


@corpus_readers.register("spacy_countability.text.v1")
def read_text(stream: IO[bytes], name: str) -> Iterator[Document]:
    # A source for each of many small files would mean a shard for each.
    source = source_of(name.split("/")[0]) if "/" in name else "text"
    for index, lines in enumerate(_parts(stream, name)):
        yield Document(f"{name}#{index}" if index else name, source, _paragraphs(lines))


def _parts(stream: IO[bytes], name: str) -> Iterator[list[str]]:
    lines: list[str] = []
    size = 0
    for _, line in numbered_lines(stream, name):
        lines.append(" ".join(line.split()))
        size += len(line)
        if size > (2 * _LONG_DOCUMENT if lines[-1] else _LONG_DOCUMENT):  # best at a blank line
            yield lines
            lines, size = [], 0
    yield lines


def _paragraphs(lines: list[str]) -> str:
    """Join wrapped lines, and put a blank line after each of the others."""
    offsets = [0, *accumulate(len(line) + 1 for line in lines[:-1])]
    starts = [*block_starts("\n".join(lines), offsets), len(lines)]
    paragraphs = (" ".join(lines[start:end]).strip() for start, end in pairwise(starts))
    return "\n\n".join(paragraphs)
