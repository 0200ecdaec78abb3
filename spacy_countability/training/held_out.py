"""Read the documents that no model was trained on."""

from collections.abc import Iterator

from ..batching import batch_by_length
from ..grammar.lexicon import Lexicon
from ..grammar.text import read_tokens
from ..networks.tagger import Tagger
from ..pipeline.analysis import Batch, tag_texts
from .split import split_of
from .teacher import read_tagged
from .workspace import Workspace

_BATCH_WORDS = 20_000


def held_out_batches(
    workspace: Workspace, split: str, lexicon: Lexicon, tagger: Tagger
) -> Iterator[tuple[str, Batch]]:
    """Batches of one split, each with its source, read just as a pipeline would read them."""
    for shard in workspace.cache("tagged"):
        documents = [document for document in read_tagged(shard) if split_of(document.id) == split]
        texts = (read_tokens(document.words, document.spaces, lexicon) for document in documents)
        for batch in batch_by_length(texts, _BATCH_WORDS):
            yield documents[0].source, Batch(tag_texts(batch, lexicon, tagger))
