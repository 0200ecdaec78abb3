"""How often learners write one form when they mean another: P(written | intended, writer)."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any, NamedTuple

import numpy

from ..grammar.forms import ARTICLE_FORMS, FORM_COUNT, determiner_of, is_plural
from .options import ARTICLES, NAME, NUMBER, OPTIONS, SWAP, Option

Array = numpy.ndarray
COLUMNS = 1 + max(map(len, OPTIONS))  # the written form itself comes first

# Each table counts phrases by what was intended (rows) and what was written (columns):
# the six article forms; singular and plural after other determiners; the right determiner or its
# twin (this/these, much/many); a name without and with "the".
SHAPES = {ARTICLES: (ARTICLE_FORMS, ARTICLE_FORMS), NUMBER: (2, 2), SWAP: (2, 2), NAME: (2, 2)}

# Writers differ in how much they slip, from an edited native to a beginner, as a multiple of the
# counted rates; and they differ in which slips they make.
_SCALES = (0.001, 0.004, 0.015, 0.04, 0.08, 0.16, 0.32, 0.64, 1.3)
_SCALE_PRIOR = (2.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.5)
_TILTS = (0.5, 2.0)
_DROPS, _ADDS, _NUMBERS = range(3)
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
            is_slip = 1 - numpy.eye(len(table))
            weight = _PRIOR_PHRASES / table.sum(axis=1, keepdims=True).clip(min=_PRIOR_PHRASES)
            # The class's overall level goes to the prior over writers, and its habits to the rates.
            mixed[name] = table * weight + counts[name] / scale**is_slip
        return Slips(mixed, self.calibration, float(scale))

    @cached_property
    def channel(self) -> Channel:
        tilts = numpy.array(list(product(_TILTS, repeat=3)))
        writers = numpy.concatenate([scale * tilts for scale in _SCALES])
        by_scale = numpy.array(_SCALE_PRIOR)
        if self.typical_scale is not None:
            by_scale *= 0.02 + numpy.exp(
                -(numpy.log(numpy.array(_SCALES) / self.typical_scale) ** 2)
            )
        prior = numpy.repeat(by_scale, len(tilts))
        intended = numpy.tile(numpy.arange(len(OPTIONS))[:, None] % FORM_COUNT, COLUMNS)
        odds = numpy.zeros((len(OPTIONS), COLUMNS, len(writers)))
        odds[:, 0] = 1
        for code, options in enumerate(OPTIONS):
            for column, option in enumerate(options, 1):
                intended[code, column] = option.intended
                base, habits = self._odds(code % FORM_COUNT, option)
                odds[code, column] = base * writers[:, habits].prod(axis=1) ** (1 / len(habits))
        sources = intended + FORM_COUNT * (numpy.arange(len(OPTIONS))[:, None] >= FORM_COUNT)
        totals = numpy.zeros((len(OPTIONS), len(writers)))
        numpy.add.at(totals, sources, odds)
        return Channel(
            intended, (odds / totals[sources]).astype("f"), numpy.log(prior / prior.sum())
        )

    def _odds(self, written: int, option: Option) -> tuple[float, list[int]]:
        """The odds of the slip against writing what was meant, and the habits that drive it."""
        meant = option.intended
        if option.slip == NUMBER:
            row = int(is_plural(meant))
            return self._ratio(NUMBER, row, 1 - row), [_NUMBERS]
        if option.slip == SWAP:
            return self._ratio(SWAP, 0, 1), [_NUMBERS]
        has_article = determiner_of(written) not in ("", "all")
        habits = [_ADDS if has_article else _DROPS]
        if option.slip == NAME:
            return self._ratio(NAME, int(not has_article), int(has_article)), habits
        if written >= ARTICLE_FORMS:  # "all" and "all the" slip as no article and "the" do
            written, meant = 4 * has_article + written % 2, 4 * (not has_article) + meant % 2
        if written % 2 != meant % 2:
            habits = [_NUMBERS] if written // 2 == meant // 2 else [*habits, _NUMBERS]
        return self._ratio(ARTICLES, meant, written), habits

    def _ratio(self, table: str, meant: int, written: int) -> float:
        row = self.counts[table][meant]
        return float((row[written] + 0.5) / (row[meant] + 10))


def empty_counts() -> dict[str, Array]:
    return {name: numpy.zeros(shape) for name, shape in SHAPES.items()}
