"""A small part-of-speech tagger that has seen learners' slips."""

import struct
import zlib
from collections.abc import Sequence
from typing import Any

import numpy
from thinc.api import Model, registry

from ..grammar.lexicon import Lexicon
from ..grammar.memo import Memo
from ..grammar.text import Text
from ..grammar.words import PENN_TAGS
from .layers import (
    OPS,
    Array,
    Backprop,
    dense,
    initialize_layers,
    predict_in_bytes,
    rectify,
    softmax,
    table,
    window,
)
from .weights import export_weights, import_weights

_AFFIX_ROWS = 8000
_SHAPES = (str.islower, str.istitle, str.isupper, str.isdigit, str.isalnum)
_OFFSETS = ((-2, -1, 0, 1, 2), (-1, 0, 1), (-2, 0, 2))
_PIECE = 1024
_TAGS = numpy.array(PENN_TAGS, object)


@registry.layers("spacy_countability.Tagger.v1")
def build_tagger(words: int, embedding: int, width: int) -> Model:
    """Summed embeddings under three convolutions, which see five words on each side."""

    def forward(model: Model, X: tuple[Array, Array], is_train: bool) -> tuple[Array, Backprop]:
        ids, sentence = X
        embed, *convolutions, output = model.layers
        vectors, back_vectors = embed(ids.T, is_train)
        hidden = vectors.sum(axis=0)
        steps = []
        for depth, (convolution, offsets) in enumerate(zip(convolutions, _OFFSETS, strict=True)):
            context, back_context = window(hidden, sentence, offsets)
            mixed, back_mixed = convolution(context, is_train)
            active, back_active = rectify(mixed)
            hidden = hidden + active if depth else active
            steps.append((depth, back_context, back_mixed, back_active))
        logits, back_logits = output(hidden, is_train)

        def backprop(d_logits: Array) -> None:
            d_hidden = back_logits(d_logits)
            for depth, back_context, back_mixed, back_active in reversed(steps):
                d_input = back_context(back_mixed(back_active(d_hidden)))
                d_hidden = d_hidden + d_input if depth else d_input
            back_vectors(numpy.broadcast_to(d_hidden, vectors.shape))

        return logits, backprop

    layers = [
        table(_AFFIX_ROWS + words, embedding),
        dense(len(_OFFSETS[0]) * embedding, width),
        *(dense(len(offsets) * width, width) for offsets in _OFFSETS[1:]),
        dense(width, len(PENN_TAGS)),
    ]
    return Model("tagger", forward, init=initialize_layers, layers=layers, ops=OPS)


class Tagger:
    FORMAT = ("tagger", 1)

    def __init__(self, architecture: dict[str, Any], lexicon: Lexicon) -> None:
        self.architecture = architecture
        self.model: Model = registry.resolve({"model": architecture})["model"]
        self._lexicon = lexicon
        self._features: Memo[str, bytes] = Memo(self._word_features)

    def to_dict(self) -> dict[str, Any]:
        return {"architecture": self.architecture, "weights": export_weights(self.model)}

    @classmethod
    def from_dict(cls, data: dict[str, Any], lexicon: Lexicon) -> "Tagger":
        tagger = cls(data["architecture"], lexicon)
        import_weights(tagger.model, data["weights"])
        predict_in_bytes(tagger.model)
        return tagger

    def encode(self, words: Sequence[str]) -> Array:
        """A row of embedding ids for each word; the first is the word's own."""
        return numpy.frombuffer(b"".join(self._features.map(words)), "i4").reshape(-1, 4)

    def predict(self, texts: Sequence[Text]) -> list[tuple[list[str], Array]]:
        """Each text's tags, with the probability of every tag for every word."""
        words = [word for text in texts for word in text.words]
        lengths = numpy.concatenate([numpy.diff(text.sentences) for text in texts]).astype(int)
        sentence = numpy.repeat(numpy.arange(len(lengths)), lengths)
        ids = self.encode(words)
        probabilities = numpy.zeros((len(words), len(PENN_TAGS)), "f")
        reach, stride = sum(max(offsets) for offsets in _OFFSETS), _PIECE
        for start in range(0, len(words), stride):  # small pieces stay in the processor's cache
            piece = slice(max(start - reach, 0), start + stride + reach)
            logits = self.model.predict((ids[piece], sentence[piece]))
            probabilities[start : start + stride] = softmax(logits[start - piece.start :][:stride])
        parts = numpy.split(probabilities, numpy.cumsum([len(text.words) for text in texts])[:-1])
        return [(_TAGS[part.argmax(axis=1)].tolist(), part) for part in parts]

    def _word_features(self, word: str) -> bytes:
        norm = self._lexicon.meant[word]
        rank = self._lexicon.ranks.get(norm, self.architecture["words"])
        shape = next((index for index, has in enumerate(_SHAPES) if has(word)), len(_SHAPES))
        ids = [
            _AFFIX_ROWS + rank if rank < self.architecture["words"] else 0,
            1000 + zlib.crc32(norm[-3:].encode(errors="replace")) % (_AFFIX_ROWS - 1000),
            100 + shape * 2 + norm.endswith("s"),
            1 + self._lexicon.usual_tag(norm),
        ]
        return struct.pack("4i", *ids)
