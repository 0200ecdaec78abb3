"""The table of formats. To add one, write a module with a `FORMAT` (see `interface.py`) and a row.

A module, with its library, is imported when its format is first met.
"""

from enum import Enum
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .interface import Format

_ZIP_WITH = rb"(?s)PK\x03\x04.*PK\x01\x02.{42}"


class InputFormat(str, Enum):
    """A row has the name for `--input-format`, the module, the suffixes, and how a file starts.

    A start in bytes is sure, and outweighs the suffix. One in text is a guess, for want of one.
    """

    TEXT = "txt", "plain", ".txt .text"
    MARKDOWN = "md", "markdown", ".md .markdown .mdown .mkd .qmd .rmd"
    MDX = "mdx", "mdx", ".mdx"
    HTML = "html", "html", ".html .htm .xhtml", r"(?i)\s*<(?:!doctype html|html)\b"
    LATEX = "tex", "latex", ".tex .latex .ltx", r"(?:\s|%.*\n)*\\documentclass\b"
    RST = "rst", "rst", ".rst .rest"
    WORD = "docx", "word", ".docx .docm .dotx", _ZIP_WITH + rb"\[Content_Types\]\.xml"
    ODT = "odt", "odt", ".odt .ott .fodt", _ZIP_WITH + rb"content\.xml"
    RTF = "rtf", "rtf", ".rtf", rb"(?:\xef\xbb\xbf)?\s*\{\\rtf"
    PDF = "pdf", "pdf", ".pdf", rb"%PDF-"
    JSON_LINES = "jsonl", "json_lines", ".jsonl .ndjson", r'\s*\{\s*"\w+"\s*:'

    module: str
    suffixes: list[str]
    start: str | bytes | None

    def __new__(
        cls, name: str, module: str = "", suffixes: str = "", start: str | bytes | None = None
    ) -> "InputFormat":
        row = str.__new__(cls, name)
        row._value_, row.module, row.suffixes, row.start = name, module, suffixes.split(), start
        return row

    @property
    def handler(self) -> "Format":
        return import_module(f"{__name__}.{self.module}").FORMAT

    @property
    def is_binary(self) -> bool:
        return isinstance(self.start, bytes)
