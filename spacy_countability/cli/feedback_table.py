"""What `feedback` shows a teacher: the nouns that the class really uses in another way."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from ..feedback.learn import NounChange
from ..grammar.analysis import PhraseTable
from ..grammar.inflection import add_s
from ..grammar.labelling import LABEL_NAMES, MASS, labels_of
from ..grammar.phrases import Phrase
from ..grammar.text import Text
from ..grammar.words import PREPOSITION_TAGS, TIME_MODIFIERS
from ..pipeline.analysis import analyse_strings
from ..pipeline.models import Models

HEADER = ("Noun", "Usually", "In this class", "Uses", "Example")
_LEAST_USES = 2
_CLEAR_LOG_ODDS = math.log(4)  # four uses in five; below that, `explain` calls a noun both
_WORDS_BEFORE = 4


class Row(NamedTuple):
    noun: str
    before: str
    after: str
    uses: int
    example: str


def rows(
    changes: Sequence[NounChange],
    texts: Iterable[str],
    earlier_log_odds: Callable[[str], float | None],
) -> list[Row]:
    """The most used first. A new label counts only if the essays show it, and seldom the other.

    A noun that was near even, as "bed" is through "in bed", had no usual label to depart from.
    """
    changed = {
        change.noun: change
        for change in changes
        if change.after != change.before
        and ((odds := earlier_log_odds(change.noun)) is None or abs(odds) >= _CLEAR_LOG_ODDS)
    }
    models = Models()
    models.trusted_words = frozenset([*changed, *map(add_s, changed)])  # or they are respelled
    table = PhraseTable(list(analyse_strings(texts, models)) if changed else [])
    uses = defaultdict(list)
    for (phrase, text), label in zip(table.with_texts(), labels_of(table), strict=True):
        is_idiom = label == MASS and _may_be_idiom(phrase, text)
        if phrase.noun in changed and label < len(LABEL_NAMES) and not is_idiom:
            uses[phrase.noun, LABEL_NAMES[label]].append(_example(phrase, text))
    found = []
    for noun, before, after, _ in changed.values():
        own, other = uses[noun, after], uses[noun, "mass" if after == "count" else "count"]
        if len(noun) > 1 and len(own) >= max(_LEAST_USES, 2 * len(other)):
            found.append(Row(noun, before or "unknown", after, len(own), own[0]))
    return sorted(found, key=lambda row: (-row.uses, row.noun))


def _may_be_idiom(phrase: Phrase, text: Text) -> bool:
    """Count nouns go bare too: "by bus", "next week", "knife and fork", "Dear teacher"."""
    if phrase.determiner:
        return False
    before = phrase.outer - 1
    if text.norms[phrase.start] in TIME_MODIFIERS:
        return True
    if before < phrase.sentence_start:
        return phrase.head + 1 == phrase.sentence_end or text.tags[phrase.head + 1][0] not in "VM"
    return text.tags[before] in PREPOSITION_TAGS or not text.tags[before].startswith("V")


def _example(phrase: Phrase, text: Text) -> str:
    words = range(max(phrase.sentence_start, phrase.outer - _WORDS_BEFORE), phrase.head + 1)
    spaced = (" " * (text.starts[i] > text.end(i - 1)) + text.words[i] for i in words[1:])
    example = (text.words[words[0]] + "".join(spaced)).lstrip(",;: ")
    return example if words[0] == phrase.sentence_start else f"... {example}"
