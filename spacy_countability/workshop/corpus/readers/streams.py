"""What the readers share: decompression, decoding by line, naming and reporting."""

import bz2
import gzip
import io
import lzma
import re
import sys
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import IO, cast

from ....documents.decoding import decode
from ....escaping import printable

_HEAD = 8192  # bytes
_CODE_PAGES = ("cp1252", "cp932", "gb18030", "big5")
_ASCII_AND_PUNCTUATION = re.compile("[\x00-\x7f‘’“”–—…\u3000]*")
_UNDECODED = re.compile("[\udc80-\udcff]")


def head(stream: IO[bytes]) -> bytes:
    start = stream.read(_HEAD)
    stream.seek(0)
    return start


def decompressed(stream: IO[bytes]) -> IO[bytes]:
    start = head(stream)
    if start.startswith(b"\x1f\x8b"):
        return cast(IO[bytes], gzip.GzipFile(fileobj=stream, mode="rb"))
    if start.startswith(b"\xfd7zXZ"):
        return lzma.LZMAFile(stream)
    return bz2.BZ2File(stream) if re.match(rb"BZh\d1AY&SY", start) else stream


def encoding_of(start: bytes) -> str:
    """UTF-16 and UTF-32 show at once; a code page may not until far into the file."""
    if b"\0" in start or start.startswith((b"%PDF-", b"{\\rtf")):
        whole = start[: len(start) // 4 * 4] if len(start) == _HEAD else start
        try:
            return decode(whole).encoding
        except ValueError:
            if len(start) < _HEAD:
                raise
            return decode(whole[:-2]).encoding  # the cut may have split a surrogate pair
    return "utf-8"


def numbered_lines(stream: IO[bytes], name: str) -> Iterator[tuple[int, str]]:
    """Lines without their ends. One that cannot be decoded is reported and left out."""
    encoding = encoding_of(head(stream))
    with io.TextIOWrapper(stream, encoding, errors="surrogateescape") as lines:
        for number, line in enumerate(lines, 1):
            line = line.rstrip("\n").lstrip("\ufeff")
            if not line.isascii() and _UNDECODED.search(line):
                try:
                    line = _decode_code_page(line.encode(encoding, "surrogateescape"))
                except ValueError:
                    report(name, number, "its encoding is damaged or unclear: save it as UTF-8")
                    continue
            yield number, line


def _decode_code_page(line: bytes) -> str:
    # One line is too little for a detector, but in English the odd bytes are mostly punctuation.
    for encoding in _CODE_PAGES:
        if _ASCII_AND_PUNCTUATION.fullmatch(text := line.decode(encoding, "replace")):
            return text
    decoded = decode(line)
    as_utf8 = line.decode("utf-8", "surrogateescape")
    stray_bytes = len(_UNDECODED.findall(as_utf8))
    sound_characters = sum(not character.isascii() for character in as_utf8) - stray_bytes
    if decoded.doubtful or sound_characters >= stray_bytes:  # the second is damaged UTF-8
        raise ValueError("unclear encoding")
    return decoded.text


def source_of(name: str) -> str:
    """`news/wikipedia-01.jsonl.xz` is a part of `wikipedia`."""
    return re.sub(r"(?<=.)[-_]\d\d$", "", PurePosixPath(name).name.split(".")[0])


def report(name: str, line: int | None, cause: object) -> None:
    place = name if line is None else f"{name}, line {line}"
    print(printable(f"Skipped {place}: {cause}"), file=sys.stderr)
