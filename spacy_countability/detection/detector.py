"""Find a batch's errors: propose, score, write the repair, and keep what the user wants to see."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain
from typing import NamedTuple

import numpy

from ..grammar.analysis import Analysis, PhraseTable
from ..grammar.expressions import Expressions
from ..grammar.habits import Habits
from ..grammar.layout import is_signing_off, prose_flags, silent_words
from ..grammar.lexicon import Lexicon
from ..grammar.text import Text
from ..networks.context import Reading, revise
from ..networks.layers import Array
from ..networks.usage import Usage
from .findings import Finding, without_overlaps
from .papers.tables import find_by_tables
from .proposing.exemptions import is_beyond_judging, is_unfamiliar_name
from .proposing.matching import by_word_rules, is_convention
from .proposing.mends import by_network
from .proposing.proposal import Proposal
from .proposing.spellings import by_spelling
from .repairing.ranking import rank_repairs, share_of, shortlist
from .repairing.repairs import Repairer
from .repairing.words import word_finding
from .scoring.calibration import Calibration, Signs, fix_signs
from .scoring.posterior import Suspect, find_suspects, with_habits
from .scoring.signs import phrase_signs, word_signs
from .scoring.slips import Slips
from .scoring.triage import worth_reading
from .settings import DetectorSettings


class Scored(NamedTuple):
    document: int
    finding: Finding
    signs: Signs  # that the score was made from
    share: float = 1.0  # of the first repair, in the probability of all


@dataclass(frozen=True)
class Detector:
    settings: DetectorSettings
    repairer: Repairer
    slips: Slips
    usage: Callable[[], Usage]  # the networks run only for the methods that need them
    read: Callable[[Analysis, Array], Reading]
    rescore: Callable[[Finding, Text], Finding] | None = None  # by what feedback learned

    def find(self, table: PhraseTable, label_mass: Array) -> list[list[Finding]]:
        """Each text's errors. `label_mass` is each phrase's probability of mass, or NaN."""
        found: list[list[Finding]] = [[] for _ in table.analyses]
        for document, finding, _, share in self.scored(table, label_mass):
            if self.rescore:
                finding = self.rescore(finding, table.analyses[document].text)
            fix_score = self._calibration.score(fix_signs(finding.score, share))
            scores = round(finding.score, 3), round(min(fix_score, finding.score), 3)
            found[document].append(replace(finding, score=scores[0], fix_score=scores[1]))
        return [
            without_overlaps(finding for finding in own if self.settings.keeps(finding, analysis))
            for own, analysis in zip(found, table.analyses, strict=True)
        ]

    def scored(self, table: PhraseTable, label_mass: Array) -> Iterator[Scored]:
        analyses = table.analyses
        silent = [silent_words(analysis.text) for analysis in analyses]
        flags = chain.from_iterable(map(prose_flags, analyses, silent))
        prose = numpy.fromiter(flags, bool, len(table))
        lexicon, habits, _ = self._knowledge
        proposals = [
            [*by_spelling(analysis, lexicon, habits), *by_word_rules(analysis, *self._knowledge)]
            for analysis in analyses
        ]
        mends: Sequence[Array | None] = [None] * len(analyses)
        scales = numpy.ones(len(analyses))
        if self.settings.method == "rules":
            yield from self._by_tables(table, label_mass, prose)
        else:
            usage = with_habits(self.usage(), table, habits)
            given = label_mass, prose, self.slips.channel
            suspects, scales = find_suspects(table, usage, *given)
            if self.settings.method == "context" and analyses:
                wanted = map(worth_reading, analyses, suspects, proposals, silent)
                by_phrase, mends = zip(*map(self.read, analyses, wanted), strict=True)
                usage = usage._replace(forms=revise(usage, numpy.vstack(by_phrase)).forms)
                suspects, scales = find_suspects(table, usage, *given)
            yield from self._by_forms(chain.from_iterable(suspects))
        by_text = zip(analyses, proposals, silent, mends, scales, strict=True)
        for document, own in enumerate(by_text):
            yield from self._by_words(document, *own)

    def _by_forms(self, suspects: Iterable[Suspect]) -> Iterator[Scored]:
        repairer, guesses_names = self.repairer, self.settings.method != "context"
        for suspect in suspects:
            phrase, text = suspect.phrase, suspect.analysis.text
            if 1 - suspect.intentions[0] < self._least_score**2 / 2:  # no sign makes up for that
                continue
            if is_beyond_judging(phrase, suspect.analysis, repairer.lexicon, repairer.habits):
                continue
            if (
                guesses_names
                and phrase.proper
                and is_unfamiliar_name(phrase, text, repairer.lexicon)
            ):
                continue
            if not (ranked := rank_repairs(suspect, repairer)):
                continue
            signs = phrase_signs(suspect, ranked, repairer.habits)
            score = self._calibration.score(signs)
            if self._stands(score, phrase.head, suspect.analysis):
                repairs = shortlist(suspect, ranked, repairer)
                finding = repairer.finding(phrase, text, repairs, suspect.label, score)
                yield Scored(suspect.document, finding, signs, share_of(repairs[0], ranked))

    def _by_words(
        self, document: int, analysis: Analysis, proposals: list[Proposal], silent: bytearray,
        mends: Array | None, scale: float,
    ) -> Iterator[Scored]:  # fmt: skip
        lexicon = self.repairer.lexicon
        if mends is not None:
            proposals = [*proposals, *by_network(analysis, mends, lexicon, proposals)]
        for proposal in proposals:
            signs = word_signs(proposal, mends, scale)
            score = self._calibration.score(signs)
            is_prose = silent.find(1, proposal.first, proposal.last + 2) < 0
            is_prose |= is_signing_off(analysis.text, proposal.first)
            if is_prose and self._stands(score, proposal.place, analysis):
                yield Scored(document, word_finding(proposal, analysis, lexicon, score), signs)

    def _by_tables(self, table: PhraseTable, label_mass: Array, prose: Array) -> Iterator[Scored]:
        left_alone = ~prose | self.repairer.habits.is_idiom(table, self.repairer.lexicon)
        for document, analysis in enumerate(table.analyses):
            rows = table.rows_of(document)
            for found in find_by_tables(
                analysis, label_mass[rows], left_alone[rows], self.repairer
            ):
                yield Scored(document, found, {}, 1 / len(found.suggestions))

    def _stands(self, score: float, word: int, analysis: Analysis) -> bool:
        return score >= self._least_score and not is_convention(word, analysis, *self._knowledge)

    @property
    def _knowledge(self) -> tuple[Lexicon, Habits, Expressions]:
        return self.repairer.lexicon, self.repairer.habits, self.repairer.expressions

    @cached_property
    def _calibration(self) -> Calibration:
        return Calibration.of(self.settings.method, self.slips.calibration)

    @cached_property
    def _least_score(self) -> float:
        """Feedback may yet raise a score."""
        return self.settings.least_score * (0.5 if self.rescore else 1)
