"""Clashes between a determiner and its noun that grammar settles, whatever the context."""

from ..grammar import words as classes
from ..grammar.analysis import Analysis
from ..grammar.habits import Habits, setting_of
from ..grammar.labelling import governor, modifying_word
from ..grammar.lexicon import Lexicon
from ..grammar.phrases import Phrase
from ..grammar.text import Text
from .exemptions import may_modify_next

SURE = 0.9  # of a tag
_SINGULAR_ONLY = classes.SINGULAR_DETERMINERS | {"much", "less"}
_LOOSENING_TAGS = ("CD", "$", "HYPH", "SYM", "NNS", "NNP", "NNPS", "``", "CC")
_LOOSENING_WORDS = classes.QUASI_CARDINALS | classes.TIME_MODIFIERS


def might_clash(phrase: Phrase, text: Text) -> bool:
    """A quick test that lets through every phrase that `has_number_clash` could accept."""
    if not phrase.plural:
        is_chosen = phrase.outer > 1 and text.norms[phrase.outer - 2] in classes.PARTITIVES
        return is_chosen or phrase.determiner in classes.PLURAL_DETERMINERS
    return phrase.determiner in _SINGULAR_ONLY or text.norms[phrase.start] in ("this", "very")


def has_number_clash(phrase: Phrase, analysis: Analysis, lexicon: Lexicon, habits: Habits) -> bool:
    """ "this shoes", "three egg", "less people", "one of the oldest city"."""
    text = analysis.text
    setting = setting_of(phrase, text)
    if not phrase.plural:
        clashes = setting == "plural" or (setting == "one of" and _is_group(phrase, text))
        clashes &= text.tags[phrase.head] == "NN" and _has_plural(phrase.noun, habits)
    elif setting == "little":  # "little tourists" may be small ones
        clashes = text.norms[phrase.body] == "very" and not habits.is_usual(phrase, setting)
    elif setting == "plural":  # "this two books"
        is_clash = text.norms[phrase.start] == "this" and phrase.determiner not in ("many", "few")
        return is_clash and is_plain(phrase, analysis, lexicon)  # "this many times" is right
    else:
        clashes = setting in ("singular", "much")
    if not clashes or setting is None or habits.is_usual(phrase, setting):
        return False
    return is_plain(phrase, analysis, lexicon)


def counts_a_mass_noun(
    phrase: Phrase, analysis: Analysis, habits: Habits, *, always_mass: bool
) -> bool:
    """ "informations", "a good advice": for nouns that careful writers all but never count."""
    text = analysis.text
    if analysis.probability(phrase.head, "NN", "NNS") < SURE:
        return False
    if phrase.plural:
        has_singular = text.norms[phrase.head] != phrase.noun
        return has_singular and (always_mass or habits.is_never_plural(phrase.noun))
    if modifying_word(phrase, text) not in ("a", "an") or may_modify_next(phrase, text):
        return False
    return always_mass or habits.never_takes_a(phrase.noun)


def is_plain(phrase: Phrase, analysis: Analysis, lexicon: Lexicon) -> bool:
    """Whether the determiner surely belongs to the head, and the head is surely a noun."""
    text, head = analysis.text, phrase.head
    if analysis.probability(head, "NN", "NNS") < SURE or may_modify_next(phrase, text):
        return False
    if not text.words[head].isalpha() or text.norms[head] in classes.QUASI_CARDINALS:
        return False
    if not determiner_is_plain(phrase, analysis):
        return False
    for index in (index for index in phrase.modifiers if index > phrase.quantifier):
        norm, tag = text.norms[index], text.tags[index]
        if norm in _LOOSENING_WORDS or tag in _LOOSENING_TAGS:
            return False
        if tag == "NN" and not lexicon.is_compound(norm, text.lemmas[index + 1]):
            return False
    return True


def _has_plural(noun: str, habits: Habits) -> bool:
    """Unlike "three sheep", though "three advice" is still a clash."""
    return habits.uses(noun, "plural")[0] <= habits.uses(noun, "anywhere")[
        1
    ] or habits.never_takes_a(noun)


def _is_group(phrase: Phrase, text: Text) -> bool:
    """Not "a matter is one of the utmost urgency", nor "a new one of my own design"."""
    if not phrase.determiner or phrase.determiner in classes.SINGULAR_DETERMINERS:
        return False
    before = text.tags[phrase.outer - 3] if phrase.outer - 2 > phrase.sentence_start else ""
    return governor(phrase, text) != "one" or before not in ("DT", "JJ", "NN")


def determiner_is_plain(phrase: Phrase, analysis: Analysis) -> bool:
    """Many determiners are also pronouns, adverbs or conjunctions."""
    text, head = analysis.text, phrase.head
    before = text.tags[phrase.start - 1] if phrase.start > phrase.sentence_start else ""
    following = text.tags[head + 1] if head + 1 < phrase.sentence_end else ""
    if phrase.determiner == "that":  # "she said that students work"
        is_subject = following in classes.FINITE_TAGS or following == "RB"
        return analysis.probability(phrase.central, "DT") >= SURE and not (before and is_subject)
    if phrase.determiner in ("both", "both the", "either", "neither"):
        return "CC" not in text.tags[head : min(head + 6, phrase.sentence_end)]
    if phrase.determiner == "each":
        return text.norms[phrase.body] != "other"
    if phrase.determiner in ("much", "less"):  # "how much people earn"
        is_subject = following in (*classes.FINITE_TAGS, "RB", "TO") and before in ("WRB", "RB")
        return not is_subject and phrase.central < 0 and analysis.probability(head, "VBZ") < 0.02
    return phrase.determiner not in ("one", classes.NUMERAL) or _cardinal_counts(phrase, text)


def _cardinal_counts(phrase: Phrase, text: Text) -> bool:
    """Rather than names or measures: "the 12 bus", "room 5 key", "at 5 people leave"."""
    index = phrase.quantifier
    norm = text.norms[index]
    before = index - 1 if index > phrase.sentence_start else None
    tag_before = "" if before is None else text.tags[before]
    if tag_before in ("NN", "NNP", "$", "SYM", "HYPH", ":"):
        return False
    if norm == "one":  # also a pronoun, and part of "no one" and "one or two"
        earlier = text.tags[max(index - 2, phrase.sentence_start) : index]
        is_alone = "CC" not in text.tags[index : phrase.head]
        return is_alone and tag_before not in ("DT", "JJ", "WDT") and "CD" not in earlier
    if phrase.central >= 0 and not phrase.plural and index + 1 < phrase.head:
        return False  # "his five bedroom house"
    if norm in classes.NUMBER_WORDS:
        return tag_before != "JJ" or phrase.central < 0  # "the top ten list"
    is_time = before is not None and text.norms[before] == "at"
    return (
        norm.isdecimal() and len(norm) <= 3 and int(norm) > 1 and phrase.central < 0 and not is_time
    )
