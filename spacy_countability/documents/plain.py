"""Plain text."""

import re

from .prose import Prose, ProseBuilder

# Markdown often arrives as .txt or through a pipe, and these two marks mean nothing else.
_FENCE_OR_HEADING = re.compile(
    r"(?<![^\r\n])(?:(?P<code>```[^`\r\n]*[\r\n].*?(?:[\r\n]```|\Z))|#{1,6} [^\r\n]*)", re.DOTALL
)


def read_plain(source: str) -> Prose:
    builder = ProseBuilder()
    position = 0
    for match in _FENCE_OR_HEADING.finditer(source):
        builder.copy(source[position : match.start()], position)
        builder.end_block()
        builder.copy(match[0], match.start(), "code" if match["code"] else "heading")
        builder.end_block()
        position = match.end()
    builder.copy(source[position:], position)
    return builder.finish()
