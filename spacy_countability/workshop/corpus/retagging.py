"""Tag shards with our own tagger, so that models learn from the tags they will meet."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import numpy

from ... import storage
from ...grammar.analysis import Analysis, analyse
from ...grammar.lexicon import Lexicon
from ...grammar.text import read_tokens
from ...grammar.words import PENN_TAGS
from ...networks.tagger import Tagger
from .split import split_of
from .teacher import read_tagged

_FORMAT = ("own_tags", 1)
_TEXTS_AT_ONCE = 200


class AnalysedDocument(NamedTuple):
    split: str
    source: str
    analysis: Analysis


def retag_shard(tagged_shard: Path, output: Path, lexicon: Lexicon, tagger: Tagger) -> None:
    texts = [read_tokens(doc.words, doc.spaces, lexicon) for doc in read_tagged(tagged_shard)]
    tags = [
        probabilities.argmax(axis=1).astype("u1")
        for start in range(0, len(texts), _TEXTS_AT_ONCE)
        for _, probabilities in tagger.predict(texts[start : start + _TEXTS_AT_ONCE])
    ]
    storage.save(output, *_FORMAT, {"tags": numpy.concatenate(tags)})


def analyse_shard(
    tagged_shard: Path, own_tags: Path, lexicon: Lexicon
) -> Iterator[AnalysedDocument]:
    tags = numpy.array(PENN_TAGS, object)[storage.load(own_tags, *_FORMAT)["tags"]].tolist()
    start = 0
    for document in read_tagged(tagged_shard):
        text = read_tokens(document.words, document.spaces, lexicon)
        analysis = analyse(text, tags[start : start + len(text.words)], lexicon)
        start += len(text.words)
        yield AnalysedDocument(split_of(document.id), document.source, analysis)
