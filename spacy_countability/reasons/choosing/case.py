"""What a finding changes, in the terms that reasons are chosen by."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from os.path import commonprefix
from typing import NamedTuple

from ...detection.findings import Finding
from ...grammar import words as classes
from ...grammar.analysis import Analysis
from ...grammar.expressions import Expressions
from ...grammar.habits import Habits
from ...grammar.inflection import add_s, stems_without_s
from ...grammar.lexicon import Lexicon, normalize
from ...grammar.phrases import Phrase
from ..vocabulary import ORDINALS, PLURAL_MODIFIERS

_LONGEST_QUOTE = 80  # characters
_DETERMINERS = classes.CENTRAL_DETERMINERS | classes.QUANTIFIERS | {"little", "both"}
_NOT_NOUNS = _DETERMINERS | {*classes.SINGULAR_VERBS, *classes.PLURAL_VERBS}


class Swap(NamedTuple):
    at: int
    old: str
    new: str  # "" where the word goes


@dataclass(frozen=True)
class Said:
    """One of a reason's messages, and the words that fill it."""

    reason: str
    message: str
    words: dict[str, str]
    is_whole: bool = False  # it accounts for the article and the number alike


def said(reason: str, message: str = "plain", *, is_whole: bool = False, **words: str) -> Said:
    return Said(reason, message, words, is_whole)


class Case:
    """Read from the changed words, so that it serves with or without a phrase or a repair."""

    def __init__(
        self, finding: Finding, analysis: Analysis, lexicon: Lexicon, habits: Habits,
        expressions: Expressions,
    ) -> None:  # fmt: skip
        self.finding, self.analysis, self.text = finding, analysis, analysis.text
        self.lexicon, self.habits, self.expressions = lexicon, habits, expressions
        self.label = finding.label
        self.swaps: list[Swap] = []  # of words other than articles
        self.dropped = self.added = ""  # articles; "a" stands for "an" too
        self.slot = -1  # the word after the article that comes or goes
        for index, words in sorted(finding.changes.items()):
            # The placeholder for "a or an" is not printable.
            self._read_change(index, [normalize(w) if w.isprintable() else "a" for w in words])
        self.number = next(self._number_swaps(), None)
        self.phrase = self._phrase()
        self._read_place()
        self.last = self._compound_end()

    @property
    def changes_article(self) -> bool:
        return self.dropped != self.added

    @property
    def before(self) -> str:
        """The lemma before the phrase."""
        return self.lemma(self.start - 1)

    @property
    def after(self) -> str:
        return self.word(self.head + 1)

    @property
    def modifiers(self) -> list[str]:
        return self.text.norms[self.body : self.head]

    @property
    def governor(self) -> str:
        """The word before "of" in "one of the cities"."""
        outer = self.phrase.outer if self.phrase else self.start
        return self.word(outer - 2) if self.word(outer - 1) == "of" else ""

    @property
    def intensifier(self) -> str:
        if "what" in (self.determiner, self.word(self.slot - 1), self.word(self.start - 1)):
            return "what"
        return "such" if self.word(self.start - 1) == "such" else ""

    @property
    def is_name(self) -> bool:
        """A capital alone makes no name of an ordinary word: "the Castle"."""
        word = self.word(self.head)
        if not self.modifiers and self.lexicon.usual_tag(word) == classes.TAG_IDS["NN"]:
            return False
        return self.phrase.proper if self.phrase else self.tag(self.head).startswith("NNP")

    @property
    def is_bare_singular(self) -> bool:
        """As written, and the fix only gives it an article."""
        return bool(self.added) and not (self.dropped or self.number or self.plural)

    @property
    def shared_head(self) -> int:
        """The last noun of "bus and train tickets", which the head may only describe."""
        if self.after not in ("and", "or") or self.was_plural or self.number:
            return self.head
        last = self.head + 3
        is_pair = {self.tag(last - 1), self.tag(last)} <= {"NN", "NNS"}
        is_pair |= self.word(last - 1) in PLURAL_MODIFIERS and self.word(last).isalpha()
        return last if is_pair else self.head

    @property
    def offers_plural(self) -> bool:
        """Whether a later suggestion has the noun's plural."""
        plural = self.lexicon.plural(self.noun)
        return any(plural in other.lower().split() for other in self.finding.suggestions[1:])

    def offers(self, *words: str) -> bool:
        """Whether a later suggestion starts with one of these words."""
        return any(o.lower().partition(" ")[0] in words for o in self.finding.suggestions[1:])

    def word(self, index: int) -> str:
        """Normalized, and "" outside the sentence."""
        return self.text.norms[index] if self.low <= index < self.high else ""

    def lemma(self, index: int) -> str:
        return self.text.lemmas[index] if self.low <= index < self.high else ""

    def tag(self, index: int) -> str:
        return self.text.tags[index] if self.low <= index < self.high else ""

    def quote(self, first: int, last: int) -> str:
        """The words as written."""
        return one_line(self.text.raw[self.text.starts[first] : self.text.end(last)])

    def shown(self, index: int) -> str:
        """One word as written, less the capital that only opens a sentence."""
        word = self.text.words[index]
        is_name = self.tag(index).startswith("NNP") or self.lexicon.is_capitalized(word.lower())
        return word.lower() if index == self.low and word.istitle() and not is_name else word

    def mended(self, first: int, last: int) -> str:
        """The words from `first` to `last` as they should be, for quoting inside a message."""
        words: list[str] = []
        for index in range(first, last + 1):
            new = self.finding.changes.get(index, [self.shown(index)])
            new = [self.shown(index) if w == self.text.words[index] else w for w in new]
            if words and new and self.text.is_glued(index):
                new[0] = words.pop() + new[0]
            words += new
        for place, word in enumerate(words):
            if not word.isprintable():
                following = words[place + 1 :] or [self.word(last + 1) or "x"]
                words[place] = self.lexicon.indefinite_article(following[0])[0]
        return one_line(" ".join(words).replace("an other", "another"))

    def slots(self) -> dict[str, str]:
        """What any message may cite."""
        finding = self.finding
        after_first = self.text.end(self.start), self.text.end(self.head)
        return {
            "written": one_line(self.text.raw[finding.start_char : finding.end_char]),
            "original": one_line(self.shown(self.start) + self.text.raw[slice(*after_first)]),
            "fix": one_line(finding.suggestions[0] if finding.suggestions else ""),
            "head": one_line(self.shown(self.head)),
            "noun": one_line(self.number.new if self.number else self.whole_head),
            "phrase": self.mended(self.start, self.head),
            "article": next(
                (w for w in self.mended(self.start, self.head).lower().split() if w in ("a", "an")),
                "a",
            ),
        }

    @property
    def whole_head(self) -> str:
        """ "T-shirt", not "shirt", and "microwave oven", not "microwave"."""
        first = self.head
        while first - 2 >= self.body and self.word(first - 1) == "-" and self.text.is_glued(first):
            first -= 2
        # "part-time job" and "ice cream van" hold no "time job" or "cream van".
        is_free = self.word(first - 2) not in ORDINALS | {"-"} and self.tag(first - 2) not in (
            "NN",
            "NNP",
        )
        if first > self.body and is_free and self.tag(first - 1).startswith("NN"):
            first -= self.lexicon.is_compound(self.word(first - 1), self.lemma(first))
        return one_line(
            self.quote(first, self.last) if first < self.last else self.shown(self.head)
        )

    def _compound_end(self) -> int:
        """The head, or the word after it where the tagger has cut a compound short."""
        if self.number or self.was_plural or not self.after.isalpha():
            return self.head
        is_noun = self.lexicon.usual_tag(self.after) == classes.TAG_IDS["NN"]
        is_known = self.lexicon.is_compound(self.noun, self.after)
        return self.head + (is_noun and (is_known or self.tag(self.head + 1) in ("JJ", "NNP")))

    def _read_change(self, index: int, words: list[str]) -> None:
        old = normalize(self.text.words[index])
        others = [word for word in words if word not in classes.ARTICLES]
        if old in classes.ARTICLES:
            self.dropped, self.slot = _plain(old), index + 1
            self.swaps += [Swap(index, "", word) for word in others]
        elif old in others:
            self.swaps += [Swap(index, "", word) for word in others if word != old]
        else:
            new = max(others, key=lambda word: len(commonprefix([old, word])), default="")
            self.swaps.append(Swap(index, old, new))
        for place, word in enumerate(words):
            if word in classes.ARTICLES:
                self.added = _plain(word)
                if old not in classes.ARTICLES:
                    self.slot = index + (0 < place == len(words) - 1)

    def _number_swaps(self) -> Iterator[Swap]:
        phrase, lexicon = self.finding.phrase, self.lexicon
        for swap in self.swaps:
            _, old, new = swap
            if not (old and new) or old in _NOT_NOUNS or new in _NOT_NOUNS:
                continue
            if phrase and self.finding.repair:
                if swap.at == phrase.head:
                    yield swap
            elif (
                new in (add_s(old), lexicon.plural(old), *stems_without_s(old))
                or self._singular(old) == self._singular(new)
                or self.finding.rule == "irregular_plural"
            ):
                yield swap

    def _singular(self, word: str) -> str:
        return self.lexicon.singular(self.lexicon.meant[word]) or word

    def _phrase(self) -> Phrase | None:
        """The finding's phrase, unless the change is not about its head."""
        phrase = self.finding.phrase
        if phrase is None or (self.number and self.number.at != phrase.head):
            return None
        return phrase if self.slot < 0 or phrase.start <= self.slot <= phrase.head else None

    def _read_place(self) -> None:
        text, phrase = self.text, self.phrase
        first = min(self.finding.changes, default=0)
        self.low, self.high = text.sentence_around(first)
        if phrase:
            self.start, self.body, self.head = phrase.start, phrase.body, phrase.head
            self.determiner, self.noun = phrase.determiner, phrase.noun
            self.was_plural = phrase.plural
        else:
            self.head = min(self.number.at if self.number else self._head(first), self.high - 1)
            self.body = min(self.slot, self.head) if self.slot >= 0 else self._body()
            has_determiner = self.word(self.body - 1) in _DETERMINERS
            self.start = self.body - has_determiner
            self.determiner = self.word(self.start) if has_determiner else ""
            if self.tag(self.body - 1) == "CD" and not self.word(self.body - 1).isdigit():
                self.start, word = self.body - 1, self.word(self.body - 1)
                self.determiner = "one" if word == "one" else classes.NUMERAL
            self.noun = self._singular(text.norms[self.head]) if self.number else ""
            self.was_plural = self.lexicon.singular(text.norms[self.head]) is not None
            self.noun = self.noun or text.lemmas[self.head]
        self.plural = self.was_plural  # as it should be
        if self.number:
            _, old, new = self.number
            is_plural = self.lexicon.singular(new) not in (None, new) or new == add_s(old)
            repair = self.finding.repair
            self.plural = repair.plural if repair else is_plural
            self.was_plural &= new != add_s(old)

    def _head(self, first: int) -> int:
        """The noun that an article leads to, or else the word after the article."""
        if self.slot < 0:
            return first
        at = self.slot
        while self._leads_to_noun(at):
            at += 1
        if self.tag(at) not in classes.NOUN_TAGS:
            return self.slot
        while self.tag(at + 1) in classes.NOUN_TAGS and self.tag(at) != "NNS":
            at += 1
        return at

    def _leads_to_noun(self, at: int) -> bool:
        """Any word but the last of "a relaxing, very cheap and quiet holiday"."""
        tag, following = self.tag(at), self.tag(at + 1)
        if any(self.word(i) == "-" and self.text.is_glued(i) for i in (at - 1, at, at + 1)):
            return self.word(at + 1) == "-" or tag not in classes.NOUN_TAGS  # "well-known"
        if tag in ("VBG", "VBN"):
            is_activity = self.dropped == "the"  # "the reading books"
            return not is_activity and following in ("JJ", *classes.NOUN_TAGS)
        if tag in (",", "CC"):
            return at > self.slot and following in ("JJ", "CC")
        return tag.startswith("JJ") or self.word(at) in classes.DEGREE_ADVERBS

    def _body(self) -> int:
        body = self.head
        while self.tag(body - 1) in ("JJ", "JJS") and self.word(body - 1) not in _NOT_NOUNS:
            body -= 1
        return body


Chooser = Callable[[Case], Said | None]


def one_line(words: str) -> str:
    words = " ".join(words.split())
    return words if len(words) <= _LONGEST_QUOTE else words[:_LONGEST_QUOTE] + "…"


def _plain(article: str) -> str:
    return "a" if article == "an" else article
