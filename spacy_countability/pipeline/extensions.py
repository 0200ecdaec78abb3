"""Our extensions, and how their values are kept on a Doc."""

from collections.abc import Iterable, Mapping
from typing import Any

from spacy.tokens import Doc, Span, Token

from ..grammar.analysis import Analysis
from ..verdict import VERDICT_FIELDS
from .error import ArticleError

LABEL_DEFAULTS = {"mc": "", "mc_score": 0.0, "mc_rule": ""}

# Errors are plain dicts on their first token, placed by characters. So they survive msgpack,
# `Doc.from_docs`, `as_doc` and retokenizing, all of which know how to move a token's values.
# A SpanGroup would not: after a merge it can point past the end, and the Doc no longer loads.
_STORE = "_article_errors"
_VERSION = 2  # version 1 has no `reason` or `fix_score`, which then take their defaults


def register_extensions() -> None:
    for name, default in {**LABEL_DEFAULTS, _STORE: None}.items():
        if not Token.has_extension(name):
            Token.set_extension(name, default=default)
    if not Doc.has_extension("article_errors"):
        Doc.set_extension("article_errors", getter=get_errors, setter=set_errors)


def token_key(name: str, offset: int) -> Any:
    """Where spaCy keeps a token's value. Going through `token._` is ten times slower."""
    return "._.", name, offset, None


def label_places(doc: Doc, analysis: Analysis) -> dict[int, list[int]]:
    """The offsets at which each head noun's label is kept; the last one that has a label counts.

    They differ only in a merged token, which shows the label of its last head. A merge leaves the
    values of all the words at their own offsets, so that is where we keep them too.
    """
    text, offsets = analysis.text, doc.to_array("IDX").tolist()
    heads = [phrase.head for phrase in analysis.phrases]
    own = {text.starts[head]: head for head in heads}
    places = {head: [start] for start, head in own.items()}
    for offset, head in {offsets[text.tokens[head]]: head for head in heads}.items():
        if offset not in own:
            places[head].append(offset)
    return places


def clear(doc: Doc, names: Iterable[str]) -> None:
    for key in _keys(doc, set(names)):
        del doc.user_data[key]


def get_errors(doc: Doc) -> list[ArticleError]:
    errors = []
    for key in _keys(doc, {_STORE}):
        for stored in doc.user_data[key] or ():
            if stored["version"] > _VERSION:
                raise ValueError(
                    "This Doc's errors are from a newer spacy_countability: upgrade it."
                )
            start = key[2] + stored["offset"]
            end = start + stored["length"]
            span = doc.char_span(start, end, label=stored["kind"], alignment_mode="expand")
            if span is not None and len(span) and span.end_char >= end:  # else it was cut off
                errors.append(ArticleError(span, start, end, **_verdict(stored)))
    return sorted(errors, key=lambda error: error.start_char)


def set_errors(doc: Doc, errors: Iterable[Mapping[str, Any]]) -> None:
    errors = list(errors)
    spans: list[Span] = []
    for error in errors:
        start, end = error["start_char"], error["end_char"]
        span = doc.char_span(start, end, label=error["kind"], alignment_mode="expand")
        if span is None or not len(span):
            raise ValueError(f"An error at characters {start} to {end} lies outside the Doc.")
        spans.append(span)
    clear(doc, [_STORE])
    for span, error in zip(spans, errors, strict=True):
        stored = {
            "version": _VERSION,
            "offset": error["start_char"] - span.start_char,
            "length": error["end_char"] - error["start_char"],
            **_verdict(error),
        }
        doc.user_data.setdefault(token_key(_STORE, span.start_char), []).append(stored)


def _verdict(error: Mapping[str, Any]) -> dict[str, Any]:
    fields = {name: error[name] for name in VERDICT_FIELDS if name in error}
    return {**fields, "suggestions": list(error["suggestions"])}


def _keys(doc: Doc, names: set[str]) -> list[Any]:
    return [
        key for key in doc.user_data if type(key) is tuple and len(key) == 4 and key[1] in names
    ]
