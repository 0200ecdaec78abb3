"""What every classifier takes and gives."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy

TIE_RULES = ("next", "majority")


@dataclass(frozen=True, kw_only=True)
class ListSettings:
    """Where the papers differ."""

    alpha: float = 1.0
    ties: str = "next"
    prepositions: bool = True
    all_is_mass: bool = False

    def __post_init__(self) -> None:
        if (
            isinstance(self.alpha, bool)
            or not isinstance(self.alpha, int | float)
            or not self.alpha > 0
        ):
            raise ValueError(f"`alpha` must be a number above 0, not {self.alpha!r}.")
        if self.ties not in TIE_RULES:
            raise ValueError(f"`ties` must be one of {', '.join(TIE_RULES)}, not {self.ties!r}.")
        for name in ("prepositions", "all_is_mass"):
            if not isinstance(getattr(self, name), bool):
                raise ValueError(f"`{name}` must be true or false, not {getattr(self, name)!r}.")


class Labels(NamedTuple):
    """A verdict on each row of a phrase table."""

    log_odds: numpy.ndarray  # of mass against count; NaN where the noun is not judged
    evidence: list[str]


def name_of(log_odds: float) -> str:
    return "mass" if log_odds > 0 else "count"
