"""From a file's bytes to a Document."""

import os
import re
from contextlib import suppress
from pathlib import PurePath
from typing import BinaryIO

from .decoding import decode
from .document import Document, Essay
from .formats import InputFormat
from .prose import Prose

SIZE_LIMIT = 50_000_000
FORMATS = {suffix: format for format in InputFormat for suffix in format.suffixes}
UNSUPPORTED = {".doc", ".pages", ".gdoc", ".wpd", ".wps"}  # essays, surely, but not for us


def read_limited(file: BinaryIO) -> bytes:
    """A file past the limit is refused unread; a pipe, as soon as it passes it."""
    size = 0
    with suppress(OSError):
        size = os.fstat(file.fileno()).st_size
    parts: list[bytes] = []
    total = 0
    while max(size, total) <= SIZE_LIMIT:
        if not (part := file.read(1 << 20)):
            return b"".join(parts)
        parts.append(part)
        total += len(part)
    raise ValueError(f"larger than the limit of {SIZE_LIMIT // 10**6} MB")


def read_document(
    name: str, content: bytes, format: InputFormat | None = None, encoding: str | None = None
) -> Document:
    """Read as `format`, else as the content and the name's suffix say. May raise ValueError."""
    if not content:
        return Document(name, essays=[Essay(Prose())])
    document = Document(name, format or _recognize(name, content, encoding), content)
    try:
        document.format.handler.read(document, encoding)
    except RecursionError:
        raise ValueError("its markup is nested too deeply to be read") from None
    return document


def _recognize(name: str, content: bytes, encoding: str | None) -> InputFormat:
    for format in InputFormat:
        if isinstance(format.start, bytes) and re.match(format.start, content):
            return format
    suffix = PurePath(name).suffix.lower()
    if suffix in FORMATS:
        return FORMATS[suffix]
    if suffix in UNSUPPORTED:
        raise ValueError(f"{suffix} files cannot be read: save it as .docx or .txt")
    text = decode(content, encoding).text
    guesses = (
        row for row in InputFormat if isinstance(row.start, str) and re.match(row.start, text)
    )
    return next(guesses, InputFormat.TEXT)
