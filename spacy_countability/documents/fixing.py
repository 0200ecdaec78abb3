"""Suggestions applied to the user's own file, with no other byte changed."""

from typing import NamedTuple

from .document import Document, Flag
from .edits import Edit, letter_edits
from .formats import InputFormat
from .prose import Prose

CONFIDENT = 0.58
_CHOICES = ("missing_article", "wrong_article", "wrong_number")


class Fixed(NamedTuple):
    content: bytes
    applied: int
    entangled: list[Flag]  # left alone, because fixing them would break the markup


def fix(document: Document, threshold: float | None, *, track_changes: bool = False) -> Fixed:
    """Apply the flags that score `threshold`; with None, those whose very repair is confident."""
    handler = document.format.handler
    if track_changes and document.content:
        if document.format is not InputFormat.WORD:
            raise ValueError("only a .docx can have tracked changes: use --fix alone")
        from .formats.word import Tracking

        handler = Tracking(document)
    if not handler.can_fix:
        kind = document.format.value.upper()
        raise ValueError(f"{kind} files can be checked but not fixed: save it as .docx or .txt")
    edits: list[Edit] = []
    applied, entangled = 0, []
    for essay, flag in document.flags():
        if not flag.suggestions or not _is_wanted(flag, threshold):
            continue
        changes = source_edits(document, essay.prose, flag, flag.suggestions[0])
        if any(
            essay.prose.is_frozen(change.start, change.end)
            or handler.breaks_markup(document, change)
            for change in changes
        ):
            entangled.append(flag)
        else:
            edits += changes
            applied += 1
    edits.sort(key=lambda edit: edit.start)  # footnotes and table cells may be read out of turn
    return Fixed(handler.write(document, edits) if edits else document.content, applied, entangled)


def _is_wanted(flag: Flag, threshold: float | None) -> bool:
    return is_confident(flag) if threshold is None else flag.score >= threshold


def is_confident(flag: Flag) -> bool:
    """Whether the first suggestion can stand for the rest."""
    if flag.rule in _CHOICES and len(flag.suggestions) > 1:
        return False  # among "a", "the" and a plural, only the writer knows
    return (flag.score if flag.fix_score is None else flag.fix_score) >= CONFIDENT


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
        edits.append(Edit(*spans[0], document.format.handler.escape(text)))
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
