"""Bayes' rule over what the writer meant, and over what kind of writer it is."""

import math
from typing import NamedTuple

import numpy

from ...grammar import words as classes
from ...grammar.analysis import Analysis, PhraseTable
from ...grammar.forms import ARTICLE_FORMS, FORM_COUNT, determiner_of, is_plural
from ...grammar.habits import Habits
from ...grammar.phrases import Phrase
from ...networks.layers import Array, sigmoid, softmax
from ...networks.usage import Usage
from ..proposing.options import OPTIONS
from .slips import COLUMNS, SCALES, Channel

_CERTAIN = 1e-3  # labels this sure of the network's own side add nothing to it
_SURE_LABEL = 0.95
_WORTH_A_LOOK = 0.05
_FORMS = [(determiner_of(form), is_plural(form)) for form in range(FORM_COUNT)]
_SHOWS_MASS = numpy.array(
    [d in ("", "much", "less", "enough", "some", "a lot of") and not p for d, p in _FORMS]
)
_SHOWS_COUNT = numpy.array(
    [p or d in classes.SINGULAR_DETERMINERS - {"this", "that"} for d, p in _FORMS]
)
_PLURAL_OR_ONE = numpy.array(
    [[p or d in classes.PLURAL_DETERMINERS for d, p in _FORMS], _SHOWS_COUNT]
)
# In NICT JLE, learners drop and add articles twice as often with mass nouns as with count nouns.
_BY_LABEL = (0.85, 1.7)
_NEVER_USED = 3.0  # in log odds
_NEEDS = numpy.array(
    [["", *(o.needs for o in options), *[""] * COLUMNS][:COLUMNS] for options in OPTIONS]
)
_NEEDS_MASS, _NEEDS_COUNT = _NEEDS == "mass", _NEEDS == "count"


class Suspect(NamedTuple):
    document: int
    phrase: Phrase
    analysis: Analysis
    intentions: list[float]  # a row of what `intentions` returns
    mass: float  # the probability, by the token's label; NaN if it has none

    @property
    def label(self) -> str:
        return "" if math.isnan(self.mass) else "mass" if self.mass > 0.5 else "count"


def with_habits(usage: Usage, table: PhraseTable, habits: Habits) -> Usage:
    """Misread phrases teach the network that "informations" is rare. Counts say it is wrong."""
    never = numpy.array(habits.never_used.map(table.nouns), bool).reshape(-1, 2)
    unused = (never & ~table.proper[:, None]) @ _PLURAL_OR_ONE
    return usage._replace(forms=usage.forms - _NEVER_USED * unused.astype("f"))


def find_suspects(
    table: PhraseTable, usage: Usage, label_mass: Array, prose: Array, channel: Channel
) -> tuple[list[list[Suspect]], Array]:
    """Each text's phrases that may be wrong, and its rate of slips."""
    forms = form_probabilities(usage.forms, usage.mass, label_mass)
    codes = table.forms + FORM_COUNT * table.proper
    judged = prose & (table.proper | ~numpy.isnan(label_mass))
    meant, scales = intentions(table, forms, codes, label_mass, judged, channel)
    rows = numpy.flatnonzero(judged & (meant[:, 0] < 1 - _WORTH_A_LOOK))
    columns = (array[rows].tolist() for array in (table.document, meant, label_mass))
    suspects: list[list[Suspect]] = [[] for _ in table.analyses]
    for row, document, own, mass in zip(rows.tolist(), *columns, strict=True):
        analysis = table.analyses[document]
        suspects[document].append(Suspect(document, table.phrases[row], analysis, own, mass))
    return suspects, scales


def form_probabilities(logits: Array, network_mass: Array, label_mass: Array) -> Array:
    """P(form | context), with the share of mass and count forms set by the token's label."""
    own = sigmoid(network_mass.astype(float)).clip(1e-9, 1 - 1e-9)
    agree = (numpy.maximum(own, label_mass) < _CERTAIN) | (
        numpy.minimum(own, label_mass) > 1 - _CERTAIN
    )
    # A label that is sure of mass where the network is not is a user's own knowledge.
    label_mass = numpy.where((label_mass > _SURE_LABEL) & (own < 0.5), 1.0, label_mass)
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
) -> tuple[Array, Array]:
    """P(intended | written, context, the whole text), by phrase and column of `OPTIONS`.

    `evidence` marks the phrases that may inform us about the writer.
    """
    prior = numpy.take_along_axis(forms, channel.intended[codes], axis=1)
    prior[:, 0] += 1e-12
    prior[_NEEDS_MASS[codes] & ~(label_mass > 0.5)[:, None]] = 0
    prior[_NEEDS_COUNT[codes] & (label_mass > 0.5)[:, None]] = 0
    by_label = numpy.interp(numpy.nan_to_num(label_mass), (0, 1), _BY_LABEL)
    prior[:, 1:] *= numpy.where(codes < ARTICLE_FORMS, by_label, 1)[:, None]
    joint = channel.likelihood[codes] * prior[:, :, None]
    written = joint.sum(axis=1)
    # A term that is used again and again in one form is one habit, and not many slips.
    _, habit, uses = numpy.unique(
        table.discourse_groups * len(OPTIONS) + codes, return_inverse=True, return_counts=True
    )
    fit = numpy.log(written) * (evidence / uses[habit])[:, None]
    by_text = numpy.vstack([numpy.zeros(fit.shape[1]), numpy.cumsum(fit, axis=0, dtype=float)])
    writer = softmax(numpy.diff(by_text[table.row_bounds], axis=0) + channel.log_prior)
    return numpy.einsum("pcw,pw->pc", joint, writer[table.document] / written), writer @ SCALES
