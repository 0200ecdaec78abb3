"""Read the essays that a teacher gives as feedback."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from ..corrections.essays import Essay
from ..corrections.gold import pair_texts, read_gold
from ..documents.passages import checkable
from ..documents.reading import FORMATS, read_document, read_limited

_SUFFIXES = {*FORMATS, ".m2", ".json"}
_HAS_EDITS = re.compile(rb'(?<!\\)"(?:edits|errors)"\s*:\s*\[|^A \d+ \d+\|\|\||<\w+ odr="\d', re.M)


def read_essays(corrected: Sequence[Path], original: Path | None = None) -> list[Essay | str]:
    """Each essay as its corrected text or, where the original is known, with its errors."""
    if original is None:
        return [essay for path in corrected for file in _files(path) for essay in _read(file)]
    if len(corrected) != 1 or corrected[0].is_dir() != original.is_dir():
        raise ValueError("--original goes with one CORRECTED path: give two files or two folders.")
    essays: list[Essay | str] = []
    for file in _files(corrected[0]):
        twin = original / file.relative_to(corrected[0]) if original.is_dir() else original
        before, after = _read(twin), _read(file)
        if len(before) != len(after):
            raise ValueError(f"{twin} has {len(before)} essays, and {file} has {len(after)}.")
        for was, now in zip(before, after, strict=True):
            if not (isinstance(was, str) and isinstance(now, str)):
                raise ValueError(
                    f"{file} or {twin} holds its own corrections: leave out --original."
                )
            essays.append(pair_texts(was, now))
    return essays


def _files(path: Path) -> Iterator[Path]:
    if not path.is_dir():
        yield path
        return
    names = sorted(file.relative_to(path) for file in path.rglob("*") if file.is_file())
    for name in names:
        is_hidden = any(part.startswith((".", "~$")) for part in name.parts)
        if not is_hidden and name.suffix.lower() in _SUFFIXES:
            yield path / name


def _read(path: Path) -> list[Essay | str]:
    try:
        with path.open("rb") as file:
            content = read_limited(file)
        is_marked = path.suffix.lower() in (".m2", ".gz", ".xz") or _HAS_EDITS.search(
            content.replace(b"\0", b"")
        )
        if not is_marked:
            return [
                checkable(essay.prose, ()).text
                for essay in read_document(path.name, content).essays
            ]
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from error
    return list(read_gold(path))
