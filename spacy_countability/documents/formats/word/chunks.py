"""A file embedded whole in a .docx (`altChunk`), which is how web tools export their HTML."""

import email
import re

from ...document import Document
from ...reading import read_document
from .. import InputFormat
from ..archive import unpack

_WEB_ARCHIVE = re.compile(rb"\s*(?:[\w-]+:[^\n]*\n){0,10}?MIME-Version:", re.IGNORECASE)
_TAG = re.compile(rb"<(?:html|body|p|div)[\s>]", re.IGNORECASE)


def read_chunk(name: str, content: bytes) -> tuple[Document, int]:
    """The file, and its size when unpacked."""
    if content.startswith(b"PK\x03\x04"):
        members = unpack(content).values()
        if any(member.startswith(b"PK\x03\x04") and b"word/" in member for member in members):
            raise ValueError("it embeds further documents")
        return read_document(name, content), sum(map(len, members))
    if _WEB_ARCHIVE.match(content):
        for part in email.message_from_bytes(content.lstrip()).walk():
            page = part.get_payload(decode=True)
            if part.get_content_type() == "text/html" and isinstance(page, bytes):
                return read_document(name, page, InputFormat.HTML), len(content)
        raise ValueError("it is a web archive with no page")
    is_html = not name.lower().endswith((".txt", ".rtf")) and _TAG.search(content)
    return read_document(name, content, InputFormat.HTML if is_html else None), len(content)
