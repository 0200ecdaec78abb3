"""Find what is not prose: titles, list items, salutations, labels, addresses and code."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy

from . import words as classes
from .analysis import Analysis
from .lines import LIST_MARKER
from .memo import Memo
from .phrases import Phrase
from .text import Text

_LONGEST_HEADING = 14
_NEVER_IN_ADDRESS = classes.DEGREE_ADVERBS - {"pretty", "most"} | classes.TIME_MODIFIERS
_INLINE_CODE = re.compile(r"(?s:```.*?```)|(?<![\w`])`[^`\n]{1,200}`(?!\w)")
_OPAQUE = re.compile(
    r"\ufffc|://|^www\.|\w@\w|[_=<>{}\\|^~#]|\w\(|[a-z]{2}\.[a-z]|[a-z][A-Z].*[A-Z]|.{40}"
)
_CODE_LINE = re.compile(r"[=!<>]=|\w\([^)]*\)|[{}]|\s=\s|\w_\w|^\$ |^>>> ")
_ENDS_PROSE = re.compile(r"""[.!?…。！？]["'”’)\]]*$""")
_IS_OPAQUE: Memo[str, bool] = Memo(lambda word: bool(_OPAQUE.search(word)))


def silent_words(text: Text) -> bytearray:
    """A flag for each word that should be neither checked nor learned from."""
    silent = bytearray(_IS_OPAQUE.map(text.words))
    stretches = [*_inline_code(text), *_blocks_to_skip(text)]
    for start, end in stretches:
        silent[start:end] = b"\1" * (end - start)
    return silent


def prose_flags(analysis: Analysis, silent: bytearray | None = None) -> list[bool]:
    """Whether each phrase stands in prose, clear of anything silent."""
    silent = silent_words(analysis.text) if silent is None else silent
    return [
        silent.find(1, max(p.start - 1, p.sentence_start), min(p.head + 2, p.sentence_end)) < 0
        for p in analysis.phrases
    ]


def prose_mask(analyses: Sequence[Analysis]) -> numpy.ndarray:
    return numpy.array([flag for analysis in analyses for flag in prose_flags(analysis)], bool)


def neighbours(phrase: Phrase, text: Text) -> tuple[str, str]:
    """The words before and after the phrase; "" at the edge of its sentence."""
    before = text.norms[phrase.start - 1] if phrase.start > phrase.sentence_start else ""
    return before, text.norms[phrase.head + 1] if phrase.head + 1 < phrase.sentence_end else ""


def is_label(phrase: Phrase, text: Text) -> bool:
    """ "page 12", "Platform A", "vitamin C"."""
    head, following = phrase.head, phrase.head + 1
    if len(text.words[head]) == 1:
        return True
    if following == phrase.sentence_end or phrase.plural or phrase.determiner:
        return False
    word = text.words[following]
    if text.tags[following] == "CD" or word[0].isdigit():
        counts_something = following + 1 < phrase.sentence_end and text.tags[following + 1] == "NNS"
        return not counts_something
    return len(word) <= 2 and word[0].isupper() and word != "I" and not word[1:].isalpha()


def is_address(phrase: Phrase, text: Text) -> bool:
    """ "Thank you, doctor." and "Listen, young man, ..."."""
    if phrase.determiner or text.norms[phrase.start] in _NEVER_IN_ADDRESS:
        return False
    before, after = neighbours(phrase, text)
    if before in classes.GREETINGS or text.norms[phrase.start] in classes.GREETINGS:
        return True
    if before not in ("", ",", '"') or after not in ("", ",", ".", "!", "?"):
        return False
    # In a list, nouns stand between commas too, but next to another noun.
    earlier = text.tags[max(phrase.start - 2, phrase.sentence_start) : phrase.start]
    return not classes.NOUN_TAGS.intersection(earlier) and bool(before or after == ",")


def is_signing_off(text: Text, index: int) -> bool:
    """The word before "sincerely" at the end of a letter, in a line that is not prose otherwise."""
    return not classes.SIGN_OFFS.isdisjoint(text.norms[index + 1 : index + 2])


def _inline_code(text: Text) -> Iterator[tuple[int, int]]:
    for match in _INLINE_CODE.finditer(text.raw) if "`" in text.raw else ():
        yield bisect_left(text.starts, match.start()), bisect_left(text.starts, match.end())


def _blocks_to_skip(text: Text) -> Iterator[tuple[int, int]]:
    for start, end in pairwise(text.blocks):
        if _is_layout(text, start, end):
            yield start, end


def _is_layout(text: Text, start: int, end: int) -> bool:
    block = text.raw[text.starts[start] : text.end(end - 1)]
    ends_like_prose = bool(_ENDS_PROSE.search(block[-8:]))
    marker = LIST_MARKER.match(block)
    if ends_like_prose and not marker and end - start > _LONGEST_HEADING:
        return False
    if not ends_like_prose and len(_CODE_LINE.findall(block)) * 12 >= end - start:
        return True
    first = bisect_left(text.starts, text.starts[start] + (marker.end() if marker else 0))
    tags, norms = text.tags[first:end], text.norms[first:end]
    has_clause = not classes.FINITE_TAGS.isdisjoint(tags[1:])
    has_pronoun = not classes.SUBJECT_PRONOUNS.isdisjoint(norms)
    if marker:
        return "#" in marker[0] or not (has_clause and (ends_like_prose or has_pronoun))
    if end - start > _LONGEST_HEADING:
        return False
    long_words = [word for word in text.words[start:end] if len(word) > 3 and word.isalpha()]
    if len(long_words) > 1 and all(word.istitle() for word in long_words):
        return not (ends_like_prose and has_clause and not block.istitle())
    if ends_like_prose:
        return False
    stands_alone = len(text.blocks) == 2
    return not (has_clause and (has_pronoun or stands_alone)) and not (has_pronoun and stands_alone)
