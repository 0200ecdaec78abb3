"""LaTeX. The parser finds groups, environments, maths and comments; a table says what macros do."""

import re
from collections import deque
from collections.abc import Iterable
from functools import cache
from typing import Any

from pylatexenc import latexwalker as nodes
from pylatexenc.latex2text import LatexNodes2Text
from pylatexenc.macrospec import EnvironmentSpec, LatexContextDb, MacroSpec

from ..prose import ProseBuilder, Role
from . import latex_words as words
from .interface import FORMULA, LightMarkup
from .masks import GONE, UNKNOWN, group_ends, masked, split_unknown

_BEGIN = re.compile(r"^(?:[^%\r\n\\]|\\.)*?\\begin\s*\{document\}", re.MULTILINE)
# What the parser must not see, since braces, dollars and percent signs mean nothing in it.
_RAW = re.compile(
    rf"""%(?P<comment>[^\r\n]*)
      | (?P<block>\\begin\s*\{{(?P<name>(?:{"|".join(words.VERBATIM)})\*?)\}}
            .*?(?:\\end\s*\{{(?P=name)\}}|(?P<unclosed>\Z))
          | \\end\s*\{{document\}}.* | \\iffalse\b.*?(?:\\fi\b|\\else\b|(?P<unended>\Z)))
      | (?P<code>\\(?:verb\*?|lstinline(?:\[[^\]\r\n]*\])?|mintinline\{{\w+\}})
            (?:\{{[^}}\r\n]*\}}|(?P<mark>[^\w\s])[^\r\n]*?(?P=mark))
          | \\(?:url|path)\{{[^}}\r\n]*\}})
      | (?P<link>\\href\{{[^}}\r\n]*\}})
      | (?P<definition>\\(?:[egx]?def|(?:re)?new(?:command|environment)|providecommand)\b
            [^{{}}\r\n]{{0,80}})
      | \\.""",
    re.DOTALL | re.VERBOSE,
)
_NEXT_GROUP = re.compile(r"(?:\s?\[[^\]\r\n]*\])*\s?\{")
_SPELLINGS = {"``": "“", "''": "”", "`": "‘", "---": "—", "--": "–", "~": " ", "&": "\n\n"}
_BLANK_LINE = re.compile(r"(?:\r\n?|\n)[ \t]*(?<!\r)[\r\n]|\r\r")
_SPELT = re.compile("|".join([*_SPELLINGS, _BLANK_LINE.pattern]))
_OPTIONS = re.compile(r"\*?(?:<[\d,+-]+>)?(?:\[[^\]]{0,500}\])*")
_SENTENCE = re.compile(r"(?:\b[A-Za-z']+,? ){3}[a-z]")
_SETTINGS = re.compile(r"\{(?:\s*[\w-]+\s*=|[\s|]*[lcrX@p]\b[\s|{]+[lcrXp}\d])")  # or columns
_AFTER_CITATION = re.compile(rf"\s*(?:[.,;:)]|(?:{'|'.join(words.LINKING)})\b)")
_BEFORE_CITATION = re.compile(rf"(?:[.,(]|\b(?:{'|'.join(words.LEADING)}))[\s~]*\Z", re.IGNORECASE)


class Latex(LightMarkup):
    def build(self, source: str, builder: ProseBuilder) -> None:
        shown = _hide_raw(source, builder)
        walker = nodes.LatexWalker(shown, _context(), tolerant_parsing=True)
        try:
            tree = walker.get_latex_nodes()[0]
        except (nodes.LatexWalkerError, IndexError, AttributeError, TypeError) as error:
            raise ValueError("its LaTeX cannot be parsed") from error
        _Reader(source, shown, builder).read_block(tree, None)

    def escape(self, text: str) -> str:
        return re.sub(r"[&%$#_]", r"\\\g<0>", text)


FORMAT = Latex()


@cache
def _context() -> Any:
    """Only accents take arguments here: a document's own macros may redefine any other."""
    context = LatexContextDb()
    context.add_context_category("accents", [MacroSpec(name, "{") for name in words.ACCENTS])
    context.set_unknown_macro_spec(MacroSpec(""))
    context.set_unknown_environment_spec(EnvironmentSpec(""))
    return context


def _hide_raw(source: str, builder: ProseBuilder) -> str:
    begin = _BEGIN.search(source)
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
        elif not match["block"]:
            mask = UNKNOWN if match["code"] else GONE if match["link"] else ""
        elif begin and match.start() < begin.end():  # in the preamble, it is only being defined
            end = match.start() + 2
        else:
            mask = " "
            if match["unclosed"] is not None or match["unended"] is not None:
                builder.skip("what starts here is never closed", match.start())
        text = source[match.start() : end]
        parts += source[position : match.start()], masked(text, mask) if mask else text
        position = end
    shown = "".join(parts) + source[position:]
    body = begin.end() if begin else 0
    return " " * body + shown[body:]


class _Reader:
    def __init__(self, original: str, source: str, builder: ProseBuilder) -> None:
        self._original, self._source, self._builder = original, source, builder
        self._done = 0  # all before this offset has been read or passed over
        self._notes: list[Any] = []

    def read_block(self, children: Iterable[Any], role: Role | None) -> None:
        self._end_block()
        self._read(children, role)
        self._end_block()

    def _end_block(self) -> None:
        """Footnotes and captions follow the paragraph that they interrupt."""
        self._builder.end_block()
        notes, self._notes, done = self._notes, [], self._done
        for note in notes:
            self._done = note.pos
            self.read_block(note.nodelist, None)
        self._done = done

    def _read(self, children: Iterable[Any], role: Role | None) -> None:
        waiting = deque(node for node in children or [] if node is not None)
        while waiting:
            node = waiting.popleft()
            if _end(node) <= self._done:
                continue
            if isinstance(node, nodes.LatexCharsNode):
                self._read_characters(max(node.pos, self._done), _end(node), role)
            elif isinstance(node, nodes.LatexCommentNode):
                if _BLANK_LINE.match(self._source, node.pos + 1 + len(node.comment)):
                    self._end_block()
            elif isinstance(node, nodes.LatexGroupNode):
                self._read(node.nodelist, role)
            elif isinstance(node, nodes.LatexMacroNode):
                self._read_macro(node, waiting, role)
            elif isinstance(node, nodes.LatexEnvironmentNode):
                self._read_environment(node, role)
            elif isinstance(node, nodes.LatexMathNode):
                self._add_unknown(FORMULA, node.pos, _end(node))
                if _BLANK_LINE.search(self._source, node.pos, _end(node)):
                    self._builder.skip("a formula runs past the end of its paragraph", node.pos)

    def _read_characters(self, position: int, end: int, role: Role | None) -> None:
        for match in _SPELT.finditer(self._source, position, end):
            self._copy(position, match.start(), role)
            if match[0] in _SPELLINGS:
                self._builder.substitute(_SPELLINGS[match[0]], *match.span(), role)
            else:
                self._end_block()
            position = match.end()
        self._copy(position, end, role)

    def _copy(self, start: int, end: int, role: Role | None) -> None:
        for text, offset, is_unknown in split_unknown(self._source[start:end], start):
            shown = self._original[offset : offset + len(text)] if is_unknown else text
            self._builder.copy(shown, offset, role or ("code" if is_unknown else None), reflow=True)

    def _read_environment(self, node: Any, role: Role | None) -> None:
        name = node.environmentname.rstrip("*")
        if name in words.MATHS or name in words.NOT_PROSE:
            self._add_unknown(FORMULA if name in words.MATHS else f"[{name}]", node.pos, _end(node))
            if not re.search(rf"\\end\s*\{{{name}\*?\}}\Z", self._source[node.pos : _end(node)]):
                self._builder.skip("what starts here is never closed", node.pos)
            return
        children = deque(child for child in node.nodelist or [] if child is not None)
        if children:
            groups = self._arguments(children[0].pos, deque(children), 3)
            # A group here is an argument, unless it only sets the type of the text.
            if text := next((group for group in groups if self._is_text(group)), None):
                self._done = text.pos
        self.read_block(children, role)

    def _is_text(self, group: Any) -> bool:
        source = self._source[group.pos : _end(group)]
        return _SENTENCE.search(source) is not None and not _SETTINGS.match(source)

    def _read_macro(self, node: Any, waiting: deque[Any], role: Role | None) -> None:
        name, end = node.macroname, _end(node)
        if name in words.ACCENTS or name in words.LETTERS:
            letter = _as_text(self._source[node.pos : end])
            self._builder.substitute(letter, node.pos, end, role)
            return
        if name in words.SYMBOLS or name.isspace():
            self._builder.substitute(words.SYMBOLS.get(name, " "), node.pos, end, role)
        else:
            use, count = words.use_of(name)
            self._done = end
            has_arguments = use != "silent" or count or not node.macro_post_space
            groups = self._arguments(end, waiting, count) if has_arguments else []
            self._read_use(use, node, groups, count, role)
        if node.macro_post_space and self._done <= end:
            # TeX drops this space, but the writer means one.
            self._builder.substitute(" ", end - len(node.macro_post_space), end)

    def _read_use(
        self, use: str, node: Any, groups: list[Any], count: int, role: Role | None
    ) -> None:
        start, end = node.pos, self._done
        if use == "break":
            self._end_block()
        elif use == "note":
            self._notes += groups[-1:]
        elif use in ("text", "heading"):
            for group in groups[:1] if node.macroname == "replaced" else groups[count - 1 :]:
                self._done = group.pos
                if use == "text":
                    self._read(group.nodelist, role)
                else:
                    self.read_block(group.nodelist, "heading")
            self._done = max(end, self._done)
        elif use in ("unknown", "opaque") or (use == "citation" and not self._is_aside(start, end)):
            # What an unknown macro does to a sentence is unknown, but the sentence is still prose.
            texts = [group for group in groups if use == "unknown" and self._is_text(group)]
            self._notes += texts
            self._add_unknown(self._original[start : texts[0].pos if texts else end], start, end)
        elif self._source[end : end + 1] in tuple(".,;:!?)"):
            self._builder.drop_space()

    def _is_aside(self, start: int, end: int) -> bool:
        """Whether a citation can go: "as tests show~\\cite{x}.", but not "in~\\cite{x}"."""
        before = _BEFORE_CITATION.search(self._source, max(0, start - 30), start)
        return not before and _AFTER_CITATION.match(self._source, end) is not None

    def _arguments(self, position: int, waiting: deque[Any], most: int) -> list[Any]:
        """Pass over the options that start at `position`, and take up to `most` groups."""
        groups: list[Any] = []
        while True:
            options = _OPTIONS.match(self._source, position)
            self._done = position = options.end() if options else position
            while waiting and _end(waiting[0]) <= position:
                waiting.popleft()
            if len(groups) == most or not waiting or waiting[0].pos != position:
                return groups
            if not isinstance(waiting[0], nodes.LatexGroupNode):
                return groups
            groups.append(waiting[0])
            position = _end(waiting.popleft())
            if len(groups) == most:
                self._done = position
                return groups

    def _add_unknown(self, label: str, start: int, end: int) -> None:
        self._builder.substitute(label, start, end, "code")


def _end(node: Any) -> int:
    return int(node.pos + node.len)


@cache
def _as_text(letter: str) -> str:
    try:
        return str(LatexNodes2Text().latex_to_text(letter)).strip()
    except (nodes.LatexWalkerError, IndexError, AttributeError, TypeError):
        return ""
