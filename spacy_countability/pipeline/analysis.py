"""Read Docs into noun phrases, once for both components."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager
from functools import cache
from typing import Any

import numpy
from spacy.attrs import ORTH, SPACY, TAG
from spacy.tokens import Doc
from spacy.util import get_lang_class
from threadpoolctl import ThreadpoolController

from ..batching import batch_by_length
from ..grammar.analysis import Analysis, PhraseTable, analyse
from ..grammar.lexicon import Lexicon
from ..grammar.text import Text, read_tokens
from ..grammar.words import TAG_IDS
from ..networks.adaptation import cues_of
from ..networks.tagger import Tagger
from ..networks.usage import Usage
from .models import Models

BATCH_TOKENS = 2000
TAG_SOURCES = ("own", "pipeline")


class Batch:
    """Some Docs' phrases, and the usage network's view of them once it is asked for."""

    def __init__(self, analyses: Sequence[Analysis], signature: tuple[Any, ...] = ()) -> None:
        self.table = PhraseTable(analyses)
        self.signature = signature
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


# Both components cut a stream into the same batches, so the second finds the first one's work.
_latest: list[Batch] = []


def read_docs(docs: Sequence[Doc], models: Models, tags: str = "own") -> Batch:
    attributes = [ORTH, SPACY, TAG] if tags == "pipeline" else [ORTH, SPACY]
    arrays = [doc.to_array(attributes) for doc in docs]
    readers = (models.lexicon, tags == "own" and models.tagger, models.trusted_words)
    signature = (*readers, *(array.tobytes() for array in arrays))
    for batch in _latest[:]:
        if batch.signature == signature:
            return batch
    batch = Batch(_analyse(docs, arrays, models, tags), signature)
    _latest[:] = [batch] if sum(map(len, docs)) < 50 * BATCH_TOKENS else []
    return batch


def analyse_strings(texts: Iterable[str], models: Models | None = None) -> Iterator[Analysis]:
    models = models or Models()
    for docs in batch_by_length(_tokenizer().pipe(texts), BATCH_TOKENS):
        yield from read_docs(docs, models).table.analyses


def tag_texts(texts: Sequence[Text], lexicon: Lexicon, tagger: Tagger) -> list[Analysis]:
    with one_thread():
        tagged = tagger.predict(texts)
    return [analyse(text, tags, lexicon, p) for text, (tags, p) in zip(texts, tagged, strict=True)]


def one_thread() -> AbstractContextManager[Any]:
    """Our matrices are small: more BLAS threads would only spin."""
    return _thread_pools().limit(limits=1, user_api="blas")


def _analyse(
    docs: Sequence[Doc], arrays: Sequence[numpy.ndarray], models: Models, tags: str
) -> list[Analysis]:
    lexicon = models.lexicon
    texts = []
    for doc, array in zip(docs, arrays, strict=True):
        words: list[Any] = list(map(doc.vocab.strings.__getitem__, array[:, 0].tolist()))
        texts.append(read_tokens(words, array[:, 1].tolist(), lexicon, models.trusted_words))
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


@cache
def _thread_pools() -> ThreadpoolController:
    return ThreadpoolController()


@cache
def _tokenizer() -> Any:
    return get_lang_class("en")().tokenizer
