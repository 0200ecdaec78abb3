"""Estimate p(mass | rule) from the general corpus and from a teacher's corrected essays."""

from collections.abc import Callable

import numpy

Array = numpy.ndarray
Frequencies = tuple[Array, Array]  # with a mass noun, with a count noun


def estimate(frequencies: Frequencies, alpha: float) -> Array:
    mass, count = frequencies
    return (mass + alpha) / (mass + count + 2 * alpha)


def confidence(frequencies: Frequencies, alpha: float) -> Array:
    """The reciprocal of the estimate's variance."""
    p = estimate(frequencies, alpha)
    return (frequencies[0] + frequencies[1]) / (p * (1 - p))


def _interpolate(general: Frequencies, essays: Frequencies, alpha: float, bar: Array) -> Array:
    """Move towards the essays' estimate, all the way once their confidence reaches `bar`."""
    earned = confidence(essays, alpha)
    # A bar at or below zero is always reached, but a rule the essays never showed moves nothing.
    weight = numpy.where(earned < bar, earned / numpy.maximum(bar, 1e-12), earned > 0)
    p = estimate(general, alpha)
    return p + weight * (estimate(essays, alpha) - p)


def _log(general: Frequencies, essays: Frequencies, alpha: float) -> Array:
    bar = numpy.log2(numpy.maximum(confidence(general, alpha), 1.0))
    return _interpolate(general, essays, alpha, bar)


def _linear(general: Frequencies, essays: Frequencies, alpha: float) -> Array:
    return _interpolate(general, essays, alpha, confidence(general, alpha))


def _add(general: Frequencies, essays: Frequencies, alpha: float) -> Array:
    return estimate((general[0] + essays[0], general[1] + essays[1]), alpha)


def _essays(general: Frequencies, essays: Frequencies, alpha: float) -> Array:
    return estimate(essays, alpha)


VARIANTS: dict[str, Callable[[Frequencies, Frequencies, float], Array]] = {
    "log": _log,
    "linear": _linear,
    "add": _add,
    "essays": _essays,
}
