"""HTML, whole or inside Markdown, parsed as browsers parse it."""

import re
from collections.abc import Iterator
from contextlib import suppress
from html import escape, unescape
from itertools import count
from typing import Any, NamedTuple

from justhtml import JustHTML

from ..decoding import Decoded, decode
from ..prose import BULLET, ProseBuilder, Role
from .html_elements import BLOCKS, MEANINGS, Styles
from .interface import IMAGE, TextFormat

_CHARSET = re.compile(rb"<meta[^>]+charset\s*=\s*[\"']?([\w-]+)", re.IGNORECASE)
# XHTML's `<title/>` is empty, but to an HTML parser it would hold the rest of the page.
_SELF_CLOSED = re.compile(rf"<(?:{'|'.join(MEANINGS)})(?:\s[^<>]*)?/>", re.IGNORECASE)
_MARKUP = re.compile(
    r"""<!--.*?(?:-->|(?P<unclosed>\Z)) | <[!?][^>]*>?
      | <[a-zA-Z/](?:[^>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*>? | \Z""",
    re.DOTALL | re.VERBOSE,
)
_ENTITY = re.compile(
    r"&(?:#\d{1,7};?|#[xX][\da-fA-F]{1,6};?|[a-zA-Z][a-zA-Z\d]{1,31};|nbsp|amp|quot)"
)
_FOOTNOTE_NUMBER = re.compile(r"\[?\d{1,3}\]?")
_END_TAG = re.compile(r"</([a-zA-Z][^\s/>]*)")
_END_TAG_OPTIONAL = {"rt", "rp", "p", "li", "td", "th", "tr"}
_OBJECTS = {"img": IMAGE, "svg": IMAGE, "input": "[field]", "select": "[field]"}
_MATHJAX = re.compile(r"(\\\(.{1,500}?\\\)|\\\[.{1,2000}?\\\]|\$\$[^$]{1,2000}\$\$)", re.DOTALL)


class Html(TextFormat):
    def decode(self, content: bytes, encoding: str | None) -> Decoded:
        if encoding is None and (declared := _CHARSET.search(content[:2048])):
            # Editors save a page as UTF-8 and leave its old declaration in place.
            for candidate in ("utf-8", declared[1].decode()):
                with suppress(ValueError):
                    return decode(content, candidate)
        return decode(content, encoding)

    def build(self, source: str, builder: ProseBuilder) -> None:
        HtmlReader(source, 0, builder).read()

    def escape(self, text: str) -> str:
        return escape(text, quote=False)


FORMAT = Html()


def attributes_of(start_tag: str) -> dict[str, Any]:
    as_span = re.sub(r"<[^\s/>]+", "<span", start_tag, count=1)
    spans = JustHTML(as_span, sanitize=False, fragment=True).query("span")
    return dict(getattr(spans[0], "attrs", None) or {}) if spans else {}


class _Within(NamedTuple):
    role: Role | None = None
    is_preformatted: bool = False
    block_start: int = 0
    numbers: Iterator[int] | None = None  # directly within a numbered list


class HtmlReader:
    """Reads markup that stands at `offset` in the builder's source."""

    def __init__(self, markup: str, offset: int, builder: ProseBuilder) -> None:
        self._markup = _SELF_CLOSED.sub(lambda tag: "<?" + tag[0][2:], markup)
        self._offset = offset
        self._builder = builder
        self._styles = Styles()
        self._last_end_tags = {tag[1].lower(): tag.start() for tag in _END_TAG.finditer(markup)}

    def read(self) -> None:
        try:
            page = JustHTML(self._markup, sanitize=False, track_node_locations=True)
        except ValueError as error:  # such as a character reference of 5,000 digits
            raise ValueError("its HTML cannot be parsed") from error
        # A stack, since unclosed tags nest deeper than Python recurses. A name ends a block.
        stack: list[tuple[Any, _Within]] = [(page.root, _Within())]
        while stack:
            node, within = stack.pop()
            if isinstance(node, str):
                self._builder.end_block()
                if node == "li":
                    self._builder.end_item()
            elif node.name == "#text":
                self._read_text(node.data, node.origin_offset or 0, within)
            elif node.name == "#comment":
                self._builder.comment(node.data, self._offset + (node.origin_offset or 0))
            elif inner := self._enter(node, within):
                if node.name == "li":
                    marker = f"{next(within.numbers)}." if within.numbers else BULLET
                    self._builder.start_item(marker)
                stack += [(node.name, within)] if node.name in BLOCKS else []
                stack += ((child, inner) for child in reversed(node.children or []))

    def _enter(self, element: Any, within: _Within) -> _Within | None:
        """How to read what the element holds; None to leave it out."""
        tag, start = element.name, element.origin_offset or 0
        attributes = getattr(element, "attrs", None) or {}
        meaning = self._styles.meaning(tag, attributes)
        children = element.children or []
        if tag == "style":
            self._styles.add_sheet("".join(getattr(child, "data", "") or "" for child in children))
        if tag in BLOCKS:
            self._builder.end_block()
            # A heading or `<code>` left open must not silence the rest of the essay.
            stays = within.is_preformatted or element.parent.name in ("th", "caption")
            within = _Within(within.role if stays else None, within.is_preformatted, start)
        is_reopened = start < within.block_start
        is_unclosed = is_reopened or self._last_end_tags.get(tag, -1) < start
        if is_unclosed and _loses_text(tag, meaning, children):
            self._builder.skip(f"<{tag}> is never closed", self._offset + start)
        if any("<" in name for name in (tag, *attributes)):
            self._builder.skip("a tag is never closed, so text is lost in it", self._offset + start)
        is_shown = tag in _OBJECTS and attributes.get("type") != "hidden"
        if (tag == "br" or is_shown) and meaning == MEANINGS.get(tag):
            end = self._offset + self._markup_at(start).end()
            self._builder.substitute(_OBJECTS.get(tag, "\n"), self._offset + start, end, "other")
        if meaning == "hidden":
            return None
        if tag == "sup" and _is_footnote_number(element):
            return None
        role = within.role or (None if is_reopened else meaning)
        is_preformatted = within.is_preformatted or tag in ("pre", "xmp")
        numbers = _numbers(attributes.get("start") or "") if tag == "ol" else None
        return _Within(role, is_preformatted, within.block_start, numbers)

    def _read_text(self, text: str, position: int, within: _Within) -> None:
        """The parser joins the text on both sides of a stray tag, so find each run of it."""
        done, first = 0, position
        while done < len(text) and position < len(self._markup):
            markup = self._markup_at(position)
            run = self._markup[position : markup.start()]
            read = unescape(_with_newlines(run))
            if text.startswith(read, done):
                self._copy(run, self._offset + position, within)
                done += len(read)
            elif text[done:].strip() == read.strip():
                return self._copy(run, self._offset + position, within)
            # When it tracks positions, the parser keeps `<?xml?>` and Word's `<![if]>` as text.
            if text.startswith(kept := _with_newlines(markup[0]), done):
                done += len(kept)
            if markup["unclosed"] is not None:
                self._builder.skip("a comment is never closed", self._offset + markup.start())
            position = markup.end()
        if text[done:].strip() and not within.role:
            self._builder.skip("the markup is too tangled", self._offset + first)
        return None

    def _markup_at(self, position: int) -> re.Match[str]:
        match = _MARKUP.search(self._markup, position)
        assert match  # it matches the end too
        return match

    def _copy(self, run: str, start: int, within: _Within) -> None:
        for index, part in enumerate(_MATHJAX.split(run)):
            self._copy_entities(part, start, within._replace(role="code") if index % 2 else within)
            start += len(part)

    def _copy_entities(self, run: str, start: int, within: _Within) -> None:
        builder, role, reflow = self._builder, within.role, not within.is_preformatted
        position = 0
        for entity in _ENTITY.finditer(run):
            builder.copy(run[position : entity.start()], start + position, role, reflow)
            position = entity.end()
            builder.substitute(unescape(entity[0]), start + entity.start(), start + position, role)
        builder.copy(run[position:], start + position, role, reflow)


def _numbers(start: str) -> Iterator[int]:
    return count(int(start) if re.fullmatch("[0-9]{1,9}", start) else 1)


def _with_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _loses_text(tag: str, meaning: str | None, children: list[Any]) -> bool:
    """Whether an element with no end tag may hold prose that was not meant to be in it."""
    if not children or tag in _END_TAG_OPTIONAL:
        return False
    has_lines = meaning == "heading" and any(child.name == "br" for child in children)
    return meaning == "hidden" or tag in ("pre", "xmp") or has_lines


def _is_footnote_number(element: Any) -> bool:
    """It is no part of the word before it. It may stand in a link."""
    for _ in range(3):
        if len(element.children or []) != 1:
            return False
        (element,) = element.children
        if element.name == "#text":
            return _FOOTNOTE_NUMBER.fullmatch(element.data) is not None
    return False
