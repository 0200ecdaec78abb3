"""Cut a stream of documents into shards of about equal size."""

import gzip
import hashlib
import json
import re
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from ...storage import write_atomically

SUFFIX = ".jsonl.gz"
_LONGEST_PIECE = 100_000  # characters; bounds the memory that tagging takes


class Document(NamedTuple):
    id: str
    source: str
    text: str


def write_shards(documents: Iterable[Document], folder: Path, words: int) -> Iterator[Path]:
    """Write shards named after their content, so that finished work is never stale."""
    for source, group in groupby(documents, key=lambda document: document.source):
        lines: list[str] = []
        size = 0
        for document in group:
            for piece in _pieces(document.text):
                lines.append(json.dumps(document._replace(text=piece)._asdict()) + "\n")
                size += len(piece.split())
            if size >= words:
                yield _write(folder, source, lines)
                lines, size = [], 0
        if lines:
            yield _write(folder, source, lines)


def _write(folder: Path, source: str, lines: list[str]) -> Path:
    content = "".join(lines).encode()
    label = re.sub(r"[^\w-]", "_", source)[:60]
    path = folder / f"{label}-{hashlib.sha256(content).hexdigest()[:16]}{SUFFIX}"
    if not path.exists():
        write_atomically(path, gzip.compress(content, compresslevel=1, mtime=0))
    return path


def _pieces(text: str) -> Iterator[str]:
    start = 0
    while len(text) - start > _LONGEST_PIECE:
        limit = start + _LONGEST_PIECE
        cuts = (text.rfind(mark, start + 1, limit) for mark in ("\n", " "))
        end = next((cut for cut in cuts if cut > 0), limit)
        yield text[start:end]
        start = end
    yield text[start:]
