"""The user's settings, and which findings they let through."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..grammar.analysis import Analysis
from ..grammar.lexicon import normalize
from .findings import KINDS, RULES, Finding

DEFAULT_THRESHOLDS = {"context": 0.55, "usage": 0.55, "rules": 0.5}


@dataclass(frozen=True, kw_only=True)
class DetectorSettings:
    method: str = "context"
    threshold: float | None = None
    disable: Sequence[str] = ()
    ignore: Sequence[str] = ()

    def __post_init__(self) -> None:
        if self.method not in DEFAULT_THRESHOLDS:
            raise ValueError(f"`method` must be context, usage or rules, not {self.method!r}.")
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
