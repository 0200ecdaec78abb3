"""Bayes' rule over what the writer meant, and over what kind of writer it is."""

import math
from typing import NamedTuple

import numpy

from ..grammar import words as classes
from ..grammar.analysis import Analysis, PhraseTable
from ..grammar.forms import FORM_COUNT, determiner_of, is_plural
from ..grammar.phrases import Phrase
from ..networks.layers import Array, sigmoid, softmax
from .options import OPTIONS
from .slips import COLUMNS, Channel

_CERTAIN = 1e-3  # labels this sure of the network's own side add nothing to it
_FORMS = [(determiner_of(form), is_plural(form)) for form in range(FORM_COUNT)]
_SHOWS_MASS = numpy.array(
    [d in ("", "much", "less", "enough", "some", "a lot of") and not p for d, p in _FORMS]
)
_SHOWS_COUNT = numpy.array(
    [p or d in classes.SINGULAR_DETERMINERS - {"this", "that"} for d, p in _FORMS]
)
_NEEDS = numpy.array(
    [["", *(o.needs for o in options), *[""] * COLUMNS][:COLUMNS] for options in OPTIONS]
)
_NEEDS_MASS, _NEEDS_COUNT = _NEEDS == "mass", _NEEDS == "count"


class Suspect(NamedTuple):
    phrase: Phrase
    analysis: Analysis
    intentions: list[float]  # a row of what `intentions` returns
    mass: float  # the probability, by the token's label; NaN if it has none
    overruled: bool  # the label is sure of mass where the network is not: a user's own knowledge

    @property
    def label(self) -> str:
        return "" if math.isnan(self.mass) else "mass" if self.mass > 0.5 else "count"


def form_probabilities(logits: Array, network_mass: Array, label_mass: Array) -> Array:
    """P(form | context), with the share of mass and count forms set by the token's label."""
    own = sigmoid(network_mass.astype(float)).clip(1e-9, 1 - 1e-9)
    agree = (numpy.maximum(own, label_mass) < _CERTAIN) | (
        numpy.minimum(own, label_mass) > 1 - _CERTAIN
    )
    label = numpy.where(
        agree | numpy.isnan(label_mass), own, label_mass.clip(_CERTAIN / 10, 1 - _CERTAIN / 10)
    )
    shift = numpy.outer(numpy.log(label / own), _SHOWS_MASS)
    shift += numpy.outer(numpy.log((1 - label) / (1 - own)), _SHOWS_COUNT)
    return softmax(logits + shift.astype("f"))


def intentions(
    table: PhraseTable,
    forms: Array,
    codes: Array,
    label_mass: Array,
    evidence: Array,
    channel: Channel,
) -> Array:
    """P(intended | written, context, the whole text), by phrase and column of `OPTIONS`.

    `evidence` marks the phrases that may inform us about the writer.
    """
    prior = numpy.take_along_axis(forms, channel.intended[codes], axis=1)
    prior[:, 0] += 1e-12
    prior[_NEEDS_MASS[codes] & ~(label_mass > 0.5)[:, None]] = 0
    prior[_NEEDS_COUNT[codes] & (label_mass > 0.5)[:, None]] = 0
    joint = channel.likelihood[codes] * prior[:, :, None]
    written = joint.sum(axis=1)
    # A term that is used again and again in one form is one habit, and not many slips.
    _, habit, uses = numpy.unique(
        table.discourse_groups * len(OPTIONS) + codes, return_inverse=True, return_counts=True
    )
    fit = numpy.log(written) * (evidence / uses[habit])[:, None]
    by_text = numpy.vstack([numpy.zeros(fit.shape[1]), numpy.cumsum(fit, axis=0, dtype=float)])
    writer = softmax(numpy.diff(by_text[table.row_bounds], axis=0) + channel.log_prior)
    return numpy.einsum("pcw,pw->pc", joint, writer[table.document] / written)
