"""How often learners write one form when they mean another: P(written | intended, writer)."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy

from ...grammar.forms import ARTICLE_FORMS, FORM_COUNT, determiner_of
from ..proposing.options import ARTICLES, NAME, NUMBER, OPTIONS, SWAP, Option

Array = numpy.ndarray
COLUMNS = 1 + max(map(len, OPTIONS))  # the written form itself comes first

# Each table counts phrases by what was intended (rows) and what was written (columns): the six
# article forms; singular and plural after other determiners; a determiner for the singular and its
# twin for the plural (this and these, much and many); a name without and with "the".
SHAPES = {ARTICLES: (ARTICLE_FORMS, ARTICLE_FORMS), NUMBER: (2, 2), SWAP: (2, 2), NAME: (2, 2)}

# Writers range from an edited native to a beginner. Each is a multiple of the counted rates, with
# a prior weight; most who use a checker are learners.
SCALES = numpy.array((0.0002, 0.004, 0.03, 0.08, 0.16, 0.3, 0.55, 1.0, 1.8))
_SCALE_PRIOR = numpy.array((0.3, 0.05, 0.1, 0.4, 1.0, 1.0, 1.0, 0.5, 0.2))
# In NICT JLE, writers who omit less add hardly fewer needless articles and plurals. So omissions
# follow the scale, and additions only its square root.
_OMISSION, _ADDITION = 1.0, 0.5
_LEAN = 200  # phrases
_PRIOR_PHRASES = 500


class Channel(NamedTuple):
    intended: Array  # by written form and column
    likelihood: Array  # by written form, column and writer
    log_prior: Array  # by writer


@dataclass(eq=False)
class Slips:
    FORMAT = ("slips", 1)

    counts: dict[str, Array]
    calibration: dict[str, float]
    typical_scale: float | None = None  # of one class's writers, where that is known

    def to_dict(self) -> dict[str, Any]:
        counts = {name: table.tolist() for name, table in self.counts.items()}
        return {"counts": counts, "calibration": self.calibration, "scale": self.typical_scale}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "Slips":
        counts = {name: numpy.array(table, float) for name, table in data["counts"].items()}
        return cls(counts, data["calibration"], data["scale"])

    def for_class(self, counts: dict[str, Array]) -> "Slips":
        """Rates for a class whose slips were counted, leaning on ours where its counts are few."""
        own, general = counts[ARTICLES], self.counts[ARTICLES]
        scale = (own.sum() - own.trace() + 1) / (
            own.sum() * (1 - general.trace() / general.sum()) + 1
        )
        mixed = {}
        for name, table in self.counts.items():
            powers = [[_power(name, m, w) for w in range(len(table))] for m in range(len(table))]
            weight = _PRIOR_PHRASES / table.sum(axis=1, keepdims=True).clip(min=_PRIOR_PHRASES)
            # The class's overall level goes to the prior over writers, and its habits to the rates.
            mixed[name] = table * weight + counts[name] / scale ** numpy.array(powers)
        return Slips(mixed, self.calibration, float(scale))

    @cached_property
    def channel(self) -> Channel:
        prior = _SCALE_PRIOR
        if self.typical_scale is not None:
            prior = prior * (0.02 + numpy.exp(-(numpy.log(SCALES / self.typical_scale) ** 2)))
        intended = numpy.tile(numpy.arange(len(OPTIONS))[:, None] % FORM_COUNT, COLUMNS)
        odds = numpy.zeros((len(OPTIONS), COLUMNS, len(SCALES)))
        odds[:, 0] = 1
        for code, options in enumerate(OPTIONS):
            for column, option in enumerate(options, 1):
                intended[code, column] = option.intended
                cell = _cell(code % FORM_COUNT, option)
                odds[code, column] = self._odds(*cell) * SCALES ** _power(*cell)
        sources = intended + FORM_COUNT * (numpy.arange(len(OPTIONS))[:, None] >= FORM_COUNT)
        totals = numpy.zeros((len(OPTIONS), len(SCALES)))
        numpy.add.at(totals, sources, odds)
        return Channel(
            intended, (odds / totals[sources]).astype("f"), numpy.log(prior / prior.sum())
        )

    def _odds(self, table: str, meant: int, written: int) -> float:
        """The odds of the slip against writing what was meant."""
        if written % 2 == meant % 2 or written // 2 == meant // 2:
            return self._ratio(table, meant, written)
        # Two slips at once are seldom seen, so their count leans on the product of the two.
        expected = self._ratio(table, meant, meant // 2 * 2 + written % 2)
        expected *= self._ratio(table, meant, written // 2 * 2 + meant % 2)
        row = self.counts[table][meant]
        return float((row[written] + _LEAN * expected) / (row[meant] + _LEAN))

    def _ratio(self, table: str, meant: int, written: int) -> float:
        row = self.counts[table][meant]
        return float((row[written] + 0.5) / (row[meant] + 10))


def _cell(written: int, option: Option) -> tuple[str, int, int]:
    """The table, row and column in which the slip is counted."""
    meant = option.intended
    if option.slip in (NUMBER, SWAP):
        return option.slip, meant % 2, 1 - meant % 2
    has_article = int(determiner_of(written) not in ("", "all"))
    if option.slip == NAME:
        return NAME, 1 - has_article, has_article
    if written >= ARTICLE_FORMS:  # "all" and "all the" slip as no article and "the" do
        return ARTICLES, 4 * (1 - has_article) + meant % 2, 4 * has_article + written % 2
    return ARTICLES, meant, written


def _power(table: str, meant: int, written: int) -> float:
    """The power of the writer's scale that the slip's odds follow."""
    powers = []
    if meant % 2 != written % 2:  # the plural, or a name's article
        powers.append(_OMISSION if meant % 2 and table != SWAP else _ADDITION)
    if meant // 2 != written // 2:
        powers.append(_OMISSION if meant // 2 else _ADDITION)
    return sum(powers) / len(powers) if powers else 0.0


def empty_counts() -> dict[str, Array]:
    return {name: numpy.zeros(shape) for name, shape in SHAPES.items()}
