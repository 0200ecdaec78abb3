"""Original and corrected text side by side, with the edits found by aligning them."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher

from ...grammar.words import ARTICLES
from ..edits import WORD
from ..essays import Mark, MarkedEssay
from .m2 import SENTENCES_PER_ESSAY
from .source import Source

_LINES_OF_AN_ESSAY = 200  # longer files that match line for line are a corpus of sentences
_LONGEST_SPLIT = 2  # words; a longer change is a rewriting, and is not taken apart
_LEAST_SHARED = 0.3  # of the words


def read(original: Source, corrected: Source) -> Iterator[MarkedEssay]:
    pairs = [(original.stem, original.text, corrected.text)]
    old, new = ([line for _, line in source.lines()] for source in (original, corrected))
    if len(old) == len(new) > _LINES_OF_AN_ESSAY:
        size = SENTENCES_PER_ESSAY
        pairs = [
            (f"{original.stem}-{n}", "\n".join(old[n : n + size]), "\n".join(new[n : n + size]))
            for n in range(0, len(old), size)
        ]
    essays = [MarkedEssay(name, was, align(was, now), corrected=now) for name, was, now in pairs]
    changed = sum(mark.end - mark.start for essay in essays for mark in essay.marks)
    if len(original.text) > 200 and changed > (1 - _LEAST_SHARED) * len(original.text):
        raise ValueError(
            f"{corrected.name} has too little in common with {original.name} to be its correction."
        )
    yield from essays


def align(original: str, corrected: str) -> list[Mark]:
    """The changes of words that turn one text into the other, ignoring case and spacing."""
    old = list(WORD.finditer(original))
    old_words = [word[0].lower() for word in old]
    new = list(WORD.finditer(corrected))
    new_words = [word[0].lower() for word in new]
    marks = []
    matcher = SequenceMatcher(a=old_words, b=new_words, autojunk=False)
    for operation, i, old_end, j, new_end in matcher.get_opcodes():
        if operation == "equal":
            continue
        for removed, added in _steps(old_words[i:old_end], new_words[j:new_end]):
            start = old[i].start() if i < len(old) else len(original)
            end = old[i + removed - 1].end() if removed else start
            words = corrected[new[j].start() : new[j + added - 1].end()] if added else ""
            marks.append(Mark(start, end, f" {words} "))
            i, j = i + removed, j + added
    return marks


def _steps(old: list[str], new: list[str]) -> list[tuple[int, int]]:
    """How many words each edit removes and adds: `has` to `have a` is two edits."""
    is_respacing = "".join(old) == "".join(new)
    is_long = max(len(old), len(new)) > 3 * _LONGEST_SPLIT  # counting punctuation
    longest = max(sum(map(str.isalnum, words)) for words in (old, new))
    if is_respacing or longest > _LONGEST_SPLIT or is_long:
        return [(len(old), len(new))]
    # Edit distance, with the path kept beside each cost.
    best: dict[tuple[int, int], tuple[float, list[tuple[int, int]]]] = {(0, 0): (0.0, [])}
    for i in range(len(old) + 1):
        for j in range(not i, len(new) + 1):
            options = []
            for removed, added in ((1, 1), (1, 0), (0, 1)):
                if removed <= i and added <= j:
                    cost, path = best[i - removed, j - added]
                    cost += _substitution_cost(old[i - 1], new[j - 1]) if removed == added else 1
                    options.append((cost, [*path, (removed, added)]))
            best[i, j] = min(options)
    return best[len(old), len(new)][1]


def _substitution_cost(old: str, new: str) -> float:
    if old in ARTICLES and new in ARTICLES:
        return 0.2
    if bool(re.match(r"\w", old)) != bool(re.match(r"\w", new)):
        return 3.0  # never a word for a punctuation mark
    unlikeness = 1 - SequenceMatcher(a=old, b=new).ratio()
    return 1.9 if old in ARTICLES or new in ARTICLES else 1.5 * unlikeness
