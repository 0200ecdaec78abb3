"""Markdown. The parser says what is prose; this finds where it stands in the source."""

import re
from bisect import bisect_right
from collections.abc import Callable
from functools import cache

from markdown_it import MarkdownIt, rules_inline
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token

from .document import Lines
from .html import IMAGE, HtmlReader
from .prose import Prose, ProseBuilder, Role

_InlineRule = Callable[[StateInline, bool], bool]
_FRONT_MATTER = re.compile(
    r"---[ \t]*\r?\n[\w-]+:.*?\n(?:---|\.\.\.)[ \t]*(?=[\r\n]|\Z)", re.DOTALL
)
_NOT_A_LINE_END = re.compile(r"[^\r\n]")
_FOOTNOTE = re.compile(r"\[\^[\w-]{1,40}\]:?")


def read_markdown(source: str) -> Prose:
    if front_matter := _FRONT_MATTER.match(source):
        source = _NOT_A_LINE_END.sub(" ", front_matter[0]) + source[front_matter.end() :]
    return _MarkdownReader(source).read()


@cache
def _parser() -> MarkdownIt:
    # Without these two rules, every text token is a verbatim slice of its paragraph.
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    parser.disable(["newline", "text_join"])
    parser.inline.ruler.before("link", "footnote", _noting_extent(_footnote))
    parser.inline.ruler.at("backticks", _noting_extent(rules_inline.backtick))
    for name in ("escape", "link", "image", "autolink", "html_inline", "entity"):
        parser.inline.ruler.at(name, _noting_extent(getattr(rules_inline, name)))
    return parser


def _noting_extent(rule: _InlineRule) -> _InlineRule:
    """The parser keeps no inline offsets, so note them on the last token that a rule makes."""

    def noted(state: StateInline, silent: bool) -> bool:
        start, count = state.pos, len(state.tokens)
        matched = rule(state, silent)
        if matched and len(state.tokens) > count:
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


class _MarkdownReader:
    def __init__(self, source: str) -> None:
        self._source = source
        self._lines = Lines(source)
        self._builder = ProseBuilder()
        self._html = HtmlReader(source, self._builder)
        self._position = 0
        # For each line of the paragraph in hand: its start there, and in the source.
        self._starts: list[int] = []
        self._source_starts: list[int] = []

    def read(self) -> Prose:
        opener = ""
        for token in _parser().parse(self._source):
            first, last = token.map or (0, 0)
            start, end = self._lines.start(first), self._lines.start(last)
            if token.type == "html_block":
                self._html.read(start, end)
            elif token.type == "fence":
                body = self._lines.start(first + 1)
                end = self._lines.start(first + 1 + token.content.count("\n"))
                self._builder.copy(self._source[body:end], body, "code")
            elif token.type == "code_block":
                self._builder.copy(self._source[start:end], start, "code")
            elif token.type == "inline" and self._align(token.content, first, opener):
                self._html.enter("heading", opener in ("heading_open", "th_open"))
                self._read_inline(token)
            self._html.end_block()
            opener = token.type
        return self._builder.finish()

    def _align(self, content: str, first_line: int, opener: str) -> bool:
        """Find each line behind its list and quote marks. A cell with `\\|` is not found."""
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

    def _read_inline(self, inline: Token) -> None:
        content, position = inline.content, 0
        is_autolink = False
        for token in inline.children or []:
            if token.markup == "autolink":
                is_autolink = token.type == "link_open"
            if "extent" in token.meta:
                start, position = token.meta["extent"]
                self._read_construct(token, content, start, position)
            elif token.type == "link_open":
                position += 1
            elif not is_autolink:
                piece = token.content or token.markup
                start = content.find(piece, position)
                if start < 0:
                    continue
                position = start + len(piece)
                if token.type == "text":
                    self._copy(content, start, position, self._html.role)
                elif token.tag == "s":
                    self._html.enter("hidden", token.nesting)

    def _read_construct(self, token: Token, content: str, start: int, end: int) -> None:
        span = self._locate(start), self._locate(end - 1) + 1
        role = self._html.role
        if token.type == "html_inline":
            self._html.read(*span)
        elif self._html.is_hidden:
            return
        elif token.type == "code_inline" or token.markup == "autolink":
            mark = len(token.markup) if token.type == "code_inline" else 1
            self._copy(content, start + mark, end - mark, role or "code")
        elif token.type == "image":
            self._builder.substitute(IMAGE, *span, role or "other")
        elif token.type == "hardbreak":
            self._builder.substitute("\n", *span)
        elif token.type == "text_special":
            self._builder.substitute(token.content, *span, role)

    def _copy(self, content: str, start: int, end: int, role: Role | None) -> None:
        if self._html.is_hidden:
            return
        for index, line in enumerate(content[start:end].split("\n")):
            if index:
                line_end = self._locate(start - 1)
                is_pair = self._source.startswith("\r\n", line_end)
                self._builder.substitute("\n", line_end, line_end + 1 + is_pair)
            words = line.lstrip(" \t") if index else line
            self._builder.copy(words, self._locate(start + len(line) - len(words)), role)
            start += len(line) + 1

    def _locate(self, offset: int) -> int:
        line = max(0, bisect_right(self._starts, offset) - 1)
        return self._source_starts[line] + offset - self._starts[line]
