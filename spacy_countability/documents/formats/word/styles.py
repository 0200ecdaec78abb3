"""What Word's formatting, direct or by style, says about text."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from ...prose import Role
from ..style_names import role_of_style
from .package import Package

_HIDING = ("vanish", "strike", "dstrike")
_DEEPEST = 10  # styles may be based on each other in a circle


class Styles:
    def __init__(self, package: Package) -> None:
        self._w = w = package.w
        part = package.part("styles")
        styles = [] if part is None else part.iterchildren(w("style"))
        self._by_id = {style.get(w("styleId"), ""): style for style in styles}
        self._role, self._hiding = cache(self._find_role), cache(self._find_hiding)

    def value(self, element: Any, *path: str) -> str | None:
        """The value at the end of a path of tags: "" if it has none, None if it is not there."""
        for tag in path:
            element = next(element.iterchildren(self._w(tag)), None)
            if element is None:
                return None
        return str(element.get(self._w("val"), ""))

    def paragraph_role(self, paragraph: Any) -> Role | None:
        if self._has_outline_level(paragraph):
            return "heading"
        return self._role(self.value(paragraph, "pPr", "pStyle"))

    def is_list_item(self, paragraph: Any) -> bool:
        styles = self._lineage(self.value(paragraph, "pPr", "pStyle"))
        lists = (self.value(holder, "pPr", "numPr", "numId") for holder in (paragraph, *styles))
        return next(filter(None, lists), "0") != "0"  # 0 takes a style's numbering away

    def run_role(self, run: Any) -> Role | None:
        return self._role(self.value(run, "rPr", "rStyle"))

    def is_hidden(self, run: Any, paragraph: Any) -> bool:
        """Hidden or struck out. The run's own formatting outweighs its styles."""
        switches = self._hiding(self.value(paragraph, "pPr", "pStyle"))
        switches = switches | self._hiding(self.value(run, "rPr", "rStyle")) | self._switches(run)
        return any(switches.values())

    def _find_role(self, identifier: str | None) -> Role | None:
        for style in self._lineage(identifier):
            if self._has_outline_level(style):
                return "heading"
            if role := role_of_style(self.value(style, "name") or ""):
                return role
        return None

    def _find_hiding(self, identifier: str | None) -> dict[str, bool]:
        styles = reversed(list(self._lineage(identifier)))
        return {name: is_on for style in styles for name, is_on in self._switches(style).items()}

    def _switches(self, element: Any) -> dict[str, bool]:
        values = ((name, self.value(element, "rPr", name)) for name in _HIDING)
        return {
            name: value in ("", "1", "true", "on") for name, value in values if value is not None
        }

    def _lineage(self, identifier: str | None) -> Iterator[Any]:
        for _ in range(_DEEPEST):
            if (style := self._by_id.get(identifier)) is None:
                return
            yield style
            identifier = self.value(style, "basedOn")

    def _has_outline_level(self, element: Any) -> bool:
        return self.value(element, "pPr", "outlineLvl") not in (None, "9")  # 9 is body text
