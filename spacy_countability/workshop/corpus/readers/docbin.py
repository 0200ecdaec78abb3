"""spaCy's DocBin. Only the text is taken, so that every corpus is tagged the same way."""

from collections.abc import Iterator
from typing import IO

from ..shards import Document
from .registry import corpus_readers
from .streams import source_of


@corpus_readers.register("spacy_countability.docbin.v1")
def read_docbin(stream: IO[bytes], name: str) -> Iterator[Document]:
    from spacy.tokens import DocBin
    from spacy.vocab import Vocab

    try:
        docs = DocBin().from_bytes(stream.read())
    except (ValueError, KeyError, TypeError) as error:
        raise ValueError("not a DocBin, or a damaged one") from error
    for index, doc in enumerate(docs.get_docs(Vocab())):
        yield Document(f"{name}#{index}", source_of(name), doc.text)
