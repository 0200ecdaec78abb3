"""The backward passes are written out by hand, so each is checked against finite differences."""

import numpy
import pytest

from spacy_countability.classifiers.maxent import build_maxent
from spacy_countability.grammar.analysis import PhraseTable
from spacy_countability.networks.tagger import build_tagger
from spacy_countability.networks.usage import build_usage
from spacy_countability.networks.usage_features import FeatureEncoder
from spacy_countability.networks.weights import export_weights, import_weights
from spacy_countability.pipeline.analysis import analyse_strings

RANDOM = numpy.random.default_rng(0)


@pytest.fixture(autouse=True)
def reseed():
    RANDOM.bit_generator.state = numpy.random.default_rng(0).bit_generator.state


def randomized(model):
    model.initialize()
    for layer in model.walk():
        for name in layer.param_names:
            layer.set_param(name, RANDOM.normal(0, 0.3, layer.get_param(name).shape).astype("f"))
    return model


def gradient_of(layer, name):
    if name != "E":
        return layer.get_grad(name)
    total = numpy.zeros_like(layer.get_param(name))
    for ids, rows in layer.attrs["gradients"]:
        numpy.add.at(total, ids, rows)
    return total


def check_gradients(model, inputs, outputs=lambda result: [result]):
    result, backprop = model.begin_update(inputs)
    weights = [RANDOM.normal(size=output.shape).astype("f") for output in outputs(result)]
    backprop(weights[0].copy() if len(weights) == 1 else tuple(weights))

    def loss():
        pairs = zip(outputs(model.predict(inputs)), weights, strict=True)
        return sum(float((output.astype(float) * weight).sum()) for output, weight in pairs)

    parameters = [(layer, name) for layer in model.walk() for name in layer.param_names]
    assert parameters
    base = loss()
    for layer, name in parameters:
        gradient, values = gradient_of(layer, name), layer.get_param(name)
        norm = numpy.linalg.norm(gradient)
        slopes = []
        for size in (1e-3, -1e-3):  # a rectifier's kink may lie on one side
            layer.set_param(name, values + size * gradient / norm)
            slopes.append((loss() - base) / size)
        layer.set_param(name, values)
        assert pytest.approx(norm, rel=0.03) in slopes, (layer.name, name)


def test_tagger():
    inputs = (RANDOM.integers(1, 50, (9, 4)), numpy.array([0, 0, 0, 0, 1, 2, 2, 2, 2]))
    check_gradients(randomized(build_tagger(10, 4, 6)), inputs)


def test_usage(lexicon):
    table = PhraseTable(list(analyse_strings(["The old dog is in a garden. Dogs like the sun."])))
    inputs = (FeatureEncoder(lexicon, 100)(table), RANDOM.integers(1, 5, (len(table), 8)))
    model = randomized(build_usage(100, 4, 3, 2, 5, 2, 12, 2))
    check_gradients(model, inputs, lambda usage: [usage.forms, usage.mass])


def test_maxent():
    inputs = (RANDOM.integers(1, 6, (8, 3)), numpy.arange(8) % 4)
    check_gradients(randomized(build_maxent(5)), inputs)


def test_stored_weights_are_close_and_then_stable():
    model, copy = randomized(build_tagger(10, 4, 6)), build_tagger(10, 4, 6)
    import_weights(copy, export_weights(model))
    original, stored = (network.layers[0].predict(numpy.arange(50)) for network in (model, copy))
    assert abs(original - stored).max() < 0.15 * original.std()
    assert (export_weights(copy)["1.E"]["levels"] == export_weights(model)["1.E"]["levels"]).all()
