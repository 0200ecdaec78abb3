"""Write the trained weights as a quantized ONNX graph, of ONNX Runtime's fused operators."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy
from onnx import TensorProto, helper, numpy_helper

from ....networks.context import ContextNetwork
from ....networks.context_features import FACTS, WINDOW
from ....networks.layers import Array

_RUNTIME = "com.microsoft"
_FUSED = ("DynamicQuantizeMatMul", "QAttention", "SkipLayerNormalization", "Gelu")
# With a seventh bit only, sums cannot overflow on processors that lack VNNI instructions.
_MATRIX_LEVELS = 63
_PIECE_LEVELS = 31
_EPSILON = 1e-12


def export(weights: Mapping[str, Array], heads: int, vocabulary: Sequence[str]) -> ContextNetwork:
    levels, steps = _quantized(weights["pieces.weight"], _PIECE_LEVELS)
    graph = _Graph(weights, heads).build()
    return ContextNetwork("\n".join(vocabulary), levels.tobytes(), steps, graph)


def _quantized(matrix: Array, most: int) -> tuple[Array, Array]:
    """Whole steps, and the step of each row."""
    steps = (abs(matrix).max(axis=1) / most).clip(min=1e-9).astype("f")
    return numpy.rint(matrix / steps[:, None]).astype("i1"), steps


class _Graph:
    def __init__(self, weights: Mapping[str, Array], heads: int) -> None:
        self._weights, self._heads = weights, heads
        self._nodes: list[Any] = []
        self._constants: list[Any] = []

    def build(self) -> bytes:
        weights, node = self._weights, self._node
        width = weights["facts.weight"].shape[1]
        facts = node("Gather", weights["facts.weight"], "facts")
        facts = node("ReduceSum", facts, numpy.array([1], "i8"), keepdims=0)
        places = node("Gather", weights["positions.weight"][:WINDOW], "places")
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
        parts = [f"{name}attention.self.{part}" for part in ("query", "key", "value")]
        matrix, bias = (
            numpy.concatenate([self._weights[f"{part}.{kind}"] for part in parts])
            for kind in ("weight", "bias")
        )
        levels, steps = _quantized(matrix, _MATRIX_LEVELS)
        rounded, step, zero = (f"{states}.{part}" for part in ("levels", "step", "zero"))
        self._nodes.append(
            helper.make_node("DynamicQuantizeLinear", [states], [rounded, step, zero])
        )
        attended = self._node(
            "QAttention", rounded, levels.T, bias, step, steps, "", zero, num_heads=self._heads
        )
        mixed = self._rounded(attended, f"{name}attention.output.dense")
        states = self._normed(mixed, states, f"{name}attention.output.LayerNorm")
        inner = self._node("Gelu", self._rounded(states, f"{name}intermediate.dense"))
        mixed = self._rounded(inner, f"{name}output.dense")
        return self._normed(mixed, states, f"{name}output.LayerNorm")

    def _rounded(self, inputs: str, name: str) -> str:
        matrix, bias = self._parameters(name)
        levels, steps = _quantized(matrix, _MATRIX_LEVELS)
        return self._node("DynamicQuantizeMatMul", inputs, levels.T, steps, "", bias)

    def _exact(self, inputs: str, name: str) -> str:
        return self._node("Gemm", inputs, *self._parameters(name), transB=1)

    def _normed(self, change: str, states: str, name: str) -> str:
        parameters = self._parameters(name)
        return self._node("SkipLayerNormalization", change, states, *parameters, epsilon=_EPSILON)

    def _parameters(self, name: str) -> tuple[Array, Array]:
        return self._weights[f"{name}.weight"], self._weights[f"{name}.bias"]

    def _node(self, operator: str, *inputs: str | Array, **attributes: Any) -> str:
        names = [each if isinstance(each, str) else self._constant(each) for each in inputs]
        output, domain = f"n{len(self._nodes)}", _RUNTIME if operator in _FUSED else ""
        self._nodes.append(helper.make_node(operator, names, [output], domain=domain, **attributes))
        return output

    def _constant(self, values: Array) -> str:
        name = f"c{len(self._constants)}"
        self._constants.append(numpy_helper.from_array(numpy.ascontiguousarray(values), name))
        return name
