"""An error that a few neighbouring words settle, with no need for the noun's label."""

from typing import NamedTuple

from ..grammar.analysis import Analysis
from ..grammar.lexicon import Lexicon
from .findings import Finding
from .rewriting import Changes, rewrite

# Such errors have no posterior, so each rule has one score.
_KINDS_AND_SCORES = {
    "a_an": ("article", 0.9),
    "a_few": ("missing", 0.8),
    "a_little": ("missing", 0.8),
    "a_with_plural": ("extra", 0.85),
    "a_without_noun": ("extra", 0.75),
    "the_without_noun": ("extra", 0.75),
    "double_determiner": ("extra", 0.85),
    "irregular_plural": ("number", 0.9),
    "plural_modifier": ("number", 0.7),
}


class WordError(NamedTuple):
    rule: str
    first: int
    last: int
    changes: list[Changes]
    message: str
    noun: str = ""

    def finding(self, analysis: Analysis, lexicon: Lexicon) -> Finding:
        text = analysis.text
        phrase = next((p for p in analysis.phrases if p.head == self.last), None)
        kind, score = _KINDS_AND_SCORES[self.rule]
        texts = [rewrite(text, self.first, self.last, change, lexicon) for change in self.changes]
        start, end = text.starts[self.first], text.end(self.last)
        return Finding(
            start,
            end,
            self.changes[0],
            phrase,
            None,
            "",
            texts,
            kind,
            self.rule,
            self.message,
            score,
            self.noun,
        )
