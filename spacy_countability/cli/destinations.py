"""Where `check` writes, worked out before any checking so that no essay is overwritten."""

import os
import sys
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from ..documents.reading import FORMATS, UNSUPPORTED
from .collisions import avoid_collisions
from .inputs import Input
from .outputs import Fixing, Format, Output

_CLASS_PAGE = "index.html"
_BY_SUFFIX = {format.suffix: format for format in Format} | {
    ".jsonl": Format.JSON,
    ".htm": Format.HTML,
}
# Programs would fail to open our output under these names.
_OTHER_KINDS = {
    *UNSUPPORTED,
    *(suffix for suffix, format in FORMATS.items() if format.is_binary),
    *(".xlsx", ".xls", ".xlsm", ".ods", ".numbers", ".pptx", ".ppt", ".odp", ".epub", ".zip"),
    *(".gz", ".png", ".jpg", ".jpeg", ".gif", ".svg", ".ps", ".xps", ".parquet", ".sqlite", ".db"),
}
_OTHER_TEXTS = {".xml", ".tsv", ".yaml", ".yml", ".toml", ".sarif", ".tex", ".xhtml", ".ndjson"}
_STANDARD_OUTPUT = {"-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1"}


def plan_output(
    inputs: Sequence[Input],
    format: Format | None,
    output: str | None,
    *,
    fixing: Fixing | None,
    in_place: bool,
) -> Output:
    """Raises ValueError if the options do not fit together, or would destroy an input."""
    is_fixing = fixing is not None
    if is_fixing and format is not None:
        raise ValueError("--fix writes the corrected files, so it takes no --format")
    suffix = Path(output or "").suffix.lower()
    plan = Output(format or _BY_SUFFIX.get(suffix, Format.TEXT), fixing, in_place)
    if in_place:
        if not is_fixing or output is not None or not all(item.path for item in inputs):
            raise ValueError("--in-place needs --fix and named files, and takes no --output")
        return replace(plan, paths=[item.path for item in inputs])
    is_copying = is_fixing or plan.format is Format.WORD
    if output is None or output in _STANDARD_OUTPUT:
        if is_fixing and len(inputs) > 1:
            raise ValueError("to fix several files, give --output FOLDER or --in-place")
        if plan.format is Format.WORD and (len(inputs) > 1 or sys.stdout.isatty()):
            raise ValueError("--format docx needs --output, with a file or a folder")
        return replace(plan, paths=[None] if is_copying else None)
    target = Path(output)
    is_folder = output.endswith(("/", os.sep)) or target.is_dir()
    if is_folder or (is_copying and (inputs[0].from_folder or len(inputs) > 1)):
        plan.paths = _paths_in_folder(inputs, target, None if is_fixing else plan.format.suffix)
        if plan.format is Format.HTML and not is_fixing and len(inputs) > 1:
            plan.report = target / _CLASS_PAGE
        _refuse_to_overwrite(inputs, filter(None, [plan.report, *plan.paths]))
        return avoid_collisions(plan, inputs, target)
    _refuse_to_overwrite(inputs, [target])
    if is_fixing:
        _refuse_to_convert(inputs[0], target)
    elif suffix != plan.format.suffix and (
        suffix in _OTHER_KINDS or (format is None and suffix in _OTHER_TEXTS)
    ):
        suffixes = ", ".join(format.suffix for format in Format)
        hint = " For a PDF, print the .html." if suffix == ".pdf" else ""
        raise ValueError(f"cannot write this report as {suffix}. The formats are {suffixes}.{hint}")
    return replace(plan, paths=[target]) if is_copying else replace(plan, report=target)


def _refuse_to_convert(item: Input, target: Path) -> None:
    old, new = item.relative.suffix.lower(), target.suffix.lower()
    is_same = old == new or FORMATS.get(old, old) == FORMATS.get(new, new)
    is_known = old in FORMATS and (new in FORMATS or new in _OTHER_KINDS)
    if is_known and not is_same and not _OTHER_KINDS.isdisjoint((old, new)):
        raise ValueError(f"--fix keeps a file's format, so it cannot write {old} as {new}")


def _paths_in_folder(inputs: Sequence[Input], folder: Path, suffix: str | None) -> list[Path]:
    """One path for each input, with a new suffix if one is given, and no two alike.

    `ana.txt` and `ana.docx` become `ana.txt.html` and `ana.docx.html`; a name that is still
    taken gets a number.
    """
    if folder.exists() and not folder.is_dir():
        raise ValueError(f"{folder} is a file, but several files need a folder for --output")
    stems = Counter(_folded(item.relative.parent / item.relative.stem) for item in inputs)
    taken = Counter([_folded(folder / _CLASS_PAGE)] if suffix == ".html" else [])
    paths = []
    for item in inputs:
        wanted = folder / item.relative
        if suffix:
            is_unique = stems[_folded(item.relative.parent / item.relative.stem)] == 1
            keeps_stem = is_unique or wanted.suffix == suffix
            wanted = wanted.parent / ((wanted.stem if keeps_stem else wanted.name) + suffix)
        path = wanted
        while taken[_folded(path)]:
            taken[_folded(wanted)] += 1
            path = wanted.with_stem(f"{wanted.stem}-{taken[_folded(wanted)]}")
        taken[_folded(path)] += 1
        paths.append(path)
    return paths


def _refuse_to_overwrite(inputs: Sequence[Input], paths: Iterable[Path]) -> None:
    identities = {_identity(item.path) for item in inputs if item.path and not item.failure}
    for path in paths:
        if (identity := _identity(path)) and identity in identities:
            raise ValueError(f"{path} is being checked, so it cannot be the output as well")


def _identity(path: Path) -> tuple[int, int] | None:
    """The same for a file under any of its names."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def _folded(path: Path) -> str:
    """Windows and macOS do not tell names apart by case."""
    return str(path).casefold()
