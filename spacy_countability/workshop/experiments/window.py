"""Experiment 1: the window `k`, by ten-fold cross-validation on the papers' 23 nouns."""

import numpy

from ...classifiers.counts import Counts, RuleTable, count_rules
from ...classifiers.decision_list import DecisionLists
from ...classifiers.labels import ListSettings
from ...grammar.labelling import COUNT, MASS
from ...grammar.lexicon import Lexicon
from ...networks.layers import Array
from ..corpus.workspace import Workspace
from ..evaluation.accuracy import PAPERS_NOUNS
from .by_noun import accuracies, accuracy_table, plot_rows
from .mentions import Mentions
from .plots import dot_plot
from .results import Result, skipped
from .survey import read_mentions

WINDOWS = (3, 10, 50)
_FOLDS = 10


def run(workspace: Workspace) -> Result:
    mentions, lexicon = read_mentions(workspace), workspace.models().lexicon
    mentions = mentions.take(mentions.label <= COUNT)
    outcomes = {
        noun: _outcomes(mentions.take(mentions.noun == index), lexicon)
        for index, noun in enumerate(PAPERS_NOUNS)
        if (mentions.noun == index).sum() >= _FOLDS
    }
    if not outcomes:
        return skipped(f"the corpus has none of the papers' 23 nouns {_FOLDS} times.")
    figures = accuracies(outcomes)
    plot = dot_plot(plot_rows(figures), "Decision lists by window, cross-validated", "accuracy")
    return Result(figures, accuracy_table(figures), {"window": plot})


def cross_validate(keys: Array, labels: Array, documents: Array, k: int) -> Array:
    """Whether each instance is labelled rightly by lists from the other folds.

    Folds are made of whole documents: neighbouring uses share their context words, which would
    flatter a wide window.
    """
    folds = numpy.unique(documents, return_inverse=True)[1] % _FOLDS
    right = numpy.zeros(len(labels), bool)
    for fold in range(_FOLDS):
        tested = folds == fold
        table = RuleTable([], *count_rules(keys[~tested], labels[~tested]), k)
        right[tested] = says_mass(table, keys[tested]) == (labels[tested] == MASS)
    return right


def says_mass(table: RuleTable, keys: Array) -> Array:
    lists = DecisionLists(Counts(table, {}), ListSettings())
    log_odds, _, _ = lists.weigh(table.values_at(table.find(keys)))
    return log_odds[numpy.arange(len(keys)), lists.choose(log_odds)] > 0


def _outcomes(mentions: Mentions, lexicon: Lexicon) -> dict[str, Array]:
    labels, documents = mentions.label, mentions.document
    keys = {k: mentions.contexts(k, lexicon).keys(lexicon.ranks) for k in WINDOWS}
    return {
        "default rule": cross_validate(keys[WINDOWS[0]][:, -1:], labels, documents, 0),
        **{f"k = {k}": cross_validate(keys[k], labels, documents, k) for k in WINDOWS},
    }
