"""Per-noun maximum entropy, alone and with one countability per discourse."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy
from thinc.api import Model, registry

from ..grammar.analysis import PhraseTable
from ..grammar.context import ABSENT, DEFAULT, find_contexts
from ..networks.layers import OPS, Array, Backprop, initialize_layers, sigmoid, table
from .counts import RuleTable
from .decision_list import describe_rule
from .labels import Labels, name_of

# The feature MC: the noun's majority label in its text. A lone sentence is no discourse.
NO_DISCOURSE, MAJORITY_MASS, MAJORITY_COUNT, MAJORITY_UNKNOWN = range(4)
WEIGHT_STEP = 1 / 16
_MAJORITY_NAMES = {MAJORITY_MASS: "mass", MAJORITY_COUNT: "count"}


@registry.layers("spacy_countability.MaxEnt.v1")
def build_maxent(rules: int) -> Model:
    """Log odds of mass without the feature MC, and with it.

    Every rule belongs to one noun, so this is a separate classifier for each noun. The input is
    each instance's rules as rows counted from 1, the default rule last, and its MC.
    """

    def forward(model: Model, X: tuple[Array, Array], is_train: bool) -> tuple[Array, Backprop]:
        ids, majority = X
        weights, back_weights = model.layers[0](ids, is_train)
        by_majority, back_majority = model.layers[1](ids[:, -1], is_train)
        chosen = majority[:, None] == numpy.arange(1, 4)
        log_odds = weights.sum(axis=1)
        log_odds[:, 1] += (by_majority * chosen).sum(axis=1)

        def backprop(d_log_odds: Array) -> None:
            back_weights(numpy.broadcast_to(d_log_odds[:, None], weights.shape))
            back_majority(d_log_odds[:, 1:] * chosen)

        return log_odds, backprop

    layers = [table(1 + rules, 2, scale=0.0), table(1 + rules, 3, scale=0.0)]
    return Model("maxent", forward, init=initialize_layers, layers=layers, ops=OPS)


class Passes(NamedTuple):
    """Log odds of mass by each method, and the estimated MC."""

    maxent: Array
    replaced: Array  # ME+MCD
    discourse: Array
    majority: Array


@dataclass(eq=False)
class MaxEnt:
    FORMAT = ("maxent", 1)

    table: RuleTable  # weights in steps: without MC, with MC, and on a default rule those of MC
    vote_threshold: float

    def to_dict(self) -> dict[str, Any]:
        return {"table": self.table.to_dict(), "vote_threshold": self.vote_threshold}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "MaxEnt":
        return cls(RuleTable.from_dict(data["table"]), data["vote_threshold"])

    @cached_property
    def model(self) -> Model:
        model = build_maxent(len(self.table.keys))
        weights = numpy.pad(self.table.values, ((1, 0), (0, 0))) * numpy.float32(WEIGHT_STEP)
        for layer, part in zip(model.layers, numpy.hsplit(weights, [2]), strict=True):
            layer.set_param("E", OPS.as_contig(part))
        return model

    def passes(self, rows: Array, groups: Array, is_discourse: Array) -> Passes:
        first = self.model.predict((rows + 1, numpy.zeros(len(rows), int)))[:, 0]
        votes = numpy.sign(first) * (sigmoid(abs(first)) > self.vote_threshold)
        majority = find_majority(votes, groups, is_discourse)
        second = self.model.predict((rows + 1, majority))[:, 1]
        side = (majority == MAJORITY_MASS).astype("f") - (majority == MAJORITY_COUNT)
        return Passes(first, numpy.where(side, side * abs(first), first), second, majority)

    def classify(self, phrases: PhraseTable, method: str, *, prepositions: bool) -> Labels:
        """`method` names a field of `Passes`."""
        contexts = find_contexts(phrases, self.table.k, prepositions=prepositions)
        rows = self.table.find(contexts.keys(self.table.ids))
        passes = self.passes(rows, phrases.discourse_groups, phrases.is_discourse)
        log_odds = getattr(passes, method).astype(float)
        support = self.table.values_at(rows)[:, :, int(method == "discourse")]
        strongest = (support * numpy.where(log_odds > 0, 1, -1)[:, None]).argmax(axis=1).tolist()
        evidence = []
        for row, column in enumerate(strongest):
            if column < len(contexts.columns) and rows[row, column] != ABSENT:
                word = contexts.lemmas[contexts.positions[row, column]]
                reason = describe_rule(word, contexts.columns[column])
            else:
                reason = describe_rule("", DEFAULT)
            reason = f"maximum entropy says {name_of(log_odds[row])}, above all by {reason}"
            if method != "maxent" and passes.majority[row] in _MAJORITY_NAMES:
                reason += f"; mostly {_MAJORITY_NAMES[passes.majority[row]]} in this text"
            evidence.append(reason)
        log_odds[(rows[:, -1] == ABSENT) | phrases.proper] = numpy.nan
        return Labels(log_odds, evidence)


def find_majority(votes: Array, groups: Array, is_discourse: Array) -> Array:
    """MC from votes of 1 for mass, -1 for count and 0. An instance does not vote on its own MC.

    If it did, training would learn that MC is nearly always right, and the second pass would only
    repeat the first pass's mistakes.
    """
    balance = numpy.bincount(groups, votes)[groups] - votes
    majority = numpy.select(
        [balance > 0, balance < 0], [MAJORITY_MASS, MAJORITY_COUNT], MAJORITY_UNKNOWN
    )
    return numpy.where(is_discourse, majority, NO_DISCOURSE)
