"""What an HTML element means for the text in it."""

import re
from collections.abc import Mapping
from typing import Any, Literal

Meaning = Literal["hidden", "heading", "code", "other"]

HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6", "th", "caption", "summary", "legend"}
BLOCKS = HEADINGS | {
    *("address", "article", "aside", "blockquote", "body", "center", "dd", "details", "div", "dl"),
    *("dt", "fieldset", "figcaption", "figure", "footer", "form", "header", "hr", "li", "main"),
    *("nav", "ol", "p", "pre", "section", "table", "td", "tr", "ul", "hgroup", "menu", "dialog"),
}
_TAGS: dict[Meaning, set[str]] = {
    "hidden": {
        *("script", "style", "title", "textarea", "xml", "template", "svg", "select", "noscript"),
        *("del", "s", "strike", "nav", "iframe", "noframes", "noembed", "rt", "rp", "datalist"),
    },
    "heading": HEADINGS,
    "code": {"pre", "xmp", "code", "kbd", "samp", "var", "tt", "math", "mjx-container"},
    "other": {"button", "label"},
}
MEANINGS = {tag: meaning for meaning, tags in _TAGS.items() for tag in tags}
_HIDING = re.compile(
    r"text-decoration(?:-line)?\s*:[^;]*line-through|display\s*:\s*none|visibility\s*:\s*hidden",
    re.IGNORECASE,
)
_SHOWING = re.compile(r"display\s*:\s*(?!none|\s)|visibility\s*:\s*visible", re.IGNORECASE)
_FORMULAS = {"math", "katex", "MathJax", "mwe-math-element"}
_CSS_COMMENT = re.compile(r"/\*.*?(?:\*/|\Z)|<!--|-->", re.DOTALL)


class Styles:
    """Knows the plain selectors (`.x`, `span.x`, `#x`) by which word processors export."""

    def __init__(self) -> None:
        self._hiding: set[str] = set()
        self._showing: set[str] = set()

    def add_sheet(self, sheet: str) -> None:
        depth, selectors = 0, ""
        parts = re.split("([{}])", _CSS_COMMENT.sub("", sheet))
        for text, brace in zip(parts[::2], parts[1::2], strict=False):
            if brace == "{":
                selectors = text.rpartition(";")[2]
            elif _HIDING.search(text):
                if depth == 1:  # `@media` may not apply
                    self._hiding.update(map(str.strip, selectors.split(",")))
            elif _SHOWING.search(text):  # such as the open one of several tabs
                for selector in selectors.split(","):
                    subject = re.split(r"[\s>+~]", selector.strip())[-1]
                    self._showing.update(re.findall(r"[.#][\w-]+", subject))
            depth = max(0, depth + (1 if brace == "{" else -1))

    def meaning(self, tag: str, attributes: Mapping[str, Any]) -> Meaning | None:
        if not attributes or tag in ("html", "body"):  # pages hide these until they have loaded
            return MEANINGS.get(tag)
        classes = (attributes.get("class") or "").split()
        names = [f"#{attributes.get('id')}", *(f".{name}" for name in classes)]
        style = attributes.get("style") or ""
        if _SHOWING.search(style) or not self._showing.isdisjoint(names):
            names = []
        if (
            "hidden" in attributes
            or attributes.get("role") == "doc-backlink"  # the arrow after a footnote
            or _HIDING.search(style)
            or any(name in self._hiding or tag + name in self._hiding for name in names)
        ):
            return "hidden"
        return MEANINGS.get(tag) if _FORMULAS.isdisjoint(classes) else "code"
