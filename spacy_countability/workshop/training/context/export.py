"""Write the trained weights as a quantized ONNX graph, of ONNX Runtime's fused operators."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy
from onnx import TensorProto, helper, load_from_string, numpy_helper

from ....networks.context import ContextNetwork
from ....networks.context_features import FACTS
from ....networks.layers import Array

_RUNTIME = "com.microsoft"
_FUSED = ("DynamicQuantizeMatMul", "QAttention", "Gelu")
# With a seventh bit only, sums cannot overflow on processors that lack VNNI instructions.
_MATRIX_LEVELS = 63
_PIECE_LEVELS = 31
_EPSILON = 1e-12
_PARTS, _TOGETHER = ("query", "key", "value"), "together"


def export(weights: Mapping[str, Array], heads: int, vocabulary: Sequence[str]) -> ContextNetwork:
    levels, steps = _quantized(weights["pieces.weight"], _PIECE_LEVELS)
    graph = _Graph(weights, heads).build()
    return ContextNetwork("\n".join(vocabulary), levels.tobytes(), steps, graph)


def recover(network: ContextNetwork) -> dict[str, Array]:
    """The weights again, as nearly as rounding lets."""
    constants = load_from_string(network.graph).graph.initializer
    stored = {constant.name: numpy_helper.to_array(constant) for constant in constants}
    weights = {name: value for name, value in stored.items() if name.endswith(("weight", "bias"))}
    for name in [name.removesuffix(".steps") for name in stored if name.endswith(".steps")]:
        weights[f"{name}.weight"] = stored[f"{name}.levels"].T * stored[f"{name}.steps"][:, None]
    for name in [name for name in weights if _TOGETHER in name]:
        for part, values in zip(_PARTS, numpy.split(weights.pop(name), len(_PARTS)), strict=True):
            weights[name.replace(_TOGETHER, part)] = values
    levels = numpy.frombuffer(network.pieces, "i1").reshape(len(network.piece_steps), -1)
    return {**weights, "pieces.weight": levels * network.piece_steps[:, None]}


def _quantized(matrix: Array, most: int) -> tuple[Array, Array]:
    """Whole steps, and the step of each row."""
    steps = (abs(matrix).max(axis=1) / most).clip(min=1e-9).astype("f")
    return numpy.rint(matrix / steps[:, None]).astype("i1"), steps


class _Graph:
    def __init__(self, weights: Mapping[str, Array], heads: int) -> None:
        self._weights, self._heads = dict(weights), heads
        self._nodes: list[Any] = []
        self._constants: list[Any] = []

    def build(self) -> bytes:
        weights, node = self._weights, self._node
        width = weights["facts.weight"].shape[1]
        facts = node("Gather", self._stored("facts.weight"), "facts")
        facts = node("ReduceSum", facts, numpy.array([1], "i8"), keepdims=0)
        places = node("Gather", self._stored("positions.weight"), "places")
        known = node("Unsqueeze", node("Add", facts, places), numpy.array([0], "i8"))
        states = self._normed("vectors", known, "norm")
        for index in range(sum(name.endswith("query.bias") for name in weights)):
            states = self._layer(states, f"encoder.layer.{index}.")
        states = node("Squeeze", states, numpy.array([0], "i8"))
        edges = node("Flatten", node("Gather", states, "edges"))
        outputs = [
            self._exact(node("Gelu", self._rounded(edges, "phrase")), "forms"),
            self._exact(states, "mends"),
        ]
        describe = helper.make_tensor_value_info
        inputs = [
            describe("vectors", TensorProto.FLOAT, [1, "pieces", width]),
            describe("facts", TensorProto.INT64, ["pieces", FACTS]),
            describe("places", TensorProto.INT64, ["pieces"]),
            describe("edges", TensorProto.INT64, ["phrases", 2]),
        ]
        described = [describe(name, TensorProto.FLOAT, None) for name in outputs]
        graph = helper.make_graph(self._nodes, "context", inputs, described, self._constants)
        versions = [helper.make_opsetid("", 17), helper.make_opsetid(_RUNTIME, 1)]
        return helper.make_model(graph, opset_imports=versions, ir_version=8).SerializeToString()

    def _layer(self, states: str, name: str) -> str:
        together = f"{name}attention.self.{_TOGETHER}"
        for kind in (".weight", ".bias"):
            parts = [self._weights[together.replace(_TOGETHER, part) + kind] for part in _PARTS]
            self._weights[together + kind] = numpy.concatenate(parts)
        levels, steps, bias = self._in_steps(together)
        rounded, step, zero = (f"{states}.{part}" for part in ("rounded", "step", "zero"))
        self._nodes.append(
            helper.make_node("DynamicQuantizeLinear", [states], [rounded, step, zero])
        )
        attended = self._node(
            "QAttention", rounded, levels, bias, step, steps, "", zero, num_heads=self._heads
        )
        mixed = self._rounded(attended, f"{name}attention.output.dense")
        states = self._normed(mixed, states, f"{name}attention.output.LayerNorm")
        inner = self._node("Gelu", self._rounded(states, f"{name}intermediate.dense"))
        mixed = self._rounded(inner, f"{name}output.dense")
        return self._normed(mixed, states, f"{name}output.LayerNorm")

    def _rounded(self, inputs: str, name: str) -> str:
        levels, steps, bias = self._in_steps(name)
        return self._node("DynamicQuantizeMatMul", inputs, levels, steps, "", bias)

    def _exact(self, inputs: str, name: str) -> str:
        return self._node("Gemm", inputs, *self._parameters(name), transB=1)

    def _normed(self, change: str, states: str, name: str) -> str:
        total = self._node("Add", change, states)
        return self._node("LayerNormalization", total, *self._parameters(name), epsilon=_EPSILON)

    def _in_steps(self, name: str) -> tuple[str, str, str]:
        levels, steps = _quantized(self._weights[f"{name}.weight"], _MATRIX_LEVELS)
        matrix = self._constant(levels.T, f"{name}.levels"), self._constant(steps, f"{name}.steps")
        return *matrix, self._stored(f"{name}.bias")

    def _parameters(self, name: str) -> tuple[str, str]:
        return self._stored(f"{name}.weight"), self._stored(f"{name}.bias")

    def _stored(self, name: str) -> str:
        return self._constant(self._weights[name], name)

    def _node(self, operator: str, *inputs: str | Array, **attributes: Any) -> str:
        names = [each if isinstance(each, str) else self._constant(each) for each in inputs]
        output, domain = f"n{len(self._nodes)}", _RUNTIME if operator in _FUSED else ""
        self._nodes.append(helper.make_node(operator, names, [output], domain=domain, **attributes))
        return output

    def _constant(self, values: Array, name: str = "") -> str:
        name = name or f"c{len(self._constants)}"
        self._constants.append(numpy_helper.from_array(numpy.ascontiguousarray(values), name))
        return name
