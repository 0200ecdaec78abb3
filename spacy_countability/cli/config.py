"""The checker's settings, from a config file and from flags."""

import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..documents.decoding import decode

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib

_FILE_NAMES = ("countability.toml", "pyproject.toml")


@dataclass(frozen=True)
class Settings:
    threshold: float | None = None
    disable: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    method: str | None = None


def load_settings(
    config: Path | None,
    threshold: float | None,
    disable: Sequence[str],
    ignore: Sequence[str],
    method: str | None = None,
) -> Settings:
    """A flag's threshold or method replaces the file's; its lists add to the file's."""
    if threshold is not None and not _is_probability(threshold):
        raise ValueError(f"--threshold must be from 0 to 1, not {threshold}")
    if method is not None and (problem := _problem("method", method)):
        raise ValueError(f"--{problem}")
    config = config or find_config(Path.cwd())
    saved = _read_table(config) if config else {}
    if saved is None:
        raise ValueError(f"{config} has no [tool.countability] table")
    return Settings(
        saved.get("threshold") if threshold is None else threshold,
        (*saved.get("disable", ()), *_split_commas(disable)),
        (*saved.get("ignore", ()), *_split_commas(ignore)),
        method or saved.get("method"),
    )


def find_config(folder: Path) -> Path | None:
    """The nearest file with our settings, in this folder or above it."""
    paths = (parent / name for parent in (folder, *folder.parents) for name in _FILE_NAMES)
    return next((path for path in paths if path.is_file() and _read_table(path) is not None), None)


def _read_table(path: Path) -> dict[str, Any] | None:
    source = decode(path.read_bytes(), name=path)
    is_shared = path.name == "pyproject.toml"
    if is_shared and "countability" not in source.text:
        return None  # another project's file, whose faults are not ours to report
    if source.doubtful:  # a misread word to ignore would match nothing, and nobody would know
        raise ValueError(f"{path} is in an unknown encoding: save it as UTF-8")
    try:
        table = tomllib.loads(source.text)
    except tomllib.TOMLDecodeError as error:
        raise ValueError(f"{path} is not valid TOML: {error}") from None
    if isinstance(table.get("tool"), dict) and isinstance(table["tool"].get("countability"), dict):
        table = table["tool"]["countability"]
    elif is_shared:
        return None
    for key, value in table.items():
        if problem := _problem(key, value):
            raise ValueError(f"{path}: {problem}")
    return table


def _problem(key: str, value: object) -> str | None:
    if key == "threshold":
        return None if _is_probability(value) else "threshold must be a number from 0 to 1"
    if key in ("disable", "ignore"):
        is_valid = isinstance(value, list) and all(isinstance(item, str) for item in value)
        return None if is_valid else f'{key} must be a list of strings, like ["one", "two"]'
    if key == "method":
        return _method_problem(value)
    return f"unknown setting {key!r}; the settings are method, threshold, disable and ignore"


def _method_problem(method: Any) -> str | None:
    from ..detection.settings import DetectorSettings

    try:
        DetectorSettings(method=str(method))
    except ValueError as error:
        return str(error).replace("`", "").rstrip(".")
    return None


def _is_probability(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and 0 <= value <= 1


def _split_commas(values: Sequence[str]) -> list[str]:
    return [item.strip() for value in values for item in value.split(",") if item.strip()]
