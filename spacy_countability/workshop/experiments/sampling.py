"""A seeded sample of the instances that the labelling rules label."""

import hashlib
import heapq
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ...grammar.analysis import Analysis, PhraseTable
from ...grammar.labelling import COUNT, LABEL_NAMES, labels_of

SAMPLE_SIZE = 200
_SEED = b"0"
_BEFORE, _AFTER = 70, 50  # characters


class Excerpt(NamedTuple):
    key: str  # a hash of the text, so that a label can be published without it
    text: str  # with the noun in brackets
    label: str


def sample_instances(analyses: Sequence[Analysis]) -> list[Excerpt]:
    table = PhraseTable(analyses)
    excerpts = []
    for (phrase, text), label in zip(table.with_texts(), labels_of(table).tolist(), strict=True):
        if label <= COUNT:
            start, end = text.starts[phrase.head], text.end(phrase.head)
            before, after = text.raw[max(start - _BEFORE, 0) : start], text.raw[end : end + _AFTER]
            shown = " ".join(f"{before}[[{text.raw[start:end]}]]{after}".split())
            key = hashlib.blake2b(shown.encode(errors="replace"), digest_size=8, key=_SEED)
            excerpts.append(Excerpt(key.hexdigest(), shown, LABEL_NAMES[label]))
    return draw(excerpts)


def draw(excerpts: Iterable[Excerpt]) -> list[Excerpt]:
    """The lowest hashes are a uniform sample, and the same however the text is sharded."""
    return heapq.nsmallest(SAMPLE_SIZE, set(excerpts))
