"""What a LaTeX file's own definitions say about its prose. Nothing is expanded."""

import re

from . import latex_words as words
from .masks import group_ends

_COMMENT = re.compile(r"(?<!\\)%[^\r\n]*")
_MACRO = re.compile(
    r"\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|def)\*?\s*"
    r"\{?\\([a-zA-Z]+)\}?\s*(\[1\]|#1)?\s*\{"
)
_ENVIRONMENT = re.compile(r"\\(?:re)?newenvironment\{(\w+)\}(?:\[[^\]]*\])*\s*\{")
_VERBATIM = re.compile(
    r"\\(?:lstnewenvironment|DefineVerbatimEnvironment|newtcblisting|excludecomment)\{(\w+)\}"
)
_MATHS = rf"\s*\{{(?:{'|'.join(sorted(words.MATHS))})\*?\}}"
_OPENS_FORMULA, _CLOSES_FORMULA = (
    re.compile(rf"\\{word}{_MATHS}|(?<!\\)\\\{mark}")
    for word, mark in (("begin", "["), ("end", "]"))
)
_LOOKS = re.compile(
    r"\\(?:text)?color(?:\[\w+\])?\{[^{}]*\}|[\s{}]"
    r"|\\(?:emph|text(?:bf|it|sl)|bfseries|itshape|bf|it|em|hl|uline|underline|xspace)\b"
)
_LONGEST_BODY = 500


class Definitions:
    def __init__(self, source: str) -> None:
        source = _COMMENT.sub("", source)
        ends = group_ends(source)

        def body(match: re.Match[str]) -> str:
            end = ends.get(match.end() - 1, 0)
            return source[match.end() : end - 1] if 0 < end - match.end() < _LONGEST_BODY else "?"

        self.verbatim = set(_VERBATIM.findall(source))
        self.maths = {
            match[1]
            for match in _ENVIRONMENT.finditer(source)
            if _OPENS_FORMULA.search(body(match)) and not _CLOSES_FORMULA.search(body(match))
        }
        # A chapter's file does not show the definitions, so the customary ones are assumed.
        self.formula_starts = {"be", "beq", "bea", "beqa", "beqn"}
        formula_ends = {"ee", "eeq", "eea", "eeqa", "eeqn"}
        self._uses: dict[str, tuple[str, int]] = {}
        for match in _MACRO.finditer(source):
            name, text = match[1], body(match)
            opens, closes = _OPENS_FORMULA.search(text), _CLOSES_FORMULA.search(text)
            self.formula_starts.discard(name)
            if bool(opens) != bool(closes):
                (self.formula_starts if opens else formula_ends).add(name)
            elif match[2] and _LOOKS.sub("", text) == "#1":  # it colours a revision, say
                self._uses[name] = "text", 1
            elif match[2] and re.fullmatch(r"|\\(?:sout|st|xout)#1", _LOOKS.sub("", text)):
                self._uses[name] = "silent", 1
        self.formula_end = rf"\\(?:{'|'.join(sorted(formula_ends))})\b|{_CLOSES_FORMULA.pattern}"

    def use_of(self, macro: str) -> tuple[str, int]:
        return self._uses.get(macro) or words.use_of(macro)
