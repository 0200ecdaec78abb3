"""Rule out most patterns at a glance, by the words that stand nearest."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise

from ...grammar.memo import Memo
from ...grammar.text import Text
from ...grammar.words import TaggedWord
from .patterns import Choice, Item, Pattern, tag_of

_OFFSETS = (-2, -1, 0, 1, 2)
_EDGE = frozenset(["END"])
Masks = tuple[int, ...]  # for each offset, a bit for each pattern that a word may stand there in


class Sieve:
    def __init__(
        self, patterns: Sequence[Pattern], word_tests: Mapping[str, Callable[[str], bool]]
    ) -> None:
        """`word_tests` are the named tests that need only the word. Any other may hold."""
        self._word_tests = word_tests
        self._size = len(patterns)
        # By the choices that a word must fit, the slots that it then fills: all offsets' masks
        # end to end.
        self._slots: dict[tuple[Choice, ...], int] = defaultdict(int)
        slots = [pattern.items_at(offset) for offset in _OFFSETS for pattern in patterns]
        for slot, items in enumerate(slots):
            for choices in [()] if items is None else map(self._decisive, items):
                self._slots[choices] |= 1 << slot
        self._named = {name for own in self._slots for choice in own for name in choice.names}
        self._by_names: Memo[frozenset[str], Masks] = Memo(self._masks)
        self._by_word: Memo[TaggedWord, Masks] = Memo(self._word_masks)

    def candidates(self, text: Text) -> Iterator[tuple[int, range, list[int]]]:
        """Each word at which a match may start, with its sentence and the patterns' places."""
        masks = self._by_word.map(text.tagged)
        edge = [self._by_names[_EDGE]] * 2
        for start, end in pairwise(text.sentences):
            row = edge + masks[start:end] + edge
            nearby = zip(row, row[1:], row[2:], row[3:], row[4:], strict=False)
            for index, (earlier, before, own, after, later) in enumerate(nearby, start):
                if own[2] and (left := earlier[0] & before[1] & own[2] & after[3] & later[4]):
                    yield index, range(start, end), _places(left)

    def candidates_at(self, text: Text, index: int, sentence: range) -> list[int]:
        """The places of the patterns whose match may start at one word."""
        left = -1
        for slot, at in enumerate(index + offset for offset in _OFFSETS):
            masks = self._by_word[text.tagged[at]] if at in sentence else self._by_names[_EDGE]
            left &= masks[slot]
        return _places(left)

    def _decisive(self, item: Item) -> tuple[Choice, ...]:
        """The choices that a word's names can fail it by."""
        return tuple(
            choice
            for choice in item.choices
            if choice.is_negated or not (choice.endings or {*choice.tests} - {*self._word_tests})
        )

    def _word_masks(self, word: TaggedWord) -> Masks:
        names = [word.norm, tag_of(word.norm, word.tag), "@" + word.lemma]
        names += [f"<{name}>" for name, test in self._word_tests.items() if test(word.norm)]
        return self._by_names[frozenset(self._named.intersection(names))]

    def _masks(self, names: frozenset[str]) -> Masks:
        filled = 0
        for choices, slots in self._slots.items():
            if all(names.isdisjoint(choice.names) == choice.is_negated for choice in choices):
                filled |= slots
        whole = (1 << self._size) - 1
        return tuple(filled >> place * self._size & whole for place in range(len(_OFFSETS)))


def _places(mask: int) -> list[int]:
    return [place for place in range(mask.bit_length()) if mask >> place & 1]
