"""The context network: how much likelier is the sentence with another wording of this phrase?

It reads the text as written, and corrects the usage network's blind opinion of each phrase. It
also says how far that opinion is to be trusted, which is not at all where a phrase was misread.
"""

import os
from collections import OrderedDict
from dataclasses import dataclass, fields
from functools import cached_property
from threading import Lock
from typing import Any, NamedTuple

import numpy

from ..grammar.analysis import Analysis
from ..grammar.forms import FORM_COUNT
from ..grammar.mends import Mend
from .context_features import PieceEncoder, Window
from .layers import Array, sigmoid, softmax
from .usage import Usage

_NEVER = -20.0
_SUREST = 15.0
_NO_REVISION = numpy.array([0.0] * (FORM_COUNT + 1) + [_SUREST], "f")
_REMEMBERED_WINDOWS = 4000  # some 300,000 words, in 35 MB


class Reading(NamedTuple):
    """The network's view of some text."""

    phrases: Array  # a row each: what to add to the usage network's opinion, then the trust in it
    mends: Array  # by word, the log odds that each `Mend` is needed, for a very careless writer


def revise(usage: Usage, phrases: Array) -> Usage:
    """Only the `phrases` of a blind reading revise the log odds of mass to any purpose."""
    revised = phrases[:, :-1] + sigmoid(phrases[:, -1:]) * opinion_of(usage)
    return Usage(revised[:, :-1], revised[:, -1], usage.hidden)


def opinion_of(usage: Usage) -> Array:
    """By phrase, the log probability of each form, and then the log odds of mass."""
    forms = numpy.log(softmax(usage.forms) + 1e-12)
    return numpy.column_stack([forms, usage.mass]).clip(-_SUREST, _SUREST)


class Memory:
    """The network's outputs for the windows that it read last."""

    def __init__(self) -> None:
        self._outputs: OrderedDict[tuple[Any, ...], list[Array]] = OrderedDict()
        self._lock = Lock()

    def recall(self, network: "ContextNetwork", window: Window) -> list[Array]:
        key = (network, window.pieces.tobytes(), window.edges.tobytes())
        with self._lock:
            self._outputs[key] = outputs = self._outputs.pop(key, None) or network.run(window)
            if len(self._outputs) > _REMEMBERED_WINDOWS:
                self._outputs.popitem(last=False)
        return outputs


@dataclass(eq=False)
class ContextNetwork:
    FORMAT = ("context", 1)

    vocabulary: str  # a word piece a line
    pieces: bytes  # their vectors, as signed bytes; not an array, which would be slow to inflate
    piece_steps: Array  # the size of one step in each of those vectors
    graph: bytes  # ONNX: from the pieces' vectors and facts to the outputs

    def __post_init__(self) -> None:
        self._levels = numpy.frombuffer(self.pieces, "i1").reshape(len(self.piece_steps), -1)
        self._encoder = PieceEncoder(self.vocabulary.split("\n"))

    def to_dict(self) -> dict[str, Any]:
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "ContextNetwork":
        return cls(**data)

    def read(
        self, analysis: Analysis, *, blind: bool = False, wanted: Array | None = None,
        memory: Memory | None = None,
    ) -> Reading:  # fmt: skip
        """Words that are not flagged in `wanted` are not read, and their phrases not revised."""
        phrases = numpy.tile(_NO_REVISION, (len(analysis.phrases), 1))
        mends = numpy.full((len(analysis.text), len(Mend)), _NEVER, "f")
        wanted = numpy.ones(len(mends), bool) if wanted is None else wanted
        for window in self._encoder.windows(analysis, wanted, blind=blind) if wanted.any() else ():
            by_phrase, by_piece = memory.recall(self, window) if memory else self.run(window)
            phrases[window.phrases] = by_phrase[1:]
            mends[window.words] = by_piece[window.places]
        return Reading(phrases, mends)

    def run(self, window: Window) -> list[Array]:
        """One window at a time: rounding to bytes would otherwise depend on the rest of a batch."""
        ids = window.pieces[:, 0]
        inputs = {
            "vectors": (self._levels[ids] * self.piece_steps[ids, None])[None],
            "facts": window.pieces[:, 1:].astype("i8"),
            "places": numpy.arange(len(ids), dtype="i8"),
            "edges": numpy.vstack([[0, 0], window.edges]).astype("i8"),  # never empty
        }
        return self._session.run(None, inputs)

    @cached_property
    def _session(self) -> Any:
        # Its own switch comes too late: it would start to report to Microsoft as it loads.
        os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
        import onnxruntime

        onnxruntime.disable_telemetry_events()
        options = onnxruntime.SessionOptions()
        options.intra_op_num_threads = options.inter_op_num_threads = 1
        options.enable_mem_pattern = False  # which would keep a plan for every length
        # Any higher level would fuse each layer norm with its sum, which runs five times as slowly.
        options.graph_optimization_level = onnxruntime.GraphOptimizationLevel.ORT_ENABLE_BASIC
        options.log_severity_level = 4
        try:
            return onnxruntime.InferenceSession(self.graph, options, ["CPUExecutionProvider"])
        except Exception as error:  # its own types, with no common base
            raise ValueError(f"The context network is damaged: {error}") from error
