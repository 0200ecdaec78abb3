"""Find where a text spoke of a noun before."""

from bisect import bisect_left
from collections import defaultdict
from weakref import WeakKeyDictionary

from ...grammar import words as classes
from ...grammar.analysis import Analysis
from ...grammar.phrases import Phrase
from .. import vocabulary
from .case import Case

_REACH = 100  # words; further back, the same noun is as likely to be another thing
# After these a noun names particular things. After "every" or nothing, it names a kind.
_INTRODUCING = (
    classes.ARTICLES
    | classes.POSSESSIVES
    | classes.DEMONSTRATIVES
    | {"some", "several", "one", classes.NUMERAL, classes.GENITIVE}
)
_BY_NOUN: WeakKeyDictionary[Analysis, dict[str, list[Phrase]]] = WeakKeyDictionary()


def last_mention(case: Case) -> Phrase | None:
    """The nearest earlier phrase with this noun, whatever it meant."""
    if (index := _BY_NOUN.get(case.analysis)) is None:
        index = defaultdict(list)
        for phrase in case.analysis.phrases:
            index[phrase.noun].append(phrase)
        _BY_NOUN[case.analysis] = index
    phrases = index.get(case.noun, [])
    place = bisect_left(phrases, case.start, key=lambda phrase: phrase.head)
    return phrases[place - 1] if place else None


def antecedent(case: Case, *, or_bare: bool = False) -> Phrase | None:
    """An earlier phrase that very likely names the same thing."""
    earlier = last_mention(case)
    if earlier is None or case.head - earlier.head > _REACH or earlier.plural != case.plural:
        return None
    described = case.text.norms[earlier.body : earlier.head]
    introduces = earlier.determiner in _INTRODUCING or (or_bare and not earlier.determiner)
    if not introduces or not {*case.modifiers} <= {*described}:
        return None
    # "my first time" is not "the time", and "the place to go" says itself which place it is.
    is_another = vocabulary.ORDINALS.intersection(described) or case.after == "to"
    return None if is_another else earlier
