"""What site generators add to Markdown, rewritten as CommonMark of the same length."""

import re

from ..prose import ProseBuilder
from .html_elements import MEANINGS
from .latex_words import MATHS
from .masks import GONE, UNKNOWN, masked

_FRONT_MATTER = re.compile(
    r"""---[ \t]*\r?\n(?:[ \t]*(?:\#[^\n]*)?\r?\n){0,50}["']?[\w-][\w .-]{0,40}["']?:
        .*?\n(?:---|\.\.\.)[ \t]*(?=[\r\n]|\Z)
      | (\+\+\+|;;;|---(?=toml|json|js))[a-z]*[ \t]*\r?\n.*?(?<=\n)\1[ \t]*(?=[\r\n]|\Z)
      | \{[ \t]*\r?\n\s*".*?\n\}[ \t]*(?=[\r\n]|\Z)""",
    re.DOTALL | re.VERBOSE,
)
_START, _END = r"(?<![^\r\n])", r"[ \t]*(?![^\r\n])"
NOTES = "note|tip|hint|important|warning|caution|attention|danger|error|admonition|seealso"
CODE = rf"""
    {_START}[ \t>]*(?P<fence>`{{3,}}(?![^\r\n]*`)|~{{3,}}(?!~))(?!\{{(?:{NOTES})\}})
        (?=[^\r\n]*[\r\n]).*?(?:[\r\n][ \t>]*(?P=fence)|\Z)
  | (?<!`)(?P<ticks>`{{1,2}})[^`\r\n](?:[^\r\n]|\r?\n(?![ \t]*[\r\n])){{0,300}}?(?P=ticks)
"""
_TEMPLATE_BODY = r"(?:[^{}`\r\n]|\r?\n(?![ \t]*[\r\n])){0,1000}?"
_SYNTAX = re.compile(
    rf"""(?P<note>{_START}[ \t]*(?P<note_fence>`{{3,}})\{{(?:{NOTES})\}})
        (?P<note_body>.{{0,20000}}?[\r\n][ \t]*)(?P=note_fence)(?!`)
      | {CODE}
      | {_START}\[(?://|comment)\]:\ *(?:\#|<>)\ *[("](?P<comment>[^\r\n]*)[)"]
      | (?P<blank>
            \{{\{{[<%]\ *(?P<hugo>highlight|code|mermaid|katex|math)\b
                .{{0,20000}}?/(?P=hugo)\ *[>%]\}}\}}
          | \{{%-?\ *(?P<liquid>highlight|comment|codeblock)\b.{{0,20000}}?end(?P=liquid)\ *-?%\}}
          | {_START}[ \t]*(?:\$\$[^$]{{1,5000}}\$\$|(?::{{3,}}|///)[^\r\n]*){_END}
          | {_START}[ \t]*\\begin\{{(?P<maths>(?:{"|".join(sorted(MATHS))})\*?)\}}
                .{{0,5000}}?\\end\{{(?P=maths)\}}
          | {_START}[ \t]*\\\[\s[^`]{{1,2000}}?\\\]{_END}
          | \[!\w+\][+-]?(?={_END}) )
      | {_START}[ \t]*(?P<box>(?:!!!|\?\?\?\+?)\ ?[\w-]+(?:\ [\w-]+){{0,3}}(?:\ "[^\r\n]*")?
            |===\+?\ "[^\r\n]*"){_END}
      | {_START}(?P<item>\[\^[\w-]{{1,40}}\]:\ |:\ {{1,3}}(?=\S))
      | (?P<template>\{{\{{[<%]\ */?(?P<name>[\w./-]+){_TEMPLATE_BODY}\}}\}}
          | \{{%-?\ *(?:end)?(?P<tag>\w+){_TEMPLATE_BODY}%\}}
          | \{{\{{{_TEMPLATE_BODY}\}}\}})
      | {_START}[ \t]*(?P<tag_first><(?P<element>{"|".join(MEANINGS)})(?:\ [^<>\r\n]*)?>)
      | (?P<attributes>\{{:?\ ?[.\#][\w-][^{{}}`\r\n]{{0,200}}\}})
      | (?P<unknown>\[\[[^\[\]`\r\n]{{1,200}}\]\] | \$\$[^$`\r\n]{{1,500}}\$\$
          | \\\([^`\r\n]{{1,200}}?\\\) | (?<![\w/\\])@[A-Za-z][\w:-]*(?<![:-])
          | {_START}<(?:\?(?![^\r\n]*\?>|php|xml)|![A-Za-z](?![^\r\n]*>))
          | (?<![\w\\$])\$[^\s$`](?:[^$`\r\n]{{0,200}}[^\s$`\\])?\$(?!\d))""",
    re.DOTALL | re.VERBOSE,
)
_CLOSER = re.compile(r"\{\{[<%] */([\w./-]+)|\{%-? *end(\w+)")
_LINE_REST = re.compile(_END)


def as_commonmark(source: str, builder: ProseBuilder) -> str:
    if front_matter := _FRONT_MATTER.match(source):
        source = masked(front_matter[0], " ") + source[front_matter.end() :]
    source = source.replace("\\|", GONE + "¦")  # the parser would drop the backslash in a table
    paired = {hugo or liquid for hugo, liquid in _CLOSER.findall(source)}
    closed = {name.lower() for name in re.findall(r"</(\w+)", source)}

    def rewrite(match: re.Match[str]) -> str:
        text = match[0]
        if match["note"]:
            body = _SYNTAX.sub(rewrite, match["note_body"])
            return masked(match["note"], " ") + body + masked(match["note_fence"], " ")
        if match["comment"] and match.string is source:
            builder.comment(match["comment"], match.start())
        # As a list item, the indented text under a box or a footnote is no longer code.
        if match["box"]:
            return (text[: match.start("box") - match.start()] + "-   #").ljust(len(text))[
                : len(text)
            ]
        if match["item"]:
            return "-   "[: len(text)].ljust(len(text), GONE)
        if match["element"] and match["element"] not in closed:  # "<script> is a tag"
            return text.replace(match["tag_first"], masked(match["tag_first"], UNKNOWN))
        if match["blank"] or (match["template"] and stands_alone(match)):
            return masked(text, " ")
        if match["attributes"] or (match["name"] or match["tag"]) in paired:
            return masked(text, GONE)
        return masked(text, UNKNOWN) if match["template"] or match["unknown"] else text

    return _SYNTAX.sub(rewrite, source)


def stands_alone(match: re.Match[str], end: int | None = None) -> bool:
    """Whether nothing else is on its lines."""
    before = match.string[max(0, match.start() - 80) : match.start()].rstrip(" \t")
    rest = _LINE_REST.match(match.string, end or match.end())
    return before[-1:] in ("", "\r", "\n") and rest is not None
