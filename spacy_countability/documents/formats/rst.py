"""reStructuredText, with Sphinx's directives and roles.

docutils keeps no columns, and drops the body of any directive that it does not know. So this reads
the lines itself; `rst_inline.py` reads within them.
"""

import re
from itertools import pairwise
from typing import NamedTuple

from ..document import Lines
from ..prose import BULLET, ProseBuilder, Role
from .interface import LightMarkup
from .markdown_dialects import NOTES
from .rst_inline import read_inline

_CODE_DIRECTIVE = re.compile(
    r"(?:[\w-]*code(?:-block|-cell)?|.*include|.*literal|math|raw|toctree|csv-table|graphviz|digraph"
    r"|graph|doctest|test\w+|ipython|jupyter-\w+|plot|mermaid|uml|productionlist|autosummary|meta"
    r"|index|prompt|console|highlight|contents|image)",
    re.IGNORECASE,
)
_PROSE_ARGUMENT = re.compile(NOTES.replace("|admonition", "|todo"), re.IGNORECASE)
_DIRECTIVE = re.compile(r"\.\. +([\w.:+-]+?) ?::(?: +|$)")
_VERSION_NOTE = re.compile(r"\.\. +(?:version\w+|deprecated) ?:: +\S+ *")
_FOOTNOTE = re.compile(r"\.\. +\[[\w#*.-]+\](?: +|$)")
_EXPLICIT = re.compile(r"(?:\.\.|__)(?: +|$)")
_FIELD = re.compile(r":[^\s:`][^:`]*:(?: +|$)")
_DATA_FIELD = re.compile(
    r":(?:r?type|vartype|authors?|date|version|tags|category|slug)(?: [^:`]+)?:(?: |$)",
    re.IGNORECASE,
)
_MARKER = re.compile(r"(?:[-*+•|]|\(?(?:\d+|#|[a-z])[.)])(?: +|$)")
_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1{2,}")
_GRID_BORDER = re.compile(r"\+(?:[-=]+\+)+")
_SIMPLE_BORDER = re.compile(r"=+(?: +=+)+")
_Span = tuple[int, int]


class Rst(LightMarkup):
    closing_marks = "*`"

    def build(self, source: str, builder: ProseBuilder) -> None:
        _Reader(source, builder).read()


FORMAT = Rst()


class _Line(NamedTuple):
    start: int  # of the text, after the indentation
    indent: int
    text: str

    @property
    def span(self) -> _Span:
        return self.start, self.start + len(self.text)

    def after(self, marker: re.Match[str]) -> "_Line":
        return _Line(
            self.start + marker.end(), self.indent + marker.end(), self.text[marker.end() :]
        )


class _Reader:
    def __init__(self, source: str, builder: ProseBuilder) -> None:
        self._source, self._builder = source, builder
        self._lines = []
        for start, end in pairwise([*Lines(source).starts, len(source)]):
            line = source[start:end].rstrip()
            margin = line[: len(line) - len(line.lstrip())]
            self._lines.append(_Line(start + len(margin), len(margin.expandtabs()), line.lstrip()))
        self._lines += [_Line(len(source), 0, "")] * 2

    def read(self) -> None:
        index = 0
        while index < len(self._lines):
            index = self._read_block(index) if self._lines[index].text else index + 1
            self._builder.end_block()

    def _read_block(self, index: int) -> int:
        """Read what starts at a line, and return the index of the next line to read."""
        line, below = self._lines[index : index + 2]
        if _GRID_BORDER.fullmatch(line.text) or _SIMPLE_BORDER.fullmatch(line.text):
            return self._read_table(index)
        if _ADORNMENT.fullmatch(line.text):
            return index + 1
        is_short_title = len(line.text) == 2 and below.text in ("==", "--", "~~")
        if is_short_title or (_ADORNMENT.fullmatch(below.text) and below.indent <= line.indent):
            read_inline(self._source, [line.span], self._builder, "heading")
            return index + 2
        if line.text.startswith(">>>"):
            end = next(i for i in range(index, len(self._lines)) if not self._lines[i].text)
            return self._read_code(index, end)
        if _DATA_FIELD.match(line.text):
            return self._read_code(index, self._end_of_indented(index + 1, line.indent))
        if (
            marker := _MARKER.match(line.text)
            or _FOOTNOTE.match(line.text)
            or _FIELD.match(line.text)
        ):
            return self._read_item(index, marker)
        if _EXPLICIT.match(line.text):
            return self._read_explicit(index)
        return self._read_paragraph(index)

    def _read_item(self, index: int, marker: re.Match[str]) -> int:
        """Take the marker off, to read the line again as the first of the item's body."""
        line, below = self._lines[index : index + 2]
        rest = line.after(marker)
        if below.text and below.indent == line.indent and marker[0].strip()[-1] in ".)":
            if not _MARKER.match(below.text):
                return self._read_paragraph(index)  # a wrapped line that starts like a list
        elif below.text and below.indent > line.indent and marker.re is not _MARKER:
            rest = rest._replace(indent=below.indent)
        if marker.re is _MARKER and (rest.text or below.indent > line.indent):
            sign = marker[0].strip()
            if sign != "|":  # a line of verse
                self._builder.start_item(BULLET if len(sign) == 1 or "#" in sign else sign)
        self._lines[index] = rest
        return index

    def _read_explicit(self, index: int) -> int:
        line = self._lines[index]
        end = self._end_of_indented(index + 1, line.indent)
        if not (directive := _DIRECTIVE.match(line.text)):
            self._builder.comment(line.text[2:], line.start)
            # These end at once, whatever is indented below them.
            is_bare = line.text == ".." or line.text[2:].lstrip().lower().startswith("countability")
            return index + 1 if is_bare and not self._lines[index + 1].text else end
        if _PROSE_ARGUMENT.fullmatch(directive[1]) and directive.end() < len(line.text):
            return self._read_item(index, directive)
        if version := _VERSION_NOTE.match(line.text):
            return self._read_item(index, version)
        body = index + 1
        if directive.end() < len(line.text) or _FIELD.match(self._lines[body].text):
            while body < end and self._lines[body].text:  # arguments and options
                body += 1
        return self._read_code(body, end) if _CODE_DIRECTIVE.fullmatch(directive[1]) else body

    def _read_paragraph(self, index: int) -> int:
        first, end = self._lines[index], index + 1
        while self._lines[end].text and self._lines[end].indent == first.indent:
            if self._lines[end].text.startswith(".. countability"):
                break
            end += 1
        spans = [line.span for line in self._lines[index:end]]
        if not self._lines[end - 1].text.endswith("::"):
            read_inline(self._source, spans, self._builder, None)
            return end
        spans[-1] = spans[-1][0], spans[-1][1] - 1
        read_inline(self._source, spans, self._builder, None)
        return self._read_code(end, self._end_of_indented(end, first.indent))

    def _read_code(self, index: int, end: int) -> int:
        self._builder.end_block()
        if index < end:
            start = self._lines[index].start
            self._builder.copy(self._source[start : self._lines[end - 1].span[1]], start, "code")
        return end

    def _end_of_indented(self, index: int, indent: int) -> int:
        lines = self._lines
        while index < len(lines) and (not lines[index].text or lines[index].indent > indent):
            index += 1
        return index

    def _read_table(self, index: int) -> int:
        top = self._lines[index]
        is_grid = top.text.startswith("+")
        border = _GRID_BORDER if is_grid else _SIMPLE_BORDER
        columns = [match.start() for match in re.finditer("[-=]+", top.text)]
        rows: list[list[_Line]] = [[]]
        headers, end = 0, index + 1
        while end < len(self._lines) - 1:
            line = self._lines[end]
            if is_grid and not line.text.startswith(("+", "|")):
                break
            end += 1
            if border.fullmatch(line.text) or re.fullmatch("-[- ]+", line.text):
                if not self._lines[end].text:
                    break
                headers = len(rows) if "=" in line.text else headers
                rows.append([])
            elif line.text:
                rows += [[]] if not is_grid and rows[-1] and line.indent == top.indent else []
                rows[-1].append(line)
        for number, row in enumerate(rows):
            self._read_row(row, top, columns, "heading" if number < headers else None)
        self._builder.freeze(top.start, self._lines[end - 1].span[1])  # columns must stay in line
        return end

    def _read_row(
        self, row: list[_Line], top: _Line, columns: list[int], role: Role | None
    ) -> None:
        cells: dict[int, list[_Span]] = {}
        for line in row:
            for column, (start, end) in enumerate(_cells(line, top, columns)):
                if words := re.search(r"\S(?:.*\S)?", line.text[start:end]):
                    first = line.start + start
                    cells.setdefault(column, []).append(
                        (first + words.start(), first + words.end())
                    )
        for _, spans in sorted(cells.items()):
            read_inline(self._source, spans, self._builder, role)
            self._builder.end_block()


def _cells(line: _Line, top: _Line, columns: list[int]) -> list[_Span]:
    if top.text.startswith("+"):
        return [cell.span() for cell in re.finditer(r"[^|]+", line.text)]
    edges = [max(0, column + top.indent - line.indent) for column in columns]
    return list(pairwise([*edges, len(line.text)]))
