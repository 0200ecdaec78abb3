"""Read corrected essays from files and folders in any of the supported formats."""

import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from pathlib import Path, PurePath

from .essays import Essay, GoldError, MarkedEssay
from .formats import bea, jle, jsonl, m2, parallel
from .formats.source import Source
from .kinds import corrected_text, sort_marks

__all__ = ["FORMATS", "Essay", "GoldError", "read_gold"]

_READERS: dict[str, Callable[[Source], Iterator[Essay | MarkedEssay]]] = {
    "m2": m2.read,
    "bea": bea.read,
    "jle": jle.read,
    "jsonl": jsonl.read,
}
FORMATS = ("auto", *_READERS, "parallel")
_CANDIDATE = re.compile(r"\.(?:m2|jsonl?|txt|xml)(?:\.gz|\.xz)?$|\.zip$", re.IGNORECASE)
_M2_NAME = re.compile(r"\.m2(?:\.gz|\.xz)?$", re.IGNORECASE)
_EXPECTED = (
    "expected M2, BEA JSON, error-tagged NICT JLE files or gold JSON Lines; "
    "for plain text, give the corrected text too"
)


def read_gold(path: Path, corrected: Path | None = None, format: str = "auto") -> list[Essay]:
    """The essays in a file, a folder or a zip. With `corrected`, both paths hold plain text."""
    if format not in FORMATS:
        raise ValueError(f"Unknown format {format!r}: choose from {', '.join(FORMATS)}.")
    if corrected is None and format == "parallel":
        raise ValueError("The parallel format needs the corrected text too.")
    if corrected is not None and format not in ("auto", "parallel"):
        raise ValueError(f"The {format} format holds its own corrections: give no corrected text.")
    essays = list(_read_annotated(path, format) if corrected is None else _pair(path, corrected))
    if not any(essay.text.strip() for essay in essays):
        raise ValueError(f"{path}: no essays found" + ("." if corrected else f": {_EXPECTED}."))
    return [essay if isinstance(essay, Essay) else _sorted(essay) for essay in essays]


def pair_texts(original: str, corrected: str) -> Essay:
    """An essay from its two versions."""
    return _sorted(
        MarkedEssay("", original, parallel.align(original, corrected), corrected=corrected)
    )


def _sorted(essay: MarkedEssay) -> Essay:
    from ..pipeline.analysis import analyse_strings  # gold JSON Lines needs no tagger

    return sort_marks(essay, *analyse_strings([essay.text, corrected_text(essay)]))


def _read_annotated(path: Path, format: str) -> Iterator[Essay | MarkedEssay]:
    for source, is_named in _sources(path):
        found = _recognize(source)
        if is_named and format != "auto":
            found = format
        if found and format in ("auto", found):
            yield from _READERS[found](source)


def _recognize(source: Source) -> str | None:
    first = next((line for _, line in source.lines()), "")
    if first.startswith(("{", "[")) and (first[0] == "{" or ".json" in PurePath(source.name).name):
        return "jsonl" if re.search(r'(?<!\\)"errors"\s*:', first) else "bea"
    if _M2_NAME.search(source.name) or (first.startswith("S ") and "|||" in source.text):
        return "m2"
    return "jle" if jle.is_error_tagged(source.text) else None


def _sources(path: Path, is_named: bool = True) -> Iterator[tuple[Source, bool]]:
    """Each text, and whether the user named it. Folders also hold licences and manuals."""
    if path.is_dir():
        for name in _visible_files(path):
            if _CANDIDATE.search(name.name):
                yield from _sources(path / name, is_named=False)
    elif path.suffix.lower() == ".zip":
        yield from ((source, False) for source in _unzip(path))
    else:
        yield Source.read(path), is_named


def _unzip(path: Path) -> Iterator[Source]:
    try:
        with zipfile.ZipFile(path) as archive:
            for name in sorted(archive.namelist()):
                if _is_visible(PurePath(name)) and _CANDIDATE.search(name):
                    content = archive.read(name)
                    # The untagged interviews and Japanese manuals need not even decode.
                    if not name.lower().endswith((".txt", ".zip")) or b"crr=" in content:
                        yield Source.from_bytes(f"{path}/{name}", content)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError) as error:
        raise ValueError(f"{path}: the zip archive cannot be read ({error})") from error


def _pair(original: Path, corrected: Path) -> Iterator[MarkedEssay]:
    for path in (original, corrected):
        path.stat()  # a missing path is the likelier mistake, so it is reported first
    if original.is_dir() != corrected.is_dir():
        raise ValueError(f"{original} and {corrected} must be two files or two folders.")
    names = _visible_files(original) if original.is_dir() else [Path()]
    if original.is_dir() and (unpaired := sorted({*names} ^ {*_visible_files(corrected)})):
        raise ValueError(
            f"{original} and {corrected} must hold the same file names, but only one has "
            f"{', '.join(map(str, unpaired[:5]))}{' and more' * (len(unpaired) > 5)}."
        )
    for name in names:
        yield from parallel.read(Source.read(original / name), Source.read(corrected / name))


def _visible_files(folder: Path) -> list[Path]:
    names = (path.relative_to(folder) for path in folder.rglob("*") if path.is_file())
    return sorted(filter(_is_visible, names))


def _is_visible(name: PurePath) -> bool:
    return not any(part.startswith((".", "~$", "__MACOSX")) for part in name.parts)
