"""Versioned model files, and atomic writes."""

import math
import os
import re
import secrets
import shutil
import zlib
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy
import srsly

_PREFIX = "spacy_countability."
_MOST_DEFLATION = 1032
_ARRAY = "__array__"
_DESCRIPTOR = re.compile(r"/proc/[\w-]+/fd/\d+")
_OWN_DESCRIPTOR = re.compile(r"/dev/std(?P<name>out|err)|/(?:dev|proc/self)/fd/(?P<number>\d{1,9})")


class ModelFileError(ValueError):
    """A stored file is damaged, of another kind, or from a newer release."""


def write_atomically(path: Path, content: bytes) -> None:
    """Write all of `content` or leave `path` as it was.

    Symbolic links and permissions are kept, and so is the owner if `can_keep_owner`.
    """
    if own := _OWN_DESCRIPTOR.fullmatch(str(path)):
        # Opened anew, it would have its own position, and our messages would overwrite this.
        number = int(own["number"]) if own["number"] else 1 if own["name"] == "out" else 2
        with os.fdopen(number, "wb", closefd=False) as stream:
            stream.write(content)
        return
    is_special = path.exists() and not path.is_file() and not path.is_dir()
    if is_special or _DESCRIPTOR.fullmatch(str(path)):
        with path.open("ab") as stream:  # a device, a pipe or an open file cannot be replaced
            stream.write(content)
        return
    target = Path(os.path.realpath(path))
    target.parent.mkdir(parents=True, exist_ok=True)
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            _copy_rights(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def can_keep_owner(path: Path) -> bool:
    """Whether a new file in its place could be given its owner and group."""
    if not hasattr(os, "geteuid") or os.geteuid() == 0:
        return True
    status = path.stat()
    groups = {os.getegid(), *os.getgroups(), path.resolve().parent.stat().st_gid}
    return status.st_uid == os.geteuid() and status.st_gid in groups


def _copy_rights(old: Path, new: Path) -> None:
    if hasattr(os, "chown"):
        with suppress(OSError):
            os.chown(new, old.stat().st_uid, old.stat().st_gid)
    shutil.copystat(old, new)  # the mode, and extended attributes such as access lists
    os.utime(new)


def write_json(path: Path, data: Any) -> None:
    write_atomically(path, (srsly.json_dumps(data, indent=2) + "\n").encode())


def pack(kind: str, version: int, data: Mapping[str, Any]) -> bytes:
    """Serialize plain values and arrays under a format name and version."""
    packed = {"format": _PREFIX + kind, "version": version, "data": _deflate(data)}
    return bytes(srsly.msgpack_dumps(packed))


def unpack(content: bytes, kind: str, version: int, name: object) -> dict[str, Any]:
    """Read what `pack` wrote, up to `version`. Errors cite `name`."""
    damaged = f"{name} is truncated or damaged: reinstall it or build it again."
    try:
        packed = srsly.msgpack_loads(content)
        found_kind, found_version = packed["format"], int(packed["version"])
    except Exception as error:  # msgpack raises many unrelated types
        raise ModelFileError(damaged) from error
    if found_kind != _PREFIX + kind:
        raise ModelFileError(f"{name} holds {found_kind!r}, not {_PREFIX + kind!r}.")
    if found_version > version:
        raise ModelFileError(
            f"{name} has format version {found_version}, and this release reads up to "
            f"{version}: upgrade spacy_countability."
        )
    try:
        return dict(_inflate(packed["data"]))
    except (KeyError, TypeError, ValueError, zlib.error) as error:
        raise ModelFileError(damaged) from error


def save(path: Path, kind: str, version: int, data: Mapping[str, Any]) -> None:
    write_atomically(path, pack(kind, version, data))


def load(path: Path, kind: str, version: int) -> dict[str, Any]:
    return unpack(path.read_bytes(), kind, version, path)


def _deflate(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _deflate(item) for key, item in value.items()}
    if not isinstance(value, numpy.ndarray):
        return value
    # Numbers compress far better with their first bytes together, then their second bytes.
    planes = numpy.ascontiguousarray(value).reshape(-1).view("u1").reshape(-1, value.itemsize).T
    return {
        _ARRAY: zlib.compress(planes.tobytes(), 4),
        "dtype": value.dtype.str,
        "shape": list(value.shape),
    }


def _inflate(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    if _ARRAY not in value:
        return {k: _inflate(item) if type(item) is dict else item for k, item in value.items()}
    dtype, shape = numpy.dtype(value["dtype"]), value["shape"]
    # With room for all of it, zlib copies nothing. A damaged shape must not ask for too much.
    size = min(dtype.itemsize * math.prod(shape), _MOST_DEFLATION * len(value[_ARRAY]))
    content = zlib.decompress(value[_ARRAY], bufsize=size)
    planes = numpy.frombuffer(content, "u1").reshape(dtype.itemsize, -1)
    return numpy.stack(list(planes), axis=1).view(dtype).reshape(shape)
