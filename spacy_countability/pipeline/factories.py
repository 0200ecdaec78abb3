"""The spaCy factories.

spaCy imports this module whenever any pipeline is made, so everything else is imported late.
"""

from collections.abc import Callable
from typing import Any

from spacy.language import Language
from spacy.util import registry

Scorer = Callable[..., dict[str, Any]]


@Language.factory(
    "countability",
    assigns=["token._.mc", "token._.mc_score", "token._.mc_rule"],
    default_config={
        "method": "combined",
        "alpha": 1.0,
        "ties": "next",
        "prepositions": True,
        "all_is_mass": False,
        "k": None,
        "tags": "own",
        "scorer": {"@scorers": "spacy_countability.countability_scorer.v1"},
    },
    default_score_weights={"spans_mc_p": None, "spans_mc_r": None, "spans_mc_f": None},
)
def make_countability(
    nlp: Language,
    name: str,
    *,
    method: str,
    alpha: float,
    ties: str,
    prepositions: bool,
    all_is_mass: bool,
    k: int | None,
    tags: str,
    scorer: Callable | None,
) -> Any:
    from ..classifiers.labels import ListSettings
    from .countability import Countability

    _require_english(nlp, name)
    settings = ListSettings(
        alpha=alpha, ties=ties, prepositions=prepositions, all_is_mass=all_is_mass
    )
    labeller = Countability(name, method=method, settings=settings, k=k, tags=tags, scorer=scorer)
    return labeller._join(nlp)


@Language.factory(
    "article_errors",
    requires=["token._.mc"],
    assigns=["doc._.article_errors"],
    default_config={
        "method": "context",
        "threshold": None,
        "disable": [],
        "ignore": [],
        "tags": "own",
        "scorer": {"@scorers": "spacy_countability.article_errors_scorer.v1"},
    },
    default_score_weights={f"spans_article_errors_{measure}": None for measure in "prf"},
)
def make_article_errors(
    nlp: Language,
    name: str,
    *,
    method: str,
    threshold: float | None,
    disable: list[str],
    ignore: list[str],
    tags: str,
    scorer: Callable | None,
) -> Any:
    from ..detection.settings import DetectorSettings
    from .article_errors import ArticleErrors

    _require_english(nlp, name)
    settings = DetectorSettings(method=method, threshold=threshold, disable=disable, ignore=ignore)
    return ArticleErrors(name, settings=settings, tags=tags, scorer=scorer)._join(nlp)


@registry.scorers("spacy_countability.countability_scorer.v1")
def make_countability_scorer() -> Scorer:
    from .scorers import score_countability

    return score_countability


@registry.scorers("spacy_countability.article_errors_scorer.v1")
def make_article_errors_scorer() -> Scorer:
    from .scorers import score_article_errors

    return score_article_errors


def _require_english(nlp: Language, name: str) -> None:
    if nlp.lang != "en":
        raise ValueError(
            f"{name!r} works on English, and this pipeline's language is {nlp.lang!r}. "
            'Add it to an English pipeline, such as spacy.blank("en").'
        )
