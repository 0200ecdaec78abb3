"""The readers by name. A version in each name keeps old settings meaning what they did."""

import re
from collections.abc import Callable, Iterable
from typing import IO

import catalogue

# From a file's decompressed bytes and its name within the corpus, to (id, source, text).
Reader = Callable[[IO[bytes], str], Iterable[tuple[str, str, str]]]

corpus_readers = catalogue.create("spacy_countability", "corpus_readers", entry_points=True)


def find_reader(name: str) -> Reader:
    """By registered name; `text` is short for the newest `spacy_countability.text.vN`."""
    readers = corpus_readers.get_all()
    if name in readers:
        return readers[name]
    ours = re.compile(rf"spacy_countability\.{re.escape(name)}\.v(\d+)")
    versions = {int(match[1]): match[0] for match in map(ours.fullmatch, readers) if match}
    if not versions:
        known = ", ".join(sorted(readers))
        raise ValueError(f"Unknown corpus reader {name!r}: choose auto or one of {known}.")
    return readers[versions[max(versions)]]
