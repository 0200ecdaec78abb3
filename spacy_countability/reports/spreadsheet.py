"""CSV with one row for each error."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from ..documents.document import Document, Essay
from ..escaping import inert_cell
from .sentences import Contexts
from .wording import alternatives

_COLUMNS = (
    *("path", "id", "line", "column", "text", "suggestions", "kind", "rule", "noun", "score"),
    *("message", "sentence", "reason", "page"),
)


def write(documents: Iterable[Document]) -> Iterator[str]:
    yield "\ufeff" + ",".join(_COLUMNS) + "\r\n"  # without the mark, Excel assumes a code page
    for document in documents:
        for essay in document.essays:
            lines = io.StringIO()
            # Quoting all text keeps a semicolon in an essay from starting a cell in any locale.
            csv.writer(lines, quoting=csv.QUOTE_NONNUMERIC).writerows(
                [inert_cell(cell) if isinstance(cell, str) else cell for cell in row]
                for row in _rows(document.name, essay)
            )
            yield lines.getvalue()


def _rows(name: str, essay: Essay) -> Iterator[Sequence[object]]:
    contexts = Contexts(essay.prose.text)
    for flag in essay.flags:
        before, after = contexts.around(flag)
        yield (
            *(name, essay.id, flag.line, flag.column, flag.phrase, alternatives(flag)),
            *(flag.kind, flag.rule, flag.noun, round(flag.score, 3), flag.message),
            *(before + flag.phrase + after, flag.reason, flag.page),
        )
