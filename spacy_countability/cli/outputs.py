"""Writes what `check` was asked for: reports, commented copies or fixed files."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from pathlib import Path

from ..documents.document import Document, InputFormat
from ..documents.fixing import fix
from ..escaping import printable
from ..reports import json_lines, m2, page, spreadsheet, terminal
from ..reports.wording import counted
from ..storage import write_atomically
from .messages import describe, tell


class Format(str, Enum):
    TEXT = "text"
    JSON = "json"
    HTML = "html"
    CSV = "csv"
    M2 = "m2"
    WORD = "docx"

    @property
    def suffix(self) -> str:
        return ".txt" if self is Format.TEXT else f".{self.value}"


_WRITERS: dict[Format, Callable[[Iterable[Document]], Iterator[str]]] = {
    Format.TEXT: terminal.write,
    Format.JSON: json_lines.write,
    Format.HTML: page.write,
    Format.CSV: spreadsheet.write,
    Format.M2: m2.write,
}


@dataclass
class Output:
    """One report on all the inputs, or, with `paths`, a file for each. None is standard output."""

    format: Format
    fix_threshold: float | None = None
    in_place: bool = False
    report: Path | None = None
    paths: Sequence[Path | None] | None = None
    has_failed: bool = False

    def write(self, documents: Iterable[Document]) -> None:
        if self.paths is None:
            self._write_report(documents, self.report)
        elif self.report is None:
            for _ in self._write_each(documents, self.paths):
                pass
        else:
            self._write_report(self._write_each(documents, self.paths), self.report)

    def _write_each(
        self, documents: Iterable[Document], paths: Sequence[Path | None]
    ) -> Iterator[Document]:
        for document, path in zip(documents, paths, strict=True):
            try:
                if document.failure is None:
                    self._write_one(document, path)
            except (OSError, ValueError) as error:
                if path is None:
                    raise
                tell(f"{document.name}: error: {describe(error)}")
                self.has_failed = True
            yield document

    def _write_one(self, document: Document, path: Path | None) -> None:
        if self.fix_threshold is not None:
            self._write_fixed(document, path, self.fix_threshold)
        elif self.format is Format.WORD:
            from ..reports.word_comments import commented_copy

            _save(commented_copy(document), path)
        else:
            # A student's copy does not show the teacher's folders.
            self._write_report([replace(document, name=Path(document.name).name)], path)

    def _write_report(self, documents: Iterable[Document], path: Path | None) -> None:
        if path is not None:
            _save("".join(_WRITERS[self.format](documents)).encode(), path)
        elif self.format is Format.TEXT:
            for part in terminal.write(documents, _wants_colour()):
                _save(part.encode(sys.stdout.encoding, "backslashreplace"), None)
        else:
            for part in _WRITERS[self.format](documents):
                _save(part.encode(), None)

    def _write_fixed(self, document: Document, path: Path | None, threshold: float) -> None:
        content, applied, entangled = fix(document, threshold)
        if path is None and sys.stdout.isatty():
            content = _for_terminal(document, content)
        if self.in_place and path is not None:
            _replace(document, content, path)
        else:
            _save(content, path)
        for flag in entangled:
            tell(f"{document.name}:{flag.line}:{flag.column}: not fixed: it would break the markup")
        if found := document.error_count:
            tell(f"{document.name}: fixed {applied:,} of {counted(found, 'error')}")


def _save(content: bytes, path: Path | None) -> None:
    if path is None:
        sys.stdout.buffer.write(content)
        sys.stdout.buffer.flush()
        return
    try:
        write_atomically(path, content)
    except OSError as error:  # it would name the temporary file
        raise OSError(f"cannot write {path}: {error.strerror}") from error


def _replace(document: Document, content: bytes, path: Path) -> None:
    if content == document.content:
        return
    if not path.is_file() or not os.access(path, os.W_OK):
        raise ValueError("not a writable file, so it was not fixed")
    if path.read_bytes() != document.content:
        raise ValueError("changed while it was being checked, so it was not fixed")
    _save(content, path)


def _for_terminal(document: Document, content: bytes) -> bytes:
    """A terminal wants its own encoding, and must not be sent an essay's escape codes."""
    if document.format is InputFormat.WORD:
        raise ValueError("a fixed .docx cannot be shown here: give --output or --in-place")
    text = content[len(document.source.mark) :].decode(document.source.encoding)
    lines = (printable(line.expandtabs()) + "\n" for line in text.splitlines())
    return "".join(lines).encode(sys.stdout.encoding, "backslashreplace")


def _wants_colour() -> bool:
    return sys.stdout.isatty() and not os.getenv("NO_COLOR") and os.getenv("TERM") != "dumb"
