"""Text that a client sent, as a Document, and its flags placed in the client's own units."""

import codecs
import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from ..documents.document import Document, Flag, InputFormat
from ..documents.edits import Edit, apply_edits
from ..documents.fixing import source_edits
from ..documents.prose import Prose
from ..documents.reading import read_document

# A file with these would be refused as binary, but a client may well send a few.
_NOT_TEXT = re.compile("[\x00-\x08\x0e-\x1f\ud800-\udfff]")
_WIDE = {
    "utf-8": re.compile("[^\x00-\x7f]"),
    "utf-16": re.compile("[\U00010000-\U0010ffff]"),
    "utf-32": re.compile("(?!)"),
}


class Mark(NamedTuple):
    """A flag on `source[start:end]`, with what each suggestion would put there."""

    flag: Flag
    start: int
    end: int
    replacements: dict[str, str]


def readable(text: str) -> str:
    """With a space for each control code and half of a surrogate pair, so offsets stay."""
    return _NOT_TEXT.sub(" ", text)


def text_document(text: str, format: InputFormat = InputFormat.TEXT) -> Document:
    # With a byte-order mark first, nothing in the text can pass for one, or name a charset.
    return read_document("text", codecs.BOM_UTF8 + readable(text).encode(), format)


def marks(document: Document) -> Iterator[Mark]:
    """As with `--fix`, a suggestion that would break the markup is left to the writer."""
    for essay, flag in document.flags():
        start, end = essay.prose.source_span(flag.start, flag.end)
        replacements = {}
        for suggestion in flag.suggestions:
            edits = source_edits(document, essay.prose, flag, suggestion)
            if not any(_breaks_markup(document, essay.prose, edit) for edit in edits):
                shifted = (Edit(first - start, last - start, new) for first, last, new in edits)
                replacements[suggestion] = apply_edits(document.source.text[start:end], shifted)
        yield Mark(flag, start, end, replacements)


def _breaks_markup(document: Document, prose: Prose, edit: Edit) -> bool:
    is_frozen = prose.is_frozen(edit.start, edit.end)
    return is_frozen or document.format.handler.breaks_markup(document, edit)


class Units:
    """Offsets as a client counts them. Java and JavaScript count an emoji as two."""

    def __init__(self, text: str, encoding: str = "utf-16") -> None:
        self._wide = [match.start() for match in _WIDE[encoding].finditer(text)]
        extras = (
            len(text[offset].encode("utf-8", "surrogatepass")) - 1 if encoding == "utf-8" else 1
            for offset in self._wide
        )
        self._extra = [0, *accumulate(extras)]

    def before(self, offset: int) -> int:
        return offset + self._extra[bisect_left(self._wide, offset)]
