"""The registry of corpus readers. docs/corpora.md says how to add one."""

from ..workshop.corpus.readers import corpus_readers

__all__ = ["corpus_readers"]
