"""Plain text, with the few bits of Markdown and HTML that pipes and web forms leave in it."""

import re
from html import unescape

from ..prose import ProseBuilder
from .interface import TextFormat

_FENCE_OR_HEADING = re.compile(
    r"(?<![^\r\n])(?:(?P<code>```[^`\r\n]*[\r\n].*?(?:[\r\n]```|(?P<unclosed>\Z)))"
    r"|#{1,6} [^\r\n]*)",
    re.DOTALL,
)
_STRAY_HTML = re.compile(
    r"""<!--(?P<comment>\s*countability[\s:-]+\w+\s*)-->
      | (?P<entity>&(?:nbsp|amp|quot|apos|[lr][sd]quo|\#\d{2,5});)
      | <(?P<closing>/?)(?P<tag>br|p|div|[uo]l|li|b|i|u|em|strong|span|font|mark|a)
        (?:\ [\w-]+=[^<>\n]{1,300})?\ ?/?>""",
    re.IGNORECASE | re.VERBOSE,
)
_BREAKS = {"br": "\n", **dict.fromkeys(("p", "div", "ul", "ol", "li"), "\n\n")}
UNCLOSED_FENCE = "a code fence is never closed"


class Plain(TextFormat):
    def build(self, source: str, builder: ProseBuilder) -> None:
        position = 0
        for match in _FENCE_OR_HEADING.finditer(source):
            copy_text(builder, source[position : match.start()], position)
            builder.end_block()
            builder.copy(match[0], match.start(), "code" if match["code"] else "heading")
            builder.end_block()
            if match["unclosed"] is not None:
                builder.skip(UNCLOSED_FENCE, match.start())
            position = match.end()
        copy_text(builder, source[position:], position)


FORMAT = Plain()


def copy_text(builder: ProseBuilder, text: str, offset: int) -> None:
    """A tag glued to a word would hide it, as in `person.<br>`."""
    matches = list(_STRAY_HTML.finditer(text))
    closed = {match["tag"].lower() for match in matches if match["closing"]}
    position = 0
    for match in matches:
        tag = (match["tag"] or "").lower()
        if tag and tag not in closed and (tag not in _BREAKS or _is_mentioned(match)):
            continue
        builder.copy(text[position : match.start()], offset + position)
        position = match.end()
        builder.comment(match["comment"] or "", offset + match.start())
        meaning = unescape(match["entity"] or "") or _BREAKS.get(tag, "")
        builder.substitute(meaning, offset + match.start(), offset + position)
    builder.copy(text[position:], offset + position)


def _is_mentioned(tag: re.Match[str]) -> bool:
    """As in "an <li> element"."""
    around = (
        tag.string[max(0, tag.start() - 2) : tag.start()] + tag.string[tag.end() : tag.end() + 2]
    )
    return re.fullmatch(r"\w (?: [a-z]|[.,].?)", around, re.DOTALL) is not None
