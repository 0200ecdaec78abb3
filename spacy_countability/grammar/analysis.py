"""A tagged text with its noun phrases, and a batch of those as arrays."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy

from .forms import form_of
from .lexicon import Lexicon
from .phrases import Phrase, find_phrases
from .text import Text
from .words import FINITE_TAGS, TAG_IDS

MODIFIER_SLOTS = 5


@dataclass(eq=False)
class Analysis:
    text: Text
    phrases: list[Phrase]
    tag_probabilities: numpy.ndarray | None = None  # by word and tag, if the tagger gave them

    @cached_property
    def names(self) -> set[str]:
        """The words that this text uses as names."""
        return {self.text.words[phrase.head] for phrase in self.phrases if phrase.proper}

    def phrase_at(self, index: int) -> Phrase | None:
        """The phrase that the word is in, from its determiner to its head."""
        place = bisect_left(self.phrases, index, key=lambda phrase: phrase.head)
        return next((p for p in self.phrases[place : place + 1] if p.start <= index), None)

    def probability(self, index: int, *tags: str) -> float:
        """How likely the word is to have one of `tags`."""
        if self.tag_probabilities is None:
            return float(self.text.tags[index] in tags)
        return sum([self.tag_probabilities.item(index, TAG_IDS[tag]) for tag in tags])


def analyse(
    text: Text, tags: list[str], lexicon: Lexicon, probabilities: numpy.ndarray | None = None
) -> Analysis:
    text.tags = tags
    for first in text.sentences[:-1]:
        if tags[first] == "NNP" and _is_common_noun(text, first, lexicon):
            tags[first] = "NN"
    text.tagged = lexicon.tagged.map(zip(text.norms, tags, strict=True))
    text.lemmas = [word.lemma for word in text.tagged]
    return Analysis(text, find_phrases(text, lexicon), probabilities)


def _is_common_noun(text: Text, first: int, lexicon: Lexicon) -> bool:
    """With no article and a capital, the subject of "Dog is asleep" looks like a name."""
    norm = text.norms[first]
    is_subject = first + 1 < len(text) and text.tags[first + 1] in FINITE_TAGS
    is_usually_common = lexicon.usual_tag(norm) == TAG_IDS["NN"] and not lexicon.is_capitalized(
        norm
    )
    return is_subject and is_usually_common and text.words[first].istitle()


class PhraseTable:
    """The phrases of several texts, a row each. Positions index the texts' words end to end."""

    def __init__(self, analyses: Sequence[Analysis]) -> None:
        self.analyses = analyses
        self.phrases = [phrase for analysis in analyses for phrase in analysis.phrases]
        self.nouns = [phrase.noun for phrase in self.phrases]
        self.tagged = list(chain.from_iterable(analysis.text.tagged for analysis in analyses))
        self.lemmas = list(chain.from_iterable(analysis.text.lemmas for analysis in analyses))
        sizes = [len(analysis.phrases) for analysis in analyses]
        self.row_bounds = numpy.cumsum([0, *sizes]).tolist()
        self.document = numpy.repeat(numpy.arange(len(analyses)), sizes)
        word_bounds = numpy.cumsum([0, *(len(analysis.text.words) for analysis in analyses)])
        self.document_start = word_bounds[self.document]
        self.document_end = word_bounds[self.document + 1]
        positions = [(p.outer, p.head, p.sentence_start, p.sentence_end) for p in self.phrases]
        columns = _matrix(positions, 4).T + self.document_start
        self.outer, self.head, self.sentence_start, self.sentence_end = columns
        self.proper = numpy.array([phrase.proper for phrase in self.phrases], bool)
        padding = [-1] * MODIFIER_SLOTS
        nearest = [(phrase.modifiers[::-1] + padding)[:MODIFIER_SLOTS] for phrase in self.phrases]
        own = _matrix(nearest, MODIFIER_SLOTS)
        self.modifiers = numpy.where(own < 0, -1, own + self.document_start[:, None])

    def __len__(self) -> int:
        return len(self.phrases)

    def rows_of(self, document: int) -> slice:
        return slice(self.row_bounds[document], self.row_bounds[document + 1])

    @cached_property
    def discourse_groups(self) -> numpy.ndarray:
        """A number for each row, shared by the mentions of one noun in one text."""
        groups: dict[tuple[int, str, bool], int] = {}
        keys = zip(self.document.tolist(), self.nouns, self.proper.tolist(), strict=True)
        return numpy.array([groups.setdefault(key, len(groups)) for key in keys], int)

    @cached_property
    def sentence(self) -> numpy.ndarray:
        """A rising number for each row, shared by the phrases of one sentence."""
        return numpy.cumsum(numpy.diff(self.sentence_start, prepend=-1) != 0)

    @cached_property
    def forms(self) -> numpy.ndarray:
        return numpy.array([form_of(phrase) for phrase in self.phrases], int)

    @property
    def is_discourse(self) -> numpy.ndarray:
        """Whether each row's text has more than one sentence."""
        return (self.sentence_start > self.document_start) | (self.sentence_end < self.document_end)

    def with_texts(self) -> Iterator[tuple[Phrase, Text]]:
        for analysis in self.analyses:
            for phrase in analysis.phrases:
                yield phrase, analysis.text

    def around(self, reach: int, *, whole_text: bool) -> tuple[numpy.ndarray, numpy.ndarray]:
        """The positions left and right of each phrase, nearest first, and -1 past the edge."""
        low = self.document_start if whole_text else self.sentence_start
        high = self.document_end if whole_text else self.sentence_end
        steps = numpy.arange(1, reach + 1)
        left, right = self.outer[:, None] - steps, self.head[:, None] + steps
        left[left < low[:, None]] = -1
        right[right >= high[:, None]] = -1
        return left, right


def _matrix(rows: Sequence[Sequence[int]], width: int) -> numpy.ndarray:
    return numpy.fromiter(chain.from_iterable(rows), int, len(rows) * width).reshape(-1, width)
