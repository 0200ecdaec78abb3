"""The ways to label a noun, by name. Each takes a batch, the models and the lists' settings."""

from collections.abc import Callable

import catalogue
import numpy

from ..classifiers.counts import RuleTable
from ..classifiers.decision_list import DecisionLists
from ..classifiers.labels import Labels, ListSettings
from ..grammar.analysis import PhraseTable
from ..networks.context import revise
from ..networks.layers import Array
from .analysis import Batch
from .models import Models

Method = Callable[[Batch, Models, ListSettings], Labels]

_REGISTRY = catalogue.create("spacy_countability", "classifiers")


def find_method(name: str) -> Method:
    """A bare name means version 1, so that a saved config keeps its meaning."""
    methods = _REGISTRY.get_all()
    for candidate in (name, f"{name}.v1"):
        if candidate in methods:
            return methods[candidate]
    names = ", ".join(sorted(method.removesuffix(".v1") for method in methods))
    raise ValueError(f"`method` must be one of {names}, not {name!r}.")


def lists_of(models: Models, settings: ListSettings) -> DecisionLists:
    if models.feedback is None:
        return DecisionLists(models.counts, settings)
    return DecisionLists(models.counts, settings, models.feedback.counts, models.feedback.variant)


@_REGISTRY.register("majority.v1")
def by_majority(batch: Batch, models: Models, settings: ListSettings) -> Labels:
    return lists_of(models, settings).classify(batch.table, default_only=True)


@_REGISTRY.register("decision_list.v1")
def by_decision_list(batch: Batch, models: Models, settings: ListSettings) -> Labels:
    return lists_of(models, settings).classify(batch.table)


@_REGISTRY.register("maxent.v1")
def by_maxent(batch: Batch, models: Models, settings: ListSettings) -> Labels:
    return _by_maxent(batch, models, settings, "maxent")


@_REGISTRY.register("maxent_mcd.v1")
def by_maxent_and_majority(batch: Batch, models: Models, settings: ListSettings) -> Labels:
    return _by_maxent(batch, models, settings, "replaced")


@_REGISTRY.register("discourse.v1")
def by_discourse(batch: Batch, models: Models, settings: ListSettings) -> Labels:
    return _by_maxent(batch, models, settings, "discourse")


@_REGISTRY.register("combined.v1")
def by_combination(batch: Batch, models: Models, settings: ListSettings) -> Labels:
    return _combined(batch, models, settings, batch.usage(models).mass)


@_REGISTRY.register("context.v1")
def by_context(batch: Batch, models: Models, settings: ListSettings) -> Labels:
    rows = [models.context.read(analysis, blind=True).phrases for analysis in batch.table.analyses]
    return _combined(batch, models, settings, revise(batch.usage(models), numpy.vstack(rows)).mass)


def _combined(batch: Batch, models: Models, settings: ListSettings, network: Array) -> Labels:
    table, lists = batch.table, by_decision_list(batch, models, settings)
    if models.counts.fingerprint == models.combination.counts_fingerprint:
        labels = models.combination.classify(table, network, lists)
        if models.feedback is None:
            return labels
        return _fill(_taught(table, lists, models.counts.table, models.feedback.counts), labels)
    # Lists that the network was not trained beside are the user's own, and have the last word.
    unlisted = Labels(numpy.zeros(len(table)), ["not in the lists"] * len(table))
    fallback = models.combination.classify(table, network, unlisted)
    is_rare = numpy.array([models.lexicon.count(noun) < 20 for noun in table.nouns], bool)
    fallback.log_odds[is_rare | table.proper] = numpy.nan
    return _fill(lists, fallback)


def _taught(table: PhraseTable, lists: Labels, general: RuleTable, own: RuleTable) -> Labels:
    """The lists' labels of nouns that only a teacher's essays have: the network can only guess."""
    taught = {
        noun
        for noun in {*table.nouns} & own.ids.keys()
        if own.default_values(noun).any() and not general.default_values(noun).any()
    }
    rows = numpy.array([noun in taught for noun in table.nouns], bool)
    return Labels(numpy.where(rows, lists.log_odds, numpy.nan), lists.evidence)


def _by_maxent(batch: Batch, models: Models, settings: ListSettings, name: str) -> Labels:
    labels = models.maxent.classify(batch.table, name, prepositions=settings.prepositions)
    return _fill(labels, by_majority(batch, models, settings))


def _fill(labels: Labels, fallback: Labels) -> Labels:
    gaps = numpy.isnan(labels.log_odds)
    pairs = zip(gaps.tolist(), labels.evidence, fallback.evidence, strict=True)
    evidence = [second if gap else first for gap, first, second in pairs]
    return Labels(numpy.where(gaps, fallback.log_odds, labels.log_odds), evidence)
