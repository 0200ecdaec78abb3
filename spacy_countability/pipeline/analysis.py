"""Read Docs into noun phrases, once for both components."""

import threading
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import numpy
from spacy.attrs import ORTH, SPACY, TAG
from spacy.tokens import Doc

from ..batching import batch_by_length
from ..grammar.analysis import Analysis, PhraseTable, analyse
from ..grammar.lexicon import Lexicon
from ..grammar.text import Text
from ..grammar.words import TAG_IDS
from ..networks.adaptation import cues_of
from ..networks.tagger import Tagger
from ..networks.usage import Usage
from .models import Models
from .threads import one_thread
from .words import read_words, strings_of, tokenizer

BATCH_TOKENS = 20_000  # each step then finds more of its tables in the processor's cache
TAG_SOURCES = ("own", "pipeline")


class Batch:
    """Some Docs' phrases, and the usage network's view of them once it is asked for."""

    def __init__(self, analyses: Sequence[Analysis]) -> None:
        self.table = PhraseTable(analyses)
        self._usage: tuple[tuple[Any, ...], Usage] | None = None

    def usage(self, models: Models) -> Usage:
        network, feedback = models.usage, models.feedback
        if self._usage is None or self._usage[0] != (network, feedback):
            with one_thread():
                usage = network.predict(self.table)
                if feedback is not None:
                    rows = feedback.adaptation.rows(cues_of(self.table))
                    usage = feedback.adaptation.apply(usage, rows)
            self._usage = (network, feedback), usage
        return self._usage[1]


class Reader(threading.local):
    """A pipeline's components share one, and cut a stream into the same batches.

    So the second finds the first one's work. Each thread has its own.
    """

    _latest: tuple[tuple[Any, ...], Batch] | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return Reader, ()

    def read(self, docs: Sequence[Doc], models: Models, tags: str = "own") -> Batch:
        attributes = [ORTH, SPACY, TAG] if tags == "pipeline" else [ORTH, SPACY]
        arrays = [doc.to_array(attributes) for doc in docs]
        readers = (models.lexicon, tags == "own" and models.tagger, models.trusted_words)
        signature = (*readers, *(array.tobytes() for array in arrays))
        if self._latest and self._latest[0] == signature:
            return self._latest[1]
        self._latest = None  # or two batches would be in memory
        batch = Batch(_analyse(docs, arrays, models, tags))
        self._latest = (signature, batch) if sum(map(len, docs)) < 5 * BATCH_TOKENS else None
        return batch


def analyse_strings(texts: Iterable[str], models: Models | None = None) -> Iterator[Analysis]:
    models = models or Models()
    for docs in batch_by_length(tokenizer().pipe(texts), BATCH_TOKENS):
        yield from Reader().read(docs, models).table.analyses


def tag_texts(texts: Sequence[Text], lexicon: Lexicon, tagger: Tagger) -> list[Analysis]:
    with one_thread():
        tagged = tagger.predict(texts)
    return [analyse(text, tags, lexicon, p) for text, (tags, p) in zip(texts, tagged, strict=True)]


def _analyse(
    docs: Sequence[Doc], arrays: Sequence[numpy.ndarray], models: Models, tags: str
) -> list[Analysis]:
    lexicon = models.lexicon
    texts = []
    for doc, array in zip(docs, arrays, strict=True):
        words = strings_of(array[:, 0].tolist(), doc.vocab.strings)
        texts.append(read_words(words, array[:, 1].tolist(), lexicon, models.trusted_words))
    if tags == "pipeline":
        given = [_penn_tags(doc) for doc in docs]
        return [
            analyse(t, [own[i] for i in t.tokens], lexicon)
            for t, own in zip(texts, given, strict=True)
        ]
    return tag_texts(texts, lexicon, models.tagger)


def _penn_tags(doc: Doc) -> list[str]:
    tags = [token.tag_ for token in doc]
    if any(not token.is_space for token in doc) and not any(
        tag in TAG_IDS or tag == "_SP" for tag in tags
    ):
        raise ValueError(
            'With tags="pipeline", the Doc needs Penn Treebank tags. Put an English tagger such as '
            'en_core_web_sm\'s before this component, or leave `tags` at "own".'
        )
    return [tag if tag in TAG_IDS else "XX" for tag in tags]
