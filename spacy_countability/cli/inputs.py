"""The files that the command line names, and reading each without stopping the rest."""

import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..documents.document import Document, InputFormat
from ..documents.folders import is_pipeline, search
from ..documents.reading import FORMATS, UNSUPPORTED, read_document, read_limited
from .messages import describe, tell
from .ownership import is_report

STANDARD_INPUT = "-"
_NO_ESSAYS = (
    f"no files to check in this folder ({', '.join(row.suffixes[0] for row in InputFormat)})"
)


@dataclass(frozen=True)
class Input:
    """`path` is None for standard input. `relative` is where its copy goes in an output folder."""

    path: Path | None
    relative: Path
    size: int = 0
    failure: str | None = None
    from_folder: bool = False

    def __len__(self) -> int:
        return self.size

    @property
    def name(self) -> str:
        return "<stdin>" if self.path is None else str(self.path)

    def read(self, format: InputFormat | None, encoding: str | None) -> Document:
        if self.failure:
            return Document(self.name, failure=self.failure)
        try:
            return read_document(self.name, self._content(), format, encoding)
        except OSError as error:
            return Document(self.name, failure=error.strerror or describe(error))
        except ValueError as error:
            return Document(self.name, failure=describe(error))

    def _content(self) -> bytes:
        if self.path is None:
            return read_limited(sys.stdin.buffer)
        with self.path.open("rb") as file:
            return read_limited(file)


def find_inputs(arguments: Sequence[str], output: Path | None) -> list[Input]:
    """Each file once, in the order given. What a folder holds besides is named in a notice."""
    found: dict[str | None, Input] = {}
    for argument in arguments:
        path = Path(argument)
        if argument == STANDARD_INPUT:
            items = [Input(None, Path("stdin"))]
        elif os.path.isdir(argument):  # noqa: PTH112 (Path's own raises on a forbidden folder)
            items = _search(path, output) or [Input(path, Path("folder"), failure=_NO_ESSAYS)]
        else:
            items = [Input(path, Path(path.name), _size(path))]
        for item in items:
            found.setdefault(os.path.realpath(item.path) if item.path else None, item)
    return list(found.values())


def _search(root: Path, output: Path | None) -> list[Input]:
    """A .doc counts, so that the teacher hears that this student's work was not read."""
    target = output and os.path.realpath(output)

    def is_excluded(path: Path) -> bool:
        real = os.path.realpath(path)
        if os.path.isdir(path):  # noqa: PTH112
            return real == target or is_pipeline(path)
        if path.suffix.lower() == ".docx":  # a commented copy is an essay too, for any other run
            return bool(target) and Path(real).is_relative_to(str(target)) and is_report(path)
        return is_report(path) or (real == target and path.suffix.lower() not in FORMATS)

    folder = search(root, {*FORMATS, *UNSUPPORTED}, is_excluded)
    if notice := folder.notice():
        tell(f"{root}: notice: {notice}")
    return [
        *(
            Input(path, path.relative_to(root), _size(path), from_folder=True)
            for path in folder.files
        ),
        *(Input(Path(e.filename), Path("folder"), failure=e.strerror) for e in folder.errors),
    ]


def _size(path: Path) -> int:
    with suppress(OSError):
        return path.stat().st_size
    return 0
