"""What a LanguageTool client asks for: its fields, its text and its choice of rules."""

import json
import re
from collections.abc import Callable
from email.parser import BytesParser
from typing import Any
from urllib.parse import parse_qsl

from starlette.exceptions import HTTPException

from ...documents.decoding import Decoded
from ...documents.document import Document, Essay, Flag
from ...documents.prose import ProseBuilder
from ..texts import readable, text_document

CATEGORY = "GRAMMAR"
_LONGEST_TEXT = 1_000_000
_MOST_FIELDS = 200
# LibreOffice 7.4 escapes nothing, so "&", "+" and "%" stand for themselves. A space gives it away.
_UNESCAPED = re.compile(
    r"(?s)text=(?=[^ ]* )(?P<text>.*)&language=(?P<language>[\w-]+)(?:&username=.*)?"
)
_BAD_PART = 'each part of "annotation" needs a string in "text" or in "markup", not both'


def read_fields(query: bytes, body: bytes, content_type: str) -> dict[str, str]:
    """Anything but a multipart body is read as a form, since clients mislabel theirs."""
    is_multipart = content_type.lower().startswith("multipart/form-data")
    return _form(query) | (_multipart(body, content_type) if is_multipart else _form(body))


def read_text(fields: dict[str, str]) -> tuple[str, Document]:
    """All that the client's offsets count through, and the prose in it."""
    if ("text" in fields) == ("data" in fields):
        raise ValueError("give either the field 'text' or the field 'data'")
    data = fields if "text" in fields else _data(fields["data"])
    if isinstance(data.get("text"), str):
        return data["text"], text_document(_within_limit(data["text"]))
    if not isinstance(data.get("annotation"), list):
        raise ValueError('\'data\' needs a string in "text" or a list in "annotation"')
    parts = [_part(part) for part in data["annotation"]]
    source = _within_limit("".join(written for written, _ in parts))
    _within_limit("".join(meaning or written for written, meaning in parts))
    return source, _annotated(source, parts)


def rule_choice(fields: dict[str, str]) -> Callable[[Flag], bool]:
    """A kind of error counts as a category too. Ids that we lack are LanguageTool's own."""

    def names(key: str) -> set[str]:
        return {name.strip() for name in fields.get(key, "").lower().split(",")} - {""}

    on, off = names("enabledRules"), names("disabledRules")
    categories_on, categories_off = names("enabledCategories"), names("disabledCategories")
    only = fields.get("enabledOnly", "").lower() in ("true", "yes")
    if only and not (on or categories_on):
        raise ValueError("'enabledOnly' needs 'enabledRules' or 'enabledCategories'")

    def is_wanted(flag: Flag) -> bool:
        own, categories = {flag.rule, flag.kind}, {CATEGORY.lower(), flag.kind}
        if own & (on | off):
            return not own & off
        return not categories & categories_off and (not only or bool(categories & categories_on))

    return is_wanted


def _form(content: bytes) -> dict[str, str]:
    text = content.decode(errors="replace")
    unescaped = _UNESCAPED.fullmatch(text)
    if unescaped and not re.search(r"&\w+=", unescaped["text"]):
        return unescaped.groupdict()
    return dict(parse_qsl(text, keep_blank_values=True, max_num_fields=_MOST_FIELDS))


def _multipart(body: bytes, content_type: str) -> dict[str, str]:
    head = f"Content-Type: {content_type}\r\n\r\n".encode("latin-1")
    parts: Any = BytesParser().parsebytes(head + body).walk()
    return {
        part.get_param("name", header="content-disposition"): content.decode(errors="replace")
        for part in parts
        if (content := part.get_payload(decode=True)) is not None
    }


def _data(field: str) -> dict[str, Any]:
    try:
        data = json.loads(field)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"'data' is not valid JSON: {error}") from None
    return data if isinstance(data, dict) else {}


def _part(part: object) -> tuple[str, str | None]:
    """What is written, and for markup, what it stands for."""
    if not isinstance(part, dict):
        raise ValueError(_BAD_PART)
    match part.get("text"), part.get("markup"), part.get("interpretAs"):
        case str(text), None, _:
            return text, None
        case None, str(markup), str() | None as meaning:
            return markup, meaning or ""
    raise ValueError(_BAD_PART)


def _annotated(source: str, parts: list[tuple[str, str | None]]) -> Document:
    builder = ProseBuilder()
    start = 0
    for written, meaning in parts:
        end = start + len(written)
        if meaning is None:
            builder.copy(readable(written), start)
        for piece in re.findall(r"\s+|\S+", readable(meaning or "")):
            builder.substitute(piece, start, end)
        start = end
    decoded = Decoded(readable(source), "utf-8")
    return Document("text", source=decoded, essays=[Essay(builder.finish())])


def _within_limit(text: str) -> str:
    if len(text) > _LONGEST_TEXT:
        raise HTTPException(
            413, f"the text has {len(text):,} characters, and the limit is {_LONGEST_TEXT:,}"
        )
    return text
