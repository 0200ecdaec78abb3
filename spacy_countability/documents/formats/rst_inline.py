"""The inline markup of one paragraph of reStructuredText."""

import re
from bisect import bisect_right
from itertools import accumulate

from ..prose import ProseBuilder, Role

_OPENS, _CLOSES = r"""(?<![^\s'"(\[{<“‘/:–—-])""", r"""(?![^\s'")\]}>”’/:.,;!?\\–—-])"""
_ROLE = r":[\w.+:-]{1,60}:"
_MARKUP = re.compile(
    rf"""\\(?P<escaped>.)
      | \s?\[(?:\d+|\#[\w-]*|\*)\]_
      | {_OPENS}(?:
            ``(?P<literal>\S.{{0,1000}}?)``
          | (?P<stars>\*\*?)(?P<stressed>[^\s*](?:[^*]{{0,2000}}[^\s*])?)(?P=stars)
          | :(?:emphasis|strong|dfn):`(?P<marked>[^`]+)`
          | _?`(?P<label>[^`<]*[^`<\s])(?P<target>\s+<[^`>]+>)?`__?
          | (?P<unknown>(?:{_ROLE}|_)?`[^`\s][^`]*`(?:{_ROLE}|__?)?|\|[^\s|][^|]{{0,100}}\|_{{0,2}}
                |\[[\w.-]+\]_)
          | (?P<name>[^\W_]{{1,60}}(?:[-.][^\W_]+){{0,5}})__?
        ){_CLOSES}""",
    re.DOTALL | re.VERBOSE,
)


def read_inline(
    source: str, lines: list[tuple[int, int]], builder: ProseBuilder, role: Role | None
) -> None:
    """`lines` are the paragraph's spans in the source, less indentation and markers."""
    text = "\n".join(source[start:end] for start, end in lines)
    starts = [0, *accumulate(end - start + 1 for start, end in lines)]

    def locate(offset: int) -> int:
        line = min(bisect_right(starts, offset), len(lines)) - 1
        return lines[line][0] + offset - starts[line]

    def copy(start: int, end: int, role: Role | None) -> None:
        for index, part in enumerate(text[start:end].split("\n")):
            if index:
                builder.substitute(" ", locate(start - 1), locate(start))
            builder.copy(part, locate(start), role)
            start += len(part) + 1

    position = 0
    for match in _MARKUP.finditer(text):
        copy(position, match.start(), role)
        position = match.end()
        for group in ("escaped", "stressed", "marked", "label", "name", "literal", "unknown"):
            if match[group] and not match[group].isspace():
                own: Role | None = "code" if group in ("literal", "unknown") else None
                copy(*match.span(group), role or own)
        if match["name"] or (match["label"] and not match["target"]):
            # The link's text is also the name of its target.
            builder.freeze(locate(match.start()), locate(match.end() - 1))
    copy(position, len(text), role)
