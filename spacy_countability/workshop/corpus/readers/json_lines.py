"""JSON Lines: a document to a line, taken exactly as it is."""

import json
from collections.abc import Iterator
from typing import IO

from ..shards import Document
from .registry import corpus_readers
from .streams import numbered_lines, report, source_of


@corpus_readers.register("spacy_countability.jsonl.v1")
def read_json_lines(stream: IO[bytes], name: str) -> Iterator[Document]:
    source = source_of(name)
    for number, line in numbered_lines(stream, name):
        if not line.strip():
            continue
        try:
            identifier, text = _parse(line)
        except ValueError as error:
            report(name, number, error)
        else:
            yield Document(identifier or f"{name}:{number}", source, text)


def _parse(line: str) -> tuple[str, str]:
    try:
        record = json.loads(line)
    except json.JSONDecodeError as error:
        raise ValueError(f"not JSON ({error.msg}, column {error.colno})") from None
    if not isinstance(record, dict) or not isinstance(record.get("text"), str):
        raise ValueError('expected a JSON object with a string "text"')
    identifier = "" if record.get("id") is None else str(record["id"])
    try:
        (identifier + record["text"]).encode()
    except UnicodeEncodeError:  # valid JSON, but spaCy cannot store it
        raise ValueError("it holds half of a surrogate pair") from None
    return identifier, record["text"]
