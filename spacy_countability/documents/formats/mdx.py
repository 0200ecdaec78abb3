"""MDX: Markdown with imports, JSX tags and JavaScript expressions, and no indented code."""

import re

from ..prose import ProseBuilder
from .html_elements import BLOCKS, MEANINGS
from .markdown import Markdown, MarkdownReader, parser
from .markdown_dialects import CODE, as_commonmark, stands_alone
from .masks import GONE, UNKNOWN, group_ends, masked

_SYNTAX = re.compile(
    rf"""{CODE} | \\.
      | (?<![^\r\n])(?P<module>(?:import\ (?:type\ )?(?:[\w$]+(?:,|\ from\ )|[{{*'"])
            |export\ (?:const|let|var|function|default|class|async|[{{*])).*?)
        (?=\r?\n[ \t]*\r?\n(?![ \t}}\])])|\Z)
      | \{{\s*/\*(?P<comment>(?:(?!\*/).){{0,5000}})\*/\s*\}}
      | (?P<expression>\{{)
      | (?P<tag><(?P<closing>/?)(?P<name>[A-Za-z][\w.-]*(?=[\s/>])|(?=>)))""",
    re.DOTALL | re.VERBOSE,
)
_IN_TAG = re.compile(r"""[\s\w:=/.-]*(?:"[^"]*"|'[^']*'|(?P<mark>[{>]))""")
_END_TAG = re.compile(r"</([\w.-]*)>")
_CODE_COMPONENT = re.compile("Code|Kbd|Math|Mermaid|Terminal|Syntax|^(?:pre|script|style|svg)$")


class Mdx(Markdown):
    def build(self, source: str, builder: ProseBuilder) -> None:
        plain = as_commonmark(_Jsx(source, builder).hidden(), builder)
        MarkdownReader(source, plain, builder).read(parser("code", "html_block"))


FORMAT = Mdx()


class _Jsx:
    def __init__(self, source: str, builder: ProseBuilder) -> None:
        self._source, self._builder = source, builder
        self._group_ends = group_ends(source)
        self._last_end_tags = {tag[1]: tag.start() for tag in _END_TAG.finditer(source)}

    def hidden(self) -> str:
        """The source with masks on all that is JavaScript."""
        parts: list[str] = []
        position = 0
        while match := _SYNTAX.search(self._source, position):
            end, mask = self._extent(match)
            if mask and stands_alone(match, end) and match["comment"] is None:
                mask = " "
            text = self._source[match.start() : end]
            parts += self._source[position : match.start()], masked(text, mask) if mask else text
            position = end
        return "".join(parts) + self._source[position:]

    def _extent(self, match: re.Match[str]) -> tuple[int, str]:
        """Where a construct ends, and its mask, if it needs one."""
        if match["comment"] is not None:
            self._builder.comment(match["comment"], match.start())
            return match.end(), " " if stands_alone(match) else GONE
        if match["expression"] and (end := self._group_ends.get(match.start())):
            is_space = self._source[match.end() : end - 1] in ('" "', "' '")
            return end, " " if is_space else UNKNOWN
        if match["tag"] and (end := self._tag_end(match.end())):
            return self._tag_extent(match, end)
        return match.end(), " " if match["module"] else ""

    def _tag_extent(self, match: re.Match[str], end: int) -> tuple[int, str]:
        name, markup = match["name"], self._source[match.start() : end]
        is_empty = markup.endswith("/>") or self._last_end_tags.get(name, -1) < match.start()
        if _CODE_COMPONENT.search(name) and not (is_empty or match["closing"]):
            return max(end, self._source.find(f"</{name}>", end) + len(name) + 3), UNKNOWN
        is_html = name in MEANINGS or name in BLOCKS or name in ("br", "sup")
        if is_html and "{" not in markup and not stands_alone(match, end):
            return end, ""
        return end, UNKNOWN if is_empty else GONE

    def _tag_end(self, position: int) -> int | None:
        while part := _IN_TAG.match(self._source, position):
            if part["mark"] == ">":
                return part.end()
            position = self._group_ends.get(part.end() - 1, part.end())
        return None
