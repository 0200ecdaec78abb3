"""The error object that users see."""

from dataclasses import dataclass, field
from typing import Any

from spacy.tokens import Span


@dataclass(frozen=True)
class ArticleError(dict[str, Any]):
    """One article or number error. Each suggestion replaces `doc.text[start_char:end_char]`.

    It is also a dict of its plain values, which is what lets `Doc.to_json` write it.
    """

    span: Span = field(compare=False)
    start_char: int
    end_char: int
    suggestions: list[str]
    kind: str
    rule: str
    message: str
    score: float
    noun: str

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
            "suggestions": list(self.suggestions),
            "kind": self.kind,
            "rule": self.rule,
            "message": self.message,
            "score": self.score,
            "noun": self.noun,
        }
