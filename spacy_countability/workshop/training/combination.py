"""Fit the weights of the default label on held-out text."""

from collections.abc import Iterable
from itertools import islice

import numpy

from ...classifiers.combined import Combination, gather_evidence
from ...classifiers.labels import ListSettings
from ...grammar.labelling import COUNT, MASS, labels_of
from ...networks.logistic import fit_logistic
from ...pipeline.analysis import Batch
from ...pipeline.methods import by_decision_list
from ...pipeline.models import Models

_MOST_BATCHES = 1000
_START = numpy.array([0.8, 0.2, 0.5, 0.0])


def fit_combination(batches: Iterable[Batch], models: Models) -> Combination:
    inputs, outcomes = [numpy.zeros((0, len(_START)))], [numpy.zeros(0, bool)]
    for batch in islice(batches, _MOST_BATCHES):
        lists = by_decision_list(batch, models, ListSettings()).log_odds
        labels = labels_of(batch.table)
        usable = (labels <= COUNT) & ~numpy.isnan(lists)
        inputs.append(gather_evidence(batch.table, batch.usage(models).mass, lists)[usable])
        outcomes.append(labels[usable] == MASS)
    weights = fit_logistic(numpy.concatenate(inputs), numpy.concatenate(outcomes), _START, 10.0)
    return Combination(weights.round(4).tolist(), models.counts.fingerprint)
