"""Word documents. Their source text has one line for each paragraph."""

import io
import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import docx
from docx.oxml.ns import qn

from .edits import Edit, apply_edits
from .html import IMAGE
from .prose import Prose, ProseBuilder, Role
from .word_package import DAMAGED, pack, unpack

_PARAGRAPH, _RUN, _TEXT, _VALUE = qn("w:p"), qn("w:r"), qn("w:t"), qn("w:val")
_CHARACTERS = {
    qn("w:tab"): "\t",
    qn("w:ptab"): "\t",
    qn("w:br"): "\v",
    qn("w:cr"): "\v",
    qn("w:noBreakHyphen"): "-",
}
_OBJECTS = {qn("m:oMath"): "[formula]", qn("w:object"): "[object]", qn("w:sym"): "[symbol]"}
# Tracked deletions, phonetic guides, and the second copy that a text box keeps for old readers.
_ABSENT = {
    qn("w:del"),
    qn("w:moveFrom"),
    qn("w:rt"),
    qn("w:pPr"),
    qn("w:rPr"),
    "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback",
}
_HEADING_STYLE = re.compile(r"(heading|toc) ?\d|title|subtitle|caption|toc heading")
_CODE_STYLE = re.compile(r".*\b(code|verbatim|preformatted|source text|macro)\b.*")


class WordFile:
    """An opened .docx: its prose, and the text element behind each offset of its source."""

    def __init__(self, content: bytes) -> None:
        self._members = unpack(content)
        try:
            self.document: Any = docx.Document(io.BytesIO(pack(self._members, compress=False)))
            self._roles = _style_roles(self.document.styles.element)
            paragraphs = list(_paragraphs(self.document.element.body))
        except Exception as error:  # python-docx raises whatever a missing part leads to
            raise ValueError(DAMAGED) from error
        self._builder = ProseBuilder()
        self._parts: list[str] = []
        self._length = 0
        self.elements: list[Any] = []
        self.starts: list[int] = []
        for paragraph in paragraphs:
            self._read_children(paragraph, self._paragraph_role(paragraph))
            self._append("\n")
            self._builder.end_block()
        self.source = "".join(self._parts)
        self.prose: Prose = self._builder.finish()

    def element_at(self, offset: int, *, ending: bool) -> int:
        """The index of the text element at an offset; between two, the first if `ending`."""
        return max(0, (bisect_left if ending else bisect_right)(self.starts, offset) - 1)

    def edited(self, edits: Iterable[Edit]) -> bytes:
        """A copy in which only the body's text differs."""
        by_element = defaultdict(list)
        for start, end, text in edits:
            is_ending = start == end and start > 0 and not text.endswith(" ")
            first = self.element_at(start, ending=is_ending)
            for index in range(first, max(first, self.element_at(end, ending=True)) + 1):
                offset = self.starts[index]
                edit = Edit(max(0, start - offset), end - offset, text if index == first else "")
                by_element[index].append(edit)
        for index, changes in by_element.items():
            set_text(self.elements[index], apply_edits(self.elements[index].text, changes))
        body = self.document.part
        return pack({**self._members, body.partname.membername: body.blob}, compress=True)

    def _paragraph_role(self, paragraph: Any) -> Role | None:
        if _has_outline_level(paragraph):
            return "heading"
        return self._roles.get(_property(paragraph, "w:pPr", "w:pStyle"))

    def _read_children(self, parent: Any, role: Role | None) -> None:
        for child in parent:
            if child.tag == _TEXT and child.text:
                self.elements.append(child)
                self.starts.append(self._length)
                self._add(child.text.replace("\n", " ").replace("\r", " "), role)
            elif child.tag in _CHARACTERS:
                self._add(_CHARACTERS[child.tag], role)
            elif child.tag in _OBJECTS or child.tag == qn("wp:inline"):
                label = _OBJECTS.get(child.tag, IMAGE)
                self._builder.substitute(label, self._length, self._length, "other")
            elif child.tag == _RUN:
                if not (_is_on(child, "w:vanish") or _is_on(child, "w:strike")):
                    style = _property(child, "w:rPr", "w:rStyle")
                    self._read_children(child, role or self._roles.get(style))
            elif child.tag not in _ABSENT and child.tag != _PARAGRAPH:
                self._read_children(child, role)

    def _add(self, text: str, role: Role | None) -> None:
        self._builder.copy(text, self._length, role)
        self._append(text)

    def _append(self, text: str) -> None:
        self._parts.append(text)
        self._length += len(text)


def set_text(element: Any, text: str) -> None:
    element.text = text
    element.set(qn("xml:space"), "preserve")


def _paragraphs(parent: Any) -> Iterator[Any]:
    """In reading order, with those in tables and text boxes."""
    for child in parent:
        if child.tag == _PARAGRAPH:
            yield child
        if child.tag not in _ABSENT:
            yield from _paragraphs(child)


def _property(element: Any, *path: str) -> str | None:
    """The value at the end of a path of tags: "" if it has none, None if it is not there."""
    for tag in path:
        element = next(element.iterchildren(qn(tag)), None)
        if element is None:
            return None
    return str(element.get(_VALUE, ""))


def _is_on(run: Any, switch: str) -> bool:
    return _property(run, "w:rPr", switch) in ("", "1", "true", "on")


def _has_outline_level(element: Any) -> bool:
    return _property(element, "w:pPr", "w:outlineLvl") not in (None, "9")  # 9 is body text


def _style_roles(styles: Any) -> dict[str | None, Role]:
    """By name, which Word keeps in English, whereas it translates identifiers."""
    by_id = {style.get(qn("w:styleId")): style for style in styles.iterchildren(qn("w:style"))}
    by_id.pop(None, None)
    roles: dict[str | None, Role] = {}
    for identifier, style in by_id.items():
        for _ in range(10):  # styles may be based on each other in a circle
            name = (_property(style, "w:name") or "").lower()
            if _HEADING_STYLE.fullmatch(name) or _has_outline_level(style):
                roles.setdefault(identifier, "heading")
            elif _CODE_STYLE.fullmatch(name):
                roles.setdefault(identifier, "code")
            style = by_id.get(_property(style, "w:basedOn"))
            if style is None:
                break
    return roles
