"""Walk files, folders and zip archives, and hand each file to its reader."""

import lzma
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import IO

from ..shards import Document
from .recognition import recognize
from .registry import Reader, corpus_readers, find_reader
from .streams import decompressed, head, report

_METADATA = re.compile(
    r"(?:readme|licen[cs]e|copying|notice|citation|manifest|sources|_about)"
    r"(?:\.(?:txt|md|rst|json))?|thumbs\.db|desktop\.ini",
    re.IGNORECASE,
)
_HIDDEN = (".", "__MACOSX")
_DAMAGE = (EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)
_ENCRYPTED = 0x1  # a flag of a zip's member


def read_corpus(path: Path, reader: str = "auto") -> Iterator[Document]:
    """Stream the documents of a file or folder. What cannot be read is reported and skipped."""
    chosen = None if reader == "auto" else find_reader(reader)
    if not path.exists():
        raise ValueError(f"The corpus {path} does not exist.")
    is_empty = True
    for file in _walk(path, set()) if path.is_dir() else [path]:
        name = file.relative_to(path).as_posix() if path.is_dir() else file.name
        for document in _read_file(partial(_open, file), name, chosen):
            is_empty = False
            yield document
    if is_empty:
        raise ValueError(f"The corpus {path} has no documents that the {reader} reader can read.")


@corpus_readers.register("spacy_countability.zip.v1")
def read_zip(stream: IO[bytes], name: str, reader: Reader | None = None) -> Iterator[Document]:
    with zipfile.ZipFile(stream) as archive:
        for member in sorted(archive.infolist(), key=lambda member: member.filename):
            parts = [part for part in member.filename.split("/") if part != "."]
            is_hidden = any(part.startswith(_HIDDEN) for part in parts)
            if member.is_dir() or is_hidden or _METADATA.fullmatch(parts[-1]):
                continue
            inner_name = "/".join([name, *parts])
            if member.flag_bits & _ENCRYPTED:
                report(inner_name, None, "it needs a password")
            else:
                yield from _read_file(partial(archive.open, member), inner_name, reader)


def _walk(folder: Path, visited: set[Path]) -> Iterator[Path]:
    visited.add(folder.resolve())  # links may lead in a circle
    for path in sorted(folder.iterdir(), key=lambda path: path.name):
        if path.name.startswith(_HIDDEN) or (path.is_file() and _METADATA.fullmatch(path.name)):
            continue
        if not path.is_dir():
            yield path
        elif path.resolve() not in visited:
            yield from _walk(path, visited)


def _open(path: Path) -> IO[bytes]:
    return path.open("rb")


def _read_file(
    open_file: Callable[[], IO[bytes]], name: str, reader: Reader | None
) -> Iterator[Document]:
    try:
        with open_file() as raw, decompressed(raw) as stream:
            if name.lower().endswith(".zip"):
                yield from read_zip(stream, name, None if reader is read_zip else reader)
                return
            for fields in (reader or recognize(head(stream), name))(stream, name):
                document = Document(*fields)
                if document.text.strip():
                    yield document
    except _DAMAGE as error:
        report(f"the rest of {name}", None, f"it is truncated or damaged ({error})")
    except (OSError, ValueError, NotImplementedError) as error:
        report(name, None, getattr(error, "strerror", None) or error)
