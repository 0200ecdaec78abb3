"""HTML, whole or inside Markdown.

Tree builders lose offsets, and `html.parser` takes quadratic time on unclosed tags, so this
scans the tags itself. Each pattern that starts to match runs to its end or to the file's.
"""

import re
from collections import Counter
from html import unescape

from .prose import Prose, ProseBuilder, Role

IMAGE = "[image]"

_MARKUP = re.compile(
    r"""<!--(?:-?>|(?P<comment>.*?)(?:-->|\Z))
      | <[!?][^>]*>?
      | <sup>\[?\d{1,3}\]?</sup>  # a footnote's number is no part of the word before it
      | <(?P<closing>/?)(?P<tag>[a-z][^\s/>]*)(?:[^>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*>?
      | (?P<entity>&(?:\#\d{1,7};?|\#x[\da-f]{1,6};?|[a-z][a-z\d]{1,31};|(?:nbsp|amp|quot)))""",
    re.DOTALL | re.IGNORECASE | re.VERBOSE | re.ASCII,
)
_SWITCH = re.compile(r"countability[\s:-]+(on|off)", re.IGNORECASE)
_CHARSET = re.compile(rb"<meta[^>]+charset\s*=\s*[\"']?([\w-]+)", re.IGNORECASE)

_RAW = {"script", "style", "title", "textarea", "xml"}
_HIDDEN = {"template", "svg", "select", "noscript", "del", "s", "strike", "nav"}
_HEADINGS = {"h1", "h2", "h3", "h4", "h5", "h6", "th", "caption", "summary", "legend"}
_CODE = {"code", "kbd", "samp", "var", "tt", "math"}
_CONTROLS = {"button", "label"}
_BLOCKS = _HEADINGS | {
    *("address", "article", "aside", "blockquote", "body", "center", "dd", "details", "div", "dl"),
    *("dt", "fieldset", "figcaption", "figure", "footer", "form", "header", "hr", "li", "main"),
    *("nav", "ol", "p", "pre", "section", "table", "td", "tr", "ul"),
}


def read_html(source: str) -> Prose:
    builder = ProseBuilder()
    HtmlReader(source, builder).read(0, len(source))
    return builder.finish()


def declared_encoding(content: bytes) -> str | None:
    match = _CHARSET.search(content[:2048])
    return match[1].decode() if match else None


class HtmlReader:
    """Remembers open tags and `countability: off` from one stretch of the source to the next."""

    def __init__(self, source: str, builder: ProseBuilder) -> None:
        self._source = source
        self._builder = builder
        self._open: Counter[str] = Counter()
        self._is_off = False

    @property
    def is_hidden(self) -> bool:
        return self._open["hidden"] > 0

    @property
    def role(self) -> Role | None:
        if self._open["heading"]:
            return "heading"
        if self._open["pre"] or self._open["code"]:
            return "code"
        return "other" if self._is_off or self._open["control"] else None

    def read(self, position: int, end: int) -> None:
        while match := _MARKUP.search(self._source, position, end):
            self._copy(position, match.start())
            position = match.end()
            tag = (match["tag"] or "").lower()
            if tag in _RAW and not match["closing"] and not match[0].endswith("/>"):
                closing = re.compile(f"</{tag}", re.IGNORECASE).search(self._source, position, end)
                position = closing.start() if closing else end
            elif tag:
                self._read_tag(tag, match)
            elif match["entity"] and not self.is_hidden:
                self._builder.substitute(unescape(match[0]), *match.span(), self.role)
            elif switch := _SWITCH.fullmatch((match["comment"] or "").strip()):
                self._is_off = switch[1].lower() == "off"
        self._copy(position, end)

    def end_block(self) -> None:
        """A heading or `<code>` left open must not silence the rest of the essay."""
        self._builder.end_block()
        self._open["heading"] = self._open["code"] = self._open["control"] = 0

    def enter(self, element: str, step: int) -> None:
        """Note that an element opens (1) or closes (-1)."""
        self._open[element] = max(0, self._open[element] + step)

    def _read_tag(self, tag: str, match: re.Match[str]) -> None:
        step = -1 if match["closing"] else 0 if match[0].endswith("/>") else 1
        if tag in _BLOCKS:
            self.end_block()
        groups = {"hidden": _HIDDEN, "heading": _HEADINGS, "code": _CODE, "control": _CONTROLS}
        for element, tags in groups.items():
            if tag in tags:
                self.enter(element, step)
        if tag == "pre":
            self.enter("pre", step)
        elif tag == "br" and not self.is_hidden:
            self._builder.substitute("\n", *match.span())
        elif tag == "img" and not self.is_hidden:
            self._builder.substitute(IMAGE, *match.span(), "other")

    def _copy(self, start: int, end: int) -> None:
        if start < end and not self.is_hidden:
            self._builder.copy(self._source[start:end], start, self.role, not self._open["pre"])
