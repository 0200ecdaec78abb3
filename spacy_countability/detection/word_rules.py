"""Errors that a few neighbouring words settle, with no need for the noun's label."""

from collections.abc import Iterator
from typing import NamedTuple

from ..grammar import words as classes
from ..grammar.analysis import Analysis
from ..grammar.habits import Habits
from ..grammar.inflection import add_s, match_case
from ..grammar.lexicon import Lexicon
from ..grammar.phrases import Phrase
from .findings import Finding
from .rewriting import INDEFINITE, Changes, rewrite

_SURE = 0.9
_OWN_DETERMINERS = classes.POSSESSIVES | classes.ARTICLES | classes.DEMONSTRATIVES - {"that"}
_NO_ARTICLE_BEFORE = classes.word_set("many several various numerous each every another any some")
_NOT_NOUN_PHRASES = ("CC", "IN", "TO", "MD", "VBZ", "VBP", "VBD", "DT", "PRP", "WDT", "WRB")
_PHRASE_ENDS = (".", "IN", "TO", "")


class Slip(NamedTuple):
    """A finding still in words, so that silent stretches can be looked up."""

    first: int
    last: int
    changes: list[Changes]
    kind: str
    rule: str
    message: str
    score: float
    noun: str = ""

    def finding(self, analysis: Analysis, lexicon: Lexicon) -> Finding:
        text = analysis.text
        texts = [rewrite(text, self.first, self.last, change, lexicon) for change in self.changes]
        span = (text.starts[self.first], text.end(self.last))
        return Finding(*span, texts, self.kind, self.rule, self.message, self.score, self.noun)


def article_slips(analysis: Analysis, lexicon: Lexicon) -> Iterator[Slip]:
    """A or an by sound, and the papers' two rules for an article that has no noun."""
    text = analysis.text
    with_noun = {phrase.central: phrase for phrase in analysis.phrases}
    for index in [index for index, norm in enumerate(text.norms[:-1]) if norm in classes.ARTICLES]:
        phrase = with_noun.get(index)
        if text.norms[index] != "the" and (slip := _wrong_sound(analysis, index, phrase, lexicon)):
            yield slip
        if phrase is None and (slip := _without_noun(analysis, index)):
            yield slip


def phrase_slips(analysis: Analysis, lexicon: Lexicon, habits: Habits) -> Iterator[Slip]:
    """Doubled determiners, plural modifiers and plurals that are formed wrongly."""
    text = analysis.text
    previous = None
    for phrase in analysis.phrases:
        if phrase.central >= 0 and (slip := _double_determiner(analysis, phrase)):
            yield slip
        if phrase.plural and (slip := _irregular_plural(analysis, phrase, lexicon)):
            yield slip
        for index in phrase.modifiers:
            if text.tags[index] == "NNS" and (
                slip := _plural_modifier(analysis, phrase, index, lexicon, habits)
            ):
                yield slip
        if previous and previous.head + 1 == phrase.start == phrase.body and previous.plural:  # noqa: SIM102
            if slip := _plural_measure(analysis, previous, phrase):
                yield slip
        previous = phrase


def _wrong_sound(
    analysis: Analysis, index: int, phrase: Phrase | None, lexicon: Lexicon
) -> Slip | None:
    text = analysis.text
    word = index + 1 + (text.norms[index + 1] in "\"'$£€" and index + 2 < len(text.words))
    article, certain = lexicon.indefinite_article(text.words[word])
    if not certain or article == text.norms[index] or text.is_glued(index + 1):
        return None
    is_letter = (
        text.words[index] == "A" and index not in text.sentences and not text.words[word].isupper()
    )
    is_attached = text.is_glued(index) and text.norms[index - 1] not in "\"'(.,!?"
    if (
        is_letter
        or is_attached
        or index + 1 in text.sentences
        or text.tags[word] in _NOT_NOUN_PHRASES
        and phrase is None
    ):
        return None
    if text.words[index] == "A" and phrase is None or analysis.probability(index, "DT") < 0.5:
        return None
    if text.is_misspelt(word) and lexicon.indefinite_article(text.norms[word])[0] != article:
        return None
    sound = "a vowel" if article == "an" else "a consonant"
    message = f"“{text.words[word]}” starts with {sound} sound, so the article is “{article}”."
    last = phrase.head if phrase else word
    noun = phrase.noun if phrase else ""
    return Slip(index, last, [{index: [INDEFINITE]}], "article", "a_an", message, 0.95, noun)


def _without_noun(analysis: Analysis, index: int) -> Slip | None:
    text = analysis.text
    article = text.norms[index]
    if text.norms[index + 1] in classes.PERSONAL_PRONOUNS - {"i", "us", "it"}:
        if (
            not text.words[index + 1].islower()
            or text.is_glued(index + 2)
            and text.norms[index + 2] == "-"
        ):
            return None
        if text.words[index] == "A" or index + 1 in text.sentences:
            return None
        rule = "the_without_noun" if article == "the" else "a_without_noun"
        message = f"A pronoun such as “{text.norms[index + 1]}” takes no article."
        return Slip(index, index + 1, [{index: []}], "extra", rule, message, 0.7)
    if article == "the" or index == 0 or text.lemmas[index - 1] != "be":
        return None
    last = index + 1
    while last + 1 < len(text.words) and text.norms[last] in classes.DEGREE_ADVERBS:
        last += 1
    following = text.tags[last + 1] if last + 1 < len(text.words) else ""
    if following not in _PHRASE_ENDS or analysis.probability(last, "JJ") < _SURE:
        return None
    if text.norms[last] in classes.QUANTIFIERS or text.norms[last] in ("little", "first", "must"):
        return None
    message = f"“{article}” needs a noun after it, and “{text.norms[last]}” is an adjective."
    return Slip(index, last, [{index: []}], "extra", "a_without_noun", message, 0.8)


def _double_determiner(analysis: Analysis, phrase: Phrase) -> Slip | None:
    text, central = analysis.text, phrase.central
    word = text.norms[central]
    before = text.norms[central - 1] if central > phrase.sentence_start else ""
    if word in ("a", "an") and text.norms[central + 1] in _NO_ARTICLE_BEFORE and phrase.plural:
        first, second = central, central + 1
    elif before in classes.ARTICLES and (word in _OWN_DETERMINERS or word in _NO_ARTICLE_BEFORE):
        first, second = central - 1, central
    elif before in classes.POSSESSIVES - {"her", "his"} and word in classes.ARTICLES:
        first, second = central - 1, central
    else:
        return None
    if not text.words[second].islower() or text.norms[second + 1] == "-":
        return None  # "the My Account page"
    if text.words[first] == "A" and first != phrase.sentence_start:
        return None
    article, other = (first, second) if text.norms[first] in classes.ARTICLES else (second, first)
    changes: list[Changes] = [{article: []}]
    if text.norms[other] in classes.POSSESSIVES and text.norms[article] == "the":
        changes.append({other: []})
    message = f"“{text.norms[first]}” and “{text.norms[second]}” cannot stand together: keep one."
    return Slip(
        first, phrase.head, changes, "extra", "double_determiner", message, 0.9, phrase.noun
    )


def _irregular_plural(analysis: Analysis, phrase: Phrase, lexicon: Lexicon) -> Slip | None:
    """ "childs", "womens", "lifes"."""
    text, head = analysis.text, phrase.head
    norm = text.norms[head]
    right = phrase.noun if phrase.noun in lexicon.singulars else lexicon.plural(phrase.noun)
    if phrase.proper or right == norm or lexicon.count(right) < 200 * max(lexicon.count(norm), 0.5):
        return None
    if right == add_s(phrase.noun) or phrase.determiner in classes.SINGULAR_DETERMINERS:
        return None
    if head + 1 < phrase.sentence_end and text.tags[head + 1] in ("NN", "NNS", "JJ", "POS"):
        return None  # more likely a genitive without its apostrophe
    if analysis.probability(head, "NN", "NNS") < _SURE:
        return None
    message = f"The plural of “{lexicon.singulars.get(right, phrase.noun)}” is “{right}”."
    change = {head: [match_case(right, text.words[head])]}
    return Slip(
        phrase.start, head, [change], "number", "irregular_plural", message, 0.9, phrase.noun
    )


def _plural_modifier(
    analysis: Analysis, phrase: Phrase, index: int, lexicon: Lexicon, habits: Habits
) -> Slip | None:
    """ "a three-weeks trip", "the books shop"."""
    text = analysis.text
    norm, singular = text.norms[index], text.lemmas[index]
    if singular == norm or phrase.proper or analysis.probability(phrase.head, "NN", "NNS") < _SURE:
        return None
    counted = index - 1 - (text.norms[index - 1] == "-")
    is_measure = counted >= phrase.body and text.tags[counted] == "CD"
    if is_measure and (text.norms[index - 1] == "-" or phrase.determiner in ("a", "an")):
        return _singular_modifier(analysis, phrase.start, phrase, index, 0.85)
    if lexicon.can_modify(norm) or not phrase.determiner or index + 1 != phrase.head:
        return None
    is_verb_too = analysis.probability(phrase.head, "NN", "NNS") < 0.98
    owns_things = not norm.endswith("s") or habits.is_possessor(singular)
    return (
        None
        if is_verb_too or owns_things
        else _singular_modifier(analysis, phrase.start, phrase, index, 0.7)
    )


def _plural_measure(analysis: Analysis, measure: Phrase, phrase: Phrase) -> Slip | None:
    """The same slip where the finder took the plural for a head: "a two weeks holiday"."""
    text = analysis.text
    counted = measure.head - 1 - (text.norms[measure.head - 1] == "-")
    if counted < measure.body or text.tags[counted] != "CD" or phrase.proper or phrase.plural:
        return None
    has_article = measure.central >= 0 and text.norms[measure.central] in ("a", "an")
    if (
        not (has_article or counted + 2 == measure.head)
        or text.lemmas[measure.head] == text.norms[measure.head]
    ):
        return None
    return _singular_modifier(analysis, measure.start, phrase, measure.head, 0.85)


def _singular_modifier(
    analysis: Analysis, first: int, phrase: Phrase, index: int, score: float
) -> Slip:
    text = analysis.text
    change = {index: [match_case(text.lemmas[index], text.words[index])]}
    message = f"A noun that describes another noun stays singular: “{text.lemmas[index]}”."
    return Slip(
        first, phrase.head, [change], "number", "plural_modifier", message, score, phrase.noun
    )
