"""Where careful writers depart from the rules: idioms, and nouns whose number misleads."""

from dataclasses import dataclass, fields
from typing import Any

import numpy

from . import words as classes
from .analysis import PhraseTable
from .forms import ARTICLE_FORMS
from .inflection import add_s
from .labelling import governor, modifying_word
from .lexicon import Lexicon
from .memo import Memo
from .phrases import Phrase
from .text import Text

# The settings in which each noun's singular and plural uses are counted.
SETTINGS = (
    "anywhere", "genitive", "singular", "plural", "one of", "piece of", "little", "all", "much",
)  # fmt: skip
_SETTING_OF = {
    **dict.fromkeys(classes.SINGULAR_DETERMINERS, "singular"),
    **dict.fromkeys(classes.PLURAL_DETERMINERS, "plural"),
    **dict.fromkeys(("little", "a little"), "little"),
    **dict.fromkeys(("much", "less"), "much"),
    "all": "all",
}
# A habit is a fair share of the noun's uses in the setting, and of its uses in that number: misread
# phrases alone give "that people" by the thousand.
_HABIT_SHARES = {"singular": (0.5, 0.05), "plural": (0.8, 0.02), "one of": (0.5, 0.002)}
_HABIT_COUNT = 3
# Misread phrases and slips in the corpus keep any share above zero.
_USES_TO_SAY_NEVER, _NEVER = 100, 0.012
_NEVER_WITH_A = 0.02  # "a hardware store" is the commonest misreading
_UNCHANGED_PLURALS, _UNCHANGED_BY = 15, 5
_OFTEN_COUNTED = 0.1
_PERSON_SHARE = 0.008
_WORD_BITS = 18
_FORM_BITS = 3


@dataclass(eq=False)
class Habits:
    FORMAT = ("habits", 1)

    nouns: list[str]
    numbers: numpy.ndarray  # by noun, setting, and singular or plural
    indefinites: numpy.ndarray  # by noun: singular uses after "a", "one", "each" or "another"
    idioms: numpy.ndarray  # sorted; see `idiom_entries`

    def __post_init__(self) -> None:
        self._rows = {noun: row for row, noun in enumerate(self.nouns)}
        self.never_used: Memo[str, tuple[bool, bool]] = Memo(
            lambda noun: (self.is_never_plural(noun), self.never_takes_a(noun))
        )

    def to_dict(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Habits":
        return cls(**data)

    def uses(self, noun: str, setting: str) -> tuple[int, int]:
        """How often the noun was singular, and how often plural."""
        row = self._rows.get(noun)
        return (0, 0) if row is None else tuple(self.numbers[row, SETTINGS.index(setting)].tolist())

    def is_usual(self, phrase: Phrase, setting: str) -> bool:
        """Whether this number is common in this setting: "a barracks", "three fish", "all day"."""
        uses = self.uses(phrase.noun, setting)
        count = uses[phrase.plural]
        of_setting, of_number = _HABIT_SHARES.get(setting, (0.15, 0.01))
        anywhere = self.uses(phrase.noun, "anywhere")[phrase.plural]
        return count >= max(_HABIT_COUNT, of_setting * sum(uses), of_number * anywhere)

    def is_never_plural(self, noun: str) -> bool:
        singular, plural = self.uses(noun, "anywhere")
        return singular >= _USES_TO_SAY_NEVER and plural <= _NEVER * singular

    def never_takes_a(self, noun: str) -> bool:
        if not self.is_never_plural(noun):
            return False
        uses = self.uses(noun, "anywhere")[0]
        return bool(self.indefinites[self._rows[noun]] <= _NEVER_WITH_A * uses)

    def is_often_counted(self, noun: str) -> bool:
        singular = self.uses(noun, "anywhere")[0]
        return singular > 0 and self.indefinites[self._rows[noun]] >= _OFTEN_COUNTED * singular

    def lacks_singular(self, noun: str, lexicon: Lexicon) -> bool:
        """As "trouser" does, which stands only before other nouns."""
        plural = add_s(noun)
        if lexicon.singulars.get(plural) not in (noun, plural):
            return False
        is_rare = lexicon.is_capitalized(noun) or lexicon.count(plural) > 4 * lexicon.count(noun)
        if not is_rare or lexicon.is_capitalized(plural):
            return False
        singulars, plurals = self.uses(noun, "anywhere")
        is_seldom_singular = plurals >= 2 * _USES_TO_SAY_NEVER and singulars <= _NEVER * plurals
        return is_seldom_singular or lexicon.singulars[plural] == plural

    def keeps_its_form(self, noun: str) -> bool:
        """Whether the noun is counted without a plural ending: "three sheep"."""
        counted, with_ending = self.uses(noun, "plural")
        singular = self.uses(noun, "anywhere")[0]
        return counted >= max(_UNCHANGED_PLURALS, _NEVER * singular, _UNCHANGED_BY * with_ending)

    def may_be_person(self, noun: str) -> bool:
        """Nouns for people often take 's, and those for things seldom do."""
        genitives, uses = (sum(self.uses(noun, setting)) for setting in ("genitive", "anywhere"))
        return genitives >= _PERSON_SHARE * uses - 1

    def is_idiom(self, table: PhraseTable, lexicon: Lexicon) -> numpy.ndarray:
        """Whether each phrase has the form that is usual among its neighbours: "by plane"."""
        if len(self.idioms) == 0:
            return numpy.zeros(len(table), bool)
        entries = idiom_entries(idiom_keys(table, lexicon), table.forms[:, None])
        places = numpy.searchsorted(self.idioms, entries).clip(max=len(self.idioms) - 1)
        return (self.idioms[places] == entries).any(axis=1) & (table.forms < ARTICLE_FORMS)


def setting_of(phrase: Phrase, text: Text) -> str | None:
    word = modifying_word(phrase, text)
    if word in _SETTING_OF:
        return _SETTING_OF[word]
    if governor(phrase, text) in classes.PARTITIVES:
        return "one of"
    return "piece of" if not word and governor(phrase, text, lemma=True) == "piece" else None


def idiom_keys(table: PhraseTable, lexicon: Lexicon) -> numpy.ndarray:
    """For each phrase, its noun joined with its nearest neighbours in three ways."""
    unknown, nothing = (1 << _WORD_BITS) - 1, (1 << _WORD_BITS) - 2
    ranks = lexicon.ranks
    ids = numpy.array([*(ranks.get(lemma, unknown) for lemma in table.lemmas), nothing], "i8")
    noun = numpy.array([ranks.get(noun, unknown) for noun in table.nouns], "i8")
    left, right = (ids[side] for side in table.around(2, whole_text=False))
    modifier = ids[table.modifiers[:, 0]]
    plain = modifier == nothing
    templates = [
        (left[:, 0], modifier),  # "by plane", "in good condition"
        (left[:, 0], numpy.where(plain, right[:, 0], unknown)),  # "in front of"
        (left[:, 0], numpy.where(plain, left[:, 1], unknown)),  # "go to school"
    ]
    keys = numpy.empty((len(table), len(templates)), "i8")
    for index, (first, second) in enumerate(templates):
        key = ((noun << _WORD_BITS | first) << _WORD_BITS | second) << 2 | index
        keys[:, index] = numpy.where(
            (noun == unknown) | (first == unknown) | (second == unknown), -1, key
        )
    return keys


def idiom_noun(keys: numpy.ndarray) -> numpy.ndarray:
    return keys >> (2 * _WORD_BITS + 2)


def idiom_entries(keys: numpy.ndarray, forms: numpy.ndarray) -> numpy.ndarray:
    return keys << _FORM_BITS | forms
