"""Runs a pipeline over documents and leaves its errors on their essays as flags."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..batching import batch_by_length
from ..verdict import fields_of
from .document import Document, Essay, Flag, Lines
from .language import foreign_blocks
from .passages import Passage, checkable, passages
from .prose import Prose

if TYPE_CHECKING:
    from spacy.language import Language

    from ..pipeline.error import ArticleError

_BATCH_CHARACTERS = 40_000


@dataclass
class _Job:
    passage: Passage
    checked: Prose
    essay: Essay
    lines: Lines

    def __len__(self) -> int:
        return len(self.passage.text)


def check_documents(
    documents: Sequence[Document],
    nlp: "Language",
    advance: Callable[[float], object] = lambda share: None,
) -> None:
    """`advance` hears of each share of the work as it is done."""
    total = sum(len(essay.prose.text) for document in documents for essay in document.essays)
    jobs = (job for document in documents for job in _jobs(document))
    for batch in batch_by_length(jobs, _BATCH_CHARACTERS):
        for job, doc in zip(batch, nlp.pipe(job.passage.text for job in batch), strict=True):
            for error in doc._.article_errors:
                _add_flag(job, error)
        advance(sum(len(job.passage.own) for job in batch) / total)


def _jobs(document: Document) -> Iterator[_Job]:
    lines = Lines(document.source.text)
    foreign_lines = []
    has_english = False
    for essay in document.essays:
        foreign = foreign_blocks(essay.prose)
        foreign_lines += [lines.locate(essay.prose.source_of(start)[0])[0] for start, _ in foreign]
        checked = checkable(essay.prose, foreign)
        has_english = has_english or bool(checked.text)
        essay.checked_words = sum(1 for _ in re.finditer(r"\S+", checked.text))
        for passage in passages(checked.text):
            yield _Job(passage, checked, essay, lines)
    if foreign_lines:
        document.notices.append(_foreign_notice(foreign_lines, has_english))


def _foreign_notice(lines: list[int], has_english: bool) -> str:
    if not has_english:
        return "does not look like English, so it was not checked"
    if len(lines) == 1:
        return f"the paragraph at line {lines[0]} does not look like English and was not checked"
    return (
        f"{len(lines):,} paragraphs, the first at line {lines[0]}, do not look like English "
        "and were not checked"
    )


def _add_flag(job: _Job, error: "ArticleError") -> None:
    passage, checked, essay, lines = job.passage, job.checked, job.essay, job.lines
    first, last = passage.offset + error.start_char, passage.offset + error.end_char
    start, end = checked.source_span(first, last)
    phrase = essay.prose.text[start:end]
    overlaps = bool(essay.flags) and start < essay.flags[-1].end
    if first not in passage.own or overlaps or phrase != checked.text[first:last]:
        return
    line, column = lines.locate(essay.prose.source_of(start)[0])
    verdict = fields_of(error) | {
        "suggestions": [" ".join(suggestion.split()) for suggestion in error.suggestions],
        "message": " ".join(error.message.split()),
    }
    essay.flags.append(Flag(start, end, line, column, " ".join(phrase.split()), **verdict))
