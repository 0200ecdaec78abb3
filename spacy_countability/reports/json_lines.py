"""One line of JSON for each file."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

from ..documents.document import Document, Essay, Flag
from ..documents.edits import Edit, apply_edits
from ..documents.fixing import source_edits


def write(documents: Iterable[Document]) -> Iterator[str]:
    for document in documents:
        if document.failure is None:
            errors = [_error(document, essay, flag) for essay, flag in document.flags()]
            notices = {"notices": document.notices} if document.notices else {}
            yield json.dumps({"path": document.name, "errors": errors, **notices}) + "\n"


def _error(document: Document, essay: Essay, flag: Flag) -> dict[str, Any]:
    """As `ArticleError.to_dict`, but each suggestion replaces that stretch of the user's file."""
    start, end = essay.prose.source_span(flag.start, flag.end)
    text = document.source.text[start:end]

    def in_source(suggestion: str) -> str:
        edits = source_edits(document, essay.prose, flag, suggestion)
        return apply_edits(text, (Edit(a - start, b - start, new) for a, b, new in edits))

    return {
        **({} if essay.id is None else {"id": essay.id}),
        **({} if flag.page is None else {"page": flag.page}),
        "line": flag.line,
        "column": flag.column,
        "start_char": start,
        "end_char": end,
        "text": text,
        "suggestions": [in_source(suggestion) for suggestion in flag.suggestions],
        "kind": flag.kind,
        "rule": flag.rule,
        "message": flag.message,
        "score": flag.score,
        "noun": flag.noun,
        "reason": flag.reason,
    }
