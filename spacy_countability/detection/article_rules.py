"""A or an by sound, and the papers' two rules for an article that has no noun of its own."""

from collections.abc import Iterator

from ..grammar import words as classes
from ..grammar.analysis import Analysis
from ..grammar.habits import Habits
from ..grammar.lexicon import Lexicon
from ..grammar.phrases import Phrase
from ..grammar.text import Text
from .clashes import SURE
from .rewriting import INDEFINITE
from .stacked_articles import stacked_article
from .word_errors import WordError

_PRONOUNS = classes.PERSONAL_PRONOUNS - {"i", "us", "it"}  # those may be "I", "US" and "IT"
_QUESTION_WORDS = classes.word_set("why how what where when")
_CANNOT_FOLLOW_A = ("CC", "IN", "TO", "MD", "VBZ", "VBP", "VBD", "DT", "PRP", "WDT", "WRB")
_ENDS_PHRASE = (".", "IN", "TO", "")
_ADJECTIVES_AFTER_A = classes.QUANTIFIERS | classes.word_set("little first must")


def article_errors(analysis: Analysis, lexicon: Lexicon, habits: Habits) -> Iterator[WordError]:
    text = analysis.text
    by_article = {phrase.central: phrase for phrase in analysis.phrases}
    last_words = {end - 1 for end in text.sentences}  # and -1, before the first
    for index in [index for index, norm in enumerate(text.norms) if norm in classes.ARTICLES]:
        if index in last_words:
            continue
        phrase = by_article.get(index)
        found = stacked_article(analysis, index, phrase or by_article.get(index + 1), habits)
        if found is None and phrase is None:
            found = _without_noun(analysis, index)
        if found is None and text.norms[index] != "the":
            found = _wrong_sound(analysis, index, phrase, lexicon)
        if found is not None and _is_article(text, index, index - 1 in last_words, phrase):
            yield found


def _is_article(text: Text, index: int, opens_sentence: bool, phrase: Phrase | None) -> bool:
    """Rather than the letter in "vitamin A is", "A asks and B answers" or "x/a"."""
    is_attached = text.is_glued(index) and text.norms[index - 1] not in "\"'(.,!?"
    if is_attached or text.is_glued(index + 1):
        return False
    if text.words[index] != "A":
        return True
    return phrase is not None and (opens_sentence or text.words[index + 1].isupper())


def _wrong_sound(
    analysis: Analysis, index: int, phrase: Phrase | None, lexicon: Lexicon
) -> WordError | None:
    text = analysis.text
    word = index + 1 + (text.norms[index + 1] in "\"'$£€" and index + 2 < len(text))
    if text.words[index + 1] == "other" and not text.starts_compound(index + 1):
        last, noun = (phrase.head, phrase.noun) if phrase else (index + 1, "")
        message = "“an” and “other” make one word: “another”."
        return WordError("a_an", index, last, [{index: [INDEFINITE]}], message, noun)
    article, certain = lexicon.indefinite_article(text.words[word])
    if not certain or article == text.norms[index] or analysis.probability(index, "DT") < 0.5:
        return None
    if phrase is None and text.tags[word] in _CANNOT_FOLLOW_A:
        return None
    if text.is_misspelt(word) and lexicon.indefinite_article(text.norms[word])[0] != article:
        return None
    sound = "a vowel" if article == "an" else "a consonant"
    message = f"“{text.words[word]}” starts with {sound} sound, so the article is “{article}”."
    last, noun = (phrase.head, phrase.noun) if phrase else (word, "")
    return WordError("a_an", index, last, [{index: [INDEFINITE]}], message, noun)


def _without_noun(analysis: Analysis, index: int) -> WordError | None:
    """ "the them", "the most of them", "it is an expensive"."""
    text = analysis.text
    article, following = text.norms[index : index + 2]
    rule = "the_without_noun" if article == "the" else "a_without_noun"
    if (
        following in _PRONOUNS
        and text.words[index + 1].islower()
        and not text.starts_compound(index + 1)
    ):
        message = f"A pronoun such as “{following}” takes no article."
        return WordError(rule, index, index + 1, [{index: []}], message)
    if article == "the" and following in _QUESTION_WORDS and _opens_clause(text, index + 2):
        message = f"“{following}” is not a noun here, so it takes no article."
        return WordError(rule, index, index + 1, [{index: []}], message)
    if article == "the":
        is_idiom = (
            "make" in text.lemmas[max(index - 3, 0) : index] or text.norms[index - 1] == "get"
        )
        if text.norms[index + 1 : index + 3] != ["most", "of"] or is_idiom:
            return None
        return WordError(rule, index, index + 1, [{index: []}], "“most of” takes no article.")
    if "be" not in text.lemmas[max(index - 2, 0) : index]:
        return None
    last = index + 1
    while last + 1 < len(text) and text.norms[last] in classes.DEGREE_ADVERBS:
        last += 1
    if text.tag_at(last + 1) not in _ENDS_PHRASE:
        return None
    if text.norms[last] in _ADJECTIVES_AFTER_A or analysis.probability(last, "JJ") < SURE:
        return None
    message = f"“{article}” needs a noun after it, and “{text.norms[last]}” is an adjective."
    return WordError(rule, index, last, [{index: []}], message)


def _opens_clause(text: Text, index: int) -> bool:
    """Unlike what follows "why" in "the why of it"."""
    return index < len(text) and text.norms[index] in classes.SUBJECT_PRONOUNS
