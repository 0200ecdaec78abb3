"""One checked version of a file, as diagnostics, quick fixes and hovers."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from lsprotocol import types

from ...reasons.lessons import lesson
from ...reports.wording import KINDS, alternatives
from ..texts import Mark
from .positions import Positions

NAME = "countability"
IGNORE = f"{NAME}.ignore"


@dataclass(frozen=True)
class Checked:
    uri: str
    marks: list[Mark]
    positions: Positions

    def diagnostics(self) -> list[types.Diagnostic]:
        return [self._diagnostic(mark) for mark in self.marks]

    def actions(self, range: types.Range) -> Iterator[types.CodeAction]:
        for mark in self._touching(range.start, range.end):
            flag, diagnostic = mark.flag, self._diagnostic(mark)
            for suggestion, replacement in mark.replacements.items():
                yield types.CodeAction(
                    f"Change to “{suggestion}”",
                    kind=types.CodeActionKind.QuickFix,
                    diagnostics=[diagnostic],
                    is_preferred=suggestion == flag.suggestions[0],
                    edit=types.WorkspaceEdit(
                        changes={self.uri: [types.TextEdit(diagnostic.range, replacement)]}
                    ),
                )
            word = flag.noun or flag.phrase
            title = f"Ignore this word: “{word}”"
            yield types.CodeAction(
                title,
                kind=types.CodeActionKind.QuickFix,
                diagnostics=[diagnostic],
                command=types.Command(title=title, command=IGNORE, arguments=[self.uri, word]),
            )

    def hover(self, position: types.Position, in_markdown: bool) -> types.Hover | None:
        if not (touched := self._touching(position, position)):
            return None
        mark = touched[-1]
        flag = mark.flag
        parts = [(KINDS[flag.kind], alternatives(flag)), ("", flag.message)]
        if found := lesson(flag.reason):
            parts += [(found.title, found.rule), ("Right", found.right), ("Wrong", found.wrong)]
        kind = types.MarkupKind.Markdown if in_markdown else types.MarkupKind.PlainText
        text = "\n\n".join(_paragraph(*part, in_markdown) for part in parts)
        return types.Hover(types.MarkupContent(kind, text), self._range(mark))

    def _touching(self, start: types.Position, end: types.Position) -> list[Mark]:
        first, last = self.positions.offset(start), self.positions.offset(end)
        return [mark for mark in self.marks if mark.start <= last and first <= mark.end]

    def _range(self, mark: Mark) -> types.Range:
        return self.positions.range(mark.start, mark.end)

    def _diagnostic(self, mark: Mark) -> types.Diagnostic:
        return types.Diagnostic(
            range=self._range(mark),
            message=mark.flag.message,
            severity=types.DiagnosticSeverity.Warning,
            code=mark.flag.rule,
            source=NAME,
        )


def _paragraph(label: str, text: str, in_markdown: bool) -> str:
    if in_markdown:
        text = re.sub(r"[\\`*_\[\]<>&]", r"\\\g<0>", text)  # the writer's words stay text
    bold = "**" if in_markdown else ""
    return f"{bold}{label}:{bold} {text}" if label else text
