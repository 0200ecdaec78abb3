import math

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_countability.classifiers.mixing import VARIANTS


def mix(variant, general, essays, alpha=1.0):
    pairs = (tuple(numpy.array(n, float) for n in pair) for pair in (general, essays))
    return float(VARIANTS[variant](*pairs, alpha))


def test_worked_example():
    p_g, p_fb = 901 / 1002, 1 / 4
    c_g, c_fb = 1000 / (p_g * (1 - p_g)), 2 / (p_fb * (1 - p_fb))
    assert c_fb < math.log2(c_g)
    general, essays = (900, 100), (0, 2)
    assert mix("linear", general, essays) == pytest.approx(p_g + c_fb / c_g * (p_fb - p_g))
    assert mix("log", general, essays) == pytest.approx(p_g + c_fb / math.log2(c_g) * (p_fb - p_g))
    assert mix("add", general, essays) == pytest.approx(901 / 1004)
    assert mix("essays", general, essays) == pytest.approx(p_fb)


def test_confident_essays_take_over():
    assert mix("log", (900, 100), (0, 8)) == pytest.approx(0.1)
    assert mix("linear", (2, 1), (0, 8)) == pytest.approx(0.1)


@pytest.mark.parametrize("variant", ["log", "linear", "add"])
def test_a_rule_that_only_one_side_has_seen(variant):
    assert mix(variant, (0, 0), (3, 0)) == pytest.approx(0.8)
    assert mix(variant, (3, 0), (0, 0)) == pytest.approx(0.8)
    assert mix(variant, (0, 0), (0, 0)) == 0.5


@pytest.mark.parametrize("general", [(0.25, 0), (0.1, 0)], ids=["log near 0", "log below 0"])
def test_a_general_confidence_with_no_useful_logarithm(general):
    assert mix("log", general, (0, 1)) == pytest.approx(1 / 3)


counts = st.tuples(st.integers(0, 10**6), st.integers(0, 10**6))


@given(st.sampled_from(["log", "linear"]), counts, counts, st.sampled_from([0.5, 1.0]))
def test_the_mix_lies_between_the_two_estimates(variant, general, essays, alpha):
    low, high = sorted((m + alpha) / (m + c + 2 * alpha) for m, c in (general, essays))
    assert low - 1e-12 <= mix(variant, general, essays, alpha) <= high + 1e-12
