"""Writes what `check` was asked for: reports, commented copies or fixed files."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum
from pathlib import Path
from typing import NamedTuple

from ..documents.document import Document
from ..documents.fixing import fix
from ..escaping import printable
from ..reports import json_lines, m2, page, spreadsheet, terminal
from ..reports.wording import counted
from ..storage import can_keep_owner, write_atomically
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


def _text_report(documents: Iterable[Document], colour: bool = False) -> Iterator[str]:
    """It ends with the number of words, so that an essay that went unread shows."""
    words = []

    def counting() -> Iterator[Document]:
        for document in documents:
            if document.failure is None:
                words.append(document.checked_words)
            yield document

    yield from terminal.write(counting(), colour)
    if words:
        yield words_checked(sum(words)) + "\n"


def words_checked(count: int) -> str:
    return f"{counted(count, 'word')} checked."


_WRITERS: dict[Format, Callable[[Iterable[Document]], Iterator[str]]] = {
    Format.TEXT: _text_report,
    Format.JSON: json_lines.write,
    Format.HTML: page.write,
    Format.CSV: spreadsheet.write,
    Format.M2: m2.write,
}


class Fixing(NamedTuple):
    threshold: float | None = None
    track_changes: bool = False


@dataclass
class Output:
    """One report on all the inputs, or, with `paths`, a file for each. None is standard output.

    `keep_as` has a spare name for each file that is in the way and may be the user's.
    """

    format: Format
    fixing: Fixing | None = None
    in_place: bool = False
    report: Path | None = None
    paths: Sequence[Path | None] | None = None
    keep_as: dict[Path, Path] = field(default_factory=dict)
    has_failed: bool = False

    @property
    def prints_text_report(self) -> bool:
        return self.format is Format.TEXT and self.paths is None and self.report is None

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
        if self.fixing is not None:
            self._write_fixed(document, path, self.fixing)
        elif self.format is Format.WORD:
            from ..reports.word_comments import commented_copy

            self._save(commented_copy(document), path)
        else:
            # A student's copy does not show the teacher's folders.
            self._write_report([replace(document, name=Path(document.name).name)], path)

    def _write_report(self, documents: Iterable[Document], path: Path | None) -> None:
        if path is not None:
            self._save("".join(_WRITERS[self.format](documents)).encode(), path)
        elif self.format is Format.TEXT:
            for part in _text_report(documents, _wants_colour()):
                _save(part.encode(sys.stdout.encoding, "backslashreplace"), None)
        else:
            for part in _WRITERS[self.format](documents):
                _save(part.encode(), None)

    def _write_fixed(self, document: Document, path: Path | None, fixing: Fixing) -> None:
        content, applied, entangled = fix(
            document, fixing.threshold, track_changes=fixing.track_changes
        )
        if path is None and sys.stdout.isatty():
            content = _for_terminal(document, content)
        if self.in_place and path is not None:
            _replace(document, content, path)
        else:
            self._save(content, path)
        for flag in entangled:
            tell(f"{document.name}:{flag.line}:{flag.column}: not fixed: it would break the markup")
        if found := document.error_count:
            left = f"; {found - applied:,} left for you to decide" if applied < found else ""
            tell(f"{document.name}: fixed {applied:,} of {counted(found, 'error')}{left}")

    def _save(self, content: bytes, path: Path | None) -> None:
        if path is None or path not in self.keep_as:
            _save(content, path)
        elif path.stat().st_size != len(content) or path.read_bytes() != content:
            path.rename(self.keep_as[path])
            tell(f"{path}: notice: may hold your own work, so it is kept as {self.keep_as[path]}")
            _save(content, path)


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
    if path.stat().st_nlink > 1:
        raise ValueError("has other names (hard links), so it was not fixed: use --output")
    if not can_keep_owner(path):
        raise ValueError("would get another owner or group, so it was not fixed: use --output")
    if path.read_bytes() != document.content:
        raise ValueError("changed while it was being checked, so it was not fixed")
    _save(content, path)


def _for_terminal(document: Document, content: bytes) -> bytes:
    """A terminal wants its own encoding, and must not be sent an essay's escape codes."""
    if document.format.is_binary:
        kind = document.format.suffixes[0]
        raise ValueError(f"a fixed {kind} cannot be shown here: give --output or --in-place")
    text = content[len(document.source.mark) :].decode(document.source.encoding)
    lines = (printable(line.expandtabs()) + "\n" for line in text.splitlines())
    return "".join(lines).encode(sys.stdout.encoding, "backslashreplace")


def _wants_colour() -> bool:
    return sys.stdout.isatty() and not os.getenv("NO_COLOR") and os.getenv("TERM") != "dumb"
