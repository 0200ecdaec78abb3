"""Guess the word that a misspelling stands for."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Sequence

from rapidfuzz import process
from rapidfuzz.distance import OSA

_SHORTEST = 4
_SHORTEST_FOR_TWO_EDITS = 7
_EDIT_COST = 5.0  # in nats, against the log of a candidate's frequency
_SAME_SOUND_BONUS = 3.5
_SAME_NUMBER_BONUS = 2.0


class Speller:
    def __init__(self, words: Sequence[str], count: Callable[[str], int]) -> None:
        self._count = count
        # Writers seldom get the first letter wrong, which makes the search short.
        self._groups: dict[tuple[str, int], list[str]] = defaultdict(list)
        for word in words:
            if word.isalpha():
                self._groups[word[0], len(word)].append(word)

    def correct(self, word: str) -> str:
        """The likeliest known word near `word`, or `word` itself."""
        if len(word) < _SHORTEST:
            return word
        edits = 1 if len(word) < _SHORTEST_FOR_TWO_EDITS or self._is_compound(word) else 2
        matches = [
            match
            for length in range(len(word) - edits, len(word) + edits + 1)
            for match in process.extract(
                word, self._groups.get((word[0], length), ()), scorer=OSA.distance,
                score_cutoff=edits, limit=None,
            )
        ]  # fmt: skip
        skeleton = _skeleton(word)

        def likelihood(match: tuple[str, float, object]) -> float:
            candidate, distance, _ = match
            bonus = _SAME_SOUND_BONUS * (_skeleton(candidate) == skeleton)
            bonus += _SAME_NUMBER_BONUS * (candidate.endswith("s") == word.endswith("s"))
            return math.log(self._count(candidate)) - _EDIT_COST * distance + bonus

        return max(matches, key=likelihood)[0] if matches else word

    def _is_compound(self, word: str) -> bool:
        return any(
            min(self._count(word[:cut]), self._count(word[cut:])) >= 200
            for cut in range(4, len(word) - 3)
        )


def _skeleton(word: str) -> str:
    """The consonants, undoubled: most slips leave them alone."""
    return re.sub(r"(.)\1+", r"\1", re.sub("[aeiouy]", "", word))
