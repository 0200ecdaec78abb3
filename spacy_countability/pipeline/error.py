"""The error object that users see."""

from dataclasses import dataclass, field
from typing import Any

from spacy.tokens import Span

from ..verdict import Verdict, fields_of


@dataclass(frozen=True)
class _Place:
    span: Span = field(compare=False)
    start_char: int
    end_char: int


@dataclass(frozen=True)
class ArticleError(Verdict, _Place, dict[str, Any]):
    """One article or number error. Each suggestion replaces `doc.text[start_char:end_char]`.

    It is also a dict of its plain values, which is what lets `Doc.to_json` write it.
    """

    def __post_init__(self) -> None:
        self.update(self.to_dict())

    def __hash__(self) -> int:  # type: ignore[override]
        return hash((self.start_char, self.end_char, self.rule))

    def to_dict(self) -> dict[str, Any]:
        """The error as plain values, ready for JSON."""
        offset = self.span.start_char
        return {
            "start_char": self.start_char,
            "end_char": self.end_char,
            "text": self.span.text_with_ws[self.start_char - offset : self.end_char - offset],
            **fields_of(self),
            "suggestions": list(self.suggestions),
        }
