"""OpenDocument text, zipped or flat. Its source has one line for each paragraph."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

from ..decoding import OLD_OFFICE_SIGNATURE, Decoded
from ..document import Document
from ..edits import Edit
from ..prose import Role
from .archive import ENCRYPTED, DamagedError, pack, parse, serialize, unpack
from .interface import FORMULA, IMAGE, Format
from .style_names import role_of_style
from .xml_text import XmlText, local_name

_TEXT, _STYLE, _OFFICE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("text", "style", "office")
)
_CONTENT = "content.xml"
_PARAGRAPHS = (f"{_TEXT}p", f"{_TEXT}h")
_CHARACTERS = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\v"}
_INLINE = {_TEXT + name for name in ("span", "a", "meta", "text-input", "ruby", "ruby-base")}
_NOT_TEXT = {
    *("tracked-changes", "table-of-content", "bibliography", "alphabetical-index", "annotation"),
    *("illustration-index", "table-index", "ruby-text", "hidden-text", "forms", "object"),
}
_DEEPEST = 10  # styles may be based on each other in a circle


class OpenDocument(Format):
    def read(self, document: Document, encoding: str | None) -> None:
        text = _OdtFile(document.content).text
        document.source = Decoded(text.source, "utf-8")
        document.essays = [document.essay_from(text.builder)]

    def write(self, document: Document, edits: Sequence[Edit]) -> bytes:
        file = _OdtFile(document.content)
        file.text.edit(edits)
        content = serialize(file.root)
        return pack(file.members | {_CONTENT: content}) if file.members else content


FORMAT = OpenDocument()


class _OdtFile:
    def __init__(self, content: bytes) -> None:
        try:
            self.members = unpack(content) if content.startswith(b"PK") else {}
            manifest = self.members.get("META-INF/manifest.xml", b"")
            if b"encryption-data" in manifest or content.startswith(OLD_OFFICE_SIGNATURE):
                raise ValueError(ENCRYPTED)
            self.root = parse(self.members.get(_CONTENT) if self.members else content)
            sheets = [parse(self.members["styles.xml"])] if "styles.xml" in self.members else []
            if (body := self.root.find(f"{_OFFICE}body/{_OFFICE}text")) is None:
                raise DamagedError
        except DamagedError as error:
            raise ValueError("not an OpenDocument text, or a damaged one") from error
        styles = (style for root in (*sheets, self.root) for style in root.iter(f"{_STYLE}style"))
        self._styles = {style.get(f"{_STYLE}name", ""): style for style in styles}
        self._look = cache(self._find_look)
        self.text = XmlText()
        self._read_blocks(body)

    def _read_blocks(self, element: Any) -> None:
        if element.tag in _PARAGRAPHS:
            attached: list[Any] = []
            role: Role | None = "heading" if element.tag == f"{_TEXT}h" else None
            self._read_inline(element, role, False, attached)
            self.text.end_paragraph()
            for other in attached:
                self._read_blocks(other)
        elif local_name(element) not in _NOT_TEXT and element.get(f"{_TEXT}display") != "none":
            if element.tag == f"{_TEXT}list-item" and len(element):
                self.text.builder.start_item()
            for child in element.iterchildren("{*}*"):
                self._read_blocks(child)

    def _read_inline(
        self, element: Any, role: Role | None, is_hidden: bool, attached: list[Any]
    ) -> None:
        """Notes and text boxes go into `attached`, to be read after their paragraph."""
        own_role, hides = self._look(element.get(f"{_TEXT}style-name"))
        role, is_hidden = role or own_role, is_hidden if hides is None else hides
        if not is_hidden:
            self.text.add(element, "text", role)
        for child in element:
            if child.tag in _INLINE:
                self._read_inline(child, role, is_hidden, attached)
            elif not is_hidden and isinstance(child.tag, str):
                self._read_other(child, role, attached)
            if not is_hidden:
                self.text.add(child, "tail", role)

    def _read_other(self, element: Any, role: Role | None, attached: list[Any]) -> None:
        if element.tag in _CHARACTERS:
            self.text.add_character(_CHARACTERS[element.tag], element, role)
        elif local_name(element) == "annotation":
            words = (text for p in element.iter(*_PARAGRAPHS) for text in p.itertext())
            self.text.builder.comment("".join(words), self.text.length)
        elif local_name(element) not in _NOT_TEXT:
            if element.get(f"{_TEXT}anchor-type") == "as-char":
                self.text.add_object(IMAGE if element.find("{*}object") is None else FORMULA)
            if len(element):
                attached.append(element)
            elif element.text and element.tag.startswith(_TEXT):  # a field, such as a date
                self.text.add(element, "text", role or "other")

    def _find_look(self, name: str | None) -> tuple[Role | None, bool | None]:
        """A style's role, and whether it hides or strikes out text; None if it does not say."""
        role, struck, display = None, None, None
        for known_as, style in self._lineage(name):
            role = role or role_of_style(known_as)
            for properties in [] if style is None else style.iter(f"{_STYLE}text-properties"):
                struck = struck or properties.get(f"{_STYLE}text-line-through-style")
                display = display or properties.get(f"{_TEXT}display")
        if struck is None and display is None:
            return role, None
        return role, struck not in (None, "none") or display == "none"

    def _lineage(self, name: str | None) -> Iterator[tuple[str, Any]]:
        for _ in range(_DEEPEST):
            if name is None:
                return
            style = self._styles.get(name)
            yield name, style
            name = None if style is None else style.get(f"{_STYLE}parent-style-name")
