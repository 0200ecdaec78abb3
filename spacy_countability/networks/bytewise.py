"""A dense layer that multiplies in bytes, two to three times as fast as in floats."""

import numpy

from .runtime import Node, open_session, write_graph

# With a full 127, sums would overflow on x86 processors that lack VNNI.
_WEIGHT_STEPS = 63
_TINY = numpy.float32(1e-12)
# Each row is rounded on its own scale, so that it does not depend on the rest of its batch.
_NODES = (
    Node("highest", "ReduceMax", ["X"], {"axes": [1]}),
    Node("lowest", "ReduceMin", ["X"], {"axes": [1]}),
    Node("depth", "Neg", ["lowest"]),
    Node("scale", "Max", ["highest", "depth", "tiny"]),
    Node("inverse", "Reciprocal", ["scale"]),
    Node("scaled", "Mul", ["X", "inverse"]),
    Node("bytes", "QuantizeLinear", ["scaled", "step", "zero"]),
    Node("product", "com.microsoft.MatMulIntegerToFloat", ["bytes", "W", "step", "steps", "zero"]),
    Node("restored", "Mul", ["product", "scale"]),
    Node("Y", "Add", ["restored", "b"]),
)


class BytewiseDense:
    def __init__(self, W: numpy.ndarray, b: numpy.ndarray) -> None:
        steps = numpy.maximum(abs(W).max(axis=0), _TINY) / numpy.float32(_WEIGHT_STEPS)
        constants = {
            "W": numpy.rint(W / steps).astype("i1"),
            "steps": steps,
            "b": b,
            "step": numpy.float32(1 / 127),
            "zero": numpy.uint8(128),
            "tiny": _TINY,
        }
        self._session = open_session(write_graph("X", _NODES, constants))

    def __call__(self, X: numpy.ndarray) -> numpy.ndarray:
        """`X @ W + b`, to about one part in a hundred."""
        return self._session.run(["Y"], {"X": X})[0]
