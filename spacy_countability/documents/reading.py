"""From a file's bytes to a Document. Each format's library is imported when it is first met."""

import os
import re
from contextlib import suppress
from pathlib import PurePath
from typing import BinaryIO

from .decoding import Decoded, decode
from .document import Document, Essay, InputFormat
from .html import declared_encoding, read_html
from .json_lines import read_json_lines
from .plain import read_plain

SIZE_LIMIT = 50_000_000
FORMATS = {
    ".txt": InputFormat.TEXT,
    ".text": InputFormat.TEXT,
    ".md": InputFormat.MARKDOWN,
    ".markdown": InputFormat.MARKDOWN,
    ".html": InputFormat.HTML,
    ".htm": InputFormat.HTML,
    ".xhtml": InputFormat.HTML,
    ".docx": InputFormat.WORD,
    ".jsonl": InputFormat.JSON_LINES,
    ".ndjson": InputFormat.JSON_LINES,
}
UNSUPPORTED = {".doc", ".odt", ".pages", ".pdf", ".rtf"}
_HTML_START = re.compile(r"\s*<(?:!doctype html|html)\b", re.IGNORECASE)
_JSON_START = re.compile(r'\s*\{\s*"\w+"\s*:')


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
    """Read as `format`, else by the name's suffix, else by the content. May raise ValueError."""
    suffix = PurePath(name).suffix.lower()
    format = format or FORMATS.get(suffix)
    if not content:
        return Document(name, essays=[Essay(read_plain(""))])
    is_zip = content.startswith(b"PK\x03\x04")
    if format is None and suffix in UNSUPPORTED:
        raise ValueError(f"{suffix} files cannot be read: save it as .docx or .txt")
    if format is InputFormat.WORD or (format is None and is_zip):
        from .word import WordFile

        word = WordFile(content)
        source = Decoded(word.source, "utf-8")
        return Document(name, InputFormat.WORD, content, source, [Essay(word.prose)])
    source = _decode(content, format, encoding)
    format = format or _recognize(source.text)
    document = Document(name, format, content, source, _read_essays(source.text, format))
    if source.doubtful:
        document.notices.append(f"read as {source.encoding}; if that is wrong, use --encoding")
    return document


def _decode(content: bytes, format: InputFormat | None, encoding: str | None) -> Decoded:
    if encoding is None and format is InputFormat.HTML and (label := declared_encoding(content)):
        # Editors save a page as UTF-8 and leave its old declaration in place.
        for candidate in ("utf-8", label):
            with suppress(ValueError):
                return decode(content, candidate)
    return decode(content, encoding)


def _recognize(text: str) -> InputFormat:
    if _HTML_START.match(text):
        return InputFormat.HTML
    return InputFormat.JSON_LINES if _JSON_START.match(text) else InputFormat.TEXT


def _read_essays(text: str, format: InputFormat) -> list[Essay]:
    if format is InputFormat.JSON_LINES:
        return read_json_lines(text)
    if format is InputFormat.MARKDOWN:
        from .markdown import read_markdown

        return [Essay(read_markdown(text))]
    return [Essay(read_html(text) if format is InputFormat.HTML else read_plain(text))]
