"""PDF. Its source has a line for each printed line, less running heads, paragraph by paragraph."""

import re
from collections.abc import Sequence
from functools import cache
from itertools import zip_longest
from typing import TYPE_CHECKING

from ...decoding import Decoded
from ...document import Document
from ...prose import ProseBuilder
from ..interface import Format
from .layout import Paragraph, paragraphs
from .lines import Line, read_pages

if TYPE_CHECKING:
    from ....grammar.lexicon import Lexicon

_BROKEN_WORD = re.compile(r"([^\W\d_]{1,40})([-‐\xad])\Z")
_LETTERS = re.compile(r"[^\W\d_]+")
_COMMON = 20  # times in the corpus; rarer words may be misprints


class Pdf(Format):
    can_fix = False

    def read(self, document: Document, encoding: str | None) -> None:
        pages = read_pages(document.content)
        scans = [str(page.number) for page in pages if page.is_scan]
        if not any(page.lines for page in pages if not page.is_scan):
            raise ValueError(
                "a scan, or a PDF with no text in it: ask for the original, or run OCR on it"
            )
        if scans:
            where = f"page {scans[0]} is" if len(scans) == 1 else f"pages {', '.join(scans)} are"
            document.notices.append(f"{where} scanned or unreadable, and not checked")
        found = paragraphs(pages)
        lines = [line for paragraph in found for line in paragraph.lines]
        document.source = Decoded("".join(f"{line.text}\n" for line in lines), "utf-8")
        document.page_lines = [(line.page, line.number) for line in lines] or [(1, 1)]
        document.page_lines.append(document.page_lines[-1])
        document.essays = [document.essay_from(_build(found, document.source.text.lower()))]


FORMAT = Pdf()


def _build(found: Sequence[Paragraph], source: str) -> ProseBuilder:
    builder, start = ProseBuilder(), 0
    compounds = set(re.findall(r"\b(?=(\w+-\w+))", source))
    for paragraph in found:
        for line, following in zip_longest(paragraph.lines, paragraph.lines[1:]):
            end, is_glued = _wrapping(line, following, compounds)
            position = 0
            for first, last in line.unknown:
                builder.copy(line.text[position:first], start + position, paragraph.role)
                builder.copy(line.text[first:last], start + first, paragraph.role or "code")
                position = last
            builder.copy(line.text[position:end], start + position, paragraph.role)
            start += len(line.text) + 1
            if not is_glued:
                builder.substitute(" ", start - 1, start)
        builder.end_block()
    return builder


def _wrapping(line: Line, following: Line | None, compounds: set[str]) -> tuple[int, bool]:
    """Where a line's own text ends, and whether its last word goes on in the next line."""
    length = len(line.text)
    broken = _BROKEN_WORD.search(line.text)
    rest = following and _LETTERS.match(following.text)
    if not broken or not rest:
        return length, re.search(r"\w[-—/]\Z", line.text) is not None
    head, tail = broken[1].lower(), rest[0].lower()
    is_compound = broken[2] != "\xad" and (f"{head}-{tail}" in compounds or _are_words(head, tail))
    return length if is_compound else length - 1, True


def _are_words(head: str, tail: str) -> bool:
    """ "well-known" keeps its hyphen at the end of a line, and "in-formation" does not."""
    count = _lexicon().count
    is_one_word = max(count(head + tail), count(head + tail.removesuffix("s"))) >= _COMMON
    return not is_one_word and min(count(head), count(tail)) >= _COMMON


@cache
def _lexicon() -> "Lexicon":
    from ....pipeline.models import Models

    return Models().lexicon
