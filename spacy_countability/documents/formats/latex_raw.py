"""Masks what LaTeX's parser must not see, since braces, dollars and percent signs mean nothing."""

import re

from ..prose import ProseBuilder
from . import latex_words as words
from .latex_definitions import Definitions
from .masks import GONE, UNKNOWN, group_ends, masked

NEVER_CLOSED = "what starts here is never closed"
_BEGIN = re.compile(r"^(?:[^%\r\n\\]|\\.)*?\\begin\s*\{document\}", re.MULTILINE)
_RAW = re.compile(
    r"""%(?P<comment>[^\r\n]*)
      | \\begin\s*\{(?P<environment>[^{}\r\n]+)\}
      | (?P<rest>\\end\s*\{document\}.* | (?<![^\r\n])\\endinput\b.*)
      | (?P<never>\\if(?:false\b|\ ?0(?![\d=<>])))
      | (?P<code>\\(?:verb\*?|lstinline(?:\[[^\]\r\n]*\])?|mintinline\{\w+\})
            (?:\{[^}\r\n]*\}|(?P<mark>[^\w\s])[^\r\n]*?(?P=mark))
          | \\(?:url|path)\{[^}\r\n]*\})
      | (?P<layout>\\href\{[^}\r\n]*\} | \\cmidrule(?:\([^)\r\n]*\))?\{[\d\ -]*\}
          | \\(?:[vh]skip|kern)(?:\ ?(?:plus|minus)?\ ?-?[\d.]+\ ?(?:[a-z]{2}|fil+)\b)+)
      | (?P<definition>\\(?:[egx]?def|(?:re)?new(?:command|environment)|providecommand
            |(?:New|Renew|Provide|Declare)(?:Document|Robust)(?:Command|Environment))\b
            [^{}\r\n]{0,80})
      | \\(?P<macro>[a-zA-Z]+) | \\.""",
    re.DOTALL | re.VERBOSE,
)
_NEXT_GROUP = re.compile(r"(?:\s?\[[^\]\r\n]*\])*\s?\{")
_CONDITION = re.compile(r"%[^\r\n]*|\\(if(?!f\b|thenelse)[a-zA-Z]*(?![a-zA-Z{])|fi\b|else\b)|\\.")
_ABSTRACT = re.compile(
    r"%[^\r\n]*|(?P<macro>\\[aA]bstract)\s*\{|(?P<block>\\begin\{abstract\}.*?\\end\{abstract\})"
    r"|\\.",
    re.DOTALL,
)
_PARAGRAPH_END = re.compile(r"\n[ \t\r]*\n|\Z")


def hide_raw(source: str, definitions: Definitions, builder: ProseBuilder) -> str:
    begin = _BEGIN.search(source)
    body = begin.end() if begin else 0
    ends = group_ends(source)
    parts: list[str] = []
    position = 0
    while match := _RAW.search(source, position):
        end, mask = match.end(), ""
        if match["comment"] is not None:
            builder.comment(match["comment"].lstrip("%"), match.start())
        elif match["definition"]:
            while (group := _NEXT_GROUP.match(source, end)) and group.end() - 1 in ends:
                end = ends[group.end() - 1]
            mask = GONE
        elif match["code"] or match["layout"]:
            mask = UNKNOWN if match["code"] else GONE
        elif match.start() >= body:
            end, mask = _block(match, definitions, builder)
        elif match["rest"]:  # in the preamble, it is only being defined
            end = match.start() + 2
        text = source[match.start() : end]
        parts += source[position : match.start()], masked(text, mask) if mask else text
        position = end
    shown = "".join(parts) + source[position:]
    return _only_abstract(shown[:body], ends) + shown[body:]


def _block(match: re.Match[str], own: Definitions, builder: ProseBuilder) -> tuple[int, str]:
    """Where something that hides a stretch ends, and its mask, if it is one of those."""
    source, name = match.string, (match["environment"] or "").rstrip("*")
    if match["macro"] in own.formula_starts:
        return _formula(match, own)
    if match["never"]:
        end = _end_of_branch(source, match.end())
    elif words.VERBATIM.fullmatch(name) or name in own.verbatim:
        closing = re.compile(rf"\\end\s*\{{{re.escape(match['environment'])}\}}")
        end = found.end() if (found := closing.search(source, match.end())) else None
    else:
        return match.end(), " " if match["rest"] else ""
    if end is None:
        builder.skip(NEVER_CLOSED, match.start())
    return end or len(source), " "


def _formula(start: re.Match[str], own: Definitions) -> tuple[int, str]:
    r"""`\be ... \ee`. With no end in its paragraph, the macro means something else."""
    stops = re.compile(rf"({own.formula_end})|{_PARAGRAPH_END.pattern}")
    stop = stops.search(start.string, start.end(), start.end() + 10_000)
    return (stop.end(), UNKNOWN) if stop and stop[1] else (start.end(), "")


def _end_of_branch(source: str, position: int) -> int | None:
    depth = 0
    for match in _CONDITION.finditer(source, position):
        if match[1] in ("fi", "else") and not depth:
            return match.end()
        if match[1] and match[1] != "else":
            depth += -1 if match[1] == "fi" else 1
    return None


def _only_abstract(preamble: str, ends: dict[int, int]) -> str:
    """Many journals' classes want the abstract before the document begins."""
    shown = ""
    for match in _ABSTRACT.finditer(preamble):
        end = ends.get(match.end() - 1, 0) if match["macro"] else match.end()
        if match.lastgroup and len(shown) <= match.start() < end <= len(preamble):
            shown = shown.ljust(match.start()) + preamble[match.start() : end]
    return shown.ljust(len(preamble))
