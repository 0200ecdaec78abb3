"""The usage detector: flag a phrase when the writer probably meant another form."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy

from ..grammar.analysis import PhraseTable
from ..grammar.forms import FORM_COUNT, form
from ..networks.layers import Array
from ..networks.usage import Usage
from .calibration import Signs, calibrate, read_signs
from .clashes import counts_a_mass_noun, has_number_clash, might_clash
from .exemptions import is_beyond_judging, is_unfamiliar_name
from .findings import Finding
from .messages import explain
from .posterior import Suspect, form_probabilities, intentions
from .ranking import rank_repairs, shortlist
from .repairs import Repairer
from .slips import Slips

_WORTH_A_LOOK = 0.05
_SURE_LABEL = 0.95
_SETTLED = 0.85  # the least score of a clash that grammar settles


@dataclass(frozen=True)
class UsageDetector:
    repairer: Repairer
    slips: Slips

    def suspects(
        self, table: PhraseTable, usage: Usage, label_mass: Array, prose: Array
    ) -> Iterator[tuple[int, Suspect]]:
        """The phrases that may be wrong, each with the number of its text."""
        written = table.forms
        forms = form_probabilities(usage.forms, usage.mass, label_mass)
        codes = written + FORM_COUNT * table.proper
        judged = prose & (table.proper | ~numpy.isnan(label_mass))
        meant = intentions(table, forms, codes, label_mass, judged, self.slips.channel)
        meant[~judged] = numpy.arange(meant.shape[1]) == 0
        doubted = meant[:, 0] < 1 - _WORTH_A_LOOK
        doubted |= numpy.array([might_clash(*pair) for pair in table.with_texts()], bool)
        doubted |= (label_mass > 0.5) & ((written % 2 == 1) | (written == form("a", False)))
        for row in numpy.flatnonzero(prose & doubted).tolist():
            document = int(table.document[row])
            phrase, analysis = table.phrases[row], table.analyses[document]
            mass = float(label_mass[row])
            overruled = mass > _SURE_LABEL and usage.mass[row] < 0
            yield document, Suspect(phrase, analysis, meant[row].tolist(), mass, overruled)

    def judge(self, suspect: Suspect, least_score: float) -> tuple[Finding, Signs | None] | None:
        """The finding, with the signs that its score was made from unless grammar settled it."""
        phrase, text = suspect.phrase, suspect.analysis.text
        settled = not phrase.proper and self._is_settled(suspect)
        if not settled and 1 - suspect.intentions[0] < least_score**2:
            return None
        if is_beyond_judging(phrase, suspect.analysis, self.repairer.habits):
            return None
        if phrase.proper and is_unfamiliar_name(phrase, text, self.repairer.lexicon):
            return None
        ranked = rank_repairs(suspect, self.repairer, settled)
        if not ranked:
            return None
        signs = read_signs(suspect, ranked)
        score = max(calibrate(signs, self.slips.calibration), _SETTLED * settled)
        if score < least_score:
            return None
        repairs = shortlist(suspect, ranked, self.repairer, settled)
        rule, message = explain(phrase, text, repairs[0], suspect.label)
        start, end, texts, kind, changes = self.repairer.suggest(phrase, text, repairs)
        finding = Finding(
            start,
            end,
            changes,
            phrase,
            repairs[0],
            suspect.label,
            texts,
            kind,
            rule,
            message,
            score,
            phrase.noun,
        )
        return finding, None if settled else signs

    def _is_settled(self, suspect: Suspect) -> bool:
        phrase, analysis, habits = suspect.phrase, suspect.analysis, self.repairer.habits
        if has_number_clash(phrase, analysis, self.repairer.lexicon, habits):
            return True
        is_counted = counts_a_mass_noun(phrase, analysis, habits, always_mass=suspect.overruled)
        return suspect.label == "mass" and is_counted
