"""The smallest changes that turn a phrase into its suggestion."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher
from os.path import commonprefix
from typing import NamedTuple


class Edit(NamedTuple):
    """`replacement` takes the place of `text[start:end]`."""

    start: int
    end: int
    replacement: str

    def moved(self, distance: int) -> "Edit":
        return Edit(self.start + distance, self.end + distance, self.replacement)


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    """The edits must be in order and disjoint."""
    parts: list[str] = []
    position = 0
    for edit in edits:
        parts += text[position : edit.start], edit.replacement
        position = edit.end
    return "".join(parts) + text[position:]


def word_edits(phrase: str, suggestion: str) -> list[Edit]:
    """Changes to whole words, without their spaces. An insertion stands at the next word."""
    spans = [match.span() for match in re.finditer(r"\S+", phrase)]
    old, new = phrase.split(), suggestion.split()
    edits = []
    for first, last, words in _align(old, new):
        if old[first:last] != words:
            start = spans[first][0] if first < len(spans) else len(phrase)
            edits.append(
                Edit(start, spans[last - 1][1] if last > first else start, " ".join(words))
            )
    return edits


def letter_edits(phrase: str, suggestion: str) -> list[Edit]:
    """Changes to letters and spaces, so that markup in and around a word stays where it is."""
    edits = []
    for start, end, text in word_edits(phrase, suggestion):
        if start == end:
            text = f"{text} " if start < len(phrase) else f" {text}"
        elif not text and end < len(phrase):
            end = len(phrase) - len(phrase[end:].lstrip())
        elif not text:
            start = len(phrase[:start].rstrip())
        else:
            same = len(commonprefix([phrase[start:end], text]))
            start, text = start + same, text[same:]
            same = len(commonprefix([phrase[start:end][::-1], text[::-1]]))
            end, text = end - same, text[: len(text) - same]
        edits.append(Edit(start, end, text))
    return edits


def _align(old: list[str], new: list[str]) -> Iterable[tuple[int, int, list[str]]]:
    """Ranges of old words with what replaces them. The last words, the heads, always pair up."""
    if not old or not new:
        yield 0, len(old), new
        return
    before, after = ([word.lower() for word in words[:-1]] for words in (old, new))
    for _, first, last, low, high in SequenceMatcher(None, before, after, False).get_opcodes():
        if last - first == high - low:
            yield from ((i, i + 1, [new[low + i - first]]) for i in range(first, last))
        else:
            yield first, last, new[low:high]
    yield len(old) - 1, len(old), new[-1:]
