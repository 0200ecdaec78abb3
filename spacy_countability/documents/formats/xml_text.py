"""The text of an XML document as one source, with a line for each paragraph, and edits to it."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

from ..edits import Edit, apply_edits
from ..prose import Prose, ProseBuilder, Role


class Slot(NamedTuple):
    """Where a stretch of the source is kept. An element such as a tab stands for it as a whole."""

    start: int
    end: int
    element: Any
    field: Literal["text", "tail", "whole"]


class XmlText:
    def __init__(self) -> None:
        self.builder = ProseBuilder()
        self.length = 0
        self._parts: list[str] = []
        self._slots: list[Slot] = []

    @property
    def source(self) -> str:
        return "".join(self._parts)

    def add(self, element: Any, field: Literal["text", "tail"], role: Role | None) -> None:
        if text := getattr(element, field):
            self._add(text.replace("\n", " ").replace("\r", " "), element, field, role)

    def add_character(self, text: str, element: Any, role: Role | None) -> None:
        self._add(text, element, "whole", role)

    def add_object(self, label: str) -> None:
        self.builder.substitute(label, self.length, self.length, "other")

    def include(self, source: str, prose: Prose) -> None:
        """Add another file's text, which has no slots here."""
        self.builder.include(prose, self.length)
        self._append(source)
        self.end_paragraph()

    def end_paragraph(self) -> None:
        self._append("\n")
        self.builder.end_block()
        self.builder.end_item()

    def slots(self, start: int, end: int) -> list[Slot]:
        """Those that hold any of a stretch."""
        first = bisect_right(self._slots, start, key=lambda slot: slot.end)
        return self._slots[first : bisect_left(self._slots, end, key=lambda slot: slot.start)]

    def edit(self, edits: Iterable[Edit]) -> list[Any]:
        """Change the tree, and return the elements that changed. Letters join their own word."""
        changes = defaultdict(list)
        for start, end, text in edits:
            is_ending = start == end and not text.endswith(" ")
            reach = (start - 1, start) if is_ending else (start, max(end, start + 1))
            for slot in self.slots(*reach):
                own_text, text = ("", text) if slot.field == "whole" else (text, "")
                changes[slot].append(Edit(max(0, start - slot.start), end - slot.start, own_text))
        for slot, own in changes.items():
            if slot.field != "whole":
                text = apply_edits(getattr(slot.element, slot.field), own)
                setattr(slot.element, slot.field, text)
        changed = [slot.element for slot in changes if slot.field != "whole"]
        for slot, own in changes.items():
            if slot.field == "whole" and any(edit.start < edit.end for edit in own):
                changed.append(slot.element.getparent())
                _remove(slot.element)
        return changed

    def _add(self, text: str, element: Any, field: Any, role: Role | None) -> None:
        self._slots.append(Slot(self.length, self.length + len(text), element, field))
        self.builder.copy(text, self.length, role)
        self._append(text)

    def _append(self, text: str) -> None:
        self._parts.append(text)
        self.length += len(text)


def local_name(element: Any) -> str:
    return str(element.tag).rpartition("}")[2]


def _remove(element: Any) -> None:
    """lxml would take the text after an element away with it."""
    parent, previous = element.getparent(), element.getprevious()
    if kept := element.tail:
        holder, field = (parent, "text") if previous is None else (previous, "tail")
        setattr(holder, field, (getattr(holder, field) or "") + kept)
    parent.remove(element)
