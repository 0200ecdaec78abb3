"""From printed lines to paragraphs, across columns and pages, with running heads left out."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ....grammar.lines import LIST_MARKER
from ...prose import Role
from .lines import Line, Page

_SENTENCE_END = re.compile(r"""[.!?:…]["'”’)\]]*\Z""")
_PAGE_NUMBER = re.compile(r"\W*(?:page )?(?:\d+|[ivx]+)(?: ?(?:of|/) ?\d+)?\W*", re.IGNORECASE)
_CAPTION = re.compile(r"(?:Figure|Fig\.|Table) ", re.IGNORECASE)
_MARGIN = 0.07  # of the page's height
_LOOK_BACK = 30  # paragraphs of footnotes, captions or table cells that may interrupt a sentence


class Paragraph(NamedTuple):
    lines: list[Line]
    role: Role | None


class _Type(NamedTuple):
    """The body's size, and the distance between its lines in such sizes."""

    size: float
    leading: float


def paragraphs(pages: Sequence[Page]) -> list[Paragraph]:
    body = _body_type([line for page in pages for line in page.lines])
    heads = set(map(id, _running_heads(pages, body)))
    found: list[Paragraph] = []
    previous = None
    for page in pages:
        lines = [line for line in page.lines if id(line) not in heads]
        edges = _right_edges(lines)
        for line in lines:
            if not (previous and _wraps(previous, line, edges, body)):
                paragraph = _interrupted(found, line) or Paragraph([], _role(line, body))
                found += [] if paragraph.lines else [paragraph]
            paragraph.lines.append(line)
            previous = line
    return found


def _role(line: Line, body: _Type) -> Role | None:
    is_heading = line.size > 1.15 * body.size and not _SENTENCE_END.search(line.text)
    return "heading" if is_heading and (line.is_bold or len(line.text) < 50) else None


def _body_type(lines: list[Line]) -> _Type:
    sizes: Counter[float] = Counter()
    for line in lines:
        sizes[line.size] += len(line.text)
    size = sizes.most_common(1)[0][0]
    steps = Counter(
        round((above.y - below.y) / size, 1)
        for above, below in pairwise(lines)
        if above.size == below.size == size
        and size / 2 < above.y - below.y < 3.5 * size
        and below.text[:1].islower()
    )
    return _Type(size, steps.most_common(1)[0][0] if steps else 1.2)


def _running_heads(pages: Sequence[Page], body: _Type) -> Iterator[Line]:
    """Lines at the top or foot, apart from the body, that number the pages or recur on them."""
    recurring = defaultdict(list)
    for page in pages:
        for line, is_apart in _outer_lines(page, body):
            room = min(page.top - line.y, line.y - page.bottom) / max(1, page.top - page.bottom)
            is_in_margin = room < _MARGIN and line.size < body.size and not _is_sentence(line)
            if _PAGE_NUMBER.fullmatch(line.text) or is_in_margin:
                yield line
            elif is_apart and not _is_sentence(line) and re.search(r"^\d+ | \d+$", line.text):
                recurring["numbered", round(line.y / 3)].append(line)
            elif is_apart:
                recurring[re.sub(r"\d+", "", line.text), round(line.y / 3)].append(line)
    for lines in recurring.values():
        if len({line.page for line in lines}) >= max(2, len(pages) // 3):
            yield from lines


def _is_sentence(line: Line) -> bool:
    return bool(_SENTENCE_END.search(line.text) or re.match("[a-z]+ ", line.text))


def _outer_lines(page: Page, body: _Type) -> Iterator[tuple[Line, bool]]:
    """The outermost rows, up to three, and whether a gap parts them from the rest."""
    upright = [line for line in page.lines if line.angle == 0]
    heights = sorted({round(line.y) for line in upright})
    gap = (body.leading + 0.15) * body.size
    for rows, edge in (heights, page.bottom), (heights[::-1], page.top):
        parted = (i for i, (a, b) in enumerate(pairwise(rows[:4]), 1) if abs(a - b) > gap)
        count = next(parted, 0)
        outer = [y for y in rows[: count or 1] if abs(y - edge) < 0.2 * (page.top - page.bottom)]
        yield from ((line, count > 0) for line in upright if round(line.y) in outer)


def _right_edges(lines: list[Line]) -> dict[int, float]:
    """How far the lines reach that start in each strip of the page, or beside it."""
    edges: dict[int, float] = {}
    for line in lines:
        for strip in range(_strip(line) - 1, _strip(line) + 2):
            edges[strip] = max(line.right, edges.get(strip, line.right))
    return edges


def _strip(line: Line) -> int:
    return int(line.left // 40)


def _wraps(above: Line, line: Line, edges: dict[int, float], body: _Type) -> bool:
    """Whether a line goes on from the one just above it."""
    step = (above.y - line.y) / line.size
    if above.page != line.page or not _is_alike(above, line) or not 0 < step < 3.5:
        return False
    if _goes_on(above, line):
        return True
    next_word = (
        (line.right - line.left) * (len(line.text.split(" ")[0]) + 2) / max(1, len(line.text))
    )
    is_full = above.right + next_word + line.size > edges[_strip(above)]
    is_indented = line.left > above.left + line.size / 2 and not LIST_MARKER.match(above.text)
    is_new = is_indented or LIST_MARKER.match(line.text) or above.is_bold != line.is_bold
    return is_full and step < body.leading + 0.25 and not is_new and len(above.text) > 20


def _interrupted(found: list[Paragraph], line: Line) -> Paragraph | None:
    """The paragraph whose sentence a line finishes, after the end of a column or a page."""
    for paragraph in reversed(found[-_LOOK_BACK:]):
        last = paragraph.lines[-1]
        has_turned = last.page < line.page or last.y < line.y - line.size
        if has_turned and _is_alike(last, line) and last.page + 1 >= line.page:
            is_cut = len(last.text) > 30 and last.text[-1].islower() and paragraph is found[-1]
            if _goes_on(last, line) or (is_cut and not LIST_MARKER.match(line.text)):
                return paragraph
        is_body = len(paragraph.lines) > 1 and not _CAPTION.match(paragraph.lines[0].text)
        if not line.text[:1].islower() or (is_body and _is_alike(last, line)):
            break
    return None


def _is_alike(first: Line, second: Line) -> bool:
    return first.angle == second.angle and abs(first.size - second.size) < 0.1 * first.size


def _goes_on(above: Line, line: Line) -> bool:
    is_unfinished = not _SENTENCE_END.search(above.text)
    return is_unfinished and line.text[:1].islower() and not LIST_MARKER.match(line.text)
