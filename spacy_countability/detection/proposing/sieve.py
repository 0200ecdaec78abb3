"""Rule out most patterns at a glance, by the words that stand nearest."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise

from ...grammar.memo import Memo
from ...grammar.text import Text
from .patterns import Choice, Item, Pattern, tag_of

_OFFSETS = (0, -1, 1, 2)
Masks = tuple[int, ...]  # for each offset, a bit for each pattern that a word may stand there in


class Sieve:
    def __init__(
        self, patterns: Sequence[Pattern], word_tests: Mapping[str, Callable[[str], bool]]
    ) -> None:
        """`word_tests` are the named tests that need only the word. Any other may hold."""
        self._slots = [[pattern.items_at(offset) for pattern in patterns] for offset in _OFFSETS]
        self._word_tests = word_tests
        items = [item for row in self._slots for own in row for item in own or ()]
        self._named = {name for item in items for choice in item.choices for name in choice.names}
        self._by_names: Memo[frozenset[str], Masks] = Memo(self._masks)
        self._by_word: Memo[tuple[str, str], Masks] = Memo(self._word_masks)

    def candidates(self, text: Text) -> Iterator[tuple[int, range, list[int]]]:
        """Each word at which a match may start, with its sentence and the patterns' places."""
        masks = self._by_word.map(zip(text.norms, text.tags, strict=True))
        edge = self._by_names[frozenset(["END"])]
        for start, end in pairwise(text.sentences):
            row = [edge, *masks[start:end], edge, edge]
            nearby = zip(row[1:], row, row[2:], row[3:], strict=False)
            for index, (own, before, after, further) in enumerate(nearby, start):
                if own[0] and (left := own[0] & before[1] & after[2] & further[3]):
                    places = [place for place in range(left.bit_length()) if left >> place & 1]
                    yield index, range(start, end), places

    def _word_masks(self, word: tuple[str, str]) -> Masks:
        passed = [f"<{name}>" for name, test in self._word_tests.items() if test(word[0])]
        return self._by_names[frozenset(self._named & {word[0], tag_of(*word), *passed})]

    def _masks(self, names: frozenset[str]) -> Masks:
        def may_fit(choice: Choice) -> bool:
            if not names.isdisjoint(choice.names):
                return not choice.is_negated
            is_open = choice.endings or {*choice.tests} - self._word_tests.keys()
            return bool(choice.is_negated or is_open or any(n[0] == "@" for n in choice.names))

        def may_stand(items: Sequence[Item] | None) -> bool:
            return items is None or any(all(map(may_fit, item.choices)) for item in items)

        return tuple(
            sum(may_stand(items) << place for place, items in enumerate(row)) for row in self._slots
        )
