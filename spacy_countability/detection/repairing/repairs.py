"""Write out a noun phrase with another determiner or number."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...grammar import words as classes
from ...grammar.agreement import agreeing_verbs, conjugate, is_plural_verb
from ...grammar.expressions import Expressions
from ...grammar.habits import Habits
from ...grammar.inflection import match_case
from ...grammar.labelling import governor
from ...grammar.layout import neighbours
from ...grammar.lexicon import Lexicon
from ...grammar.phrases import Phrase
from ...grammar.text import Text
from ..findings import Finding
from ..proposing.options import Repair
from ..proposing.proposal import INDEFINITE
from ..proposing.spellings import proper_plural
from .naming import rule_of
from .rewriting import inside_sentence, rewrite

_SINGULAR_OF = {"these": "this", "those": "that"}
_PLURAL_OF = {"this": "these", "that": "those"}
_ARTICLE_SLOT = ("", "a", "an", "the", "all", "all the")
_ABSORBS_ARTICLE = classes.word_set("so too how")  # "so big house" is no place for "a"
_SHARES_OF = classes.PARTITIVES | classes.word_set("some most all none any much")
_PARTS_OF_MANY = classes.word_set("most some many all several both")
_PARTS_OF_MUCH = classes.word_set("most some much all")
_COUNT_THE_UNIT = classes.word_set("more other last first")
_APPOINTS = classes.word_set("become elect appoint crown")
_SINGLING = classes.word_set("first second third last only same next main")
_GRADING = classes.word_set("too very so how as")  # "too less" becomes "too few"


@dataclass(frozen=True)
class Repairer:
    lexicon: Lexicon
    habits: Habits
    expressions: Expressions

    def can_apply(self, phrase: Phrase, text: Text, repair: Repair) -> bool:
        if repair.piece:
            return self.expressions.unit(phrase.noun) is not None
        if not repair.plural and self.habits.lacks_singular(phrase.noun, self.lexicon):
            return phrase.proper
        if repair.plural != phrase.plural and not self._has_other_number(phrase, text):
            return False
        if repair.plural and not phrase.plural and _describes_one_person(phrase, text):
            return False
        if repair.determiner == "a lot of":
            return text.norms[phrase.start - 1] not in _GRADING  # "how many money"
        if repair.determiner == "the" and _may_hold_office(phrase, text, self.habits):
            return False
        if repair.determiner in ("", "a") and governor(phrase, text) in _SHARES_OF:
            return phrase.determiner != "the"  # "one of the staff"
        if phrase.determiner or repair.determiner not in ("a", "the"):
            return True
        first = phrase.body
        is_graded = text.tags[first] == "JJ" and first > phrase.sentence_start + 1
        return not (is_graded and text.norms[first - 1] in _ABSORBS_ARTICLE)

    def verbs_to_change(self, phrase: Phrase, text: Text, repair: Repair) -> list[int]:
        """The verbs that would disagree with the repaired phrase."""
        plural = repair.plural or (repair.piece and _counts_several(phrase, repair))
        return [v for v in agreeing_verbs(phrase, text) if is_plural_verb(text, v) != plural]

    def finding(
        self, phrase: Phrase, text: Text, repairs: Sequence[Repair], label: str, score: float
    ) -> Finding:
        """All suggestions replace one stretch: the phrase, and any verb that the first changes."""
        changes = [self._changes(phrase, text, repair) for repair in repairs]
        first, last = min(phrase.start, *changes[0]), max(phrase.head, *changes[0])
        changes = [change for change in changes if first <= min(change) and max(change) <= last]
        if _may_drop_of(phrase, text, repairs[0], label):
            first = phrase.start - 2
            changes.insert(1, {phrase.start - 1: []})
        texts = [rewrite(text, first, last, change, self.lexicon) for change in changes]
        return Finding(
            text.starts[first], text.end(last), changes[0], phrase, repairs[0], label,
            list(dict.fromkeys(texts)), _kind(phrase, repairs[0]),
            rule_of(phrase, text, repairs[0], label), "", score, phrase.noun,
        )  # fmt: skip

    def _has_other_number(self, phrase: Phrase, text: Text) -> bool:
        if not phrase.noun.isalpha() or (phrase.plural and phrase.noun == text.norms[phrase.head]):
            return False
        if phrase.head + 1 < phrase.sentence_end and text.norms[phrase.head + 1] in ("'", "'s"):
            return False  # the apostrophe would have to move
        if text.is_glued(phrase.head) and text.norms[phrase.head - 2] in ("in", "of"):
            return False  # "brothers-in-law"
        plural = self.lexicon.plural(phrase.noun)
        return (
            phrase.plural or plural in self.lexicon.ranks or self.lexicon.count(phrase.noun) < 100
        )

    def _changes(self, phrase: Phrase, text: Text, repair: Repair) -> dict[int, list[str]]:
        changes: dict[int, list[str]] = {}
        if repair.plural != phrase.plural:
            noun = self.lexicon.plural(phrase.noun) if repair.plural else phrase.noun
            changes[phrase.head] = [match_case(noun, text.words[phrase.head])]
        elif phrase.plural and (right := proper_plural(phrase, text, self.lexicon, self.habits)):
            changes[phrase.head] = [right]
        if repair.piece:
            first = max(phrase.body, phrase.quantifier + 1)  # "two cups of hot milk"
            while first < phrase.head and text.norms[first] in _COUNT_THE_UNIT:
                first += 1
            unit = self.expressions.unit(phrase.noun) or ""
            unit = self.lexicon.plural(unit) if _counts_several(phrase, repair) else unit
            self._insert(changes, text, first, [unit, "of"])
        if repair.determiner is not None:
            self._change_determiner(changes, phrase, text, repair.determiner)
        central = phrase.central
        is_degree = text.norms[phrase.body] in ("much", "many")  # "this many people"
        if central >= 0 and central not in changes and not is_degree:
            word = text.norms[central]
            several = repair.plural or (repair.piece and _counts_several(phrase, repair))
            if word in ("a", "an"):
                changes[central] = [INDEFINITE]
            elif word in (matching := _PLURAL_OF if several else _SINGULAR_OF):
                changes[central] = [matching[word]]
        adds_or_drops_article = phrase.determiner in _ARTICLE_SLOT and not repair.piece
        if repair.plural != phrase.plural or not adds_or_drops_article:
            for verb in self.verbs_to_change(phrase, text, repair):
                changes[verb] = [conjugate(text, verb, not is_plural_verb(text, verb))]
        return changes

    def _change_determiner(
        self, changes: dict[int, list[str]], phrase: Phrase, text: Text, determiner: str
    ) -> None:
        if determiner in ("fewer", "less") and text.norms[phrase.quantifier - 1] in _GRADING:
            determiner = "few" if determiner == "fewer" else "little"
        words = [INDEFINITE if word == "a" else word for word in determiner.split()]
        little = [index for index in phrase.modifiers[:2] if text.norms[index] == "little"]
        if determiner == "few" and little:
            changes[little[0]] = words
        elif phrase.determiner in _ARTICLE_SLOT:
            words = [word for word in words if word != "all"]
            if phrase.central >= 0:
                changes[phrase.central] = words
            elif words:
                self._insert(changes, text, phrase.body, words)
        elif phrase.quantifier >= 0:
            changes[phrase.quantifier] = words
            for index in range(phrase.body, phrase.quantifier):
                if text.tags[index] == "CD" or text.norms[index] in ("-", "or"):
                    changes[index] = []
        else:
            changes[phrase.start] = words

    def _insert(
        self, changes: dict[int, list[str]], text: Text, index: int, words: list[str]
    ) -> None:
        *earlier, word = changes.get(index, [text.words[index]])
        if earlier:
            changes[index] = [*words, *earlier, word]
        else:
            changes[index] = [*words, inside_sentence(text, index, word, self.lexicon)]


def _describes_one_person(phrase: Phrase, text: Text) -> bool:
    """After "I am" or "she was", the noun cannot be plural, unless it is a measure."""
    verb = phrase.outer - 1
    if phrase.determiner in classes.PLURAL_DETERMINERS:
        return False  # "I am ten years old"
    if verb <= phrase.sentence_start or text.lemmas[verb] != "be":
        return False
    return text.norms[verb - 1] in ("i", "he", "she")


def _may_hold_office(phrase: Phrase, text: Text, habits: Habits) -> bool:
    """An only holder needs no "the": "she became chief executive", "he is captain of the team"."""
    if phrase.determiner or phrase.plural or not habits.may_be_person(phrase.noun):
        return False
    if any(text.tags[at] == "JJS" or text.norms[at] in _SINGLING for at in phrase.modifiers):
        return False
    verb = text.lemmas[phrase.start - 1] if phrase.start > phrase.sentence_start else ""
    return verb in _APPOINTS or (verb == "be" and neighbours(phrase, text)[1] == "of")


def _may_drop_of(phrase: Phrase, text: Text, repair: Repair, label: str) -> bool:
    """ "most of people" means either "most of the people" or "most people"."""
    is_bare = not phrase.determiner and not phrase.proper and phrase.outer == phrase.start
    if not is_bare or repair != Repair("the", phrase.plural):
        return False
    if text.norms[phrase.start - 3 : phrase.start - 2] == ["the"]:
        return False  # "the most of" is another error, which this one must not overlap
    shares = _PARTS_OF_MANY if phrase.plural else _PARTS_OF_MUCH if label == "mass" else ()
    return governor(phrase, text) in shares


def _counts_several(phrase: Phrase, repair: Repair) -> bool:
    return (repair.determiner or phrase.determiner) in classes.PLURAL_DETERMINERS


def _kind(phrase: Phrase, repair: Repair) -> str:
    written = phrase.determiner
    if repair.determiner == "few":
        return "determiner"
    if repair.determiner is None or (
        written not in _ARTICLE_SLOT and repair.plural != phrase.plural
    ):
        return "number" if repair.plural != phrase.plural else "determiner"
    if written not in _ARTICLE_SLOT:
        return "determiner"
    if repair.determiner in ("", "all"):
        return "extra"
    return "missing" if written in ("", "all") else "article"
