"""Name the rule behind a repair."""

from ...grammar import words as classes
from ...grammar.labelling import governor, modifying_word
from ...grammar.phrases import Phrase
from ...grammar.text import Text
from ..proposing.options import Repair

_WANTS_COUNT = classes.SINGULAR_DETERMINERS - {"this", "that", "every"} | classes.PLURAL_DETERMINERS
_WANTS_PLURAL_OR_MASS = classes.word_set("a_lot_of all enough sufficient")


def rule_of(phrase: Phrase, text: Text, repair: Repair, label: str) -> str:
    """A rule calls the noun mass only when `label` does."""
    word = modifying_word(phrase, text)
    if word.endswith("little") and repair.determiner != "few":
        word = phrase.determiner  # "little" is then an adjective
    to_mass = label == "mass" and not repair.plural
    uncounts = to_mass and repair.determiner != "the"
    keeps_determiner = repair.determiner is None
    rules = (
        ("name_article", phrase.proper),
        ("mass_plural", to_mass and phrase.plural),
        ("a_with_mass", uncounts and phrase.determiner in ("a", "an")),
        ("determiner_countability", uncounts and word in _WANTS_COUNT),
        ("a_with_plural", phrase.plural and word in ("a", "an")),
        ("determiner_countability", repair.plural and word.endswith(("much", "less", "little"))),
        (
            "determiner_number",
            phrase.plural and word in {*classes.SINGULAR_DETERMINERS, "much", "less"},
        ),
        ("determiner_number", not phrase.plural and word in classes.PLURAL_DETERMINERS),
        ("one_of", repair.plural > phrase.plural and governor(phrase, text) in classes.PARTITIVES),
        ("determiner_number", keeps_determiner and repair.plural and word in _WANTS_PLURAL_OR_MASS),
        ("wrong_number", keeps_determiner),
        ("extra_article", repair.determiner in ("", "all")),
        ("missing_article", phrase.determiner in ("", "all")),
    )
    return next((rule for rule, applies in rules if applies), "wrong_article")
