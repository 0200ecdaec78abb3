"""Read the documents that no model was trained on."""

from collections import defaultdict
from collections.abc import Iterator

from ...batching import batch_by_length
from ...grammar.lexicon import Lexicon
from ...grammar.text import read_tokens
from ...networks.tagger import Tagger
from ...pipeline.analysis import Batch, tag_texts
from .split import split_of
from .teacher import TaggedDocument, read_tagged
from .workspace import Workspace

_BATCH_WORDS = 20_000


def held_out_batches(
    workspace: Workspace, split: str, lexicon: Lexicon, tagger: Tagger, *, share: float = 1.0
) -> Iterator[tuple[str, Batch]]:
    """Batches of one split, each with its source, read just as a pipeline would read them."""
    for documents in _documents_by_shard(workspace, split, share):
        texts = (read_tokens(document.words, document.spaces, lexicon) for document in documents)
        for batch in batch_by_length(texts, _BATCH_WORDS):
            yield documents[0].source, Batch(tag_texts(batch, lexicon, tagger))


def held_out_words(workspace: Workspace, split: str) -> int:
    return sum(sum(map(_words, part)) for part in _documents_by_shard(workspace, split, 1.0))


def _documents_by_shard(
    workspace: Workspace, split: str, share: float
) -> Iterator[list[TaggedDocument]]:
    """Whole documents, evenly spaced, that make up about `share` of each source's words."""
    owed: dict[str, float] = defaultdict(float)
    for shard in workspace.cache("tagged"):
        documents = []
        for document in read_tagged(shard):
            if split_of(document.id) == split:
                is_taken = owed[document.source] >= 0
                owed[document.source] += (share - is_taken) * _words(document)
                if is_taken:
                    documents.append(document)
        yield documents


def _words(document: TaggedDocument) -> int:
    return sum(document.spaces) + 1
