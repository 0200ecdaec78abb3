"""Sort a teacher's marks into article and number errors, and everything else."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence

from ..documents.edits import Edit
from ..grammar.analysis import Analysis
from ..grammar.inflection import add_s
from ..grammar.phrases import Phrase
from ..grammar.words import ARTICLES, NOUN_TAGS
from .edits import word_edits
from .essays import Essay, GoldError, Mark, MarkedEssay, Stretch

# Determiners that differ only in the number or countability that they go with.
_COUNTERPARTS = [
    {"this", "these"},
    {"that", "those"},
    {"much", "many"},
    {"little", "few"},
    {"less", "fewer"},
    {"another", "other"},
]


def corrected_text(essay: MarkedEssay) -> str:
    """The text with the marks applied. Of marks that overlap, the first counts."""
    if essay.corrected is not None:
        return essay.corrected
    pieces, done = [], 0
    for start, end, replacement in _in_order(essay.marks):
        if replacement is not None and start >= done:
            pieces += [essay.text[done:start], replacement]
            done = end
    text = "".join(pieces) + essay.text[done:]
    return re.sub(r"(?<![^ \n]) +| +(?=[.,;:!?])", "", text)


def sort_marks(essay: MarkedEssay, original: Analysis, corrected: Analysis) -> Essay:
    """A mark gives errors only if all that it does is to articles and number."""
    errors: dict[Edit, GoldError] = {}
    rewritten = []
    growth = 0  # how far the corrected text has run ahead, not counting spaces
    for mark in _in_order(essay.marks):
        start, end, replacement = mark
        edits = [] if replacement is None else word_edits(essay.text, start, end, replacement)
        kinds = [_kind(edit, original, corrected, growth) for edit in edits]
        if replacement is not None:
            growth += _ink(replacement) - _ink(essay.text[start:end])
        if edits and all(kinds):
            for edit, kind in zip(edits, kinds, strict=True):
                errors[edit] = GoldError(*edit, kind, _phrase(edit, kind, original))
        elif replacement is None or any(_changes_a_word(essay.text, edit) for edit in edits):
            rewritten.append((start, max(end, start + 1)))
    found = [errors[edit] for edit in sorted(errors)]
    return Essay(essay.id, essay.text, corrected.text.raw, found, rewritten, essay.meta)


def _in_order(marks: Sequence[Mark]) -> list[Mark]:
    return sorted(marks, key=lambda mark: (mark.start, mark.end))


def _ink(text: str) -> int:
    return len("".join(text.split()))


def _changes_a_word(text: str, edit: Edit) -> bool:
    return any(map(str.isalnum, text[edit.start : edit.end] + edit.replacement))


def _kind(edit: Edit, original: Analysis, corrected: Analysis, growth: int) -> str:
    """The kind of error that the edit mends, or "" for none of ours."""
    old, new = original.text.raw[edit.start : edit.end].lower(), edit.replacement
    if {old, new} <= ARTICLES | {""}:
        return "missing" if not old else "article" if new else "extra"
    if {old, new} in _COUNTERPARTS:
        return "determiner"
    if not old or not new:
        return ""
    place = _ink(original.text.raw[: edit.start]) + growth
    nearest = min(_occurrences(new, corrected), key=lambda o: abs(o[0] - place), default=None)
    # The corrected text is tagged more reliably, and it shows what the word was meant to be.
    if nearest is None or corrected.text.tags[nearest[1]] not in NOUN_TAGS:
        return ""
    is_pluralized = _is_plural_of(old, new, nearest[1], corrected)
    is_singularized = _is_plural_of(new, old, _word_at(edit.start, original), original)
    return "number" if is_pluralized or is_singularized else ""


def _is_plural_of(singular: str, word: str, index: int, analysis: Analysis) -> bool:
    text = analysis.text
    has_noun_lemma = text.tags[index] in NOUN_TAGS and not text.is_misspelt(index)
    return word == add_s(singular) or (has_noun_lemma and text.lemmas[index] == singular)


def _occurrences(word: str, analysis: Analysis) -> Iterator[tuple[int, int]]:
    """For each use of the word, the characters other than spaces before it, and its index."""
    place = 0
    for index, written in enumerate(analysis.text.words):
        if written.lower() == word:
            yield place, index
        place += len(written)


def _word_at(offset: int, analysis: Analysis) -> int:
    return max(bisect_right(analysis.text.starts, offset) - 1, 0)


def _phrase(edit: Edit, kind: str, analysis: Analysis) -> Stretch:
    """From the determiner to the head, in the learner's text."""
    text = analysis.text
    if not text.words:
        return edit.start, edit.end
    word = _word_at(edit.start, analysis)
    if kind == "number":
        own = next((phrase for phrase in analysis.phrases if phrase.head == word), None)
        return text.starts[_first_word(own, analysis)] if own else edit.start, edit.end
    following = word if kind == "missing" else min(word + 1, len(text.words) - 1)
    # A phrase with a possessor comes after the possessor's own, and takes it in.
    around = [p for p in analysis.phrases if _first_word(p, analysis) <= following <= p.head]
    if not around:
        return edit.start, max(edit.end, text.end(following))
    return min(edit.start, text.starts[around[0].start]), text.end(around[-1].head)


def _first_word(phrase: Phrase, analysis: Analysis) -> int:
    has_possessor = phrase.start > 0 and analysis.text.tags[phrase.start - 1] == "POS"
    return phrase.outer if has_possessor else phrase.start
