"""The files that the command line names, and reading each without stopping the rest."""

import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from ..documents.document import Document, InputFormat
from ..documents.reading import FORMATS, UNSUPPORTED, read_document, read_limited
from ..reports.page import SIGNATURE
from .messages import describe

STANDARD_INPUT = "-"
_NO_ESSAYS = "no .txt, .md, .html, .docx or .jsonl files in this folder"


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
    """Each file once, in the order given. An output folder within an input folder is left out."""
    found: dict[str | None, Input] = {}
    for argument in arguments:
        path = Path(argument)
        if argument == STANDARD_INPUT:
            items = [Input(None, Path("stdin"))]
        elif os.path.isdir(argument):  # noqa: PTH112 (Path's own raises on a forbidden folder)
            nothing = Input(path, Path("folder"), failure=_NO_ESSAYS)
            items = list(_walk(path, output)) or [nothing]
        else:
            items = [Input(path, Path(path.name), _size(path))]
        for item in items:
            found.setdefault(os.path.realpath(item.path) if item.path else None, item)
    return list(found.values())


def _walk(root: Path, output: Path | None) -> Iterator[Input]:
    errors: list[OSError] = []
    excluded = output and os.path.realpath(output)
    for parent, folders, files in os.walk(root, onerror=errors.append):
        folders[:] = [
            name for name in _visible(folders) if os.path.realpath(Path(parent, name)) != excluded
        ]
        for path in (Path(parent, name) for name in _visible(files)):
            if _is_essay(path):
                yield Input(path, path.relative_to(root), _size(path), from_folder=True)
    for error in errors:
        yield Input(Path(error.filename), Path("folder"), failure=error.strerror)


def _visible(names: list[str]) -> list[str]:
    """Without hidden files and Word's lock files, and with essay2 before essay10."""
    names = [name for name in names if not name.startswith((".", "~$", "__MACOSX"))]
    return sorted(
        names, key=lambda name: (re.sub(r"\d+", lambda n: n[0].zfill(20), name.casefold()), name)
    )


def _is_essay(path: Path) -> bool:
    """A PDF counts, so that the teacher hears that this student's work was not read."""
    suffix = path.suffix.lower()
    if suffix not in FORMATS and suffix not in UNSUPPORTED:
        return False
    with suppress(OSError):  # reading it will name the cause
        if path.exists() and not path.is_file():
            return False
        if suffix == ".html":
            with path.open("rb") as file:
                return SIGNATURE.encode() not in file.read(500)
    return True


def _size(path: Path) -> int:
    with suppress(OSError):
        return path.stat().st_size
    return 0
