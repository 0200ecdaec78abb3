"""Tells our own earlier reports from other people's files, by how they start and end."""

import os
import re
from pathlib import Path

from ..documents.reading import FORMATS
from ..reports.page import SIGNATURE

_SAMPLE = 2000
_TOTAL = rb"(?:No errors|[\d,]+ errors?) in [\d,]+ files?\.\r?\n(?:[\d,]+ words? checked\.\r?\n)?"
# For each format, patterns for the start and the end. An M2 report looks like a teacher's own.
_MARKS = {
    ".txt": (rb"[^\n]*:\d+:\d+:[^\n]*\n    |" + _TOTAL + rb"\Z", rb"(?:\A|\n)" + _TOTAL + rb"\Z"),
    ".html": (rb"(?s).{0,500}" + re.escape(SIGNATURE.encode()), rb""),
    ".json": (rb'\{"path": "[^\n]*?", (?:"\w+": \w+, )*"errors": \[', rb"\}\n\Z"),
    ".csv": (rb'\xef\xbb\xbfpath,id,[\w,]+\r\n(?:"|\Z)', rb""),
    ".docx": (rb"PK", rb"Commented by spacy_countability\Z"),
}


def is_report(path: Path) -> bool:
    """By its content, since a report may be given any name, such as `report.md`."""
    suffix = path.suffix.lower()
    if not (suffix in _MARKS or suffix in FORMATS) or not os.path.isfile(path):  # noqa: PTH113
        return False
    try:
        with path.open("rb") as file:
            start = file.read(_SAMPLE)
            file.seek(max(0, file.seek(0, os.SEEK_END) - _SAMPLE))
            end = file.read()
    except OSError:
        return False
    return any(re.match(first, start) and re.search(last, end) for first, last in _MARKS.values())
