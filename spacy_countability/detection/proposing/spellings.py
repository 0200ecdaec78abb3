"""Errors that spelling settles: a or an, and plurals that are formed wrongly."""

from collections.abc import Iterator

from ...grammar import words as classes
from ...grammar.analysis import Analysis
from ...grammar.habits import Habits
from ...grammar.inflection import add_s, match_case
from ...grammar.lexicon import Lexicon
from ...grammar.mends import Mend
from ...grammar.phrases import Phrase
from ...grammar.text import Text
from .proposal import INDEFINITE, SPELLING, Proposal

_CANNOT_FOLLOW_A = classes.word_set("CC IN TO MD VBZ VBP VBD DT PRP WDT WRB")
# "a priori", and the letter in "let a be even".
_NEVER_AFTER_ARTICLE = classes.word_set("priori posteriori fortiori la cappella be is and or")
_RARER_BY = 100  # "childs" against "children"; "persons" is not that rare


def by_spelling(analysis: Analysis, lexicon: Lexicon, habits: Habits) -> Iterator[Proposal]:
    text = analysis.text
    for at, norm in enumerate(text.norms):
        if norm in ("a", "an") and (word := _missounded(analysis, at, lexicon)):
            doubt = 1 - analysis.probability(at, "DT")
            yield Proposal("a_an", at, word, [{at: [INDEFINITE]}], at, Mend.TO_A, SPELLING, doubt)
    for phrase in analysis.phrases:
        if phrase.plural and (right := proper_plural(phrase, text, lexicon, habits)):
            head = phrase.head
            change, doubt = {head: [right]}, 1 - analysis.probability(head, "NN", "NNS")
            is_word = _is_word_too(text.norms[head], right.lower(), lexicon)
            yield Proposal(
                "irregular_plural", head, head, [change], head, Mend.PLURAL, SPELLING, doubt,
                is_word,
            )  # fmt: skip


def is_article(analysis: Analysis, index: int) -> bool:
    """Rather than the letter in "vitamin A is", "A asks and B answers" or "x/a"."""
    text = analysis.text
    is_attached = text.is_glued(index) and text.norms[index - 1] not in "\"'(.,!?"
    if is_attached or text.is_glued(index + 1) or text.opens_sentence(index + 1):
        return False
    if text.norms[index] == "a" and text.norms[index + 1] in _NEVER_AFTER_ARTICLE:
        return False
    if text.words[index] != "A":
        return True
    is_in_place = text.opens_sentence(index) or text.words[index + 1].isupper()
    return is_in_place and analysis.phrase_at(index) is not None


def proper_plural(phrase: Phrase, text: Text, lexicon: Lexicon, habits: Habits) -> str:
    """What "childs", "womens", "many peoples" or "two sheeps" should be; "" if it is right."""
    head, noun = phrase.head, phrase.noun
    written = text.norms[head]
    if phrase.proper or written == noun or phrase.determiner in classes.SINGULAR_DETERMINERS:
        return ""
    following = text.tags[head + 1] if head + 1 < phrase.sentence_end else ""
    if (
        following in ("NN", "NNS", "JJ", "POS")
        and text.norms[head + 1] not in classes.TIME_MODIFIERS
    ):
        return ""  # more likely a genitive without its apostrophe
    if phrase.determiner in classes.PLURAL_DETERMINERS and habits.keeps_its_form(noun):
        return match_case(noun, text.words[head])
    right = noun if noun in lexicon.singulars else lexicon.plural(noun)
    if right in (written, add_s(noun)):
        return ""
    if right.endswith("s") and written == add_s(right) and lexicon.count(written):
        return ""  # "atlases", though "atlas" was taken for a plural
    if _is_word_too(written, right, lexicon):
        has_of = text.norms[head + 1 : head + 2] == ["of"]
        if written != add_s(right) or phrase.central >= 0 or phrase.modifiers or has_of:
            return ""
    return match_case(right, text.words[head])


def _is_word_too(written: str, right: str, lexicon: Lexicon) -> bool:
    """As in "the native peoples of the north"."""
    return lexicon.count(right) < _RARER_BY * max(lexicon.count(written), 1)


def _missounded(analysis: Analysis, index: int, lexicon: Lexicon) -> int | None:
    """The word whose sound the article does not suit."""
    text = analysis.text
    if not is_article(analysis, index):
        return None
    word = index + 1 + (text.norms[index + 1] in "\"'$£€" and index + 2 < len(text))
    if text.words[index + 1] == "other" and not text.starts_compound(index + 1):
        return word  # "another"
    article, certain = lexicon.indefinite_article(text.words[word])
    if not certain or article == text.norms[index]:
        return None
    if text.tags[word] in _CANNOT_FOLLOW_A and analysis.phrase_at(index) is None:
        return None
    if text.is_misspelt(word) and lexicon.indefinite_article(text.norms[word])[0] != article:
        return None
    return word
