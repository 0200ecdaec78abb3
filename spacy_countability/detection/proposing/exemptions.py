"""Phrases that look wrong to a rule about determiners, and are not."""

from ...grammar import words as classes
from ...grammar.analysis import Analysis
from ...grammar.habits import Habits, setting_of
from ...grammar.layout import is_address, is_label, neighbours
from ...grammar.lexicon import Lexicon
from ...grammar.phrases import Phrase
from ...grammar.text import Text

_QUOTES_AND_BRACKETS = classes.word_set("\" ' ( )")
_NUMBER_IN = {"singular": False, "little": False, "much": False, "plural": True, "all": True}
_ALSO_PRONOUNS = classes.word_set("this that much less each one either neither")
_MAYBE = 0.15  # of a tag
_CLAUSE_REACH = 30
_FAMILIAR = 30  # uses in the corpus


def is_beyond_judging(phrase: Phrase, analysis: Analysis, habits: Habits) -> bool:
    """Labels, forms of address, words that are only mentioned, and phrases no article can mend."""
    text = analysis.text
    if is_label(phrase, text) or not phrase.noun[0].isalpha():
        return True
    if is_address(phrase, text) and (phrase.proper or habits.may_be_person(phrase.noun)):
        return True
    setting = setting_of(phrase, text)
    if (
        setting in _NUMBER_IN
        and phrase.plural != _NUMBER_IN[setting]
        and habits.is_usual(phrase, setting)
    ):
        return True  # "a barracks", "three fish", "all day"
    if setting == "plural" and habits.keeps_its_form(phrase.noun):
        return True  # "three sheeps" has the right number, wrongly formed
    if text.words[phrase.start] == "A" and phrase.start > phrase.sentence_start:
        return text.words[phrase.head].islower() and text.norms[phrase.start - 1] not in '":'
    if any(text.norms[index] in classes.QUANTITY_NOUNS for index in phrase.modifiers):
        return True  # "a lot cars" lacks "of"
    if _has_misplaced_a(phrase, text, habits) or _may_be_pronoun_and_verb(phrase, analysis):
        return True
    if phrase.determiner:
        return False
    around = neighbours(phrase, text)
    if _QUOTES_AND_BRACKETS.issuperset(around) or around == ("", ":"):
        return True
    if not phrase.proper and not phrase.modifiers and text.words[phrase.head] in analysis.names:
        return around[0] == ""  # "Rose was late", in a text about Rose
    return text.norms[phrase.start] == "own"


def is_unfamiliar_name(phrase: Phrase, text: Text, lexicon: Lexicon) -> bool:
    """Only of well-known names can we say whether they take "the"."""
    words = range(phrase.body, phrase.head + 1)
    if any(
        not text.words[i][0].isupper() or lexicon.count(text.norms[i]) < _FAMILIAR for i in words
    ):
        return True
    if phrase.start > phrase.sentence_start and text.words[phrase.start - 1].isupper():
        return True  # in a text in capitals, "US" may be "us"
    if phrase.central < 0:
        return False
    is_title = text.words[phrase.central] != "the" and phrase.central > phrase.sentence_start
    return is_title or bool(phrase.modifiers) or not lexicon.is_capitalized(phrase.noun)


def _has_misplaced_a(phrase: Phrase, text: Text, habits: Habits) -> bool:
    """ "an other day" and "a such day" need only the rule about those two words."""
    if phrase.determiner in ("a", "an") and text.norms[phrase.body] == "other":
        return not phrase.plural and not habits.never_takes_a(phrase.noun)
    follows_such = (
        neighbours(phrase, text)[0] == "such" and phrase.start - 1 > phrase.sentence_start
    )
    return follows_such and text.norms[phrase.start - 2] in ("a", "an")


def _may_be_pronoun_and_verb(phrase: Phrase, analysis: Analysis) -> bool:
    """ "this results in delays", "not much changes"."""
    if not phrase.plural or phrase.modifiers or phrase.determiner not in _ALSO_PRONOUNS:
        return False
    if analysis.probability(phrase.head, "VBZ") > _MAYBE:
        return True
    end = min(phrase.sentence_end, phrase.head + _CLAUSE_REACH)
    nearby = analysis.text.tags[max(phrase.sentence_start, phrase.start - _CLAUSE_REACH) : end]
    goes_on = phrase.head + 2 < end
    return goes_on and not any(tag.startswith(("VB", "MD")) for tag in nearby)
