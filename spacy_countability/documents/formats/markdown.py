"""Markdown. The parser says what is prose; this finds where it stands in the source."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from functools import cache
from itertools import count

from markdown_it import MarkdownIt, rules_inline
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from ..document import Lines
from ..prose import BULLET, ProseBuilder, Role
from .html_elements import BLOCKS, Meaning, Styles
from .interface import IMAGE, LightMarkup
from .markdown_dialects import as_commonmark
from .masks import split_unknown
from .plain import UNCLOSED_FENCE

_InlineRule = Callable[[StateInline, bool], bool]
_FOOTNOTE = re.compile(r"\[\^[\w-]{1,40}\]:?")
_TAG = re.compile(r"<(/?)([a-zA-Z][^\s/>]*)")
_END_TAG = re.compile(r"</([a-zA-Z][^\s/>]*)\s*>")
_FOOTNOTE_NUMBER = re.compile(r"<sup>\[?\d{1,3}\]?</sup>")
_SENTENCE = re.compile(r"""\s*["“]?[A-Z][a-z'’]*(?:,?\s+[A-Za-z'’]+){4}[^={}_]*""")


class Markdown(LightMarkup):
    closing_marks = "*_~]"

    def build(self, source: str, builder: ProseBuilder) -> None:
        MarkdownReader(source, as_commonmark(source, builder), builder).read(parser())


FORMAT = Markdown()


@cache
def parser(*without: str) -> MarkdownIt:
    markdown = MarkdownIt("commonmark", {"maxNesting": 100}).enable(["table", "strikethrough"])
    # Without the first two rules, every text token is a verbatim slice of its paragraph.
    markdown.disable(["newline", "text_join", *without])
    ruler = markdown.inline.ruler
    ruler.before("link", "footnote", _noting_extent(_footnote))
    ruler.at("backticks", _noting_extent(rules_inline.backtick))
    for name in ("escape", "link", "image", "autolink", "html_inline", "entity"):
        ruler.at(name, _noting_extent(getattr(rules_inline, name)))
    return markdown


def _noting_extent(rule: _InlineRule) -> _InlineRule:
    """The parser keeps no inline offsets, so note them on the last token that a rule makes."""

    def noted(state: StateInline, silent: bool) -> bool:
        start, before = state.pos, len(state.tokens)
        matched = rule(state, silent)
        if matched and len(state.tokens) > before:
            state.tokens[-1].meta["extent"] = start, state.pos
        return matched

    return noted


def _footnote(state: StateInline, silent: bool) -> bool:
    match = _FOOTNOTE.match(state.src, state.pos, state.posMax)
    if match is None:
        return False
    if not silent:
        state.push("footnote", "", 0)
    state.pos = match.end()
    return True


class MarkdownReader:
    """`source` is what the parser reads: `original` with masks on."""

    def __init__(self, original: str, source: str, builder: ProseBuilder) -> None:
        self._original, self._source = original, source
        self._lines = Lines(source)
        self._builder = builder
        self._position = 0
        # For each line of the paragraph in hand: its start there, and in the source.
        self._starts: list[int] = []
        self._source_starts: list[int] = []
        self._is_heading = False
        self._struck = 0
        self._until: dict[Meaning, int] = {}  # where the HTML elements that are open will end
        self._end_tags: dict[str, list[int]] = {}
        for tag in _END_TAG.finditer(source):
            self._end_tags.setdefault(tag[1].lower(), []).append(tag.end())

    def read(self, markdown: MarkdownIt) -> None:
        opener = ""
        numbers: list[Iterator[int]] = []  # of the open lists; "1. 1. 1." is shown as "1. 2. 3."
        for token in markdown.parse(self._source):
            first, last = token.map or (0, 0)
            start, end = self._lines.start(first), self._lines.start(last)
            if token.type == "html_block":
                self._read_html(start, end)
            elif token.type == "ordered_list_open":
                numbers.append(count(int(token.attrs.get("start", 1))))
            elif token.type == "ordered_list_close":
                numbers.pop()
            elif token.type == "list_item_open" and self._is_real_item(token.markup, start):
                marker = f"{next(numbers[-1])}{token.markup}" if token.info else BULLET
                self._builder.start_item(marker)
            elif token.type == "list_item_close":
                self._builder.end_item()
            elif token.type == "fence":
                body = self._lines.start(first + 1)
                body_end = self._lines.start(first + 1 + token.content.count("\n"))
                self._builder.copy(self._original[body:body_end], body, "code")
                if token.markup not in self._source[body_end:end]:
                    self._builder.skip(UNCLOSED_FENCE, start)
            elif token.type == "code_block":
                self._builder.copy(self._original[start:end], start, "code")
                if _SENTENCE.fullmatch(token.content):
                    self._builder.skip("Markdown takes indented text for code", start)
            elif token.type == "inline" and self._align(token.content, first, opener):
                self._is_heading = opener in ("heading_open", "th_open")
                self._read_inline(token)
            self._builder.end_block()
            opener = token.type

    def _is_real_item(self, sign: str, start: int) -> bool:
        """Footnotes and boxes are only masked as items."""
        return self._original.startswith(sign, self._source.find(sign, start))

    def _align(self, content: str, first_line: int, opener: str) -> bool:
        """Find each line behind its list and quote marks."""
        self._starts, self._source_starts = [], []
        find = self._source.find if opener in ("td_open", "th_open") else self._source.rfind
        offset = 0
        for number, line in enumerate(content.split("\n"), first_line):
            words = line.lstrip(" \t")
            start = max(self._position, self._lines.start(number))
            found = find(words, start, self._lines.start(number + 1))
            if found < 0 or not content:
                return False
            self._starts.append(offset + len(line) - len(words))
            self._source_starts.append(found)
            self._position = found + len(words)
            offset += len(line) + 1
        return True

    def _read_html(self, start: int, end: int) -> None:
        from .html import HtmlReader

        start = max(start, min(end, self._until.get("hidden", 0)))
        if tag := _TAG.search(self._source, start, end):  # its element may hold later blocks
            close = self._end_of(tag[2].lower(), tag.start())
            start_tag = self._source[tag.start() : self._source.find(">", tag.start()) + 1]
            if not tag[1] and close > end and _meaning(tag[2].lower(), start_tag) == "hidden":
                self._until["hidden"], end = close, tag.start()
        HtmlReader(self._source[start:end], start, self._builder).read()

    def _read_inline(self, inline: Token) -> None:
        content, position, label = inline.content, 0, 0
        is_autolink = False
        for token in inline.children or []:
            if token.markup == "autolink":
                is_autolink = token.type == "link_open"
            if "extent" in token.meta:
                label_end = position
                start, position = token.meta["extent"]
                self._read_construct(token, content, start, position)
                if token.type == "link_close" and content[label_end:position] in ("]", "][]"):
                    # The link's text is also the name of its target.
                    self._builder.freeze(self._locate(label), self._locate(label_end))
            elif token.type == "link_open":
                label = position = position + 1
            elif not is_autolink:
                piece = token.content or token.markup
                start = content.find(piece, position)
                if start < 0:
                    continue
                position = start + len(piece)
                if token.type == "text":
                    self._copy(content, start, position)
                elif token.tag == "s":
                    self._struck += token.nesting

    def _read_construct(self, token: Token, content: str, start: int, end: int) -> None:
        span = self._locate(start), self._locate(end - 1) + 1
        role = self._role(span[0])
        if self._is_hidden(span[0]):
            return
        if token.type == "html_inline":
            self._read_tag(token.content, *span, self._locate(len(content)))
        elif token.type == "code_inline" or token.markup == "autolink":
            mark = len(token.markup) if token.type == "code_inline" else 1
            self._copy(content, start + mark, end - mark, "code")
        elif token.type == "image":
            self._builder.substitute(IMAGE, *span, role or "other")
        elif token.type == "hardbreak":
            self._builder.substitute("\n", *span)
        elif token.type == "text_special":
            self._builder.substitute(token.content, *span, role)

    def _read_tag(self, markup: str, start: int, end: int, paragraph_end: int) -> None:
        """A tag that its paragraph does not close is only mentioned: "the <select> tag"."""
        if not (tag := _TAG.match(markup)):
            return self._builder.comment(markup.removeprefix("<!--").removesuffix("-->"), start)
        name = tag[2].lower()
        close = self._end_of(name, start)
        if name == "br":
            self._builder.substitute("\n", start, end)
        elif tag[1] or start < close <= paragraph_end:
            is_number = _FOOTNOTE_NUMBER.match(self._source, start)
            if meaning := "hidden" if is_number else not tag[1] and _meaning(name, markup):
                self._until[meaning] = max(close, self._until.get(meaning, 0))
            if name in BLOCKS:
                self._builder.end_block()
        elif name not in ("a", "wbr") or markup == "<a>":
            self._builder.substitute(IMAGE if name == "img" else markup, start, end, "other")
        return None

    def _end_of(self, tag: str, start: int) -> int:
        ends = self._end_tags.get(tag, [])
        index = bisect_right(ends, start)
        return ends[index] if index < len(ends) else -1

    def _is_hidden(self, offset: int) -> bool:
        return self._struck > 0 or offset < self._until.get("hidden", 0)

    def _role(self, offset: int) -> Role | None:
        roles = (role for role, end in self._until.items() if role != "hidden" and offset < end)
        return "heading" if self._is_heading else next(roles, None)

    def _copy(self, content: str, start: int, end: int, role: Role | None = None) -> None:
        if self._is_hidden(self._locate(start)):
            return
        role = self._role(self._locate(start)) or role
        for index, line in enumerate(content[start:end].split("\n")):
            if index:
                line_end = self._locate(start - 1)
                is_pair = self._source.startswith("\r\n", line_end)
                self._builder.substitute("\n", line_end, line_end + 1 + is_pair)
            words = line.lstrip(" \t") if index else line
            first = self._locate(start + len(line) - len(words))
            for text, offset, is_unknown in split_unknown(words, first):
                shown = self._original[offset : offset + len(text)] if is_unknown else text
                self._builder.copy(shown, offset, role or ("code" if is_unknown else None))
            start += len(line) + 1

    def _locate(self, offset: int) -> int:
        line = max(0, bisect_right(self._starts, offset) - 1)
        return self._source_starts[line] + offset - self._starts[line]


def _meaning(name: str, start_tag: str) -> Meaning | None:
    if " " not in start_tag:
        return Styles().meaning(name, {})
    from .html import attributes_of

    return Styles().meaning(name, attributes_of(start_tag))
