"""Logistic regression for the few weights that combine or calibrate models."""

import numpy

from .layers import Array, sigmoid


def fit_logistic(
    inputs: Array,
    outcomes: Array,
    start: Array,
    stiffness: float | Array,
    offsets: Array | float = 0.0,
) -> Array:
    """Newton's method, with a Gaussian prior of precision `stiffness` around `start`."""
    weights = numpy.array(start, float)
    penalty = numpy.broadcast_to(stiffness, weights.shape)
    for _ in range(100):
        p = sigmoid(inputs @ weights + offsets)
        gradient = inputs.T @ (p - outcomes) + penalty * (weights - start)
        curvature = (inputs.T * (p * (1 - p))) @ inputs + numpy.diag(penalty)
        step = numpy.linalg.solve(curvature, gradient)
        weights -= step / max(1.0, abs(step).max(initial=0))
        if abs(step).max(initial=0) < 1e-6:
            break
    return weights
