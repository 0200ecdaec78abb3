"""Text that Word or a reference manager generates, and would generate again over any fix."""

from dataclasses import dataclass
from typing import Any

from ..xml_text import XmlText, local_name

_TYPED = ("HYPERLINK", "FORMTEXT")  # the writer's own words stand in these


@dataclass
class _Field:
    start: int
    code: str = ""


class Fields:
    def __init__(self, text: XmlText) -> None:
        self._text = text
        self._open: list[_Field] = []

    def read(self, element: Any) -> None:
        """Take a `fldChar` or an `instrText`. One field may span paragraphs, and hold others."""
        if local_name(element) == "instrText" and self._open:
            self._open[-1].code += element.text or ""
        elif "begin" in element.values():
            self.begin()
        elif "end" in element.values():
            self.end()

    def begin(self, code: str = "") -> None:
        self._open.append(_Field(self._text.length, code))

    def end(self) -> None:
        if self._open:
            field = self._open.pop()
            is_typed = field.code.lstrip().upper().startswith(_TYPED)
            if not is_typed and field.start < self._text.length:
                self._text.builder.freeze(field.start, self._text.length)
