"""Checks for the page: a line of JSON for each step of progress, and one for the result."""

import json
from collections.abc import AsyncIterator, Callable, Iterator
from dataclasses import asdict
from itertools import pairwise
from typing import Any

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import Response, StreamingResponse

from ...documents.document import Document, Essay
from ...documents.language import foreign_blocks
from ...documents.passages import checkable, passages
from ...documents.prose import Prose
from ...reasons.lessons import lesson
from ...reports.sentences import paragraph_starts
from .checker import Reader
from .guards import failure, read_body
from .jobs import Advance, Job
from .page_requests import BODY_LIMIT, Upload, parse


async def check(request: Request) -> Response:
    return await _streamed(request, _checked)


async def labels(request: Request) -> Response:
    return await _streamed(request, _labelled)


async def _streamed(request: Request, work: Callable[[Document, Reader, Advance], Any]) -> Response:
    upload = await run_in_threadpool(parse, Upload, await read_body(request, BODY_LIMIT))
    document = await run_in_threadpool(upload.read)
    reader = request.app.state.checker.reader(upload.level)

    async def lines() -> AsyncIterator[str]:
        with Job(lambda advance: _line(result=work(document, reader, advance))) as job:
            while not await job.finishes_soon():
                yield _line(progress=job.share)
            try:
                yield job.result()
            except Exception as error:  # too late for a status code
                yield _line(error=failure(error))

    return StreamingResponse(lines(), media_type="application/x-ndjson")


def _line(**fields: Any) -> str:
    return json.dumps(fields) + "\n"


def _checked(document: Document, reader: Reader, advance: Advance) -> dict[str, Any]:
    reader.check(document, advance)
    lessons = {flag.reason: lesson(flag.reason) for _, flag in document.flags()}
    return {
        "essays": [_essay(essay) for essay in document.essays],
        "notices": document.notices,
        "canFix": document.format.handler.can_fix,
        "lessons": {reason: found._asdict() for reason, found in lessons.items() if found},
    }


def _essay(essay: Essay) -> dict[str, Any]:
    """Offsets count code points."""
    return {
        "id": None if essay.id is None else str(essay.id),  # JavaScript would round a long number
        "text": essay.prose.text,
        "unchecked": essay.prose.unchecked,
        "markers": essay.prose.markers,
        "paragraphs": list(_paragraphs(essay.prose)),
        "words": essay.checked_words,
        "flags": [asdict(flag) for flag in essay.flags],
    }


def _paragraphs(prose: Prose) -> Iterator[tuple[int, int, str]]:
    """Hard-wrapped lines run together, but for code."""
    roles = {(start, end): role for start, end, role in prose.unchecked}
    starts = set(paragraph_starts(prose.text))
    for start, end in prose.blocks():
        role = roles.get((start, end), "prose")
        inner = sorted(starts.intersection(range(start + 1, end))) if role != "code" else []
        for first, last in pairwise([start, *inner, end]):
            yield first, last, role


def _labelled(document: Document, reader: Reader, advance: Advance) -> list[list[Any]]:
    total = sum(len(essay.prose.text) for essay in document.essays)
    return [
        list(_labels(essay.prose, reader, lambda length: advance(length / total)))
        for essay in document.essays
    ]


def _labels(prose: Prose, reader: Reader, advance: Advance) -> Iterator[tuple[int, int, str]]:
    checked = checkable(prose, foreign_blocks(prose))
    for passage in passages(checked.text):
        for token in reader.labelled(passage.text):
            start = passage.offset + token.idx
            if start in passage.own and (label := token._.mc):
                yield *checked.source_span(start, start + len(token)), label
        advance(len(passage.own))
