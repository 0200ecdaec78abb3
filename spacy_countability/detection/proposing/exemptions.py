"""Phrases that look wrong to a rule about determiners, and are not."""

from ...grammar import words as classes
from ...grammar.analysis import Analysis
from ...grammar.habits import Habits, setting_of
from ...grammar.inflection import add_s
from ...grammar.labelling import governor
from ...grammar.layout import is_address, is_label, neighbours
from ...grammar.lexicon import Lexicon
from ...grammar.phrases import Phrase
from ...grammar.text import Text

_QUOTES_AND_BRACKETS = classes.word_set("\" ' ( )")
_NUMBER_IN = {"singular": False, "little": False, "much": False, "plural": True, "all": True}
_SINGULAR_PRONOUNS = classes.word_set("this that much less each one either neither")
_OPEN_CLAUSES = classes.word_set("but while whereas although though ;")
_NAME_A_ROLE = classes.word_set("job post position role office rank title")
_MAYBE = 0.15  # of a tag
_CLAUSE_REACH = 30
_FAMILIAR = 30  # uses in the corpus


def is_beyond_judging(phrase: Phrase, analysis: Analysis, lexicon: Lexicon, habits: Habits) -> bool:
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
    if _has_misplaced_a(phrase, text, habits):
        return True
    if _may_be_pronoun_and_verb(phrase, analysis, lexicon):
        return True
    if phrase.determiner:
        return False
    if governor(phrase, text, lemma=True) in _NAME_A_ROLE and habits.may_be_person(phrase.noun):
        return True  # "the post of treasurer"
    around = neighbours(phrase, text)
    if _QUOTES_AND_BRACKETS.issuperset(around) or around == ("", ":"):
        return True
    if not phrase.proper and not phrase.modifiers and text.words[phrase.head] in analysis.names:
        return around[0] == ""  # "Rose was late", in a text about Rose
    return text.norms[phrase.start] == "own"


def is_unfamiliar_name(phrase: Phrase, text: Text, lexicon: Lexicon) -> bool:
    """Only of well-known names can the usage network say whether they take "the"."""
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


def _may_be_pronoun_and_verb(phrase: Phrase, analysis: Analysis, lexicon: Lexicon) -> bool:
    """ "this results in delays", "some drive, but a few walk": the clause needs that verb."""
    pronouns = _SINGULAR_PRONOUNS if phrase.plural else classes.PLURAL_DETERMINERS
    if phrase.modifiers or phrase.determiner not in pronouns:
        return False
    if analysis.probability(phrase.head, "VBZ" if phrase.plural else "VBP") > _MAYBE:
        return True
    text = analysis.text
    earlier = range(max(phrase.sentence_start, phrase.start - _CLAUSE_REACH), phrase.head)
    start = max((at for at in earlier if text.norms[at] in _OPEN_CLAUSES), default=earlier[0])
    end = min(phrase.sentence_end, phrase.head + _CLAUSE_REACH)
    is_clause = phrase.head + 2 < end or text.norms[start] in _OPEN_CLAUSES
    has_verb = any(tag.startswith(("VB", "MD")) for tag in text.tags[start:end])
    return is_clause and not has_verb and add_s(phrase.noun) in lexicon.verb_lemmas
