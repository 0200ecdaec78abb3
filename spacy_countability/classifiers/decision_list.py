"""Per-noun decision lists: the strongest rule that applies decides."""

from itertools import groupby
from typing import NamedTuple

import numpy

from ..grammar.analysis import PhraseTable
from ..grammar.context import DEFAULT, INSIDE, LEFT, RIGHT, Contexts, find_contexts, split_key
from .backoff import back_off
from .counts import COLUMNS, Counts, RuleTable, mass_and_count
from .labels import Labels, ListSettings, name_of
from .mixing import VARIANTS, estimate

Array = numpy.ndarray
_PLACES = {INSIDE: "in the phrase", LEFT: "before the phrase", RIGHT: "after the phrase"}


class Rule(NamedTuple):
    word: str  # "" for the default rule
    context: int
    log_odds: float
    mass: int
    count_: int


class DecisionLists:
    def __init__(
        self, counts: Counts, settings: ListSettings,
        essays: RuleTable | None = None, variant: str = "log",
    ) -> None:  # fmt: skip
        self.counts = counts
        self.settings = settings
        self._essays = essays
        self._variant = variant

    def classify(self, table: PhraseTable, *, default_only: bool = False) -> Labels:
        k = self.counts.table.k
        contexts = find_contexts(table, k, prepositions=self.settings.prepositions)
        general = self.counts.table.look_up(contexts)
        essays = self._essays.look_up(contexts) if self._essays else None
        log_odds, mass, count = self.weigh(general, essays)
        default = log_odds.shape[1] - 1
        chosen = numpy.full(len(table), default) if default_only else self.choose(log_odds)
        rows = numpy.arange(len(table))
        verdicts = log_odds[rows, chosen]
        mass, count = mass[rows, chosen].astype(int), count[rows, chosen].astype(int)
        evidence = _describe(contexts, chosen, verdicts, mass, count)
        if essays is not None:
            for row in numpy.flatnonzero(essays[rows, chosen].any(axis=1)).tolist():
                own = mass_and_count(essays[row, chosen[row]], self.settings.all_is_mass)
                evidence[row] += f" (corrected essays: {own[0]:.0f} mass, {own[1]:.0f} count)"
        for row in numpy.flatnonzero((mass + count == 0) & ~table.proper).tolist():
            may_guess = self._essays is None or self._variant != "essays"
            guess = back_off(table.nouns[row], self.counts) if may_guess else None
            verdicts[row], evidence[row] = guess or (numpy.nan, "")
        verdicts[table.proper] = numpy.nan
        return Labels(verdicts, evidence)

    def weigh(self, general: Array, essays: Array | None = None) -> tuple[Array, Array, Array]:
        """Each rule's log odds of mass, with the mass and count instances behind it."""
        alpha = self.settings.alpha
        mass, count = mass_and_count(general, self.settings.all_is_mass)
        if essays is None:
            p = estimate((mass, count), alpha)
        else:
            own = mass_and_count(essays, self.settings.all_is_mass)
            p = VARIANTS[self._variant]((mass, count), own, alpha)
            mass, count = own if self._variant == "essays" else (mass + own[0], count + own[1])
        # Rounded, so that rules with equal strength tie exactly.
        return numpy.log(p / (1 - p)).round(9), mass, count

    def choose(self, log_odds: Array) -> Array:
        """The column of the deciding rule in each row. The default rule is the last column."""
        strength = abs(log_odds)
        default = log_odds.shape[1] - 1
        best = strength.max(axis=1, keepdims=True)
        chosen = numpy.where(strength[:, default] == best[:, 0], default, strength.argmax(axis=1))
        is_split = (log_odds == best).any(axis=1) & (log_odds == -best).any(axis=1)
        for row in numpy.flatnonzero(is_split & (chosen != default)).tolist():
            chosen[row] = self._break_tie(log_odds[row].tolist())
        return chosen

    def default(self, noun: str) -> float | None:
        """The log odds of the noun's default rule, or None for an unseen noun."""
        essays = self._essays.default_values(noun) if self._essays else None
        log_odds, mass, count = self.weigh(self.counts.table.default_values(noun), essays)
        return float(log_odds) if mass + count else None

    def rules(self, noun: str) -> list[Rule]:
        """The noun's list, strongest first, down to the default rule. Empty for an unseen noun."""
        tables = [self.counts.table, *([self._essays] if self._essays else [])]
        found = [_rules_in(table, noun) for table in tables]
        names = sorted({name for rules in found for name in rules})
        if not names:
            return []
        values = [
            numpy.array([rules.get(name, [0] * COLUMNS) for name in names]) for rules in found
        ]
        columns = (column.tolist() for column in self.weigh(*values))
        *others, default = [
            Rule(word, context, log_odds, int(mass), int(count))
            for (context, word), log_odds, mass, count in zip(names, *columns, strict=True)
        ]
        stronger = [rule for rule in others if abs(rule.log_odds) > abs(default.log_odds)]
        return [*sorted(stronger, key=lambda rule: -abs(rule.log_odds)), default]

    def _break_tie(self, log_odds: list[float]) -> int:
        default = len(log_odds) - 1
        ranked = sorted(range(len(log_odds)), key=lambda column: -abs(log_odds[column]))
        for _, group in groupby(ranked, key=lambda column: abs(log_odds[column])):
            tied = list(group)
            if default in tied:
                break
            sides = [[c for c in tied if log_odds[c] > 0], [c for c in tied if log_odds[c] < 0]]
            fewer, more = sorted(sides, key=len)
            if not fewer or (self.settings.ties == "majority" and len(more) > len(fewer)):
                return more[0]
        return default


def _rules_in(table: RuleTable, noun: str) -> dict[tuple[int, str], list[int]]:
    rows = table.rows_of(noun)
    _, contexts, words = (part.tolist() for part in split_key(table.keys[rows]))
    return {
        (context, "" if context == DEFAULT else table.words[word]): values
        for context, word, values in zip(contexts, words, table.values[rows].tolist(), strict=True)
    }


def describe_rule(word: str, context: int) -> str:
    return "default rule" if context == DEFAULT else f"“{word}” {_PLACES[context]}"


def _describe(
    contexts: Contexts, chosen: Array, log_odds: Array, mass: Array, count: Array
) -> list[str]:
    places = numpy.append(contexts.columns, DEFAULT)[chosen].tolist()
    columns = chosen.clip(max=len(contexts.columns) - 1)
    positions = contexts.positions[numpy.arange(len(chosen)), columns].tolist()
    agreeing = numpy.where(log_odds > 0, mass, count).tolist()
    rows = zip(positions, places, log_odds.tolist(), agreeing, (mass + count).tolist(), strict=True)
    return [
        f"{describe_rule(contexts.lemmas[at], place)}: {name_of(odds)} in {part} of {whole} uses"
        for at, place, odds, part, whole in rows
    ]
