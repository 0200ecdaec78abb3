"""How often correct text is marred for the context network.

The rates are far above any learner's, so that every kind of slip is met often. They are added to
the network's outputs in training. So it learns only how much likelier one wording is than another,
and any writer's rates can take their place later.
"""

from functools import cache

import numpy

from ....detection.proposing.options import ARTICLES, NAME, NUMBER, OPTIONS, Option
from ....grammar.forms import ARTICLE_FORMS, FORM_COUNT, determiner_of, is_plural
from ....networks.layers import Array

STRENGTHS = (0.15, 0.5, 1.0, 1.5)  # a paragraph's multiple of all odds

# By the form meant (rows) and written (columns): no article, a and the, singular then plural.
_ARTICLE_ODDS = (
    (0.00, 0.12, 0.12, 0.01, 0.26, 0.03),
    (0.18, 0.00, 0.07, 0.05, 0.05, 0.22),
    (0.30, 0.05, 0.00, 0.05, 0.13, 0.01),
    (0.00, 0.00, 0.00, 0.00, 0.00, 0.00),
    (0.26, 0.04, 0.10, 0.01, 0.00, 0.09),
    (0.04, 0.22, 0.01, 0.01, 0.18, 0.00),
)
_ODDS = {ARTICLES: 0.25, NAME: 0.15}
_DROPPED_PLURAL, _ADDED_PLURAL, _TWIN, _STRANGER = 0.25, 0.15, 0.15, 0.02
_COMMON_TWINS = {("this", "these"), ("that", "those"), ("much", "many"), ("less", "few")}


@cache
def slip_odds() -> Array:
    """By the code meant and the code written, against writing what was meant."""
    odds = numpy.zeros((len(OPTIONS), len(OPTIONS)))
    for code, options in enumerate(OPTIONS):
        name, written = divmod(code, FORM_COUNT)
        for option in options:
            odds[option.intended + FORM_COUNT * name, code] = _odds(written, option)
    return odds


def log_likelihoods() -> Array:
    """log P(written | meant), by strength, code written and form meant."""
    odds = numpy.multiply.outer(STRENGTHS, slip_odds()) + numpy.eye(len(OPTIONS))
    likelihoods = (odds / odds.sum(axis=2, keepdims=True)).transpose(0, 2, 1)
    return numpy.log((likelihoods[:, :, :FORM_COUNT] + likelihoods[:, :, FORM_COUNT:]) + 1e-30)


def _odds(written: int, option: Option) -> float:
    meant = option.intended
    if option.slip == ARTICLES and written < ARTICLE_FORMS:
        return _ARTICLE_ODDS[meant][written]
    if option.slip == NUMBER and written // 2 == meant // 2:
        return _DROPPED_PLURAL if is_plural(meant) else _ADDED_PLURAL
    pair = determiner_of(written), determiner_of(meant)
    if pair in _COMMON_TWINS or pair[::-1] in _COMMON_TWINS:
        return _TWIN if is_plural(written) == is_plural(meant) else _TWIN / 3
    return _ODDS.get(option.slip, _STRANGER)
