"""Scores for `spacy evaluate`, which prints only those named `spans_<key>_*`."""

from collections.abc import Iterable
from typing import Any

from spacy.scorer import PRFScore, Scorer
from spacy.tokens import Doc
from spacy.training import Example

from ..grammar.labelling import COUNT, LABEL_NAMES, label
from .analysis import Reader
from .extensions import get_errors
from .models import Models

_SPANS_KEY = "article_errors"


def score_countability(examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
    """Compare with the reference's `Token._.mc`, or else with what the labelling rules say of it.

    Precision is over the nouns that were judged, and recall over all that have a reference label.
    """
    score = PRFScore()
    for example in examples:
        gold = _labels(example.reference) or _labels_by_rule(example.reference)
        predicted = {item for item in _labels(example.predicted).items() if item[0] in gold}
        score.score_set(predicted, set(gold.items()))
    values = (score.precision, score.recall, score.fscore) if len(score) else (None,) * 3
    return {f"spans_mc_{measure}": value for measure, value in zip("prf", values, strict=True)}


def score_article_errors(examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
    """Compare extent and kind with the reference's errors or `doc.spans["article_errors"]`."""
    return Scorer.score_spans(
        examples,
        f"spans_{_SPANS_KEY}",
        getter=lambda doc, _: doc.spans.get(_SPANS_KEY) or [e.span for e in get_errors(doc)],
        has_annotation=lambda doc: _SPANS_KEY in doc.spans or bool(get_errors(doc)),
    )


def _labels(doc: Doc) -> dict[int, str]:
    return {token.idx: token._.mc for token in doc if token._.mc}


def _labels_by_rule(doc: Doc) -> dict[int, str]:
    table = Reader().read([doc], Models()).table
    labels = {doc[t.tokens[p.head]].idx: label(p, t) for p, t in table.with_texts()}
    return {offset: LABEL_NAMES[value] for offset, value in labels.items() if value <= COUNT}
