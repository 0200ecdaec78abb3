"""Propose the changes of the word rules that match a text."""

from collections.abc import Callable, Iterator
from functools import cache, lru_cache

from ...grammar.analysis import Analysis
from ...grammar.expressions import Expressions
from ...grammar.habits import Habits
from ...grammar.inflection import match_case
from ...grammar.lexicon import Lexicon
from ...grammar.mends import Mend
from ...grammar.text import Text
from ...grammar.words import POSSESSIVES
from .conventions import CONVENTIONS
from .patterns import Match, Pattern, Tests, doubt_of
from .proposal import INDEFINITE, PATTERN, SPELLING, Changes, Proposal
from .sieve import Sieve
from .spellings import is_article
from .word_rules import RULES, SETTLED_RULES

_MENDS = {"": Mend.DELETE, "a_#": Mend.INSERT_A, "the_#": Mend.INSERT_THE, "others": Mend.PLURAL}
_MENDS |= {"plural": Mend.PLURAL, "plural_of": Mend.PLURAL, "singular": Mend.SINGULAR}
_OFTEN = 20
_VESSELS = ("cup", "glass", "bottle")
_CONVENTIONS = [Pattern(line) for line in CONVENTIONS]
_PATTERNS = [
    (rule, source, Pattern(line))
    for source, rules in ((SPELLING, SETTLED_RULES), (PATTERN, RULES))
    for rule, lines in rules.items()
    for line in lines
]


def by_word_rules(
    analysis: Analysis, lexicon: Lexicon, habits: Habits, expressions: Expressions
) -> Iterator[Proposal]:
    tests = _tests(analysis, lexicon, habits, expressions)
    for index, sentence, places in _sieve(lexicon, habits).candidates(analysis.text):
        for rule, source, pattern in map(_PATTERNS.__getitem__, places):
            if match := pattern.match(analysis, index, sentence, tests):
                yield _proposal(rule, source, match, analysis, lexicon)
                break


def is_convention(
    index: int, analysis: Analysis, lexicon: Lexicon, habits: Habits, expressions: Expressions
) -> bool:
    sentence = range(*analysis.text.sentence_around(index))
    places = _convention_sieve().candidates_at(analysis.text, index, sentence)
    tests = _tests(analysis, lexicon, habits, expressions) if places else {}
    return any(_CONVENTIONS[at].match(analysis, index, sentence, tests) for at in places)


@cache
def _convention_sieve() -> Sieve:
    return Sieve(_CONVENTIONS, {})


@lru_cache(maxsize=2)
def _sieve(lexicon: Lexicon, habits: Habits) -> Sieve:
    return Sieve([pattern for *_, pattern in _PATTERNS], _word_tests(lexicon, habits))


def _word_tests(lexicon: Lexicon, habits: Habits) -> dict[str, Callable[[str], bool]]:
    """Those that the sieve applies too. It must agree with the patterns, or matches are lost."""
    return {
        "plural_only": lambda norm: habits.lacks_singular(norm, lexicon),
        "may_modify": lexicon.can_modify,
    }


def _tests(analysis: Analysis, lexicon: Lexicon, habits: Habits, expressions: Expressions) -> Tests:
    text = analysis.text

    def by_place(test: Callable[[str], bool]) -> Callable[[int], bool]:
        return lambda at: test(text.norms[at])

    def is_paired(norm: str, noun: str) -> bool:
        """Plural even for one thing, as "jeans" is and "shoes" is not."""
        return expressions.comes_in_pairs(noun) and lexicon.singulars.get(norm) == norm

    return {
        **{name: by_place(test) for name, test in _word_tests(lexicon, habits).items()},
        "article": lambda at: is_article(analysis, at),
        "lower": lambda at: text.words[at].islower(),
        "in_compound": text.starts_compound,
        "has_singular": lambda at: text.lemmas[at] != text.norms[at] and text.norms[at][-1] == "s",
        "counted": by_place(habits.is_often_counted),
        "never_counted": by_place(habits.never_takes_a),
        "person": by_place(habits.may_be_person),
        "exclaims": lambda at: text.norms[at] == "!",
        "paired": lambda at: is_paired(text.norms[at], text.lemmas[at]),
        "poured": lambda at: expressions.unit(text.lemmas[at]) in _VESSELS,
        "digits": lambda at: text.norms[at][0].isdigit(),
        "also_noun": lambda at: habits.uses(text.norms[at], "anywhere")[1] >= _OFTEN,
        "usual_head": lambda at: lexicon.is_compound(text.lemmas[at - 1], text.lemmas[at]),
    }


def _proposal(
    rule: str, source: str, match: Match, analysis: Analysis, lexicon: Lexicon
) -> Proposal:
    text = analysis.text
    changed = {at: item.change for at, item in match if item.change is not None}
    changes: list[Changes] = [{at: _words(c, text, at, lexicon) for at, c in changed.items()}]
    first, last = min(changed), max(changed)
    mend = _MENDS.get(changed[first], Mend.TWIN)
    if changed[first] == "a_pair_of":
        changes.append({first: []})
    if text.norms[first] == "others":
        mend = Mend.SINGULAR
    if text.norms[first] == "the" and text.norms[first + 1] in POSSESSIVES:
        changes.append({first + 1: []})
    doubt = doubt_of(match, analysis)
    return Proposal(rule, first, last, changes, first, mend, source, doubt)


def _words(change: str, text: Text, at: int, lexicon: Lexicon) -> list[str]:
    word, norm = text.words[at], text.norms[at]
    forms = {"#": word, "plural": lexicon.plural(norm), "singular": text.lemmas[at]}
    words = [forms.get(part, part) for part in change.split("_") if part]
    if len(words) == 1 or words[1:] == ["of"]:
        return [match_case(words[0], word), *words[1:]]
    return [INDEFINITE if part == "a" else part for part in words]
