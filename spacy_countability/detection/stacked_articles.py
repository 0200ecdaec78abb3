"""An article that stands next to a word which leaves no room for one."""

from bisect import bisect_left

from ..grammar import words as classes
from ..grammar.analysis import Analysis
from ..grammar.habits import Habits
from ..grammar.phrases import Phrase
from ..grammar.text import Text
from .rewriting import INDEFINITE, Changes
from .word_errors import WordError

_OTHER_DETERMINERS = (
    classes.POSSESSIVES
    | classes.ARTICLES
    | classes.word_set("this these those each every another any some")
)
_NOT_AFTER_A = classes.word_set("many several various numerous")


def stacked_article(
    analysis: Analysis, article: int, phrase: Phrase | None, habits: Habits
) -> WordError | None:
    return (
        _with_another_determiner(analysis.text, article, phrase)
        or _before_both(analysis, article)
        or _before_such(analysis, article, habits)
        or _before_one_of(analysis, article)
    )


def _with_another_determiner(text: Text, article: int, phrase: Phrase | None) -> WordError | None:
    """ "the my bag", "my the bag", "a many bags"."""
    if phrase is None:
        return None
    following = text.norms[article + 1]
    before = text.norms[article - 1] if article > phrase.sentence_start else ""
    is_quantity = text.norms[article] != "the" and following in _NOT_AFTER_A and phrase.plural
    if following in _OTHER_DETERMINERS or is_quantity:
        other = article + 1
    elif before in classes.POSSESSIVES - {"her", "his", "its"}:  # "its" is often meant as "it's"
        other = article - 1
    else:
        return None
    first, second = sorted((article, other))
    if not text.words[second].islower() or text.starts_compound(second):
        return None  # "the My Account page"
    changes: list[Changes] = [{article: []}]
    if text.norms[other] in classes.POSSESSIVES and text.norms[article] == "the":
        changes.append({other: []})
    message = f"“{text.norms[first]}” and “{text.norms[second]}” cannot stand together: keep one."
    return WordError("double_determiner", first, phrase.head, changes, message, phrase.noun)


def _before_both(analysis: Analysis, article: int) -> WordError | None:
    """ "the both books"."""
    if analysis.text.norms[article + 1] != "both":
        return None
    phrase = _phrase_from(analysis, article + 1)
    if phrase is None or phrase.determiner != "both" or not phrase.plural:
        return None
    message = f"“{analysis.text.norms[article]}” cannot stand before “both”."
    return WordError(
        "double_determiner", article, phrase.head, [{article: []}], message, phrase.noun
    )


def _before_such(analysis: Analysis, article: int, habits: Habits) -> WordError | None:
    """ "a such nice day", "a such nice people"."""
    text, such = analysis.text, article + 1
    if text.norms[article] == "the" or text.words[such] != "such":
        return None
    if (phrase := _phrase_from(analysis, such + 1)) is None:
        return None
    change: Changes = {article: []}
    if not (phrase.determiner or phrase.plural or habits.never_takes_a(phrase.noun)):
        change = {article: [], such: ["such", INDEFINITE]}
    message = f"“{text.norms[article]}” cannot stand before “such”."
    return WordError("double_determiner", article, phrase.head, [change], message, phrase.noun)


def _before_one_of(analysis: Analysis, article: int) -> WordError | None:
    """ "the one of the best films", though not "the one of the two that I like"."""
    text = analysis.text
    if text.norms[article + 1 : article + 3] != ["one", "of"]:
        return None
    group = _phrase_from(analysis, article + 3)
    if group is None or not group.determiner or group.determiner in ("a", "an"):
        return None  # "a one of a kind"
    if text.norms[article] == "the" and text.tags[group.body] not in ("JJS", "RBS"):
        return None  # "its price is lower than the one of the others"
    rule = "the_without_noun" if text.norms[article] == "the" else "a_without_noun"
    message = "“one of” takes no article."
    return WordError(rule, article, article + 1, [{article: []}], message)


def _phrase_from(analysis: Analysis, start: int) -> Phrase | None:
    place = bisect_left(analysis.phrases, start, key=lambda phrase: phrase.start)
    return next((p for p in analysis.phrases[place : place + 1] if p.start == start), None)
