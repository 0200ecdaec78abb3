"""The zip archive that a .docx is, unpacked within a limit."""

import io
import zipfile
import zlib
from collections.abc import Mapping

from .decoding import OLD_OFFICE_SIGNATURE

UNPACKED_LIMIT = 200_000_000
DAMAGED = "not a Word document, or a damaged one"
_ENCRYPTED = "encrypted: save it from Word with no password"


def unpack(content: bytes) -> dict[str, bytes]:
    if content.startswith(OLD_OFFICE_SIGNATURE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            raise ValueError(_ENCRYPTED)
        raise ValueError("encrypted, or in Word's old format: save it as .docx with no password")
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = archive.infolist()
            _refuse_unsafe(members)
            # Reading no more than the declared size holds even if the archive lies about it.
            return {item.filename: archive.open(item).read(item.file_size + 1) for item in members}
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError) as error:
        raise ValueError(DAMAGED) from error


def pack(members: Mapping[str, bytes], *, compress: bool) -> bytes:
    packed = io.BytesIO()
    method = zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return packed.getvalue()


def _refuse_unsafe(members: list[zipfile.ZipInfo]) -> None:
    if sum(item.file_size for item in members) > UNPACKED_LIMIT:
        raise ValueError(f"unpacks to more than the limit of {UNPACKED_LIMIT // 10**6} MB")
    for item in members:
        if item.flag_bits & 1:
            raise ValueError(_ENCRYPTED)
        is_usual = item.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
        if not is_usual or item.header_offset < 0:
            raise ValueError(DAMAGED)
