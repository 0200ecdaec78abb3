"""A change to single words, which is not a matter of a noun phrase's form."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ...grammar.mends import Mend

INDEFINITE = "\0"  # stands for a or an, until the next word is known

# What replaces the words at some positions. No word deletes; several words insert.
Changes = Mapping[int, Sequence[str]]


class Proposal(NamedTuple):
    rule: str
    first: int
    last: int
    changes: list[Changes]  # the best first
    place: int  # of the word that needs `mend`
    mend: Mend
    source: str  # one of the three below
    doubt: float = 0.0  # the tagger's, that the words are what the rule takes them for
    may_be_meant: bool = False  # by a careful writer, though a learner's is a slip: "peoples"


SPELLING, PATTERN, NETWORK = "spelling", "pattern", "network"
