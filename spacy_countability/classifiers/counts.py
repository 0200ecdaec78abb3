"""How often each rule's context came with a mass noun and with a count noun."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy

from ..grammar.context import ABSENT, DEFAULT, Contexts, join_key, split_key
from ..grammar.labelling import COUNT, MASS, MASS_IF_ALL
from ..grammar.searching import places_in

COLUMNS = 3  # MASS, COUNT and MASS_IF_ALL


@dataclass(eq=False)
class RuleTable:
    """A row of numbers for each rule. It carries its own words, and so needs no other file."""

    words: list[str]
    keys: numpy.ndarray  # sorted; see `Contexts.keys`
    values: numpy.ndarray
    k: int
    ids: dict[str, int] = field(init=False)

    def __post_init__(self) -> None:
        self.ids = dict(zip(self.words, range(len(self.words)), strict=True))

    @classmethod
    def compact(
        cls, words: Sequence[str], keys: numpy.ndarray, values: numpy.ndarray, k: int
    ) -> "RuleTable":
        """Keep only the words that `keys` use."""
        noun, context, word = split_key(keys.astype("i8"))
        used = numpy.union1d(noun, word)
        keys = join_key(numpy.searchsorted(used, noun), context, numpy.searchsorted(used, word))
        keys[context == DEFAULT] &= ~0xFFFFFF
        return cls([words[index] for index in used.tolist()], keys, values, k)

    def to_dict(self) -> dict[str, Any]:
        gaps = numpy.diff(self.keys, prepend=0)
        # Gaps within one context of one noun are small; the few large ones are stored apart.
        large = gaps >= 0xFFFF
        return {
            "words": self.words,
            "gaps": numpy.where(large, 0xFFFF, gaps).astype("u2"),
            "large_gaps": gaps[large],
            "values": numpy.ascontiguousarray(self.values.T),
            "k": self.k,
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "RuleTable":
        gaps = data["gaps"].astype("i8")
        gaps[gaps == 0xFFFF] = data["large_gaps"]
        return cls(data["words"], numpy.cumsum(gaps, out=gaps), data["values"].T, data["k"])

    def find(self, keys: numpy.ndarray) -> numpy.ndarray:
        """The row of each key, or `ABSENT`."""
        rows = numpy.full(keys.shape, ABSENT)
        if len(self.keys):
            present = keys != ABSENT
            wanted = keys[present]
            places = places_in(self.keys, wanted).clip(max=len(self.keys) - 1)
            rows[present] = numpy.where(self.keys[places] == wanted, places, ABSENT)
        return rows

    def values_at(self, rows: numpy.ndarray) -> numpy.ndarray:
        values = numpy.zeros((*rows.shape, self.values.shape[1]))
        values[rows != ABSENT] = self.values[rows[rows != ABSENT]]
        return values

    def look_up(self, contexts: Contexts) -> numpy.ndarray:
        """Values by phrase and context column, the default rule last; zeros for unseen rules."""
        return self.values_at(self.find(contexts.keys(self.ids)))

    def rows_of(self, noun: str) -> slice:
        if noun not in self.ids:
            return slice(0, 0)
        bounds = join_key(self.ids[noun] + numpy.arange(2), numpy.array(0), numpy.array(0))
        return slice(*numpy.searchsorted(self.keys, bounds).tolist())

    def default_values(self, noun: str) -> numpy.ndarray:
        """The values of the noun's default rule, which sorts last among its rules."""
        rows = self.rows_of(noun)
        return self.values_at(numpy.array([rows.stop - 1 if rows.start < rows.stop else ABSENT]))[0]

    def defaults(self) -> dict[str, list[Any]]:
        noun, context, _ = split_key(self.keys)
        rows = numpy.flatnonzero(context == DEFAULT)
        names = [self.words[index] for index in noun[rows].tolist()]
        return dict(zip(names, self.values[rows].tolist(), strict=True))


@dataclass(eq=False)
class Counts:
    """What decision lists are made from. Lists are derived on demand, so feedback can mix in."""

    FORMAT = ("counts", 1)

    table: RuleTable
    suffixes: dict[str, list[int]]  # how many mass and count nouns end so, where one kind prevails

    def to_dict(self) -> dict[str, Any]:
        return {"table": self.table.to_dict(), "suffixes": self.suffixes}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Counts":
        return cls(RuleTable.from_dict(data["table"]), data["suffixes"])

    @cached_property
    def fingerprint(self) -> int:
        return zlib.crc32(numpy.ascontiguousarray(self.table.keys).data)


def mass_and_count(values: numpy.ndarray, all_is_mass: bool) -> tuple[numpy.ndarray, numpy.ndarray]:
    return values[..., MASS] + all_is_mass * values[..., MASS_IF_ALL], values[..., COUNT]


def count_rules(keys: numpy.ndarray, labels: numpy.ndarray) -> tuple[numpy.ndarray, numpy.ndarray]:
    """Count labelled instances, given as rows of keys; unknown ones are left out."""
    usable = (keys != ABSENT) & (labels < COLUMNS)[:, None]
    distinct, places = numpy.unique(keys[usable], return_inverse=True)
    cells = places * COLUMNS + numpy.broadcast_to(labels[:, None], keys.shape)[usable]
    counts = numpy.bincount(cells, minlength=len(distinct) * COLUMNS)
    return distinct, counts.reshape(-1, COLUMNS).astype("u4")


def count_contexts(contexts: Contexts, labels: numpy.ndarray, k: int) -> RuleTable:
    words = sorted({*contexts.lemmas, *contexts.nouns})
    keys = contexts.keys({word: index for index, word in enumerate(words)})
    return RuleTable.compact(words, *count_rules(keys, labels), k)
