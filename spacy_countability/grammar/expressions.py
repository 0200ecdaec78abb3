"""What careful writers say around each noun: its usual phrases, and the units that count it."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy

from . import words as classes
from .text import Text

# "my" stands for any possessive. A form is 2 * its determiner's place here, plus 1 if plural.
DETERMINERS = ("", "a", "the", "my")
FORM_COUNT = 2 * len(DETERMINERS)
_PLACES = {"": 0, "a": 1, "an": 1, "the": 2, **dict.fromkeys(classes.POSSESSIVES, 3)}
_NOT_PREPOSITIONS = classes.SUBORDINATORS | classes.word_set("than since until")
_PARTICIPLES = {"accord": "according", "base": "based", "regard": "regarding"}
_OF_MANNER = classes.word_set("in on at by under")
_SELDOM, _OFTEN, _ALWAYS = 3, 6, 9  # ninths
_COMMONEST = 4
_FIXED = "!"
PAIR = "pair"  # the one unit that counts a plural


class Frame(NamedTuple):
    """The words around a noun, without its determiner: ("on", "other", "") for "hand"."""

    left: str  # a preposition, a verb's lemma, or both
    modifier: str
    right: str  # a preposition or "that"

    @property
    def cited_left(self) -> str:
        """As a dictionary would give it: a verb in its plain form, and no "be"."""
        return " ".join(_PARTICIPLES.get(word, word) for word in self.left.split() if word != "be")


class Expression(NamedTuple):
    frame: Frame
    shares: tuple[int, ...]  # of each form, in ninths
    is_fixed: bool

    @property
    def form(self) -> int:
        return self.shares.index(max(self.shares))


def form_of(determiner: str, plural: bool) -> int | None:
    place = _PLACES.get(determiner)
    return None if place is None else 2 * place + plural


def frames(text: Text, start: int, body: int, head: int, low: int, high: int) -> list[Frame]:
    """The frames of a phrase in the sentence from `low` to `high`, the widest first."""
    if head - body > 1:
        return []
    norms, tags = text.norms, text.tags
    modifier = norms[body] if body < head else ""
    right = norms[head + 1] if head + 1 < high and tags[head + 1] in ("IN", "TO") else ""
    lefts = []
    if start > low and tags[start - 1] in classes.PREPOSITION_TAGS:
        if (word := norms[start - 1]) not in _NOT_PREPOSITIONS:
            after_verb = start - 1 > low and tags[start - 2].startswith("VB")
            lefts = [f"{text.lemmas[start - 2]} {word}", word] if after_verb else [word]
    elif start > low and tags[start - 1].startswith("VB") and not text.is_glued(start - 1):
        lefts = [text.lemmas[start - 1]]
    # "of" changes everything: "in case", but "in the case of".
    rights = [right] if right in ("", "of") else [right, ""]
    return [Frame(left, modifier, right) for left in (*lefts, "") for right in rights]


@dataclass(eq=False)
class Expressions:
    FORMAT = ("expressions", 1)

    # For each noun, one line an expression, commonest first. Lines are read only when asked for.
    lines: dict[str, str]
    units: dict[str, list[str]]  # commonest first
    roles: list[str]  # what people work as, or become

    def __post_init__(self) -> None:
        self._roles = frozenset(self.roles)

    @classmethod
    def build(
        cls, expressions: dict[str, list[Expression]], units: dict[str, list[str]], roles: list[str]
    ) -> "Expressions":
        lines = {noun: "".join(map(_line, found)) + "\n" for noun, found in expressions.items()}
        return cls(lines, units, roles)

    def to_dict(self) -> dict[str, Any]:
        joined = "\f".join(noun + lines for noun, lines in self.lines.items())
        lines = numpy.frombuffer(joined.encode(), "u1")  # arrays are stored compressed
        return {"lines": lines, "units": self.units, "roles": self.roles}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Expressions":
        parts = (part.partition("\n") for part in data["lines"].tobytes().decode().split("\f"))
        lines = {noun: "\n" + rest for noun, _, rest in parts if noun}
        return cls(lines, data["units"], data["roles"])

    def find(self, noun: str, frame: Frame) -> Expression | None:
        lines = self.lines.get(noun, "")
        start = lines.find(f"\n{'|'.join(frame)}|") + 1
        return _read(lines[start : lines.index("\n", start)]) if start else None

    def of_noun(self, noun: str) -> list[Expression]:
        """Commonest first."""
        return [_read(line) for line in self.lines.get(noun, "").split("\n") if line]

    def unit(self, noun: str) -> str | None:
        """The word that usually counts a mass noun: "piece" for "advice"."""
        return next((unit for unit in self.units.get(noun, ()) if unit != PAIR), None)

    def comes_in_pairs(self, noun: str) -> bool:
        return PAIR in self.units.get(noun, ())

    def usual_share(self, noun: str, form: int) -> int:
        """In ninths, whatever the words around the noun."""
        found = self.find(noun, Frame("", "", ""))
        return found.shares[form] if found else 0

    def is_set_phrase(self, noun: str, expression: Expression) -> bool:
        """Fixed, or a preposition that always takes a noun bare that is often not: "in fact"."""
        left, modifier, right = expression.frame
        if expression.is_fixed:
            return True
        if left not in _OF_MANNER or modifier or right or expression.shares[0] < _ALWAYS:
            return False
        bare = self.usual_share(noun, 0)
        is_common = expression in self.of_noun(noun)[:_COMMONEST]
        return bare <= _SELDOM or (is_common and bare <= _OFTEN)

    def is_role(self, noun: str) -> bool:
        return noun in self._roles


def _line(expression: Expression) -> str:
    shares = "".join(map(str, expression.shares))
    return f"\n{'|'.join(expression.frame)}|{shares}{_FIXED * expression.is_fixed}"


def _read(line: str) -> Expression:
    left, modifier, right, code = line.split("|")
    shares = tuple(map(int, code[:FORM_COUNT]))
    return Expression(Frame(left, modifier, right), shares, code.endswith(_FIXED))
