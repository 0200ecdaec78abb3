"""A Doc's labels and errors, drawn by displaCy."""

from html import escape
from typing import Any

from spacy import displacy
from spacy.tokens import Doc, Token

_LABEL_COLOURS = {"count": "#bfe1f7", "mass": "#c9edd6"}
_ERROR_COLOUR = "#ffc4b8"


def render(doc: Doc, *, jupyter: bool | None = None, page: bool = False) -> str | None:
    """Show each head noun as mass or count, and each error with its first suggestion.

    As with `displacy.render`, a notebook displays the picture and other callers get its HTML.
    """
    if not Token.has_extension("mc"):
        raise ValueError("Nothing to show: run the Doc through the 'countability' pipe first.")
    colours = dict(_LABEL_COLOURS)
    spans = []
    for error in doc._.article_errors if Doc.has_extension("article_errors") else []:
        fix = f"→ {error.suggestions[0]}" if error.suggestions else error.kind
        # displaCy does not escape labels, and one that wraps covers the label below it.
        label = escape("\xa0".join(fix.split()))
        colours[label] = _ERROR_COLOUR
        spans.append(_span(error.span.start, error.span.end, label))
    spans += [_span(token.i, token.i + 1, token._.mc) for token in doc if token._.mc]
    drawing = {"text": doc.text, "tokens": [token.text for token in doc], "spans": spans}
    options = {"colors": colours}
    return displacy.render(
        drawing, style="span", manual=True, jupyter=jupyter, page=page, options=options
    )


def _span(start: int, end: int, label: str) -> dict[str, Any]:
    return {"start_token": start, "end_token": end, "label": label}
