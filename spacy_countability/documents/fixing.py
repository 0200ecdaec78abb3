"""Suggestions applied to the user's own file, with no other byte changed."""

import html
import json
from typing import NamedTuple

from .document import Document, Flag, InputFormat
from .edits import Edit, apply_edits, letter_edits
from .prose import Prose

CONFIDENT = 0.7


class Fixed(NamedTuple):
    content: bytes
    applied: int
    entangled: list[Flag]  # left alone, because fixing them would break Markdown's markup


def fix(document: Document, threshold: float) -> Fixed:
    edits: list[Edit] = []
    applied, entangled = 0, []
    for essay, flag in document.flags():
        if flag.score < threshold or not flag.suggestions:
            continue
        changes = source_edits(document, essay.prose, flag, flag.suggestions[0])
        if any(_breaks_markup(document, change) for change in changes):
            entangled.append(flag)
        else:
            edits += changes
            applied += 1
    if not edits:
        return Fixed(document.content, applied, entangled)
    if document.format is InputFormat.WORD:
        from .word import WordFile

        return Fixed(WordFile(document.content).edited(edits), applied, entangled)
    return Fixed(_splice_bytes(document, edits), applied, entangled)


def source_edits(document: Document, prose: Prose, flag: Flag, suggestion: str) -> list[Edit]:
    """A suggestion as changes to the source, all within the flag and around any markup in it."""
    edits = []
    for start, end, text in letter_edits(prose.text[flag.start : flag.end], suggestion):
        start, end = flag.start + start, flag.start + end
        spans = _removable_spans(document.source.text, prose, start, end)
        if not spans:
            is_ending = start > flag.start and not prose.text[start - 1].isspace()
            point = prose.source_of(start - 1)[1] if is_ending else prose.source_of(start)[0]
            spans = [(point, point)]
        edits.append(Edit(*spans[0], _escape(text, document.format)))
        edits += (Edit(*span, "") for span in spans[1:])
    return edits


def _removable_spans(source: str, prose: Prose, start: int, end: int) -> list[tuple[int, int]]:
    """The source of a stretch of prose, less its line ends, unless a line would be left blank."""
    spans: list[tuple[int, int]] = []
    empties_line = prose.text[start - 1 : start] == "\n" == prose.text[end - 1 : end]
    for position in range(start, end):
        first, last = prose.source_of(position)
        is_line_end = prose.text[position] == "\n" or not {"\r", "\n"}.isdisjoint(
            source[first:last]
        )
        if is_line_end and not (empties_line and source[last : last + 1].isalnum()):
            continue
        if spans and spans[-1][1] >= first:
            first = spans.pop()[0]
        spans.append((first, last))
    return spans


def _escape(text: str, format: InputFormat) -> str:
    if format is InputFormat.JSON_LINES:
        return json.dumps(text)[1:-1]
    return html.escape(text, quote=False) if format is InputFormat.HTML else text


def _breaks_markup(document: Document, edit: Edit) -> bool:
    """Deleting the *a* of `**a** thing` or `*give a* thing` would leave bare asterisks."""
    source = document.source.text
    return (
        document.format is InputFormat.MARKDOWN
        and not edit.replacement
        and source[edit.end : edit.end + 1] in ("*", "_", "~", "]")
        and source[edit.end - 1].isalnum()
        and not source[edit.start - 1 : edit.start].isalnum()
    )


def _splice_bytes(document: Document, edits: list[Edit]) -> bytes:
    """Encoding the whole text again would not do: Shift-JIS has two codes for some characters."""
    content, source = document.content, document.source
    parts: list[bytes] = []
    position, byte = 0, len(source.mark)
    try:
        for start, end, text in edits:
            kept = len(source.text[position:start].encode(source.encoding))
            parts += content[byte : byte + kept], text.encode(source.encoding)
            byte += kept + len(source.text[start:end].encode(source.encoding))
            position = end
        fixed = b"".join(parts) + content[byte:]
        if fixed.decode(source.encoding) == apply_edits(source.text, edits):
            return source.mark + fixed
    except UnicodeError:
        pass
    raise ValueError(f"cannot be fixed in its encoding, {source.encoding}: save it as UTF-8")
