"""The zip archive of XML parts that a .docx or an .odt is, unpacked within a limit."""

import io
import zipfile
import zlib
from collections.abc import Mapping
from typing import Any

from lxml import etree

UNPACKED_LIMIT = 200_000_000
ENCRYPTED = "encrypted: save it with no password"


class DamagedError(ValueError):
    """The format that catches it says what the file should have been."""


def unpack(content: bytes) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = archive.infolist()
            _refuse_unsafe(members)
            # Reading no more than the declared size holds even if the archive lies about it.
            return {item.filename: archive.open(item).read(item.file_size + 1) for item in members}
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError) as error:
        raise DamagedError from error


def pack(members: Mapping[str, bytes], comment: bytes = b"") -> bytes:
    """The same members always give the same bytes. OpenDocument wants `mimetype` uncompressed."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.comment = comment
        for name, content in members.items():
            method = zipfile.ZIP_STORED if name == "mimetype" else zipfile.ZIP_DEFLATED
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return packed.getvalue()


def parse(content: bytes | None) -> Any:
    """A part's root element. Entities are not expanded, so no other file is ever read."""
    try:
        return etree.fromstring(content or b"", etree.XMLParser(resolve_entities=False))
    except (etree.XMLSyntaxError, OSError, LookupError) as error:
        raise DamagedError from error


def serialize(root: Any) -> bytes:
    tree = root.getroottree()
    return bytes(etree.tostring(tree, encoding="UTF-8", xml_declaration=True, standalone=True))


def refuse_too_large(size: int) -> None:
    if size > UNPACKED_LIMIT:
        raise ValueError(f"unpacks to more than the limit of {UNPACKED_LIMIT // 10**6} MB")


def _refuse_unsafe(members: list[zipfile.ZipInfo]) -> None:
    refuse_too_large(sum(item.file_size for item in members))
    for item in members:
        if item.flag_bits & 1:
            raise ValueError(ENCRYPTED)
        is_usual = item.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
        if not is_usual or item.header_offset < 0 or not item.filename:
            raise DamagedError
