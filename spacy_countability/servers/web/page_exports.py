"""What the page hands back. The browser names the files, so no name reaches a header."""

from collections.abc import Awaitable, Callable

from starlette.concurrency import run_in_threadpool
from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response

from ...documents.document import Essay, InputFormat
from ...documents.edits import Edit, apply_edits
from ...documents.fixing import fix
from ...reports import page
from ...reports.word_comments import commented_copy
from .guards import read_body
from .page_requests import BODY_LIMIT, MarkedClass, MarkedUpload, parse

_FILE = "application/octet-stream"  # so that no browser shows an essay as a page of ours


def _endpoint(export: Callable[[bytes], Response]) -> Callable[[Request], Awaitable[Response]]:
    async def endpoint(request: Request) -> Response:
        return await run_in_threadpool(export, await read_body(request, BODY_LIMIT))

    return endpoint


@_endpoint
def corrected_text(body: bytes) -> Response:
    """Plain text keeps its own spacing; any other format gives its prose."""
    document = parse(MarkedUpload, body).read()
    if document.format is not InputFormat.TEXT:
        return PlainTextResponse("\n\n".join(map(_corrected, document.essays)))
    content, source = fix(document, 0).content, document.source
    return PlainTextResponse(content[len(source.mark) :].decode(source.encoding))


@_endpoint
def fixed_file(body: bytes) -> Response:
    fixed = fix(parse(MarkedUpload, body).read(), 0)
    return Response(fixed.content, headers={"X-Applied": str(fixed.applied)}, media_type=_FILE)


@_endpoint
def word_copy(body: bytes) -> Response:
    return Response(commented_copy(parse(MarkedUpload, body).read()), media_type=_FILE)


@_endpoint
def handouts(body: bytes) -> Response:
    documents = [file.read() for file in parse(MarkedClass, body).files]
    return Response("".join(page.write(documents)), media_type=_FILE)


def _corrected(essay: Essay) -> str:
    edits = [Edit(f.start, f.end, f.suggestions[0]) for f in essay.flags if f.suggestions]
    edits += (Edit(start, start, essay.prose.marker_at(start)) for start in essay.prose.markers)
    return apply_edits(essay.prose.text, sorted(edits))
