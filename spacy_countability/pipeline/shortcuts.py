"""The two calls that most programs need."""

from collections.abc import Sequence

import spacy
from spacy.language import Language
from spacy.tokens import Doc

from ..detection.settings import DetectorSettings
from . import factories  # noqa: F401 (registers them where the entry points are not installed)
from .extensions import get_errors


def load(
    *,
    method: str = DetectorSettings.method,
    threshold: float | None = None,
    disable: Sequence[str] = (),
    ignore: Sequence[str] = (),
) -> Language:
    """A complete pipeline: spaCy's English tokenizer and our two components.

    The arguments are settings of `article_errors`.
    """
    nlp = spacy.blank("en")
    nlp.add_pipe("countability")
    settings = DetectorSettings(method=method, threshold=threshold, disable=disable, ignore=ignore)
    lists = {"disable": list(settings.disable), "ignore": list(settings.ignore)}
    nlp.add_pipe("article_errors", config={"method": method, "threshold": threshold, **lists})
    return nlp


def correct(doc: Doc) -> str:
    """The Doc's text with the first suggestion of each error applied."""
    text = doc.text
    pieces = []
    position = 0
    for error in get_errors(doc):
        if error.suggestions:
            pieces += [text[position : error.start_char], error.suggestions[0]]
            position = error.end_char
    return "".join(pieces) + text[position:]
