"""Who may ask, how much they may send, and what a refusal or a failure tells."""

import sys
import traceback
from ipaddress import ip_address
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import PlainTextResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from ...escaping import printable

# No web site can have such an origin. Editors built on Electron use `app`.
_INSTALLED = ("chrome-extension://", "moz-extension://", "safari-web-extension://", "app://")
_ALWAYS = {
    "Cache-Control": "no-store",  # or the browser would keep essays on disk
    "Content-Security-Policy": (
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Vary": "Origin",
}
_LONGEST_CAUSE = 400


class Guard:
    def __init__(self, app: ASGIApp, *, local: bool) -> None:
        self._app, self._local = app, local

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        headers = Headers(scope=scope)
        has_replied = False

        async def send_guarded(message: Message) -> None:
            nonlocal has_replied
            if message["type"] == "http.response.start":
                has_replied = True
                MutableHeaders(scope=message).update(_ALWAYS | _permissions(headers))
            await send(message)

        preflight = Response(status_code=204) if scope["method"] == "OPTIONS" else None
        try:
            await (self._refusal(headers) or preflight or self._app)(scope, receive, send_guarded)
        except ClientDisconnect:
            pass
        except Exception as error:
            cause = failure(error)
            if not has_replied:
                await refusal(500, cause)(scope, receive, send_guarded)

    def _refusal(self, headers: Headers) -> Response | None:
        host, origin = headers.get("host", "localhost"), headers.get("origin")
        # A web site can point its own name at this computer, and so become "the same origin".
        if self._local and not is_loopback(_host_name(host)):
            return refusal(400, "the Host header must name this computer, as localhost does")
        if origin and not origin.startswith(_INSTALLED) and origin.partition("://")[2] != host:
            return refusal(403, "other web sites may not use this server")
        return None


def is_loopback(host: str) -> bool:
    try:
        return ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def refusal(status: int, cause: str) -> Response:
    """In LanguageTool's own form, which its clients show to the user."""
    return PlainTextResponse(f"Error: {printable(cause)[:_LONGEST_CAUSE]}\n", status)


def failure(error: BaseException) -> str:
    """Logs where a fault of ours arose, but not its message, which may quote an essay."""
    while error.__cause__:
        error = error.__cause__
    cause = f"the checker failed ({type(error).__name__})"
    print(cause, "".join(traceback.format_tb(error.__traceback__)), sep="\n", file=sys.stderr)
    return cause


async def read_body(request: Request, limit: int) -> bytes:
    """Into memory, never a temporary file. One that declares too great a length goes unread."""
    declared = int(request.headers.get("content-length", 0))
    body = bytearray()
    if declared <= limit:
        async for part in request.stream():
            body += part
            if len(body) > limit:
                break
        else:
            return bytes(body)
    raise HTTPException(413, f"the request is larger than the limit of {limit // 10**6} MB")


def _host_name(header: str) -> str:
    try:
        return "" if {*"@/?#"} & {*header} else urlsplit(f"//{header}").hostname or ""
    except ValueError:
        return ""


def _permissions(headers: Headers) -> dict[str, str]:
    origin = headers.get("origin", "")
    if not origin.startswith(_INSTALLED):
        return {}
    return {
        "Access-Control-Allow-Origin": origin,
        "Access-Control-Allow-Methods": "GET, POST",
        "Access-Control-Allow-Headers": headers.get("access-control-request-headers", "*"),
        "Access-Control-Allow-Private-Network": "true",
    }
