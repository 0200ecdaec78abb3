"""Runs a pipeline over documents and leaves its errors on their essays as flags.

The work comes in batches of plain texts, so that other processes can do it.
"""

import re
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from ..batching import batch_by_length
from ..verdict import fields_of
from .document import Document, Essay, Flag, Lines
from .language import foreign_blocks
from .passages import OPAQUE, Passage, checkable, passages
from .prose import Prose

if TYPE_CHECKING:
    from spacy.language import Language

_BATCH_CHARACTERS = 40_000
_WORD = re.compile(rf"[^\s{OPAQUE}]\S*|\S\S+")


class Found(NamedTuple):
    start: int
    end: int
    verdict: dict[str, Any]


class _Places:
    """Where an offset of the source stands for the user."""

    def __init__(self, document: Document) -> None:
        self.lines = Lines(document.source.text)
        self._page_lines = document.page_lines

    def locate(self, offset: int) -> tuple[int | None, int, int]:
        line, column = self.lines.locate(offset)
        return (*self._page_lines[line - 1], column) if self._page_lines else (None, line, column)

    def name(self, offset: int) -> str:
        page, line, _ = self.locate(offset)
        return f"line {line}" if page is None else f"page {page}, line {line}"


@dataclass
class _Job:
    passage: Passage
    checked: Prose
    essay: Essay
    places: _Places
    ignored_lines: set[int]

    def __len__(self) -> int:
        return len(self.passage.text)


class Batch:
    """Texts for `find_errors`. `share` is their part of all the documents' text."""

    def __init__(self, jobs: list[_Job], total: int) -> None:
        self._jobs = jobs
        self.texts = [job.passage.text for job in jobs]
        self.share = sum(len(job.passage.own) for job in jobs) / total

    def record(self, found: list[list[Found]]) -> None:
        """Batches must be recorded in their order."""
        for job, errors in zip(self._jobs, found, strict=True):
            for error in errors:
                _add_flag(job, error)


def check_documents(
    documents: Sequence[Document],
    nlp: "Language",
    advance: Callable[[float], object] = lambda share: None,
) -> None:
    """`advance` hears of each share of the work as it is done."""
    for batch in batches(documents):
        batch.record(find_errors(batch.texts, nlp))
        advance(batch.share)


def batches(documents: Sequence[Document]) -> Iterator[Batch]:
    total = text_length(documents)
    jobs = (job for document in documents for job in _jobs(document))
    return (Batch(batch, total) for batch in batch_by_length(jobs, _BATCH_CHARACTERS))


def text_length(documents: Sequence[Document]) -> int:
    return sum(len(essay.prose.text) for document in documents for essay in document.essays)


def find_errors(texts: list[str], nlp: "Language") -> list[list[Found]]:
    return [
        [
            Found(error.start_char, error.end_char, fields_of(error))
            for error in doc._.article_errors
        ]
        for doc in nlp.pipe(texts)
    ]


def _jobs(document: Document) -> Iterator[_Job]:
    places = _Places(document)
    foreign_places = []
    has_english = False
    for essay in document.essays:
        foreign = foreign_blocks(essay.prose)
        foreign_places += [places.name(essay.prose.source_of(start)[0]) for start, _ in foreign]
        checked = checkable(essay.prose, foreign)
        has_english = has_english or bool(checked.text)
        essay.checked_words = sum(1 for _ in _WORD.finditer(checked.text))
        ignored_lines = _ignored_lines(essay.prose, places.lines)
        for passage in passages(checked.text):
            yield _Job(passage, checked, essay, places, ignored_lines)
    if foreign_places:
        document.notices.append(_foreign_notice(foreign_places, has_english))
    elif not has_english and not document.notices and _has_content(document):
        document.notices.append("no prose was found in it, so nothing was checked")


def _has_content(document: Document) -> bool:
    """A Word file with no text may hold a photograph of the essay."""
    return document.format.is_binary or bool(document.source.text.strip())


def _ignored_lines(prose: Prose, lines: Lines) -> set[int]:
    """A comment speaks for its own line or, if that has no text, for the next one that has."""
    if not prose.ignores:
        return set()
    starts = (start for _, text, start, _ in prose.segments() if not text.isspace())
    written = sorted({lines.locate(start)[0] for start in starts})
    indices = (bisect_left(written, lines.locate(comment)[0]) for comment in prose.ignores)
    return {written[index] for index in indices if index < len(written)}


def _foreign_notice(places: list[str], has_english: bool) -> str:
    if not has_english:
        return "does not look like English, so it was not checked"
    if len(places) == 1:
        return f"the paragraph at {places[0]} does not look like English and was not checked"
    return (
        f"{len(places):,} paragraphs, the first at {places[0]}, do not look like English "
        "and were not checked"
    )


def _add_flag(job: _Job, error: Found) -> None:
    passage, checked, essay = job.passage, job.checked, job.essay
    first, last = passage.offset + error.start, passage.offset + error.end
    start, end = checked.source_span(first, last)
    phrase = essay.prose.text[start:end]
    overlaps = bool(essay.flags) and start < essay.flags[-1].end
    if first not in passage.own or overlaps or phrase != checked.text[first:last]:
        return
    span = essay.prose.source_span(start, end)
    top, bottom = (job.places.lines.locate(offset)[0] for offset in span)
    if not job.ignored_lines.isdisjoint(range(top, bottom + 1)):
        return
    page, line, column = job.places.locate(span[0])
    verdict: dict[str, Any] = error.verdict | {
        "suggestions": [" ".join(text.split()) for text in error.verdict["suggestions"]],
        "message": " ".join(error.verdict["message"].split()),
        "page": page,
    }
    essay.flags.append(Flag(start, end, line, column, " ".join(phrase.split()), **verdict))
