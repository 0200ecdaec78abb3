"""Fit the usage network's outputs to a class's corrected essays.

Corrected essays differ from edited prose as a whole: they keep the slips that a teacher overlooked.
Learning that would only make the checker quieter. So one offset for each form takes it up during
the fit and is then dropped. What stays is how this class's nouns and contexts differ from the rest.
"""

import numpy

from ..grammar.analysis import PhraseTable
from ..grammar.forms import FORM_COUNT
from ..grammar.labelling import COUNT, MASS, labels_of
from ..grammar.layout import prose_mask
from ..networks.adaptation import Adaptation, cues_of
from ..networks.layers import OPS, Array, sigmoid, softmax
from ..networks.usage import Usage

# The precision of the Gaussian priors that hold the offsets near zero.
_CUE_STIFFNESS = 2.0
_MASS_STIFFNESS = 0.5
_HIDDEN_STIFFNESS = 1000.0
_OVERALL_STIFFNESS = 1.0
_STEPS = 40


def fit_adaptation(table: PhraseTable, usage: Usage) -> Adaptation:
    prose = prose_mask(table.analyses)
    forms, labels, cues = table.forms, labels_of(table), cues_of(table)
    names = sorted({cue for own, wanted in zip(cues, prose, strict=True) if wanted for cue in own})
    shapes = (len(names) + 1, FORM_COUNT + 1), (usage.hidden.shape[1], FORM_COUNT + 1)
    adaptation = Adaptation(names, *(numpy.zeros(shape, "f") for shape in shapes))
    overall = numpy.zeros(FORM_COUNT, "f")
    rows = adaptation.rows(cues)
    mean = usage.hidden.sum(axis=0, keepdims=True)
    usage = usage._replace(hidden=_without(usage.hidden, mean))
    weights = (adaptation.by_cue, adaptation.by_hidden, overall)
    by_output = numpy.array([_CUE_STIFFNESS] * FORM_COUNT + [_MASS_STIFFNESS], "f")
    stiffness = (by_output, _HIDDEN_STIFFNESS, _OVERALL_STIFFNESS)
    # Resilient propagation: each weight has a step of its own, which grows until it overshoots.
    steps = [numpy.full_like(w, size) for w, size in zip(weights, (0.05, 0.001, 0.05), strict=True)]
    directions = [numpy.zeros_like(own) for own in weights]
    for _ in range(_STEPS):
        adapted = adaptation.apply(usage, rows)
        errors = softmax(adapted.forms + overall)
        errors[numpy.arange(len(forms)), forms] -= 1
        mass_errors = (sigmoid(adapted.mass) - (labels == MASS)) * (labels <= COUNT)
        errors = (numpy.column_stack([errors, mass_errors]) * prose[:, None]).astype("f")
        by_cue = numpy.zeros(shapes[0], "f")
        for column in rows.T:
            OPS.scatter_add(by_cue, numpy.ascontiguousarray(column, "i"), errors)
        gradients = (by_cue, usage.hidden.T @ errors, errors[:, :-1].sum(axis=0))
        for index, gradient in enumerate(gradients):
            direction = numpy.sign(gradient + stiffness[index] * weights[index])
            steps[index] *= numpy.where(direction * directions[index] < 0, 0.5, 1.15)
            weights[index][...] -= steps[index] * direction
            directions[index] = direction
        adaptation.by_cue[0] = 0
    adaptation.by_cue[abs(adaptation.by_cue) < 0.02] = 0  # zeros take no room on disk
    adaptation.by_hidden = _without(adaptation.by_hidden.T, mean).T
    return adaptation


def _without(vectors: Array, direction: Array) -> Array:
    """Each row, less its part along `direction`."""
    return vectors - (vectors @ direction.T) * direction / (numpy.square(direction).sum() + 1e-9)
