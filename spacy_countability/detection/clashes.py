"""Decide whether a determiner and a noun really clash, or only seem to."""

from ..grammar import words as classes
from ..grammar.analysis import Analysis
from ..grammar.habits import Habits, setting_of
from ..grammar.labelling import governor, modifying_word
from ..grammar.layout import is_address, is_label
from ..grammar.lexicon import Lexicon
from ..grammar.phrases import Phrase
from ..grammar.text import Text

_SURE = 0.9
_LARGEST_PLAIN_NUMBER = 3  # digits
_NEVER_PLURAL_USES, _NEVER_PLURAL_SHARE = 100, 0.004


def is_beyond_judging(phrase: Phrase, text: Text) -> bool:
    """Labels, forms of address, and nouns that are only mentioned or measured."""
    if is_label(phrase, text) or is_address(phrase, text) or not phrase.noun[0].isalpha():
        return True
    before = text.norms[phrase.start - 1] if phrase.start > phrase.sentence_start else ""
    after = text.norms[phrase.head + 1] if phrase.head + 1 < phrase.sentence_end else ""
    return not phrase.determiner and before in ('"', "'", "(") and after in ('"', "'", ")")


def may_share_determiner(phrase: Phrase, text: Text) -> bool:
    """The second noun of "a knife and fork", or of "the bread, cheese and wine"."""
    before = phrase.start - 1
    if phrase.determiner or before <= phrase.sentence_start:
        return False
    if text.norms[before] not in ("and", "or", ",", "/", "&"):
        return False
    before -= text.norms[before - 1] == ","
    if text.tags[before - 1].startswith("JJ"):
        return True
    return text.tags[before - 1] in classes.NOUN_TAGS and _in_coordination(phrase, text)


def may_modify_next(phrase: Phrase, text: Text) -> bool:
    """The first noun of "a children's book", "many bus and train stations", "six foot tall"."""
    tags = text.tags[phrase.head + 1 : min(phrase.head + 5, phrase.sentence_end)]
    if not tags:
        return False
    if tags[0] in ("POS", "''", "HYPH") or tags[0] in classes.NOUN_TAGS:
        return text.norms[phrase.head + 1] not in classes.NOUN_LIKE_ADVERBS
    if tags[0] in ("CC", ",", "SYM"):
        tags = [tag for tag in tags if tag not in ("CC", ",", "SYM")]
        return len(tags) > 1 and tags[0] in ("NN", "JJ") and tags[1] in ("NN", "NNS")
    return tags[0] in ("JJ", "VBG", "VBN") and len(tags) > 1 and tags[1] in ("NN", "NNS")


def is_plain(phrase: Phrase, analysis: Analysis, lexicon: Lexicon) -> bool:
    """Whether the determiner surely belongs to the head, and the head is surely a noun."""
    text, head = analysis.text, phrase.head
    if analysis.probability(head, "NN", "NNS") < _SURE or may_modify_next(phrase, text):
        return False
    if not text.words[head].isalpha() or text.norms[head] in classes.QUASI_CARDINALS:
        return False
    if phrase.determiner == "that" and analysis.probability(phrase.central, "DT") < _SURE:
        return False
    if phrase.determiner.startswith("both") or phrase.determiner in ("either", "neither"):
        return "CC" not in text.tags[head : min(head + 6, phrase.sentence_end)]
    if phrase.quantifier >= 0 and not _quantifier_is_plain(phrase, text):
        return False
    for index in phrase.modifiers:
        norm, tag = text.norms[index], text.tags[index]
        if index < phrase.quantifier:
            continue
        if norm in classes.QUASI_CARDINALS or tag in ("CD", "$", "HYPH", "SYM", "NNS", "``", "CC"):
            return False
        if tag == "NN" and not lexicon.is_compound(norm, text.lemmas[index + 1]):
            return False
    return True


def has_number_clash(phrase: Phrase, analysis: Analysis, lexicon: Lexicon, habits: Habits) -> bool:
    """A clash that grammar settles, whichever kind of noun the head is."""
    text = analysis.text
    setting = setting_of(phrase, text)
    central = text.norms[phrase.central] if phrase.central >= 0 else ""
    if phrase.plural:
        if setting == "little":  # "little tourists" may be small ones
            clashes = (
                text.norms[phrase.body] == "very" or modifying_word(phrase, text) == "a little"
            )
        else:
            clashes = setting in ("singular", "much")
        if central == "this" and phrase.determiner in (classes.NUMERAL, "several"):
            return text.tags[phrase.quantifier + 1] != "NN" and is_plain(phrase, analysis, lexicon)
    elif setting == "one of":
        is_group = bool(phrase.determiner) and phrase.determiner not in classes.SINGULAR_DETERMINERS
        clashes = is_group and _is_partitive(phrase, text)
    else:
        clashes = setting == "plural" and text.tags[phrase.head] == "NN"
    if not clashes or setting is None or habits.is_usual(phrase, setting):
        return False
    return is_plain(phrase, analysis, lexicon)


def is_never_plural(noun: str, habits: Habits) -> bool:
    singular, plural = habits.uses(noun, "anywhere")
    return singular >= _NEVER_PLURAL_USES and plural <= _NEVER_PLURAL_SHARE * singular


def _in_coordination(phrase: Phrase, text: Text) -> bool:
    """Whether a comma before the phrase is one of a list, rather than the end of a clause."""
    if text.norms[phrase.start - 1] != ",":
        return True
    return phrase.head + 1 < phrase.sentence_end and text.norms[phrase.head + 1] in (
        ",",
        "and",
        "or",
    )


def _is_partitive(phrase: Phrase, text: Text) -> bool:
    """Not "the problem is one of the utmost importance", nor "a new one of my own design"."""
    index = phrase.outer - 2
    before = text.tags[index - 1] if index > phrase.sentence_start else ""
    return governor(phrase, text) != "one" or before not in ("DT", "JJ", "NN")


def _quantifier_is_plain(phrase: Phrase, text: Text) -> bool:
    index = phrase.quantifier
    norm = text.norms[index]
    before = text.tags[index - 1] if index > phrase.sentence_start else ""
    if text.tags[index] != "CD":
        if norm in ("much", "less"):  # "much less people", but not "how much people earn"
            following = text.tags[phrase.head + 1] if phrase.head + 1 < phrase.sentence_end else ""
            is_subject = following in (*classes.FINITE_TAGS, "RB") and before in ("WRB", "RB", "DT")
            return not is_subject and phrase.central < 0
        return True
    if before in ("NN", "NNP", "$", "SYM", "HYPH", ":", "IN") and norm not in classes.NUMBER_WORDS:
        return before == "IN" and norm.isdigit() and len(norm) < 3 and int(norm) > 1 and (
            text.norms[index - 1] != "at"
        )  # fmt: skip
    if norm == "one":  # also a pronoun, and part of "no one" and "one or two"
        return (
            before not in ("DT", "JJ", "WDT", "CC", "NN", "CD")
            and "CC" not in text.tags[index : phrase.head]
        )
    if norm.isdigit():
        return len(norm) <= _LARGEST_PLAIN_NUMBER and int(norm) > 1 and phrase.central < 0
    return norm in classes.NUMBER_WORDS and before != "NN"
