"""The text of a Word document: the body's paragraphs, then the footnotes and endnotes."""

from typing import Any, NamedTuple

from ...document import Document
from ...prose import Role
from ..archive import DamagedError, refuse_too_large
from ..interface import FORMULA, IMAGE, OBJECT
from ..xml_text import XmlText, local_name
from .chunks import read_chunk
from .fields import Fields
from .package import Package
from .styles import Styles

_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\v", "cr": "\v", "noBreakHyphen": "-"}
_OBJECTS = {"oMath": FORMULA, "object": OBJECT, "sym": "[symbol]", "inline": IMAGE}
# Phonetic guides, and the second copy that a text box keeps for old readers.
_NOT_TEXT = {"rt", "pPr", "rPr", "Fallback"}
_DELETED, _INSERTED = {"del", "moveFrom"}, {"ins", "moveTo"}


class Chunk(NamedTuple):
    """Another file, which Word shows in the place of `element`. `start` counts in the source."""

    start: int
    end: int
    document: Document
    member: str
    element: Any


class WordFile:
    """An opened .docx, with its tracked changes accepted or, with `rejecting`, rejected."""

    def __init__(self, content: bytes, *, rejecting: bool = False) -> None:
        self.text = XmlText()
        self._fields = Fields(self.text)
        self.chunks: list[Chunk] = []
        self.has_changes = False
        self._undone = _INSERTED if rejecting else _DELETED
        try:
            self.package = Package(content)
            self._read_parts()
        except DamagedError as error:
            raise ValueError("not a Word document, or a damaged one") from error

    def chunk_at(self, offset: int) -> Chunk | None:
        return next((chunk for chunk in self.chunks if chunk.start <= offset <= chunk.end), None)

    def _read_parts(self) -> None:
        package = self.package
        self._styles = Styles(package)
        self._chunk_names = package.linked("aFChunk")
        self._size = sum(map(len, package.members.values()))
        comments = package.part("comments")
        self._comments = {
            comment.get(package.w("id")): "".join(t.text or "" for t in comment.iter("{*}t"))
            for comment in ([] if comments is None else comments.iterchildren("{*}comment"))
        }
        self._read_blocks(package.document)
        for part in map(package.part, ("footnotes", "endnotes")):
            for note in [] if part is None else part.iterchildren("{*}*"):
                if note.get(package.w("type"), "normal") == "normal":  # not a separating line
                    self._read_blocks(note)

    def _read_blocks(self, parent: Any) -> None:
        """In reading order, with the paragraphs in tables and, after their anchors, text boxes."""
        joined: list[Any] = []
        for child in parent.iterchildren("{*}*"):
            name = local_name(child)
            if name == "p":
                joined.append(child)
                marks = child.iterfind("{*}pPr/{*}rPr/{*}*")
                if all(self._is_shown(local_name(mark)) for mark in marks):  # or else it runs on
                    self._read_paragraph(joined)
            elif name == "altChunk" or (self._is_shown(name) and len(child)):
                self._read_paragraph(joined)
                (self._read_chunk if name == "altChunk" else self._read_blocks)(child)
        self._read_paragraph(joined)

    def _read_paragraph(self, joined: list[Any]) -> None:
        """Read paragraphs as one, and empty the list."""
        boxes: list[Any] = []
        if joined and self._styles.is_list_item(joined[-1]):
            self.text.builder.start_item()
        for paragraph in joined:
            self._read_runs(paragraph, paragraph, self._styles.paragraph_role(paragraph), boxes)
        if joined:
            self.text.end_paragraph()
        joined.clear()
        for box in boxes:
            self._read_blocks(box)

    def _is_shown(self, name: str) -> bool:
        self.has_changes = self.has_changes or name in _DELETED or name in _INSERTED
        return name not in _NOT_TEXT and name not in self._undone

    def _read_runs(self, parent: Any, paragraph: Any, role: Role | None, boxes: list[Any]) -> None:
        w = self.package.w
        for child in parent.iterchildren("{*}*"):
            name = local_name(child)
            if child.tag in (w("t"), w("delText")):
                self.text.add(child, "text", role)
            elif name in _CHARACTERS and parent.tag == w("r"):
                self.text.add_character(_CHARACTERS[name], child, role)
            elif name in ("commentRangeStart", "commentReference"):
                self.text.builder.comment(
                    self._comments.pop(child.get(w("id")), ""), self.text.length
                )
            elif name in ("fldChar", "instrText"):
                self._fields.read(child)
            elif name == "fldSimple":
                self._fields.begin(child.get(w("instr"), ""))
                self._read_runs(child, paragraph, role, boxes)
                self._fields.end()
            elif name == "txbxContent":
                boxes.append(child)
            elif child.tag == w("r"):
                if not self._styles.is_hidden(child, paragraph):
                    self._read_runs(child, paragraph, role or self._styles.run_role(child), boxes)
            elif self._is_shown(name):
                if name in _OBJECTS:
                    self.text.add_object(_OBJECTS[name])
                if name != "oMath":
                    self._read_runs(child, paragraph, role, boxes)

    def _read_chunk(self, element: Any) -> None:
        identifier = next((v for key, v in element.items() if key.endswith("}id")), "")
        start = self.text.length
        try:
            if not (member := self._chunk_names.get(identifier)):
                raise ValueError("it is missing")
            document, size = read_chunk(member, self.package.members[member])
        except ValueError as error:
            self.text.builder.skip(f"an embedded file cannot be read ({error})", start)
            self.text.end_paragraph()
            return
        self._size += size
        refuse_too_large(self._size)
        for notice in document.notices:
            self.text.builder.skip(f"part of an embedded file ({notice})", start)
        for essay in document.essays:
            self.text.include(document.source.text, essay.prose)
        end = start + len(document.source.text)
        if not document.format.handler.can_fix or document.content != self.package.members[member]:
            self.text.builder.freeze(start, end)
        self.chunks.append(Chunk(start, end, document, member, element))
