"""Fit the usage network's outputs to a class's corrected essays."""

import numpy

from ..grammar.analysis import PhraseTable
from ..grammar.forms import FORM_COUNT
from ..grammar.labelling import COUNT, MASS, labels_of
from ..grammar.layout import prose_mask
from ..networks.adaptation import Adaptation, cues_of
from ..networks.layers import OPS, sigmoid, softmax
from ..networks.usage import Usage

# The precision of the Gaussian priors that hold the offsets near zero.
_CUE_STIFFNESS = 2.0
_MASS_STIFFNESS = 0.5
_HIDDEN_STIFFNESS = 1000.0
_STEPS = 60


def fit_adaptation(table: PhraseTable, usage: Usage) -> Adaptation:
    prose = prose_mask(table.analyses)
    forms = table.forms
    labels = labels_of(table)
    cues = cues_of(table)
    names = sorted({cue for own, wanted in zip(cues, prose, strict=True) if wanted for cue in own})
    shapes = [(len(names) + 1, FORM_COUNT + 1), (usage.hidden.shape[1], FORM_COUNT + 1)]
    adaptation = Adaptation(names, *(numpy.zeros(shape, "f") for shape in shapes))
    rows = adaptation.rows(cues)
    stiffness = [numpy.array([_CUE_STIFFNESS] * FORM_COUNT + [_MASS_STIFFNESS]), _HIDDEN_STIFFNESS]
    # Resilient propagation: each weight has a step of its own, which grows until it overshoots.
    steps = [numpy.full(shapes[0], 0.05, "f"), numpy.full(shapes[1], 0.001, "f")]
    directions = [numpy.zeros(shape, "f") for shape in shapes]
    for _ in range(_STEPS):
        adapted = adaptation.apply(usage, rows)
        errors = softmax(adapted.forms)
        errors[numpy.arange(len(forms)), forms] -= 1
        mass_errors = (sigmoid(adapted.mass) - (labels == MASS)) * (labels <= COUNT)
        errors = (numpy.column_stack([errors, mass_errors]) * prose[:, None]).astype("f")
        by_cue = numpy.zeros(shapes[0], "f")
        for column in rows.T:
            OPS.scatter_add(by_cue, numpy.ascontiguousarray(column, "i"), errors)
        weights = (adaptation.by_cue, adaptation.by_hidden)
        for index, gradient in enumerate((by_cue, usage.hidden.T @ errors)):
            direction = numpy.sign(gradient + stiffness[index] * weights[index])
            steps[index] *= numpy.where(direction * directions[index] < 0, 0.5, 1.15)
            weights[index][...] -= steps[index] * direction
            directions[index] = direction
        adaptation.by_cue[0] = 0
    adaptation.by_cue[abs(adaptation.by_cue) < 0.02] = 0  # zeros take no room on disk
    return adaptation
