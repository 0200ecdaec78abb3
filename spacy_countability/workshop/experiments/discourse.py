"""Experiment 2: one countability per discourse, and the classifiers built on it, by noun."""

import numpy

from ...grammar.labelling import COUNT, MASS
from ...networks.layers import Array
from ...pipeline.models import Models
from ..corpus.workspace import Workspace
from ..evaluation.accuracy import PAPERS_NOUNS
from ..training.finishing import own_models
from .by_noun import accuracies, accuracy_table, plot_rows
from .mentions import Mentions
from .plots import dot_plot
from .results import Result, skipped
from .survey import read_mentions
from .window import says_mass


def run(workspace: Workspace) -> Result:
    mentions = read_mentions(workspace)
    models = own_models(workspace, ("lexicon", "counts", "maxent"))
    by_noun = {
        noun: mentions.take(mentions.noun == index) for index, noun in enumerate(PAPERS_NOUNS)
    }
    majorities = {noun: by_majorities(own) for noun, own in by_noun.items()}
    classifiers = {noun: _classify(own.take(own.is_test), models) for noun, own in by_noun.items()}
    for outcomes in (majorities, classifiers):
        if not any(len(right) for own in outcomes.values() for right in own.values()):
            return skipped("the corpus has too few of the papers' 23 nouns.")
    figures = {"majority": accuracies(majorities), "classifiers": accuracies(classifiers)}
    tables = (
        "Nouns that recur in a text, labelled by a majority:\n\n"
        f"{accuracy_table(figures['majority'])}\n"
        f"Held-out documents:\n\n{accuracy_table(figures['classifiers'])}"
    )
    plot = dot_plot(plot_rows(figures["classifiers"]), "Held-out documents", "accuracy")
    return Result(figures, tables, {"discourse": plot})


def by_majorities(mentions: Mentions) -> dict[str, Array]:
    """For one noun's uses in texts where it recurs, the credit that each majority earns.

    A tie earns half. The papers let a use vote on its own label; `other uses` does not.
    """
    labelled = mentions.take(mentions.label <= COUNT)
    votes = numpy.where(labelled.label == MASS, 1, -1)
    text = numpy.unique(labelled.document, return_inverse=True)[1]
    recurs = (numpy.bincount(text)[text] > 1) & labelled.is_discourse
    in_text = numpy.bincount(text, votes)[text]
    balances = {"corpus": votes.sum(), "text": in_text, "other uses in the text": in_text - votes}
    return {name: (1 + numpy.sign(own * votes)[recurs]) / 2 for name, own in balances.items()}


def _classify(mentions: Mentions, models: Models) -> dict[str, Array]:
    lists, weights = models.counts.table, models.maxent.table
    keys = mentions.contexts(lists.k, models.lexicon).keys(lists.ids)
    rows = weights.find(mentions.contexts(weights.k, models.lexicon).keys(weights.ids))
    verdicts = {"baseline": says_mass(lists, keys[:, -1:]), "DL": says_mass(lists, keys)}
    passes: list[Array] = [numpy.zeros(0)] * 3
    if len(rows):
        *passes, _ = models.maxent.passes(rows, mentions.document, mentions.is_discourse)
    for name, log_odds in zip(("ME", "ME+MCD", "two-pass"), passes, strict=True):
        verdicts[name] = log_odds > 0
    labelled, is_mass = mentions.label <= COUNT, mentions.label == MASS
    return {name: (verdict == is_mass)[labelled] for name, verdict in verdicts.items()}
