"""A text as parallel lists of words, free of whitespace and cut into sentences."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from .lexicon import Lexicon, normalize
from .lines import block_starts
from .memo import Memo
from .words import TaggedWord

# A text is spelled with a letter for the kind of each token.
_WORD, _SPACE, _STOP, _DOTS, _CLOSER, _GLUED = b"w_.~)g"
_RUNS = re.compile(rb"g|[w.~)]+")
_STOPS = re.compile(r"[.!?…。！？]+")
_CAPITALIZED = re.compile(r"[A-Z][a-z]")
_MISSING_SPACE = re.compile(
    r"""(?:[A-Za-z]{2}|\d|[)"”%]|\b[Ia])[.!?,;:(]+["”“)]?(?:[A-Z][a-z]|[AI](?:$|['’]))"""
    r"""|^[a-z]{2,}[!?;(][a-z]+$|[a-z][`´][a-z]{1,2}$"""
)
_PIECES = re.compile(r"n['’`´]t|['’`´](?:s|m|re|ve|ll|d)\b|\d[\d,.]*\d|\w{1,9}?(?=n['’`´]t)|\w+|\S")


@dataclass(slots=True)
class Text:
    raw: str
    words: list[str]
    starts: list[int]  # character offsets into `raw`
    tokens: list[int]  # each word's place among the tokens that it was read from
    norms: list[str]  # normalized, and spelled as meant
    sentences: list[int]  # where each sentence starts, and then len(words)
    blocks: list[int]  # the same for paragraphs, headings and list items
    tags: list[str] = field(default_factory=list)
    lemmas: list[str] = field(default_factory=list)
    tagged: list[TaggedWord] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.words)

    def end(self, index: int) -> int:
        return self.starts[index] + len(self.words[index])

    def opens_sentence(self, index: int) -> bool:
        """Also true of the place after the last word."""
        place = bisect_left(self.sentences, index)
        return self.sentences[place : place + 1] == [index]

    def sentence_around(self, index: int) -> tuple[int, int]:
        place = bisect_right(self.sentences, index)
        return self.sentences[place - 1], self.sentences[place]

    def is_glued(self, index: int) -> bool:
        """Whether the word touches the one before it."""
        return 0 < index < len(self.words) and self.end(index - 1) == self.starts[index]

    def tag_at(self, index: int) -> str:
        """The word's tag, or "" past the end of the text."""
        return self.tags[index] if index < len(self.tags) else ""

    def starts_compound(self, index: int) -> bool:
        return self.is_glued(index + 1) and self.norms[index + 1] == "-"

    def is_misspelt(self, index: int) -> bool:
        return self.norms[index] != normalize(self.words[index])


def read_tokens(
    tokens: Sequence[str], spaces: Sequence[bool], lexicon: Lexicon, trusted: Collection[str] = ()
) -> Text:
    """Read the tokens of spaCy's English tokenizer. Tags and lemmas are left to fill in.

    `trusted` has lower-case words that are right although the lexicon lacks them.
    """
    written = [t + " " if space else t for t, space in zip(tokens, spaces, strict=True)]
    raw, offsets = "".join(written), [0, *accumulate(map(len, written))]
    kinds = bytes(_KINDS.map(tokens))
    words: list[str] = []
    starts: list[int] = []
    indices: list[int] = []
    for run in _RUNS.finditer(kinds):
        low, high = run.span()
        if kinds[low] == _GLUED:
            for piece in _PIECES.finditer(tokens[low]):
                words.append(piece[0])
                starts.append(offsets[low] + piece.start())
                indices.append(low)
        else:
            words += tokens[low:high]
            starts += offsets[low:high]
            indices += range(low, high)
    blocks = [*block_starts(raw, starts), len(words)]
    norms = lexicon.meant.map(words)
    if trusted:
        norms = [
            w.lower() if w.lower() in trusted else n for w, n in zip(words, norms, strict=True)
        ]
    text = Text(raw, words, starts, indices, norms, [], blocks)
    text.sentences = sorted({*blocks, *_sentence_ends(text)})
    return text


def _sentence_ends(text: Text) -> list[int]:
    kinds = bytes(_KINDS.map(text.words))
    ends: list[int] = []
    for stop in map(re.Match.start, re.finditer(rb"[.~]", kinds)):
        if ends and stop < ends[-1]:
            continue
        if kinds[stop] == _DOTS and not _CAPITALIZED.match(
            "".join(text.words[stop + 1 : stop + 2])
        ):
            continue  # only a pause
        end = stop + 1
        while text.is_glued(end) and kinds[end] in (_STOP, _CLOSER):
            end += 1
        ends.append(end)
    return ends


def _classify(token: str) -> int:
    if not token.strip().strip("\ufeff\u200b"):
        return _SPACE
    if _STOPS.fullmatch(token):
        return _DOTS if ".." in token or "…" in token else _STOP
    if normalize(token) in "\"')]":
        return _CLOSER
    is_address = "/" in token or "@" in token or token.startswith("www.")
    return _GLUED if not is_address and _MISSING_SPACE.search(token) else _WORD


_KINDS: Memo[str, int] = Memo(_classify)
