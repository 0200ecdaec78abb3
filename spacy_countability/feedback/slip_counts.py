"""Count learners' slips: for each noun phrase, what was written against what the teacher wanted."""

from collections.abc import Iterable

import numpy

from ..corrections.essays import Essay
from ..detection.proposing.options import ARTICLES, FOR_MASS, FOR_PLURAL, NAME, NUMBER, SWAP
from ..detection.scoring.slips import empty_counts
from ..grammar import words as classes
from ..grammar.analysis import Analysis
from ..grammar.forms import ARTICLE_FORMS, form, form_of
from ..grammar.layout import prose_flags
from ..grammar.phrases import Phrase
from ..grammar.text import Text

_TWINS = {*FOR_MASS, *FOR_PLURAL} & (classes.DEMONSTRATIVES | classes.QUANTIFIERS)


def count_slips(essays: Iterable[tuple[Essay, Analysis]]) -> dict[str, numpy.ndarray]:
    counts = empty_counts()
    for essay, analysis in essays:
        text = analysis.text
        for phrase, is_prose in zip(analysis.phrases, prose_flags(analysis), strict=True):
            head = text.starts[phrase.head]
            if not is_prose or any(start <= head < end for start, end in essay.rewritten):
                continue
            determiner, plural = _intended(phrase, text, essay)
            written = form_of(phrase)
            if written >= ARTICLE_FORMS:
                if not phrase.proper:
                    counts[NUMBER][int(plural), int(phrase.plural)] += 1
                if not phrase.proper and {determiner, phrase.determiner} <= _TWINS:
                    counts[SWAP][_wants_plural(determiner), _wants_plural(phrase.determiner)] += 1
            elif determiner in ("", *classes.ARTICLES):
                if not phrase.proper:
                    counts[ARTICLES][form(determiner, plural), written] += 1
                elif {determiner, phrase.determiner} <= {"", "the"}:
                    counts[NAME][int(bool(determiner)), int(bool(phrase.determiner))] += 1
    return counts


def _wants_plural(determiner: str) -> int:
    return int(determiner in classes.PLURAL_DETERMINERS)


def _intended(phrase: Phrase, text: Text, essay: Essay) -> tuple[str, bool]:
    determiner, plural = phrase.determiner, phrase.plural
    start, head = text.starts[phrase.start], text.starts[phrase.head]
    for error in essay.errors:
        if error.kind == "number" and error.start == head:
            plural = not plural
        elif error.kind != "number" and start <= error.start <= head:
            determiner = error.replacement
    return determiner, plural
