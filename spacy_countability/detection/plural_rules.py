"""Plurals that are formed wrongly, or that stand before another noun."""

from collections.abc import Iterator

from ..grammar import words as classes
from ..grammar.analysis import Analysis
from ..grammar.habits import Habits
from ..grammar.inflection import add_s, match_case
from ..grammar.lexicon import Lexicon
from ..grammar.phrases import Phrase
from ..grammar.text import Text
from .clashes import SURE
from .word_errors import WordError

_RARE = 20
_RARER_BY = 100  # "childs" against "children"; "persons" is not that rare


def plural_errors(analysis: Analysis, lexicon: Lexicon, habits: Habits) -> Iterator[WordError]:
    text = analysis.text
    previous = None
    for phrase in analysis.phrases:
        found = None
        if phrase.plural and text.norms[phrase.head] != phrase.noun:
            found = _irregular_plural(text, phrase, lexicon, habits)
        for index in phrase.modifiers:
            if text.tags[index] == "NNS" and _should_be_singular(text, phrase, index, lexicon):
                found = _plural_modifier(text, phrase.start, index, phrase)
        if previous and previous.head + 1 == phrase.start and _measures(text, previous, phrase):
            found = _plural_modifier(text, previous.start, previous.head, phrase)
        if found and not phrase.proper and analysis.probability(phrase.head, "NN", "NNS") >= SURE:
            yield found
        previous = phrase


def _irregular_plural(
    text: Text, phrase: Phrase, lexicon: Lexicon, habits: Habits
) -> WordError | None:
    """ "childs", "womens", "many peoples", "two sheeps"."""
    head, noun = phrase.head, phrase.noun
    written = text.norms[head]
    is_counted = phrase.determiner in classes.PLURAL_DETERMINERS
    is_unchanging = is_counted and lexicon.count(written) < _RARE and habits.keeps_its_form(noun)
    right = noun if noun in lexicon.singulars or is_unchanging else lexicon.plural(noun)
    if right in (written, add_s(noun)) or phrase.determiner in classes.SINGULAR_DETERMINERS:
        return None
    following = text.tags[head + 1] if head + 1 < phrase.sentence_end else ""
    if following in ("NN", "NNS", "JJ", "POS"):
        return None  # more likely a genitive without its apostrophe
    if lexicon.count(right) < _RARER_BY * max(lexicon.count(written), 1):
        # It is a word too, as in "the native peoples of the north".
        is_qualified = (
            phrase.central >= 0 or phrase.modifiers or text.norms[head + 1 : head + 2] == ["of"]
        )
        if written != add_s(right) or is_qualified:
            return None
    message = f"The plural of “{lexicon.singulars.get(right, noun)}” is “{right}”."
    change = {head: [match_case(right, text.words[head])]}
    return WordError("irregular_plural", phrase.start, head, [change], message, noun)


def _should_be_singular(text: Text, phrase: Phrase, index: int, lexicon: Lexicon) -> bool:
    """ "the books shop", though not "the sports shop"."""
    norm = text.norms[index]
    if not norm.endswith("s") or text.lemmas[index] == norm or text.norms[index + 1] == "-":
        return False
    if _is_counted(text, phrase, index):
        return True
    is_plain = phrase.central >= 0 and index + 1 == phrase.head and text.tags[index - 1] != "JJ"
    is_plain &= text.norms[index - 1] != "-"  # "a public-works project"
    return is_plain and not lexicon.can_modify(norm) and text.words[index].islower()


def _measures(text: Text, measure: Phrase, phrase: Phrase) -> bool:
    """ "a two weeks holiday", where the finder takes "weeks" for a head."""
    has_singular = text.lemmas[measure.head] != text.norms[measure.head]
    is_bare = phrase.start == phrase.body and not phrase.plural
    return has_singular and is_bare and _is_counted(text, measure, measure.head)


def _is_counted(text: Text, phrase: Phrase, index: int) -> bool:
    is_hyphenated = text.norms[index - 1] == "-"
    cardinal = index - 1 - is_hyphenated
    if cardinal < phrase.body or text.tags[cardinal] != "CD":
        return False
    if text.lemmas[index].endswith(("third", "quarter", "fifth", "tenth")):
        return False  # "a two-thirds majority"
    has_article = phrase.central >= 0 and text.norms[phrase.central] in ("a", "an")
    return is_hyphenated or (
        has_article
        and cardinal == phrase.body
        and text.norms[cardinal] not in classes.LARGE_NUMBERS
    )


def _plural_modifier(text: Text, first: int, index: int, phrase: Phrase) -> WordError:
    singular = text.lemmas[index]
    message = f"A noun that describes another noun stays singular: “{singular}”."
    change = {index: [match_case(singular, text.words[index])]}
    return WordError("plural_modifier", first, phrase.head, [change], message, phrase.noun)
