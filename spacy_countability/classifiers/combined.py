"""The default label: the usage network, the decision list and the rest of the text, weighed."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy

from ..grammar.analysis import PhraseTable
from ..networks.layers import Array, sigmoid
from .labels import Labels, name_of


@dataclass(eq=False)
class Combination:
    FORMAT = ("combination", 1)

    weights: list[float]  # for the columns of `gather_evidence`
    counts_fingerprint: int  # of the lists that the weights were fitted with

    def to_dict(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Combination":
        return cls(**data)

    def classify(self, table: PhraseTable, network: Array, lists: Labels) -> Labels:
        evidence = gather_evidence(table, network, lists.log_odds)
        log_odds = (evidence * self.weights).sum(axis=1)
        shares = numpy.rint(100 * sigmoid(abs(network))).clip(max=99).astype(int)
        rows = zip(
            network.tolist(), shares.tolist(), evidence[:, 2].tolist(), lists.evidence, strict=True
        )
        reasons = [
            f"context: {name_of(odds)} ({share}%); {rule}"
            + (f"; elsewhere in the text: {name_of(others)}" if others else "")
            for odds, share, others, rule in rows
        ]
        return Labels(log_odds, reasons)


def gather_evidence(table: PhraseTable, network: Array, lists: Array) -> Array:
    """Columns: the network's log odds, the list's, the other mentions' vote, and a constant."""
    votes = 2 * sigmoid(network.astype(float)) - 1
    groups = table.discourse_groups
    # A mention in the same sentence may see this one's article, so it has no vote.
    _, nearby = numpy.unique(groups * (len(table) + 1) + table.sentence, return_inverse=True)
    total = numpy.bincount(groups, votes)[groups] - numpy.bincount(nearby, votes)[nearby]
    voters = numpy.bincount(groups)[groups] - numpy.bincount(nearby)[nearby]
    others = numpy.where(voters > 0, total / (voters + 1), 0)
    return numpy.column_stack([network, lists, others, numpy.ones(len(table))])
