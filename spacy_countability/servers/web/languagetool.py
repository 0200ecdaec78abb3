"""LanguageTool's HTTP API: the replies that its clients expect."""

import re
from collections.abc import Iterator
from functools import partial
from typing import Any

from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, Response

from ...documents.document import Document
from ...reports.sentences import Contexts
from ...reports.wording import KINDS
from ..texts import Mark, Units, marks, readable
from ..version import version
from .checker import Checker
from .guards import read_body
from .jobs import Advance, while_connected
from .languagetool_requests import CATEGORY, read_fields, read_text, rule_choice

_BODY_LIMIT = 10_000_000
_CONTEXT = 40  # characters on each side, as LanguageTool gives
_REGIONS = {
    "US": "US", "GB": "GB", "AU": "Australian", "CA": "Canadian", "NZ": "New Zealand",
    "ZA": "South African",
}  # fmt: skip
_LANGUAGES = {"en": "English"} | {f"en-{c}": f"English ({name})" for c, name in _REGIONS.items()}
# Clients disagree on whether the address ends in /v2 or a slash, so users give it every way.
_PATH = re.compile(r"(?:/|v2)*(check|languages)/?")


async def answer(request: Request) -> Response:
    path = _PATH.fullmatch(request.scope["path"])
    if path is None:
        raise HTTPException(404, "nothing is here; the page is at / and the API at /v2/check")
    if path[1] == "languages":
        return JSONResponse(
            [{"name": name, "code": "en", "longCode": code} for code, name in _LANGUAGES.items()]
        )
    body = await read_body(request, _BODY_LIMIT)
    return await while_connected(request, partial(_check, request, body))


def _check(request: Request, body: bytes, advance: Advance) -> Response:
    checker: Checker = request.app.state.checker
    content_type = request.headers.get("content-type", "")
    fields = read_fields(request.scope["query_string"], body, content_type)
    text, document = read_text(fields)
    language = _language(fields)
    is_wanted = rule_choice(fields)
    level = "thorough" if fields.get("level") == "picky" else "standard"
    checker.reader(level).check(document, advance)
    for essay in document.essays:
        essay.flags = list(filter(is_wanted, essay.flags))
    is_english = any(essay.checked_words for essay in document.essays)
    return JSONResponse(
        {
            "software": {
                "name": "Countability",
                "version": version(),
                "buildDate": "",
                "apiVersion": 1,
                "premium": False,
                "status": "",
            },
            "warnings": {"incompleteResults": False},
            "language": language
            | {"detectedLanguage": language | {"confidence": float(is_english)}},
            "matches": list(_matches(readable(text), document)),
        }
    )


def _language(fields: dict[str, str]) -> dict[str, Any]:
    """All varieties of English are checked alike."""
    asked = fields.get("language", "")
    if not re.fullmatch(r"auto|en(?:[-_][\w-]+)?", asked, re.IGNORECASE):
        cause = f"{asked[:20]!r} is not English" if asked else "the field 'language' is missing"
        raise ValueError(f"{cause}: use auto, {', '.join(_LANGUAGES)}")
    wanted = fields.get("preferredVariants", "") + ",en-US" if asked == "auto" else asked
    known = {code.lower(): code for code in _LANGUAGES}
    codes = (code.strip().lower().replace("_", "-") for code in wanted.split(","))
    code = next((known[code] for code in codes if code in known), "en")
    return {"name": _LANGUAGES[code], "code": code}


def _matches(text: str, document: Document) -> Iterator[dict[str, Any]]:
    units = Units(text)
    sentences = Contexts(document.essays[0].prose.text)
    for mark in marks(document):
        flag, offset = mark.flag, units.before(mark.start)
        before, after = sentences.around(flag)
        yield {
            "message": flag.message,
            "shortMessage": KINDS[flag.kind],
            "offset": offset,
            "length": units.before(mark.end) - offset,
            "replacements": [{"value": value} for value in mark.replacements.values()],
            "context": _context(text, mark),
            "sentence": before + flag.phrase + after,
            "type": {"typeName": "Other"},
            "rule": {
                "id": flag.rule,
                "description": KINDS[flag.kind],
                "issueType": "grammar",
                "category": {"id": CATEGORY, "name": "Grammar"},
            },
            "ignoreForIncompleteSentence": True,
            "contextForSureMatch": 0,
        }


def _context(text: str, mark: Mark) -> dict[str, Any]:
    first, last = max(mark.start - _CONTEXT, 0), mark.end + _CONTEXT
    before = ("..." if first else "") + text[first : mark.start]
    shown = before + text[mark.start : last] + ("..." if last < len(text) else "")
    units = Units(shown)
    offset = units.before(len(before))
    length = units.before(len(before) + mark.end - mark.start) - offset
    return {"text": re.sub(r"\s", " ", shown), "offset": offset, "length": length}
