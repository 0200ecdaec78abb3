"""What to do about files that already have the names of our outputs in a folder."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import count
from pathlib import Path

from ..documents.folders import search
from ..documents.reading import FORMATS
from .inputs import Input
from .messages import tell
from .outputs import Format, Output
from .ownership import is_report

_SAMPLE_WORDS = 1000
_ALIKE = 0.7
_CHANGING = {"a", "an", "the", "many", "much", "few", "little", "is", "are", "was", "were"}


def avoid_collisions(plan: Output, inputs: Sequence[Input], folder: Path) -> Output:
    """Our own report is replaced. Somebody else's file stays, and the output takes another name.

    A fixed copy, a Word copy or an M2 file may be either, so it will be kept under another name.
    """
    paths = [path for path in plan.paths or [] if path]
    names = _Names([*paths, *filter(None, [plan.report])])
    may_be_ours = plan.fixing is not None or plan.format in (Format.WORD, Format.M2)
    is_among_essays = _is_among_essays(folder, inputs)
    plan = replace(plan, keep_as={})

    def settle(wanted: Path, item: Input | None) -> Path:
        for path in names.alternatives(wanted):
            if not os.path.lexists(path) or (is_report(path) and not plan.fixing):
                break
            if item and may_be_ours and path.is_file():
                is_copy = plan.format is not Format.M2 or plan.fixing
                if not (is_among_essays and is_copy) or _is_version_of(item, path):
                    plan.keep_as[path] = names.spare(path)
                    break
        if path != wanted:
            tell(f"{wanted}: notice: not our output, so it stays as it is; writing {path} instead")
        return path

    pairs = zip(paths, inputs, strict=True)
    plan.paths = [path if item.failure else settle(path, item) for path, item in pairs]
    plan.report = plan.report and settle(plan.report, None)
    if is_among_essays:
        _tell_of_unread(folder, plan, inputs)
    return plan


class _Names:
    """Hands out each name once, whatever its case."""

    def __init__(self, planned: Sequence[Path]) -> None:
        self._taken = {str(path).casefold() for path in planned}

    def alternatives(self, path: Path) -> Iterator[Path]:
        yield path
        yield from self._numbered(path, "")

    def spare(self, path: Path) -> Path:
        return next(name for name in self._numbered(path, ".kept") if not os.path.lexists(name))

    def _numbered(self, path: Path, mark: str) -> Iterator[Path]:
        for number in count(1):
            name = path.with_stem(path.stem + mark + (f"-{number}" if number > 1 else ""))
            if str(name).casefold() not in self._taken:
                self._taken.add(str(name).casefold())
                yield name


def _is_among_essays(folder: Path, inputs: Sequence[Input]) -> bool:
    """Whether it lies in a folder that is being checked, or holds a file that is."""
    real = Path(os.path.realpath(folder))
    homes = {
        (item.path.parents[len(item.relative.parts) - 1], item.from_folder)
        for item in inputs
        if item.path and not item.failure
    }
    return any(
        real.is_relative_to(os.path.realpath(home)) if is_searched else real == home.resolve()
        for home, is_searched in homes
    )


def _is_version_of(item: Input, path: Path) -> bool:
    if item.path is None or not item.path.is_file():
        return True  # a pipe can be read only once
    first, second = _stems(item), _stems(Input(path, path))
    return SequenceMatcher(None, first, second, autojunk=False).ratio() >= _ALIKE


def _stems(item: Input) -> list[str]:
    """Without what a fix changes, so that a short essay full of errors is like its fixed copy."""
    text = " ".join(essay.prose.text for essay in item.read(None, None).essays)
    words = text.lower().split(maxsplit=_SAMPLE_WORDS)[:_SAMPLE_WORDS]
    return [word[:3] for word in words if word not in _CHANGING]


def _tell_of_unread(folder: Path, plan: Output, inputs: Sequence[Input]) -> None:
    """The output folder is left out of the search for essays, but it may hold some."""
    if not any(item.from_folder for item in inputs) or not folder.is_dir():
        return
    known = {
        os.path.realpath(path) for path in (*(plan.paths or []), *(i.path for i in inputs)) if path
    }

    def is_known(path: Path) -> bool:
        return os.path.realpath(path) in known or ".kept" in path.name or is_report(path)

    if unread := search(folder, FORMATS, is_known).files:
        more = f" and {len(unread) - 1:,} more" if len(unread) > 1 else ""
        tell(f"{unread[0]}{more}: notice: not checked, being in the output folder")
