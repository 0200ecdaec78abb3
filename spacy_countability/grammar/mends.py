"""The changes to a single word that undo a learner's slip."""

from enum import IntEnum


class Mend(IntEnum):
    """Stored networks depend on this order."""

    DELETE = 0
    INSERT_A = 1
    INSERT_THE = 2
    TO_A = 3
    TO_THE = 4
    PLURAL = 5
    SINGULAR = 6
    TWIN = 7  # the determiner for the other number, as "many" is for "much"
