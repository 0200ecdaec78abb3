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
from .latex_definitions import Definitions
from .latex_raw import NEVER_CLOSED, hide_raw
from .masks import split_unknown

_SPELLINGS = {"``": "“", "''": "”", "`": "‘", "---": "—", "--": "–", "~": " ", "&": "\n\n"}
_BLANK_LINE = re.compile(r"(?:\r\n?|\n)[ \t]*(?<!\r)[\r\n]|\r\r")
_SPELT = re.compile("|".join([*_SPELLINGS, _BLANK_LINE.pattern]))
_OPTIONS = re.compile(r"\*?(?:<[\d,+-]+>)?(?:\[[^\]]{0,500}\])*")
_SENTENCE = re.compile(r"(?:\b[A-Za-z']+,? ){3}[a-z]")
_SENTENCE_START = re.compile(r"\{\s*(?![a-z\s])")
_SENTENCE_END = re.compile(r"[.!?:][\s'\")}]*\Z")
_SETTINGS = re.compile(r"\{(?:\s*[\w-]+\s*=|[\s|]*[lcrX@p]\b[\s|{]+[lcrXp}\d])")  # or columns
_AFTER_CITATION = re.compile(rf"\s*(?:[.,;:)]|(?:{'|'.join(words.LINKING)})\b)")
_BEFORE_CITATION = re.compile(rf"(?:[.,(]|\b(?:{'|'.join(words.LEADING)}))[\s~]*\Z", re.IGNORECASE)


class Latex(LightMarkup):
    closing_marks = "}"

    def build(self, source: str, builder: ProseBuilder) -> None:
        definitions = Definitions(source)
        shown = hide_raw(source, definitions, builder)
        walker = nodes.LatexWalker(shown, _context(), tolerant_parsing=True)
        try:
            tree = walker.get_latex_nodes()[0]
        except (nodes.LatexWalkerError, IndexError, AttributeError, TypeError) as error:
            raise ValueError("its LaTeX cannot be parsed") from error
        _Reader(source, shown, definitions, builder).read_block(tree, None)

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


class _Reader:
    def __init__(self, original: str, source: str, own: Definitions, builder: ProseBuilder) -> None:
        self._original, self._source, self._own, self._builder = original, source, own, builder
        self._done = 0  # all before this offset has been read or passed over
        self._notes: list[tuple[Any, bool]] = []  # and whether each may be part of a sentence

    def read_block(self, children: Iterable[Any], role: Role | None) -> None:
        self._end_block()
        self._read(children, role)
        self._end_block()

    def _end_block(self) -> None:
        """Footnotes and captions follow the paragraph that they interrupt."""
        self._builder.end_block()
        notes, self._notes, done = self._notes, [], self._done
        for note, may_be_part in notes:
            self._done, end = note.pos, _end(note)
            text = self._source[note.pos : end]
            if may_be_part and not _SENTENCE_START.match(text):
                self._add_unknown("…", note.pos, note.pos + 1)
                self._builder.substitute(" ", note.pos + 1, note.pos + 1)
            self._read(note.nodelist, None)
            if may_be_part and not _SENTENCE_END.search(text):
                self._builder.substitute(" ", end - 1, end - 1)
                self._add_unknown("…", end - 1, end)
            self._end_block()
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
                role = role or ("code" if node.macroname in words.TYPEWRITER else None)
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
        is_maths = name in words.MATHS or name in self._own.maths
        if is_maths or name in words.NOT_PROSE:
            self._add_unknown(FORMULA if is_maths else f"[{name}]", node.pos, _end(node))
            if not re.search(rf"\\end\s*\{{{name}\*?\}}\Z", self._source[node.pos : _end(node)]):
                self._builder.skip(NEVER_CLOSED, node.pos)
            return
        children = deque(child for child in node.nodelist or [] if child is not None)
        if children:
            groups = self._arguments(children[0].pos, deque(children), 3)
            # A group here is an argument, unless it only sets the type of the text.
            text = next((group for group in groups if self._is_text(group)), None)
            self._done = text.pos if text and name not in words.TITLED else self._done
        self.read_block(children, "code" if name in words.PSEUDOCODE else role)
        self._builder.end_item()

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
            use, count = self._own.use_of(name)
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
        elif use == "item":
            self._end_block()
            self._builder.start_item()
        elif use == "note":
            self._notes += ((group, False) for group in groups[-1:])
        elif use in ("text", "first", "all", "block", "heading"):
            for group in {"first": groups[:1], "all": groups}.get(use, groups[count - 1 :]):
                self._done = group.pos
                if use in ("block", "heading"):
                    self.read_block(group.nodelist, "heading" if use == "heading" else role)
                else:
                    self._read(group.nodelist, role)
            self._done = max(end, self._done)
        elif use in ("unknown", "opaque") or self._is_part_of_sentence(use, start, end):
            # What an unknown macro does to a sentence is unknown, but the sentence is still prose.
            texts = [group for group in groups if use == "unknown" and self._is_text(group)]
            texts = [] if role == "code" else texts
            self._notes += ((text, True) for text in texts)
            self._add_unknown(self._original[start : texts[0].pos if texts else end], start, end)
        elif self._source[end : end + 1] in tuple(".,;:!?)"):
            self._builder.drop_space()

    def _is_part_of_sentence(self, use: str, start: int, end: int) -> bool:
        """A citation can go from "as tests show~\\cite{x}.", but not from "in~\\cite{x}"."""
        if use not in ("citation", "parenthesis"):
            return False
        if _BEFORE_CITATION.search(self._source, max(0, start - 30), start):
            return True
        return use == "citation" and not _AFTER_CITATION.match(self._source, end)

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
