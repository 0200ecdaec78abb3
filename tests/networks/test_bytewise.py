import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_countability.networks.bytewise import BytewiseDense
from spacy_countability.networks.layers import softmax
from spacy_countability.networks.tagger import build_tagger
from spacy_countability.networks.weights import export_weights, import_weights
from spacy_countability.pipeline.analysis import analyse_strings
from spacy_countability.pipeline.models import Models


def normal(seed, *shape):
    return numpy.random.default_rng(seed).normal(size=shape).astype("f")


@given(st.integers(1, 40), st.integers(1, 400), st.integers(1, 200))
def test_rows_of_any_size_come_out_close_and_the_same_alone(rows, inputs, outputs):
    X = normal(0, rows, inputs) * 10 ** normal(1, rows, 1)
    W, b = normal(2, inputs, outputs), normal(3, outputs)
    layer = BytewiseDense(W, b)
    Y = layer(X)
    sizes = numpy.outer(numpy.linalg.norm(X, axis=1), numpy.linalg.norm(W, axis=0))
    assert (abs(Y - (X @ W + b)) <= 0.02 * sizes + 1e-5).all()
    assert (numpy.vstack([layer(row[None]) for row in X]) == Y).all()


@pytest.mark.parametrize("value", [0, 1, -1])
def test_zeros_and_the_largest_sums_are_right(value):
    W = numpy.ones((500, 2), "f") * numpy.float32([1, 0])
    Y = BytewiseDense(W, numpy.float32([2, 3]))(numpy.full((1, 500), value, "f"))
    assert Y[0].tolist() == pytest.approx([500 * value + 2, 3])


def test_the_bundled_tagger_hardly_differs_from_its_floats():
    tagger = Models().tagger
    (analysis,) = analyse_strings(["My sister have bought new furnitures for her flat in city"])
    floats = build_tagger(*(tagger.architecture[key] for key in ("words", "embedding", "width")))
    import_weights(floats, export_weights(tagger.model))
    ids = tagger.encode(analysis.text.words)
    exact = softmax(floats.predict((ids, numpy.zeros(len(ids), int))))
    assert 0 < abs(analysis.tag_probabilities - exact).max() < 0.05
