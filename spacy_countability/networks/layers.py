"""Thinc layers that the tagger and the usage network are made of."""

from collections.abc import Callable
from typing import Any

import numpy
from thinc.api import Model, NumpyOps

from .bytewise import BytewiseDense

Array = numpy.ndarray
Backprop = Callable[[Any], Any]

# NumPy's BLAS multiplies about three times as fast as the BLIS that thinc uses by default.
OPS = NumpyOps(use_blis=False)
_WIDE = 100  # outputs


def table(rows: int, width: int, *, scale: float = 0.1) -> Model:
    """Embeddings of an array of ids. Row 0 stands for nothing, and stays zero.

    Unlike thinc's `Embed` it keeps gradients by row, in `attrs["gradients"]`, since a batch
    touches a tiny part of a large table.
    """

    def forward(model: Model, ids: Array, is_train: bool) -> tuple[Array, Backprop]:
        def backprop(d_vectors: Array) -> None:
            model.attrs["gradients"].append((ids.reshape(-1), d_vectors.reshape(-1, width)))

        vectors = numpy.asarray(model.get_param("E")).take(ids, axis=0)
        if "step" in model.attrs:  # a stored table stays in whole steps, at a quarter of the size
            vectors = vectors.astype("f")
            vectors *= numpy.float32(model.attrs["step"])
        return vectors, backprop

    def init(model: Model, X: Any = None, Y: Any = None) -> None:
        vectors = numpy.random.normal(0, scale, (rows, width)).astype("f")
        vectors[0] = 0
        model.set_param("E", OPS.asarray2f(vectors))

    return Model("table", forward, init=init, params={"E": None}, attrs={"gradients": []}, ops=OPS)


def dense(inputs: int, outputs: int, *, gain: float = 1.0) -> Model:
    def forward(model: Model, X: Array, is_train: bool) -> tuple[Array, Backprop]:
        W = numpy.asarray(model.get_param("W"))
        if "bytewise" in model.attrs and not is_train:
            Y = model.attrs["bytewise"](X)
        else:
            Y = X @ W
            Y += model.get_param("b")

        def backprop(dY: Array) -> Array:
            model.inc_grad("W", X.T @ dY)
            model.inc_grad("b", dY.sum(axis=0))
            return dY @ W.T

        return Y, backprop

    def init(model: Model, X: Any = None, Y: Any = None) -> None:
        weights = numpy.random.normal(0, gain / inputs**0.5, (inputs, outputs))
        model.set_param("W", OPS.asarray2f(weights))
        model.set_param("b", OPS.alloc1f(outputs))

    return Model("dense", forward, init=init, params={"W": None, "b": None}, ops=OPS)


def predict_in_bytes(model: Model) -> None:
    """Speed up a network whose weights will change no more.

    Its narrow layers are its last. They stay in floats: they cost little, and rounding there would
    do half of all the harm.
    """
    for layer in model.walk():
        if layer.name == "dense" and len(layer.get_param("b")) >= _WIDE:
            W, b = (numpy.asarray(layer.get_param(name)) for name in ("W", "b"))
            layer.attrs["bytewise"] = BytewiseDense(W, b)


def initialize_layers(model: Model, X: Any = None, Y: Any = None) -> None:
    for layer in model.layers:
        layer.initialize()


def rectify(X: Array) -> tuple[Array, Backprop]:
    Y = X.clip(0, numpy.inf)  # three times as fast as `numpy.maximum`
    return Y, lambda dY: dY * (Y > 0)


def rescale(X: Array) -> tuple[Array, Backprop]:
    """Scale each row to a root mean square of one."""
    width = numpy.float32(X.shape[1])
    inverse = 1 / numpy.sqrt(numpy.einsum("ij,ij->i", X, X)[:, None] / width + numpy.float32(1e-5))
    Y = X * inverse

    def backprop(dY: Array) -> Array:
        dX = Y * (numpy.einsum("ij,ij->i", dY, Y)[:, None] / -width)
        dX += dY
        dX *= inverse
        return dX

    return Y, backprop


def gated_block(width: int, hidden: int) -> Model:
    """A residual block whose units multiply, so that a noun and its context can interact."""

    def forward(model: Model, X: Array, is_train: bool) -> tuple[Array, Backprop]:
        scaled, back_scaled = rescale(X)
        raw_gate, back_raw_gate = model.layers[0](scaled, is_train)
        gate, back_gate = rectify(raw_gate)
        value, back_value = model.layers[1](scaled, is_train)
        Y, back_output = model.layers[2](gate * value, is_train)
        Y += X

        def backprop(dY: Array) -> Array:
            d_product = back_output(dY)
            d_scaled = back_raw_gate(back_gate(d_product * value))
            d_scaled += back_value(d_product * gate)
            return back_scaled(d_scaled) + dY

        return Y, backprop

    layers = [dense(width, hidden), dense(width, hidden), dense(hidden, width, gain=0.3)]
    return Model("gated_block", forward, init=initialize_layers, layers=layers, ops=OPS)


def window(X: Array, sentence: Array, offsets: tuple[int, ...]) -> tuple[Array, Backprop]:
    """Each row beside its neighbours at `offsets`, with zeros for those in other sentences."""
    size, width = X.shape
    neighbours = numpy.arange(size)[:, None] + numpy.array(offsets)
    inside = neighbours.clip(0, size - 1)
    absent = (inside != neighbours) | (sentence[inside] != sentence[:, None])
    Y = X.take(inside, axis=0)
    Y[absent] = 0

    def backprop(dY: Array) -> Array:
        d_parts = dY.reshape(size, len(offsets), width)
        d_parts[absent] = 0
        dX = numpy.zeros_like(X)
        for column, offset in enumerate(offsets):
            low, high = max(0, -offset), size - max(0, offset)
            if low < high:
                dX[low + offset : high + offset] += d_parts[low:high, column]
        return dX

    return Y.reshape(size, -1), backprop


def softmax(logits: Array) -> Array:
    weights = numpy.exp(logits - logits.max(axis=-1, keepdims=True))
    return weights / weights.sum(axis=-1, keepdims=True)


def sigmoid(logits: Array) -> Array:
    return 0.5 + 0.5 * numpy.tanh(0.5 * logits)
