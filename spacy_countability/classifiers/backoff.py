"""Judge a noun that the corpus lacks by its last part or its suffix, where that is reliable."""

import math

from ..grammar.labelling import COUNT, MASS
from .counts import Counts
from .labels import name_of

_SHORTEST_PART = 3
_PART_INSTANCES, _PART_SHARE = 20, 0.8


def back_off(noun: str, counts: Counts) -> tuple[float, str] | None:
    """The log odds of mass and the evidence for them, or None."""
    if not noun.isalpha() or len(noun) > 40:
        return None
    for cut in range(_SHORTEST_PART, len(noun) - _SHORTEST_PART + 1):
        if noun[:cut] not in counts.table.ids:
            continue
        values = counts.table.default_values(noun[cut:])
        mass, count = int(values[MASS]), int(values[COUNT])
        if mass + count >= _PART_INSTANCES:
            if max(mass, count) < _PART_SHARE * (mass + count):
                break
            return _verdict(mass, count, f"its last part “{noun[cut:]}” was", "uses")
    for cut in range(_SHORTEST_PART, len(noun)):
        if noun[cut:] in counts.suffixes:
            mass, count = counts.suffixes[noun[cut:]]
            return _verdict(mass, count, f"nouns in “-{noun[cut:]}” were", "cases")
    return None


def _verdict(mass: int, count: int, subject: str, unit: str) -> tuple[float, str]:
    log_odds = math.log((mass + 1) / (count + 1))
    share = f"{max(mass, count)} of {mass + count} {unit}"
    return log_odds, f"unseen noun; {subject} {name_of(log_odds)} in {share}"
