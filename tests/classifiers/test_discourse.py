import numpy
import pytest

from spacy_countability.classifiers.counts import RuleTable
from spacy_countability.classifiers.maxent import (
    MAJORITY_COUNT,
    MAJORITY_MASS,
    MAJORITY_UNKNOWN,
    NO_DISCOURSE,
    WEIGHT_STEP,
    MaxEnt,
    find_majority,
)

SURE_MASS, LEANS_COUNT, DEFAULT_RULE = range(3)


@pytest.fixture
def maxent():
    """Rules that give 0.97 for mass and 0.57 for count, as in the paper's example."""
    weights = numpy.array([[3.5, 3.5, 0, 0, 0], [-0.25, -0.25, 0, 0, 0], [0, 0, 2, -2, 0]])
    return MaxEnt(RuleTable(["paper"], numpy.arange(3), weights / WEIGHT_STEP, 3), 0.9)


def run(maxent, rules, groups, is_discourse=True):
    rows = numpy.array([[rule, DEFAULT_RULE] for rule in rules])
    return maxent.passes(rows, numpy.array(groups), numpy.full(len(rules), is_discourse))


def test_confident_mentions_turn_a_doubtful_one(maxent):
    passes = run(maxent, [SURE_MASS, SURE_MASS, LEANS_COUNT], [0, 0, 0])
    assert passes.maxent.tolist() == [3.5, 3.5, -0.25]
    assert passes.discourse[2] == -0.25 + 2
    assert (passes.replaced > 0).all()


def test_a_doubtful_mention_has_no_vote(maxent):
    passes = run(maxent, [LEANS_COUNT, LEANS_COUNT], [0, 0])
    assert passes.majority.tolist() == [MAJORITY_UNKNOWN] * 2


def test_other_texts_have_no_vote(maxent):
    assert run(maxent, [SURE_MASS, LEANS_COUNT], [0, 1]).discourse[1] == -0.25


def test_one_sentence_is_no_discourse(maxent):
    passes = run(maxent, [SURE_MASS, LEANS_COUNT], [0, 0], is_discourse=False)
    assert passes.majority.tolist() == [NO_DISCOURSE] * 2
    assert passes.discourse[1] == -0.25


def test_the_majority_is_that_of_the_other_mentions():
    votes, groups = numpy.array([1, -1, 0, 1, 1, -1]), numpy.array([0, 0, 0, 1, 2, 2])
    assert find_majority(votes, groups, numpy.ones(6, bool)).tolist() == [
        MAJORITY_COUNT, MAJORITY_MASS, MAJORITY_UNKNOWN,
        MAJORITY_UNKNOWN, MAJORITY_COUNT, MAJORITY_MASS,
    ]  # fmt: skip
