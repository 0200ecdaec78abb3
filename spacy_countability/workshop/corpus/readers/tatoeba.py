"""Tatoeba's tab-separated sentences: each distinct English one is a document."""

import hashlib
import re
from collections.abc import Iterator
from typing import IO

from ..shards import Document
from .registry import corpus_readers
from .streams import numbered_lines, report

_EXPORT_ROW = re.compile(r"\d+\t(?:[a-z]{3,4}|\\N|)\t")  # number, language, sentence
_QUOTED_FIELD = re.compile(r'"(?:[^"]|"")*"')
_PAIR_ROW = re.compile(r"""(?:\d+\t)?[^\t]+[.!?]["”]?\t[^\t]""")  # English, translation


def looks_like_tatoeba(lines: list[str]) -> bool:
    rows = sum(bool(_EXPORT_ROW.match(line) or _PAIR_ROW.match(line)) for line in lines)
    return rows > len(lines) / 2


@corpus_readers.register("spacy_countability.tatoeba.v1")
def read_tatoeba(stream: IO[bytes], name: str) -> Iterator[Document]:
    seen = set()  # a sentence comes once for each of its translations
    for number, line in numbered_lines(stream, name):
        if not line.strip():
            continue
        if "\t" not in line:
            report(name, number, "expected columns separated by tabs")
            continue
        sentence = " ".join(_english(line).split())
        digest = hashlib.blake2b(sentence.encode(), digest_size=8).hexdigest()
        if digest not in seen:
            seen.add(digest)
            yield Document(f"tatoeba/{digest}", "tatoeba", sentence)


def _english(line: str) -> str:
    columns = line.split("\t")
    if _QUOTED_FIELD.fullmatch(columns[0]):  # as a spreadsheet saves it
        columns[0] = columns[0][1:-1].replace('""', '"')
    if _EXPORT_ROW.match(line):
        return columns[2] if columns[1] == "eng" else ""
    return columns[1] if columns[0].isdigit() else columns[0]
