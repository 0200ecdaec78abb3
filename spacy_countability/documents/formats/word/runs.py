"""Word marks text only between runs, so a stretch must first get runs of its own."""

from collections.abc import Iterable
from copy import deepcopy
from typing import Any

from ..xml_text import XmlText, local_name

_SPACE = "{http://www.w3.org/XML/1998/namespace}space"


def set_text(element: Any, text: str) -> None:
    element.text = text
    element.set(_SPACE, "preserve")


def isolate(text: XmlText, start: int, end: int) -> list[Any]:
    """Runs that hold a stretch and nothing else. Take stretches from the last to the first."""
    runs = []
    for slot in reversed(text.slots(start, end)):
        element = slot.element
        if slot.field == "text":
            _cut(element, end - slot.start)
            if start > slot.start:
                _cut(element, start - slot.start)
                element = element.getnext()
        split_after(element)
        previous = element.getprevious()
        if previous is not None and not _is_formatting(previous):
            split_after(previous)
        runs.append(element.getparent())
    return runs[::-1]


def split_after(child: Any) -> None:
    """Move what follows a child into a twin of their parent."""
    if rest := list(child.itersiblings()):
        child.getparent().addnext(twin(child.getparent(), rest))


def twin(parent: Any, children: Iterable[Any]) -> Any:
    """An element with the same formatting and other children."""
    element = parent.makeelement(parent.tag, parent.attrib)
    element.extend([deepcopy(child) for child in parent[:1] if _is_formatting(child)])
    element.extend(children)
    return element


def update_fallbacks(changed: Iterable[Any]) -> None:
    """A text box keeps a second copy of its text for old readers, which must agree."""
    boxes = (box for element in changed for box in element.iterancestors("{*}AlternateContent"))
    for box in dict.fromkeys(boxes):
        texts, copies = (
            box.findall(f"{{*}}{name}//{{*}}txbxContent") for name in ("Choice", "Fallback")
        )
        for text, copy in zip(texts, copies, strict=False):
            copy[:] = [deepcopy(child) for child in text]


def _cut(element: Any, offset: int) -> None:
    if offset < len(element.text):
        rest = element.makeelement(element.tag)
        set_text(rest, element.text[offset:])
        set_text(element, element.text[:offset])
        element.addnext(rest)


def _is_formatting(element: Any) -> bool:
    return local_name(element) == "rPr"
