"""The usage network: which determiner and number would a careful writer use here?"""

from typing import Any, NamedTuple

import numpy
from thinc.api import Model, registry

from ..grammar.analysis import MODIFIER_SLOTS, PhraseTable
from ..grammar.forms import FORM_COUNT
from ..grammar.lexicon import Lexicon
from ..grammar.searching import places_in
from . import usage_features as features
from .layers import (
    OPS,
    Array,
    Backprop,
    dense,
    gated_block,
    initialize_layers,
    predict_in_bytes,
    rectify,
    rescale,
    table,
)
from .usage_features import REACH, Examples
from .weights import export_weights, import_weights

_LEFT, _RIGHT, _MODIFIER, _ANCHOR = 0, REACH, 2 * REACH, 2 * REACH + MODIFIER_SLOTS
# Collocations that get vectors of their own. Each is the noun with the words in these columns.
_COLLOCATIONS = (
    (_LEFT,),
    (_RIGHT,),
    (_MODIFIER,),
    (_LEFT, _LEFT + 1),
    (_LEFT, _RIGHT),
    (_LEFT, _MODIFIER),
    (_RIGHT, _RIGHT + 1),
    (_ANCHOR,),
)
KEY_BITS = 30
_MULTIPLIER = numpy.uint64(0x9E3779B97F4A7C15)
_PIECE = 512


class Usage(NamedTuple):
    """The network's view of each phrase."""

    forms: Array  # a logit for each form
    mass: Array  # the log odds of mass against count
    hidden: Array


def collocation_keys(examples: Examples) -> Array:
    columns = numpy.hstack([examples.words, examples.anchors]).astype("u8")
    keys = numpy.empty((len(columns), len(_COLLOCATIONS)), "u8")
    for index, template in enumerate(_COLLOCATIONS):
        # NumPy 1 would keep the narrower type of the array, and lose the high bits.
        key = examples.head[:, 0].astype("u8") + numpy.uint64(index << 16)
        for column in template:
            key = key << numpy.uint64(16) | columns[:, column]
        keys[:, index] = key
    keys *= _MULTIPLIER
    keys ^= keys >> numpy.uint64(32)
    keys *= _MULTIPLIER
    return (keys >> numpy.uint64(64 - KEY_BITS)).astype("u4")


@registry.layers("spacy_countability.Usage.v1")
def build_usage(
    words: int, embedding: int, reach: int, modifiers: int, collocations: int,
    collocation_width: int, width: int, depth: int,
) -> Model:  # fmt: skip
    """Embeddings side by side, gated residual blocks, and outputs for form and countability."""
    read = [*range(_LEFT, _LEFT + reach), *range(_RIGHT, _RIGHT + reach)]
    read += range(_MODIFIER, _MODIFIER + modifiers)
    slots = len(read) + features.ANCHORS

    def forward(model: Model, X: tuple[Examples, Array], is_train: bool) -> tuple[Usage, Backprop]:
        examples, collocation_ids = X
        embed_word, embed_small, embed_head, embed_collocation, embed_hint, *rest = model.layers
        project, read_hints, form_output, hinted_output, *blocks = rest
        size = len(collocation_ids)
        word_ids = numpy.hstack([examples.words[:, read], examples.anchors, examples.head[:, :1]])
        word, back_word = embed_word(word_ids, is_train)
        small_ids = numpy.hstack([examples.tags[:, read], examples.facts + features.TAG_ROWS])
        small, back_small = embed_small(small_ids, is_train)
        word[:, : len(read)] += small[:, : len(read)]
        head, back_head = embed_head(examples.head.T, is_train)
        collocation, back_collocation = embed_collocation(collocation_ids, is_train)
        parts = [word, numpy.einsum("pfe->pe", small[:, len(read) :]), collocation]
        hidden, back_project = project(numpy.hstack([p.reshape(size, -1) for p in parts]), is_train)
        # The noun matters most, so it has a wide vector of its own.
        hidden[:, : head.shape[2]] += head.sum(axis=0)
        callbacks = []
        for block in blocks:
            hidden, callback = block(hidden, is_train)
            callbacks.append(callback)
        hidden, back_scale = rescale(hidden)
        outputs, back_outputs = form_output(hidden, is_train)
        hint, back_hint = embed_hint(examples.hints.T, is_train)
        summary, back_summary = read_hints(hidden, is_train)
        hinted, back_hinted = rectify(summary + hint.sum(axis=0))
        adjustment, back_adjustment = hinted_output(hinted, is_train)

        def backprop(gradients: tuple[Array, Array]) -> None:
            d_summary = back_hinted(back_adjustment(gradients[0]))
            back_hint(numpy.broadcast_to(d_summary, hint.shape))
            d_hidden = back_outputs(numpy.column_stack(gradients)) + back_summary(d_summary)
            d_hidden = back_scale(d_hidden)
            for callback in reversed(callbacks):
                d_hidden = callback(d_hidden)
            back_head(numpy.broadcast_to(d_hidden[:, : head.shape[2]], head.shape))
            cuts = numpy.cumsum([part[0].size for part in parts[:-1]])
            d_word, d_facts, d_collocation = numpy.split(back_project(d_hidden), cuts, axis=1)
            d_word = d_word.reshape(word.shape)
            d_small = numpy.empty_like(small)
            d_small[:, : len(read)], d_small[:, len(read) :] = (
                d_word[:, : len(read)],
                d_facts[:, None],
            )
            back_word(d_word)
            back_small(d_small)
            back_collocation(d_collocation.reshape(collocation.shape))

        return Usage(outputs[:, :-1] + adjustment, outputs[:, -1], hidden), backprop

    layers = [
        table(features.RARE_ROWS + words, embedding),
        table(features.TAG_ROWS + features.FACT_ROWS, embedding),
        table(features.RARE_ROWS + words, 2 * embedding, scale=0.0),
        table(1 + collocations, collocation_width, scale=0.0),
        table(features.HINT_ROWS, 64),
        dense((slots + 2) * embedding + len(_COLLOCATIONS) * collocation_width, width),
        dense(width, 64),
        dense(width, FORM_COUNT + 1, gain=0.3),
        dense(64, FORM_COUNT, gain=0.3),
        *(gated_block(width, width) for _ in range(depth)),
    ]
    return Model("usage", forward, init=initialize_layers, layers=layers, ops=OPS)


class UsageNetwork:
    FORMAT = ("usage", 1)

    def __init__(self, architecture: dict[str, Any], keys: Array, lexicon: Lexicon) -> None:
        self.architecture = {**architecture, "collocations": len(keys)}
        self.model: Model = registry.resolve({"model": self.architecture})["model"]
        self.encode = features.FeatureEncoder(lexicon, architecture["words"])
        self._keys = numpy.append(keys, 1 << KEY_BITS).astype("u4")

    def to_dict(self) -> dict[str, Any]:
        return {
            "architecture": self.architecture,
            "key_gaps": numpy.diff(self._keys[:-1], prepend=0).astype("u4"),
            "weights": export_weights(self.model),
        }

    @classmethod
    def from_dict(cls, data: dict[str, Any], lexicon: Lexicon) -> "UsageNetwork":
        network = cls(data["architecture"], numpy.cumsum(data["key_gaps"]), lexicon)
        import_weights(network.model, data["weights"])
        predict_in_bytes(network.model)
        return network

    def collocation_ids(self, examples: Examples) -> Array:
        keys = collocation_keys(examples)
        places = places_in(self._keys, keys)
        return numpy.where(self._keys[places] == keys, places + 1, 0)

    def predict(self, table: PhraseTable) -> Usage:
        return self.predict_examples(self.encode(table))

    def predict_examples(self, examples: Examples) -> Usage:
        ids = self.collocation_ids(examples)
        if len(ids) == 0:
            width = self.architecture["width"]
            return Usage(*(numpy.zeros((0, *shape), "f") for shape in ([FORM_COUNT], [], [width])))
        pieces = [slice(start, start + _PIECE) for start in range(0, len(ids), _PIECE)]
        outputs = [self.model.predict((examples.take(piece), ids[piece])) for piece in pieces]
        return Usage(*(numpy.concatenate(part) for part in zip(*outputs, strict=True)))
