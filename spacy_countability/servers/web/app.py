"""The routes."""

from importlib.resources import files
from pathlib import PurePath

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from ...documents.reading import FORMATS, SIZE_LIMIT, UNSUPPORTED
from ...reports.page import SIGNATURE
from ...reports.wording import KINDS
from . import languagetool, page_checks, page_exports
from .checker import Checker
from .guards import Guard, refusal

# Not left to `mimetypes`, which on Windows may call a script plain text.
_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}


def build_app(checker: Checker, *, local: bool) -> Starlette:
    """`local` says that only this computer can reach the server."""
    posts = {
        "check": page_checks.check,
        "labels": page_checks.labels,
        "text": page_exports.corrected_text,
        "fixed": page_exports.fixed_file,
        "comments": page_exports.word_copy,
        "handouts": page_exports.handouts,
    }
    app = Starlette(
        routes=[
            *_static_routes(),
            Route("/page/setup", _setup),
            *(Route(f"/page/{name}", post, methods=["POST"]) for name, post in posts.items()),
            Route("/{path:path}", languagetool.answer, methods=["GET", "POST"]),
        ],
        middleware=[Middleware(Guard, local=local)],
        exception_handlers={HTTPException: _refuse, ValueError: _refuse},
    )
    app.state.checker, app.state.local = checker, local
    return app


def _static_routes() -> list[Route]:
    """One fixed route for each file, so that no request is ever turned into a path."""
    return [
        Route(
            "/" if file.name == "index.html" else f"/page/{file.name}",
            _Asset(file.read_bytes(), media_type).reply,
        )
        for file in (files(__package__) / "static").iterdir()
        if (media_type := _TYPES.get(PurePath(file.name).suffix))
    ]


class _Asset:
    def __init__(self, content: bytes, media_type: str) -> None:
        self._content, self._media_type = content, media_type

    async def reply(self, request: Request) -> Response:
        return Response(self._content, media_type=self._media_type)


async def _setup(request: Request) -> Response:
    return JSONResponse(
        {
            "suffixes": list(FORMATS),
            "unsupported": sorted(UNSUPPORTED),
            "sizeLimit": SIZE_LIMIT,
            "signature": SIGNATURE,
            "kinds": KINDS,
            "local": request.app.state.local,
        }
    )


async def _refuse(request: Request, error: Exception) -> Response:
    if isinstance(error, HTTPException):
        return refusal(error.status_code, error.detail)
    return refusal(400, str(error))
