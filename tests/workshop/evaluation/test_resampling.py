import pytest

from spacy_countability.corrections.metrics import Counts
from spacy_countability.workshop.evaluation.resampling import bootstrap, paired_p_value


def test_the_bootstrap_is_seeded_and_near_the_binomial_interval():
    essays = [Counts(1, 0, 0), Counts(0, 1, 0)] * 50
    assert bootstrap(essays) == bootstrap(essays)
    assert bootstrap(essays)["precision"] == pytest.approx((0.402, 0.598), abs=0.015)


def test_one_essay_has_no_interval():
    assert bootstrap([Counts(3, 1, 1)]) is None


def test_the_paired_test_matches_the_exact_probability():
    better, worse = [Counts(1, 0, 0)] * 4, [Counts(0, 0, 1)] * 4
    # Of the 16 ways to swap essays, only swapping none or all leaves a gap so large.
    assert paired_p_value(better, worse, samples=3000) == pytest.approx(2 / 16, abs=0.02)
    assert paired_p_value(better, better, samples=50) == 1


def test_the_paired_test_needs_the_same_essays():
    with pytest.raises(ValueError, match="not 2 and 1"):
        paired_p_value([Counts()] * 2, [Counts()])
