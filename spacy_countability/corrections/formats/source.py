"""A gold file's text, and errors that point into it."""

import gzip
import json
import lzma
import sys
import zlib
from collections.abc import Iterator
from pathlib import Path, PurePath
from typing import Any, NamedTuple

from ...documents.decoding import decode
from ...escaping import printable


class Source(NamedTuple):
    name: str
    text: str

    @classmethod
    def read(cls, path: Path) -> "Source":
        return cls.from_bytes(str(path), path.read_bytes())

    @classmethod
    def from_bytes(cls, name: str, content: bytes) -> "Source":
        try:
            if content.startswith(b"\x1f\x8b"):
                content = gzip.decompress(content)
            elif content.startswith(b"\xfd7zXZ"):
                content = lzma.decompress(content)
        except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
            raise ValueError(f"{name}: the compressed data is truncated or damaged") from error
        if content[257:262] == b"ustar" and b"\0" in content[:257]:
            raise ValueError(f"{name}: a tar archive: unpack it and name the gold files inside")
        decoded = decode(content, name=name)
        if decoded.doubtful:
            warn(f"{name}: read as {decoded.encoding}, which is a guess: save it as UTF-8")
        return cls(name, decoded.text.replace("\r\n", "\n").replace("\r", "\n"))

    @property
    def stem(self) -> str:
        return PurePath(self.name.removesuffix(".gz").removesuffix(".xz")).stem

    def lines(self) -> Iterator[tuple[int, str]]:
        """The lines that are not blank, trimmed and numbered."""
        for number, line in enumerate(self.text.split("\n"), 1):
            if line.strip():
                yield number, line.strip()

    def records(self) -> Iterator[tuple[int, dict[str, Any]]]:
        """The objects of JSON Lines, each of which has a `text`."""
        for number, line in self.lines():
            try:
                record = json.loads(line)
            except json.JSONDecodeError as error:
                cause = f"not one JSON object on a line ({error.msg}, column {error.colno})"
                raise self.malformed(number, cause) from None
            if not isinstance(record, dict) or not isinstance(record.get("text"), str):
                raise self.malformed(number, 'expected a JSON object with a string "text"')
            yield number, record

    def malformed(self, line: int, cause: object) -> ValueError:
        return ValueError(f"{self.name}, line {line}: {cause}")


def warn(message: object) -> None:
    print(printable(f"warning: {message}"), file=sys.stderr)


def checked_stretch(start: Any, end: Any, text: str) -> tuple[int, int]:
    if type(start) is not int or type(end) is not int or not 0 <= start <= end <= len(text):
        raise ValueError(
            f"the offsets {start!r} to {end!r} do not fit a text of {len(text)} characters"
        )
    return start, end
