"""A small language for rules about a few neighbouring words.

A pattern is a list of items, each of which takes one word of a sentence:

    the  NNS  @be  ~ed  <plural_only>    a word, a tag, a lemma, an ending, a named test
    END                                  no word: the edge of the sentence
    a|an   JJ&!few                       either; both, the second negated
    JJ*  RB?                             any number; one or none
    the=  few=a_#  NNS=singular          changed: deleted, replaced (# is the word), inflected

Matching starts at the first item that is changed, and goes outwards.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ...grammar.analysis import Analysis
from ...grammar.words import NOUN_LIKE_ADVERBS, TAG_IDS

Tests = Mapping[str, Callable[[int], bool]]  # of a word, by its place
_ITEM = re.compile(r"(.+?)([*?])?(?:=(.*))?")


class Choice(NamedTuple):
    is_negated: bool
    names: frozenset[str]  # words, tags and lemmas, as they are written in the pattern
    tags: tuple[str, ...]
    endings: tuple[str, ...]
    tests: tuple[str, ...]


class Item(NamedTuple):
    choices: tuple[Choice, ...]  # all must hold
    repeat: str | None
    change: str | None


Match = list[tuple[int, Item]]


class Pattern:
    def __init__(self, source: str) -> None:
        items = [_item(part) for part in source.split()]
        anchor = next(place for place, item in enumerate(items) if item.change is not None)
        self._left, self._right = items[:anchor][::-1], items[anchor:]

    def items_at(self, offset: int) -> list[Item] | None:
        """The items that may take the word so far from the start; None if none has to."""
        items, steps = (self._left, -offset - 1) if offset < 0 else (self._right, offset)

        def reachable(place: int, steps: int) -> set[int]:
            if place == len(items):
                return {place}
            repeat = items[place].repeat
            taken = reachable(place + (repeat != "*"), steps - 1) if steps else {place}
            return taken | (reachable(place + 1, steps) if repeat else set())

        places = reachable(0, steps)
        return None if len(items) in places else [items[place] for place in places]

    def match(self, analysis: Analysis, index: int, sentence: range, tests: Tests) -> Match | None:
        def fits(choice: Choice, at: int) -> bool:
            if at not in sentence:
                return ("END" in choice.names) != choice.is_negated
            norm = text.norms[at]
            tag = tag_of(norm, text.tags[at])
            found = (
                not choice.names.isdisjoint((norm, tag, "@" + text.lemmas[at]))
                or norm.endswith(choice.endings)
                or any(tests[name](at) for name in choice.tests)
            )
            return found != choice.is_negated

        def matches(items: Sequence[Item], at: int, step: int) -> Iterator[Match]:
            if not items:
                yield []
                return
            item = items[0]
            if all(fits(choice, at) for choice in item.choices):
                rest = items if item.repeat == "*" and at in sentence else items[1:]
                yield from ([(at, item), *more] for more in matches(rest, at + step, step))
            if item.repeat:
                yield from matches(items[1:], at, step)

        text = analysis.text
        right = next(matches(self._right, index, 1), None)
        left = None if right is None else next(matches(self._left, index - 1, -1), None)
        return None if left is None or right is None else left[::-1] + right


def tag_of(norm: str, tag: str) -> str:
    return "RB" if norm in NOUN_LIKE_ADVERBS else tag


def doubt_of(match: Match, analysis: Analysis) -> float:
    """How likely it is that a word which matched by its tag has none of the tags asked for."""
    sure = 1.0
    for at, item in match:
        for choice in item.choices if 0 <= at < len(analysis.text) else ():
            if not choice.is_negated and analysis.text.tags[at] in choice.tags:
                sure *= analysis.probability(at, *choice.tags)
    return 1 - min(sure, 1.0)


def _item(source: str) -> Item:
    parts = _ITEM.fullmatch(source)
    assert parts is not None
    return Item(tuple(map(_choice, parts[1].split("&"))), parts[2], parts[3])


def _choice(source: str) -> Choice:
    names = source.removeprefix("!").split("|")
    return Choice(
        source.startswith("!"),
        frozenset(names),
        tuple(name for name in names if name in TAG_IDS),
        tuple(name[1:] for name in names if name.startswith("~")),
        tuple(name[1:-1] for name in names if name.startswith("<")),
    )
