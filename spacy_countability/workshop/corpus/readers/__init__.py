"""Corpus readers. docs/corpora.md says how to add one."""

from .corpus import read_corpus
from .registry import corpus_readers

__all__ = ["corpus_readers", "read_corpus"]
