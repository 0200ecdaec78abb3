"""ONNX Runtime, and the little of ONNX's file format that it takes to hand it a graph.

The `onnx` package would write the same bytes, but it is large and slow to import.
"""

import os
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy

_IR_VERSION = 8
_OPSETS = {"": 17, "com.microsoft": 1}
_TYPES = {"float32": 1, "uint8": 2, "int8": 3, "int64": 7}
_INTEGER, _INTEGERS = 2, 7


class Node(NamedTuple):
    output: str
    operator: str  # after its domain and a dot, if it has one
    inputs: Sequence[str]
    attributes: Mapping[str, int | list[int]] = {}


def open_session(graph: bytes) -> Any:
    # Its own switch comes too late: it would start to report to Microsoft as it loads.
    os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
    import onnxruntime

    onnxruntime.disable_telemetry_events()
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_mem_pattern = False  # which would keep a plan for every length
    options.enable_cpu_mem_arena = False
    options.log_severity_level = 4
    return onnxruntime.InferenceSession(graph, options, ["CPUExecutionProvider"])


def write_graph(source: str, nodes: Sequence[Node], constants: Mapping[str, Any]) -> bytes:
    """A graph from the floats named `source` to the floats that its last node gives."""
    floats = _message((1, _message((1, _TYPES["float32"]))))
    graph = _message(
        *((1, _node(node)) for node in nodes),
        (2, "graph"),
        *((5, _tensor(name, numpy.asarray(value))) for name, value in constants.items()),
        (11, _message((1, source), (2, floats))),
        (12, _message((1, nodes[-1].output), (2, floats))),
    )
    opsets = [(8, _message((1, domain), (2, version))) for domain, version in _OPSETS.items()]
    return _message((1, _IR_VERSION), (7, graph), *opsets)


def _node(node: Node) -> bytes:
    domain, _, operator = node.operator.rpartition(".")
    inputs = [(1, name) for name in node.inputs]
    attributes = [(5, _attribute(*pair)) for pair in node.attributes.items()]
    return _message(*inputs, (2, node.output), (4, operator), *attributes, (7, domain))


def _attribute(name: str, value: int | list[int]) -> bytes:
    if isinstance(value, int):
        return _message((1, name), (3, value), (20, _INTEGER))
    return _message((1, name), *((8, each) for each in value), (20, _INTEGERS))


def _tensor(name: str, array: numpy.ndarray) -> bytes:
    shape = [(1, size) for size in array.shape]
    content = array.astype(array.dtype.newbyteorder("<")).tobytes()
    return _message(*shape, (2, _TYPES[array.dtype.name]), (8, name), (9, content))


def _message(*fields: tuple[int, int | str | bytes]) -> bytes:
    """A protocol buffer, from fields by their numbers in `onnx.proto`."""
    parts = []
    for number, value in fields:
        if isinstance(value, int):
            parts += [_varint(number << 3), _varint(value)]
        else:
            content = value.encode() if isinstance(value, str) else value
            parts += [_varint(number << 3 | 2), _varint(len(content)), content]
    return b"".join(parts)


def _varint(number: int) -> bytes:
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _varint(number >> 7)
