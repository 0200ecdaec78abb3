"""Read the essays that a teacher gives as feedback."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from ..corrections.essays import Essay
from ..corrections.gold import pair_texts, read_gold
from ..documents.document import Document, InputFormat
from ..documents.folders import is_pipeline, search
from ..documents.passages import checkable
from ..documents.prose import Prose
from ..documents.reading import FORMATS, UNSUPPORTED, read_document, read_limited

_SUFFIXES = {*FORMATS, *UNSUPPORTED, ".m2", ".json"}
Notify = Callable[[str], object]
_HAS_EDITS = re.compile(rb'(?<!\\)"(?:edits|errors)"\s*:\s*\[|^A \d+ \d+\|\|\||<\w+ odr="\d', re.M)


def read_essays(
    corrected: Sequence[Path], original: Path | None = None, notify: Notify = lambda notice: None
) -> list[Essay | str]:
    """Each essay as its corrected text or, where the original is known, with its errors.

    `notify` hears of whatever was not read.
    """
    if original and (len(corrected) != 1 or corrected[0].is_dir() != original.is_dir()):
        raise ValueError("--original goes with one CORRECTED path: give two files or two folders.")
    essays: list[Essay | str] = []
    for path in corrected:
        for file in _files(path, original, notify):
            try:
                found = _read(file, notify, with_changes=original is None)
            except _UnreadableError as error:
                if file == path:
                    raise
                notify(f"{file}: notice: not read: {error.__cause__}")
                continue
            if original:
                twin = original / file.relative_to(path) if original.is_dir() else original
                found = _paired(twin, _read(twin, notify, with_changes=False), file, found)
            essays += found
    return essays


class _UnreadableError(ValueError):
    """In a folder, one such file does not stop the rest."""


def _paired(
    twin: Path, before: list[Essay | str], file: Path, after: list[Essay | str]
) -> list[Essay | str]:
    if len(before) != len(after):
        raise ValueError(f"{twin} has {len(before)} essays, and {file} has {len(after)}.")
    essays: list[Essay | str] = []
    for was, now in zip(before, after, strict=True):
        if not (isinstance(was, str) and isinstance(now, str)):
            raise ValueError(f"{file} or {twin} holds its own corrections: leave out --original.")
        essays.append(pair_texts(was, now))
    return essays


def _files(path: Path, original: Path | None, notify: Notify) -> list[Path]:
    if not path.is_dir():
        return [path]
    originals = original and original.resolve()
    folder = search(path, _SUFFIXES, lambda item: is_pipeline(item) or item.resolve() == originals)
    if notice := folder.notice():
        notify(f"{path}: notice: {notice}")
    for error in folder.errors:
        notify(f"{error.filename}: notice: not read: {error.strerror}")
    return folder.files


def _read(path: Path, notify: Notify, *, with_changes: bool) -> list[Essay | str]:
    try:
        with path.open("rb") as file:
            content = read_limited(file)
        is_marked = path.suffix.lower() in (".m2", ".gz", ".xz") or _HAS_EDITS.search(
            content.replace(b"\0", b"")
        )
        document = None if is_marked else read_document(path.name, content)
    except ValueError as error:
        raise _UnreadableError(f"{path}: {error}") from error
    if document is None:
        return list(read_gold(path))
    for notice in document.notices:
        notify(f"{path}: notice: {notice}")
    if with_changes and (written := _before_changes(document)):
        return [pair_texts(_text(written), _text(document.essays[0].prose))]
    return [_text(essay.prose) for essay in document.essays]


def _before_changes(document: Document) -> Prose | None:
    if document.format is not InputFormat.WORD:
        return None
    from ..documents.formats.word import before_changes

    written = before_changes(document)  # empty if all of it was typed as a change
    return written if written and written.text else None


def _text(prose: Prose) -> str:
    return checkable(prose, ()).text
