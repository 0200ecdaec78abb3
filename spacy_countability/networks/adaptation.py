"""A small correction to the usage network's outputs, learned from a few dozen texts."""

from dataclasses import dataclass
from typing import Any

import numpy

from ..grammar.analysis import PhraseTable
from .layers import Array
from .usage import Usage


@dataclass(eq=False)
class Adaptation:
    """Offsets to the form logits and, in the last column, to the log odds of mass."""

    cues: list[str]
    by_cue: Array  # row 0 is for cues that were not seen
    by_hidden: Array

    def __post_init__(self) -> None:
        self._rows = {cue: row for row, cue in enumerate(self.cues, 1)}

    def to_dict(self) -> dict[str, Any]:
        return {
            "cues": self.cues,
            "by_cue": self.by_cue.astype("f2"),
            "by_hidden": self.by_hidden.astype("f2"),
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Adaptation":
        return cls(data["cues"], data["by_cue"].astype("f"), data["by_hidden"].astype("f"))

    def rows(self, cues: list[tuple[str, ...]]) -> Array:
        return numpy.array([[self._rows.get(cue, 0) for cue in own] for own in cues], int).reshape(
            -1, 3
        )

    def apply(self, usage: Usage, rows: Array) -> Usage:
        offsets = self.by_cue[rows].sum(axis=1) + usage.hidden @ self.by_hidden
        return Usage(usage.forms + offsets[:, :-1], usage.mass + offsets[:, -1], usage.hidden)


def cues_of(table: PhraseTable) -> list[tuple[str, ...]]:
    """Each phrase's noun: alone, with the word before the phrase, and with its last modifier."""
    lemmas = [*table.lemmas, ""]
    before = table.around(1, whole_text=False)[0][:, 0].tolist()
    rows = zip(
        table.nouns, table.proper.tolist(), before, table.modifiers[:, 0].tolist(), strict=True
    )
    return [
        (
            name := noun.title() if proper else noun,
            f"{lemmas[left]} _ {name}",
            f"_ {lemmas[modifier]} {name}",
        )
        for noun, proper, left, modifier in rows
    ]
