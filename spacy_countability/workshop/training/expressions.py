"""Count each noun's usual phrases, the units that count it, and whether it names a role."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from ...grammar import words as classes
from ...grammar.expressions import FORM_COUNT, PAIR, Expression, Expressions, Frame, form_of, frames
from ...grammar.phrases import Phrase
from ...grammar.text import Text
from ..corpus.retagging import AnalysedDocument
from ..corpus.split import TRAIN
from ..corpus.tally import merge_named, save_tallies, tally_strings

Event = tuple[str, str, int]  # a tally's name, a key and a column

_OTHER_FORM = FORM_COUNT
_ANYWHERE, _BEFORE_WHO, _AS_ROLE = range(3)
_COLUMNS = {"frames": FORM_COUNT + 1, "units": 1, "nouns": 3}

# The corpus chooses among these. Without a list, "a lack of" and "a source of" would be units.
_UNITS = classes.word_set(
    "piece item article slice loaf cup glass bottle bowl bar sheet drop grain lump block cube "
    "stick knob pat pinch clove spoonful teaspoon tablespoon bag packet can jar tube roll ball "
    "strand lock blade speck puff breath gust flash bolt clap ray stroke work spell ear pair"
)
_TAKES_ROLE = classes.word_set("work job career employ train qualify hire")
_COUNTS_UNITS = classes.PLURAL_DETERMINERS | classes.word_set("a an one each every another")

_PASSAGE = 500  # phrases; each counts once in a passage, or one writer's pet phrase would prevail
_LEAST_COUNT = 6
_MOST_FRAMES = 160_000
_FIXED_COUNT, _FIXED_SHARE = 25, 0.88
_SELDOM = 0.4  # a form's share of a noun's other uses
_OFTEN_COUNTED = 0.25
# How much of the noun's uses a fixed phrase holds, with a modifier and without.
_OF_MODIFIED, _OF_PLAIN = 0.6, 0.04
_UNIT_COUNT, _UNIT_SHARE, _OF_BEST_UNIT, _MOST_UNITS = 3, 0.0005, 0.25, 3
_ROLE_COUNT, _WHO_SHARE = 2, 0.004


def tally_expressions(documents: Iterable[AnalysedDocument], output: Path) -> None:
    """Count one shard's training documents."""
    events: dict[str, Counter[tuple[str, int]]] = {name: Counter() for name in _COLUMNS}
    for document in documents:
        if document.split != TRAIN:
            continue
        text, phrases = document.analysis.text, document.analysis.phrases
        for start in range(0, len(phrases), _PASSAGE):
            for name, key, column in set(_events(phrases[start : start + _PASSAGE], text)):
                events[name][key, column] += 1
    save_tallies(output, {name: tally_strings(events[name], _COLUMNS[name]) for name in events})


def build_expressions(tallies: Sequence[Path]) -> Expressions:
    """Merge what `tally_expressions` wrote."""
    nouns = merge_named(tallies, "nouns", min_count=_LEAST_COUNT, limit=100_000)
    return Expressions.build(
        _expressions(merge_named(tallies, "frames", min_count=_LEAST_COUNT, limit=_MOST_FRAMES)),
        _units(merge_named(tallies, "units", min_count=_UNIT_COUNT), nouns),
        [noun for noun, counts in nouns.items() if _is_role(counts)],
    )


def _events(phrases: Sequence[Phrase], text: Text) -> Iterator[Event]:
    previous = None
    for phrase in phrases:
        noun, head = phrase.noun, phrase.head
        if not phrase.proper and noun.isalpha() and text.words[head].islower():
            form = form_of(phrase.determiner, phrase.plural)
            place = phrase.start, phrase.body, head, phrase.sentence_start, phrase.sentence_end
            for left, modifier, right in frames(text, *place):
                key = f"{noun}|{left}|{modifier}|{right}"
                yield "frames", key, _OTHER_FORM if form is None else form
            yield "nouns", noun, _ANYWHERE
            if text.norms[head + 1 : head + 2] == ["who"]:
                yield "nouns", noun, _BEFORE_WHO
            if _names_role(phrase, text):
                yield "nouns", noun, _AS_ROLE
            if previous and _is_unit_of(previous, phrase, text):
                yield "units", f"{noun}|{previous.noun}", 0
        previous = phrase


def _names_role(phrase: Phrase, text: Text) -> bool:
    if phrase.determiner not in ("a", "an") or phrase.start < 2:
        return False
    earlier, before = text.lemmas[phrase.start - 2 : phrase.start]
    return (before == "as" and earlier in _TAKES_ROLE) or (
        before in ("be", "become") and earlier in ("i", "he", "she") and not phrase.modifiers
    )


def _is_unit_of(unit: Phrase, phrase: Phrase, text: Text) -> bool:
    return (
        unit.noun in _UNITS
        and unit.determiner in _COUNTS_UNITS
        and phrase.start == unit.head + 2
        and text.norms[unit.head + 1] == "of"
        and not phrase.determiner
        and phrase.plural == (unit.noun == PAIR)
    )


def _is_role(counts: list[int]) -> bool:
    is_person = counts[_BEFORE_WHO] >= max(_ROLE_COUNT, _WHO_SHARE * counts[_ANYWHERE])
    return is_person and counts[_AS_ROLE] >= max(_ROLE_COUNT, _WHO_SHARE * counts[_ANYWHERE])


def _units(counts: dict[str, list[int]], uses: dict[str, list[int]]) -> dict[str, list[str]]:
    units: dict[str, list[str]] = defaultdict(list)
    for key, (count,) in sorted(counts.items(), key=lambda item: -item[1][0]):
        noun, unit = key.split("|")
        best = counts[f"{noun}|{units[noun][0]}"][0] if noun in units else count
        if count >= max(_UNIT_SHARE * uses.get(noun, [0])[_ANYWHERE], _OF_BEST_UNIT * best):
            units[noun].append(unit)
    return {noun: units[noun][:_MOST_UNITS] for noun in sorted(units)}


def _expressions(counts: dict[str, list[int]]) -> dict[str, list[Expression]]:
    expressions = defaultdict(list)
    for key, row in sorted(counts.items(), key=lambda item: -sum(item[1])):
        noun, *words = key.split("|")
        total = sum(row[:FORM_COUNT])
        if total < _LEAST_COUNT or not "".join(words + [noun]).replace(" ", "").isalpha():
            continue
        frame = Frame(*words)
        shares = tuple(round(9 * count / total) for count in row[:FORM_COUNT])
        is_fixed = _is_fixed(noun, frame, row, counts)
        expressions[noun].append(Expression(frame, shares, is_fixed))
    return dict(sorted(expressions.items()))


def _is_fixed(noun: str, frame: Frame, row: list[int], counts: dict[str, list[int]]) -> bool:
    """One form all but excludes the others here, and the noun's other uses do not explain it."""
    count = max(row[:FORM_COUNT])
    form = row.index(count)
    if count < max(_FIXED_COUNT, _FIXED_SHARE * sum(row)):
        return False
    if frame.left in ("", "be", "of", "up") or frame.right == "like":
        return False

    def uses(modifier: str) -> list[int]:
        rows = (counts.get(f"{noun}||{modifier}|{right}", [0] * len(row)) for right in ("", "of"))
        return [sum(column) for column in zip(*rows, strict=True)]

    plain = uses("")
    is_surprising = plain[form] < _SELDOM * sum(plain)
    if frame.modifier:
        return is_surprising and count >= _OF_MODIFIED * sum(uses(frame.modifier))
    if form == form_of("", False):  # "by heart", "take part"
        return sum(plain[1::2]) + plain[2] >= _OFTEN_COUNTED * sum(plain)
    if form == form_of("", True) and not frame.right:
        return False  # "in terms of" is fixed, and "create jobs" is not
    return is_surprising and count >= _OF_PLAIN * sum(plain)
