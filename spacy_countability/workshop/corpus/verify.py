"""Check a project's assets, because `spacy project assets` reports success whatever happens."""

import bz2
import gzip
import lzma
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

import srsly
from weasel.util import get_checksum, substitute_project_variables

_COMPRESSED: dict[str, Callable[[Path], Any]] = {
    ".gz": gzip.open,
    ".tgz": gzip.open,
    ".xz": lzma.open,
    ".bz2": bz2.open,
}
_DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError)


def verify_assets(project_dir: Path, corpus: Path | None = None) -> None:
    """Raise one ValueError that names every missing or corrupt asset.

    Given `corpus`, the assets outside it are not needed, and only the extra ones are looked at.
    """
    problems = []
    needs_extra = False
    for asset in _assets(project_dir / "project.yml"):
        path = project_dir / asset["dest"]
        is_needed = corpus is None or path.resolve().is_relative_to(corpus.resolve())
        if not is_needed and not asset.get("extra"):
            continue
        if not path.exists():
            if not asset.get("extra"):
                problems.append(f"{asset['dest']} is missing.")
        elif fault := _fault(path, asset.get("checksum")):
            problems.append(f"{asset['dest']} is corrupt ({fault}): delete it.")
            needs_extra |= bool(asset.get("extra"))
    if problems:
        command = "spacy project assets" + " --extra" * needs_extra
        advice = (
            f"Run `{command}` to fetch what is absent; it never replaces a file. "
            "Offline, copy each file there from its URL in project.yml."
        )
        raise ValueError("\n".join([*problems, advice]))


def _assets(project_file: Path) -> list[dict[str, Any]]:
    if not project_file.is_file():
        raise ValueError(f"{project_file} does not exist: run this in the project's folder.")
    try:
        project = srsly.read_yaml(project_file)
        if not isinstance(project, dict):
            raise ValueError("expected a mapping of sections")
        assets = substitute_project_variables(project).get("assets") or []
    except Exception as error:  # YAML and interpolation raise many unrelated types
        raise ValueError(f"{project_file} cannot be read: {error}") from error
    if not all(isinstance(asset, dict) and isinstance(asset.get("dest"), str) for asset in assets):
        raise ValueError(f"{project_file}: each of the assets needs a `dest`.")
    return list(assets)


def _fault(path: Path, checksum: str | None) -> str | None:
    try:
        if checksum:
            found = get_checksum(path)
            return None if found == str(checksum).lower() else f"MD5 {found}, not {checksum}"
        if path.is_file():
            if not path.stat().st_size:
                return "empty"
            _read_archive(path)
    except _DAMAGE as error:
        return f"unreadable: {error}"
    return None


def _read_archive(path: Path) -> None:
    """Reading to the end checks the archive's own checksums."""
    suffix = path.suffix.lower()
    if suffix == ".zip":
        with zipfile.ZipFile(path) as archive:
            for member in archive.infolist():
                _drain(archive.open(member))
    elif suffix in _COMPRESSED:
        _drain(_COMPRESSED[suffix](path))
    if suffix == ".tgz" or ".tar" in path.suffixes[-2:]:
        with tarfile.open(path) as tar:
            tar.getmembers()


def _drain(stream: IO[bytes]) -> None:
    with stream:
        while stream.read(1 << 20):
            pass
