"""Whether a phrase can be trusted to be what the tags say. The tables have no other guard."""

from bisect import bisect_left

from ...grammar import words as classes
from ...grammar.analysis import Analysis
from ...grammar.habits import Habits, setting_of
from ...grammar.labelling import governor
from ...grammar.layout import neighbours
from ...grammar.phrases import Phrase
from ...grammar.text import Text

SURE = 0.9  # of a tag
_LINK_WORDS = classes.word_set("and or , / &")
_NEVER_SHARED = classes.PLURAL_DETERMINERS | {"a lot of"}
_LONGEST_LIST = 6


def is_one_of_one(phrase: Phrase, analysis: Analysis, habits: Habits) -> bool:
    """In "one of the city", a word of step 2 stands outside the phrase."""
    text = analysis.text
    if phrase.plural or setting_of(phrase, text) != "one of" or not _is_group(phrase, text):
        return False
    is_whole = text.tag_at(phrase.head + 1) not in ("POS", "HYPH", "CC", "JJ", *classes.NOUN_TAGS)
    is_noun = analysis.probability(phrase.head, "NN") >= SURE
    return is_whole and is_noun and not habits.is_usual(phrase, "one of")


def may_share_determiner(phrase: Phrase, analysis: Analysis) -> bool:
    """The later nouns of "a knife and fork", or of "the bread, cheese and wine"."""
    text = analysis.text
    before, after = neighbours(phrase, text)
    if phrase.determiner or (before == "," and after not in _LINK_WORDS):
        return False  # such a comma ends a clause
    if after and text.tags[phrase.head + 1] == "VBZ":
        return False  # "... a cat, and dog is asleep" starts a clause
    place = bisect_left(analysis.phrases, phrase.head, key=lambda other: other.head)
    for earlier in reversed(analysis.phrases[max(place - _LONGEST_LIST, 0) : place]):
        between = text.norms[earlier.head + 1 : phrase.start]
        if not between or not _LINK_WORDS.issuperset(between):
            return False
        if earlier.determiner:  # not in "two cats and dog" or "some shops and supermarket"
            is_plural_some = earlier.plural and earlier.determiner == "some"
            return not is_plural_some and earlier.determiner not in _NEVER_SHARED
        phrase = earlier
    return False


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
