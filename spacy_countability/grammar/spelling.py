"""Guess the word that a misspelling stands for."""

import math
import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Callable, Sequence

import numpy
from rapidfuzz import process
from rapidfuzz.distance import OSA

from .memo import Memo

_SHORTEST = 4
_SHORTEST_FOR_TWO_EDITS = 7
_EDIT_COST = 5.0  # in nats, against the log of a candidate's frequency
_SAME_SOUND_BONUS = 3.5
_SAME_NUMBER_BONUS = 2.0
_BIT_COUNTS = numpy.unpackbits(numpy.arange(1 << 16, dtype="u2")[:, None].view("u1"), 1).sum(
    1, "u1"
)


class Speller:
    def __init__(self, words: Sequence[str], count: Callable[[str], int]) -> None:
        self._count = count
        # Writers seldom get the first letter wrong, which makes the search short.
        by_initial = defaultdict(list)
        for word in words:
            if word.isalpha():
                by_initial[word[0]].append(word)
        self._groups: Memo[str, _Group] = Memo(lambda initial: _Group(by_initial[initial]))

    def correct(self, word: str) -> str:
        """The likeliest known word near `word`, or `word` itself."""
        if len(word) < _SHORTEST:
            return word
        edits = 1 if len(word) < _SHORTEST_FOR_TWO_EDITS or self._is_compound(word) else 2
        matches = self._groups[word[0]].near(word, edits)
        if len(matches) < 2:
            return matches[0][0] if matches else word
        skeleton = _skeleton(word)

        def likelihood(match: tuple[str, int]) -> float:
            candidate, distance = match
            bonus = _SAME_SOUND_BONUS * (_skeleton(candidate) == skeleton)
            bonus += _SAME_NUMBER_BONUS * (candidate.endswith("s") == word.endswith("s"))
            return math.log(self._count(candidate)) - _EDIT_COST * distance + bonus

        return max(matches, key=likelihood)[0]

    def _is_compound(self, word: str) -> bool:
        return any(
            min(self._count(word[:cut]), self._count(word[cut:])) >= 200
            for cut in range(4, len(word) - 3)
        )


class _Group:
    """Words with the set of letters in each, which rules most of them out at once."""

    def __init__(self, words: list[str]) -> None:
        self._words = sorted(words, key=len)
        self._lengths = list(map(len, self._words))
        self._letters = _letter_sets(self._words)

    def near(self, word: str, edits: int) -> list[tuple[str, int]]:
        """The words within so many edits with their distances, shortest first."""
        low = bisect_left(self._lengths, len(word) - edits)
        high = bisect_right(self._lengths, len(word) + edits)
        differing = self._letters[low:high] ^ sum({1 << ord(letter) % 32 for letter in word})
        counts = _BIT_COUNTS.take(differing & 0xFFFF) + _BIT_COUNTS.take(differing >> 16)
        # An edit takes away one letter at most, and brings one at most.
        places = (counts <= 2 * edits).nonzero()[0] + low
        candidates = list(map(self._words.__getitem__, places.tolist()))
        found = process.extract(
            word, candidates, scorer=OSA.distance, score_cutoff=edits, limit=None
        )
        found.sort(key=lambda match: len(match[0]))
        return [(candidate, int(distance)) for candidate, distance, _ in found]


def _letter_sets(words: list[str]) -> numpy.ndarray:
    """A bit for each letter; those outside a to z share bits."""
    codes = numpy.array(words, str)[:, None].view("u4").astype("i8")
    return numpy.bitwise_or.reduce((codes > 0) * (1 << codes % 32), axis=1)


def _skeleton(word: str) -> str:
    """The consonants, undoubled: most slips leave them alone."""
    return re.sub(r"(.)\1+", r"\1", re.sub("[aeiouy]", "", word))
