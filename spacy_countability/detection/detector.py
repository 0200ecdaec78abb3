"""Run a method and the word rules over a batch of texts, and keep what the user wants to see."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy

from ..grammar.analysis import Analysis, PhraseTable
from ..grammar.layout import prose_flags, silent_words
from ..grammar.lexicon import normalize
from ..networks.layers import Array
from ..networks.usage import Usage
from .article_rules import article_errors
from .findings import KINDS, RULES, Finding, without_overlaps
from .plural_rules import plural_errors
from .quantity_rules import quantity_errors
from .repairs import Repairer
from .slips import Slips
from .tables import find_by_tables
from .usage import UsageDetector

DEFAULT_THRESHOLDS = {"usage": 0.55, "rules": 0.5}


@dataclass(frozen=True, kw_only=True)
class DetectorSettings:
    method: str = "usage"
    threshold: float | None = None
    disable: Sequence[str] = ()
    ignore: Sequence[str] = ()

    def __post_init__(self) -> None:
        if self.method not in DEFAULT_THRESHOLDS:
            raise ValueError(f"`method` must be usage or rules, not {self.method!r}.")
        is_number = isinstance(self.threshold, int | float) and not isinstance(self.threshold, bool)
        if self.threshold is not None and not (is_number and 0 <= self.threshold <= 1):
            raise ValueError(f"`threshold` must be a number from 0 to 1, not {self.threshold!r}.")
        for name in ("disable", "ignore"):
            value = getattr(self, name)
            if not isinstance(value, list | tuple) or not all(isinstance(v, str) for v in value):
                raise ValueError(f"`{name}` must be a list of strings, not {value!r}.")
        for name in self.disable:
            if name not in KINDS + RULES:
                raise ValueError(
                    f"Cannot disable {name!r}. The kinds are {', '.join(KINDS)}; "
                    f"the rules are {', '.join(RULES)}."
                )

    @property
    def least_score(self) -> float:
        return DEFAULT_THRESHOLDS[self.method] if self.threshold is None else self.threshold

    def keeps(self, finding: Finding, analysis: Analysis) -> bool:
        if finding.score < self.least_score or {finding.kind, finding.rule} & {*self.disable}:
            return False
        if self._ignored is None:
            return True
        raw = analysis.text.raw
        reach = 2 * max(map(len, self.ignore)) + 20
        nearby = self._ignored.finditer(
            raw, max(finding.start_char - reach, 0), finding.end_char + reach
        )
        touched = any(m.start() < finding.end_char and finding.start_char < m.end() for m in nearby)
        return not touched and not self._ignored.fullmatch(finding.noun)

    @cached_property
    def _ignored(self) -> re.Pattern[str] | None:
        entries = [normalize(entry).split() for entry in self.ignore if entry.strip()]
        patterns = [r"\s+".join(map(re.escape, words)).replace("'", "['’]") for words in entries]
        patterns.sort(key=len, reverse=True)
        return re.compile(rf"(?<!\w)(?:{'|'.join(patterns)})(?!\w)", re.I) if patterns else None


@dataclass(frozen=True)
class Detector:
    settings: DetectorSettings
    repairer: Repairer
    slips: Slips
    rescore: Callable[[Finding], Finding] | None = None  # what feedback learned about the rules

    def find(
        self, table: PhraseTable, label_mass: Array, usage: Callable[[], Usage]
    ) -> list[list[Finding]]:
        """Each text's errors. `label_mass` is each phrase's probability of mass, or NaN."""
        silent = [silent_words(analysis.text) for analysis in table.analyses]
        flags = chain.from_iterable(map(prose_flags, table.analyses, silent))
        prose = numpy.fromiter(flags, bool, len(table))
        found = [list(self._by_words(*pair)) for pair in zip(table.analyses, silent, strict=True)]
        if self.settings.method == "rules":
            by_method = self._by_tables(table, label_mass, prose)
        else:
            by_method = self._by_usage(table, usage(), label_mass, prose)
        for document, finding in by_method:
            found[document].append(finding)
        return [self._select(*pair) for pair in zip(found, table.analyses, strict=True)]

    def _by_words(self, analysis: Analysis, silent: bytearray) -> Iterator[Finding]:
        lexicon = self.repairer.lexicon
        for error in chain(
            article_errors(analysis, lexicon, self.repairer.habits),
            quantity_errors(analysis),
            plural_errors(analysis, lexicon, self.repairer.habits),
        ):
            if silent.find(1, error.first, error.last + 1) < 0:
                yield error.finding(analysis, lexicon)

    def _by_tables(
        self, table: PhraseTable, label_mass: Array, prose: Array
    ) -> Iterator[tuple[int, Finding]]:
        left_alone = ~prose | self.repairer.habits.is_idiom(table, self.repairer.lexicon)
        for document, analysis in enumerate(table.analyses):
            rows = table.rows_of(document)
            for finding in find_by_tables(
                analysis, label_mass[rows], left_alone[rows], self.repairer
            ):
                yield document, finding

    def _by_usage(
        self, table: PhraseTable, usage: Usage, label_mass: Array, prose: Array
    ) -> Iterator[tuple[int, Finding]]:
        detector = UsageDetector(self.repairer, self.slips)
        least = self.settings.least_score * (0.5 if self.rescore else 1)
        for document, suspect in detector.suspects(table, usage, label_mass, prose):
            if judged := detector.judge(suspect, least):
                yield document, judged[0]

    def _select(self, findings: Iterable[Finding], analysis: Analysis) -> list[Finding]:
        findings = map(self.rescore, findings) if self.rescore else findings
        rounded = (replace(finding, score=round(finding.score, 3)) for finding in findings)
        return without_overlaps(f for f in rounded if self.settings.keeps(f, analysis))
