"""The usage detector: flag a phrase when the writer probably meant another form."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy

from ..grammar import words as classes
from ..grammar.analysis import Analysis, PhraseTable
from ..grammar.forms import FORM_COUNT, form_of
from ..grammar.labelling import modifying_word
from ..grammar.phrases import Phrase
from ..grammar.text import Text
from ..networks.layers import Array
from ..networks.usage import Usage
from .calibration import Signs, calibrate
from .clashes import has_number_clash, is_beyond_judging, is_never_plural, is_plain
from .findings import Finding
from .messages import explain
from .options import FOR_PLURAL, OPTIONS
from .posterior import form_probabilities, intentions
from .repairs import Repair, Repairer
from .slips import Slips

_WORTH_A_LOOK = 0.05
_SETTLED = 0.9  # the least score of a clash that grammar settles
_WITH_VERB = 0.25  # writers more often get the noun wrong alone than its verb too
_ALTERNATIVE = 0.1  # of the best repair's probability
_MOST_SUGGESTIONS = 3
_SINGULAR_ONLY = classes.SINGULAR_DETERMINERS | {"much", "less"}


class Suspect(NamedTuple):
    phrase: Phrase
    analysis: Analysis
    intentions: list[float]  # the written form, then its options
    written: float  # the probability of the written form in this context
    mass: float


@dataclass(frozen=True)
class UsageDetector:
    repairer: Repairer
    slips: Slips

    def suspects(
        self, table: PhraseTable, usage: Usage, label_mass: Array, prose: Array
    ) -> Iterator[tuple[int, Suspect]]:
        """The phrases that may be wrong, each with the number of its text."""
        written = numpy.array([form_of(phrase) for phrase in table.phrases], int)
        forms = form_probabilities(usage.forms, usage.mass, label_mass)
        codes = written + FORM_COUNT * table.proper
        judged = prose & (table.proper | ~numpy.isnan(label_mass))
        meant = intentions(table, forms, codes, label_mass, judged, self.slips.channel)
        meant[~judged, 0] = 1
        might_clash = numpy.array([_might_clash(*pair) for pair in table.with_texts()], bool)
        might_clash |= (label_mass > 0.5) & ((written % 2 == 1) | (written == 2))
        for row in numpy.flatnonzero(
            prose & ((meant[:, 0] < 1 - _WORTH_A_LOOK) | might_clash)
        ).tolist():
            document = int(table.document[row])
            yield document, Suspect(
                table.phrases[row], table.analyses[document], meant[row].tolist(),
                float(forms[row, written[row]]), float(label_mass[row]),
            )  # fmt: skip

    def judge(self, suspect: Suspect, least_score: float) -> tuple[Finding, Signs | None] | None:
        """The finding, with the signs that its score was made from unless grammar settled it."""
        phrase, analysis = suspect.phrase, suspect.analysis
        text = analysis.text
        settled = not phrase.proper and self._is_settled(suspect)
        if not settled and 1 - suspect.intentions[0] < max(_WORTH_A_LOOK, least_score / 3):
            return None
        if is_beyond_judging(phrase, text):
            return None
        label = "" if math.isnan(suspect.mass) else "mass" if suspect.mass > 0.5 else "count"
        ranked = self._rank_repairs(suspect, label, settled)
        if not ranked:
            return None
        best = ranked[0][1]
        rule, message = explain(phrase, text, best, label)
        signs = Signs.of(
            suspect.analysis, phrase, rule, sum(p for p, _ in ranked), suspect.intentions[0]
        )
        score = calibrate(signs, self.slips.calibration)
        score = max(score, _SETTLED) if settled else score
        if score < least_score:
            return None
        likely = [repair for p, repair in ranked if settled or p >= _ALTERNATIVE * ranked[0][0]]
        repairs = self._with_mass_alternatives(suspect, likely, label)[:_MOST_SUGGESTIONS]
        start, end, texts, kind = self.repairer.suggest(phrase, text, repairs)
        finding = Finding(start, end, texts, kind, rule, message, score, phrase.noun)
        return finding, None if settled else signs

    def _is_settled(self, suspect: Suspect) -> bool:
        phrase, analysis = suspect.phrase, suspect.analysis
        lexicon, habits = self.repairer.lexicon, self.repairer.habits
        if has_number_clash(phrase, analysis, lexicon, habits):
            return True
        if not (
            suspect.mass > 0.95 and suspect.written < 0.01 and is_never_plural(phrase.noun, habits)
        ):
            return False
        word = modifying_word(phrase, analysis.text)
        return (phrase.plural or word in ("a", "an")) and is_plain(phrase, analysis, lexicon)

    def _rank_repairs(
        self, suspect: Suspect, label: str, settled: bool
    ) -> list[tuple[float, Repair]]:
        phrase, text = suspect.phrase, suspect.analysis.text
        options = OPTIONS[form_of(phrase) + FORM_COUNT * phrase.proper]
        candidates = [
            (p, repair if index == 0 else None, repair)
            for p, option in zip(suspect.intentions[1:], options, strict=False)
            if p > 0 or (settled and not option.needs)
            for index, repair in enumerate(self._applicable(suspect, option.repairs))
        ]
        ranked = []
        for p, leading, repair in candidates:
            makes_count = repair.plural or repair.determiner == "a"
            if (label == "mass" and makes_count) or (
                settled and not _mends(phrase, text, repair, label)
            ):
                continue
            if p > 0.01 and self.repairer.verbs_to_change(phrase, text, repair):
                p *= _WITH_VERB
            ranked.append((p if leading else p * _ALTERNATIVE, repair))
        word = modifying_word(phrase, text)
        if settled and word.endswith("little") and label != "mass":
            return [(1.0, Repair(FOR_PLURAL[word], True))]
        return sorted(ranked, key=lambda pair: -pair[0])

    def _applicable(self, suspect: Suspect, repairs: Sequence[Repair]) -> list[Repair]:
        return [
            r for r in repairs if self.repairer.can_apply(suspect.phrase, suspect.analysis.text, r)
        ]

    def _with_mass_alternatives(
        self, suspect: Suspect, repairs: list[Repair], label: str
    ) -> list[Repair]:
        """ "some advice" and "a piece of advice", for "an advice"."""
        if label != "mass" or suspect.phrase.determiner not in ("a", "an"):
            return repairs
        piece = self._applicable(suspect, [Repair(None, False, piece=True)])
        return [repairs[0], *([Repair("some", False), *piece] if piece else repairs[1:])]


def _might_clash(phrase: Phrase, text: Text) -> bool:
    """A quick test that lets through every phrase that `has_number_clash` could accept."""
    if phrase.plural:
        return phrase.determiner in _SINGULAR_ONLY or phrase.central < phrase.quantifier or (
            bool(phrase.modifiers) and text.norms[phrase.body] == "very"
        )  # fmt: skip
    if phrase.determiner in classes.PLURAL_DETERMINERS:
        return True
    return phrase.outer > 1 and text.norms[phrase.outer - 2] in classes.PARTITIVES


def _mends(phrase: Phrase, text: Text, repair: Repair, label: str) -> bool:
    """Whether a repair ends a settled clash, rather than changing something else."""
    if label == "mass" and phrase.plural:
        return not repair.plural
    is_group = not phrase.plural and phrase.determiner not in classes.PLURAL_DETERMINERS | {
        "a",
        "an",
    }
    return repair.plural and repair.determiner is None if is_group else True
