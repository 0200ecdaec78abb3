"""The form of a noun phrase: its kind of determiner and its number, as one small integer."""

from .phrases import Phrase
from .words import GENITIVE, NUMERAL

# Each group is named after its first word. Stored networks depend on this order.
_GROUPS = (
    ("",), ("a", "an"), ("the",), ("all",), ("all the",), ("my",), ("your",), ("his", "her"),
    ("its",), ("our",), ("their",), (GENITIVE,), ("this",), ("these",), ("that",), ("those",),
    ("some",), ("any",), ("no",), ("each", "every", "either", "neither"), ("another",), ("one",),
    (NUMERAL,), ("many",), ("much",), ("few", "fewer"), ("less",),
    ("several", "various", "numerous", "countless"), ("a lot of",), ("both", "both the"),
    ("enough",), ("what", "which", "whose", "whatever", "whichever"),
)  # fmt: skip
_GROUP_OF = {word: index for index, group in enumerate(_GROUPS) for word in group}

FORM_COUNT = 2 * len(_GROUPS)
ARTICLE_FORMS = 6  # the first six: no article, a and the, each singular and plural


def form(determiner: str, plural: bool) -> int:
    return 2 * _GROUP_OF[determiner] + plural


def form_of(phrase: Phrase) -> int:
    return 2 * _GROUP_OF[phrase.determiner] + phrase.plural


def determiner_of(form: int) -> str:
    return _GROUPS[form // 2][0]


def is_plural(form: int) -> bool:
    return form % 2 == 1
