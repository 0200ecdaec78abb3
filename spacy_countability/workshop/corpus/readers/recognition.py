"""Choose a reader from a file's name and first bytes."""

import re
from pathlib import PurePosixPath

from .bnc import read_bnc
from .docbin import read_docbin
from .json_lines import read_json_lines
from .registry import Reader
from .streams import encoding_of
from .tatoeba import looks_like_tatoeba, read_tatoeba
from .text import read_text
from .wikiextractor import read_wikiextractor

# Read as text, these would put markup and tables into the model.
_NOT_PLAIN = {".csv", ".tsv", ".json", ".md", ".rst", ".tex", ".yml", ".yaml", ".m2", ".conllu"}
_MARKUP = re.compile(r"<(?:[?!]\w|html\b)", re.IGNORECASE)


def recognize(start: bytes, name: str) -> Reader:
    file = PurePosixPath(re.sub(r"\.(?:gz|xz|bz2)$", "", name.lower()))
    if file.suffix == ".spacy":
        return read_docbin
    if start[257:262] == b"ustar" and b"\0" in start[:257]:
        raise ValueError("a tar archive: unpack it first")
    text = start.decode(encoding_of(start), "replace").lstrip("\ufeff").lstrip()
    is_json = re.match(r'\{[ \t]*"', text)
    if text.startswith("<doc ") or (is_json and re.fullmatch(r"wiki_\d+", file.name)):
        return read_wikiextractor
    if is_json or file.suffix in (".jsonl", ".ndjson"):
        return read_json_lines
    if text.startswith("<") and "<bncDoc" in text:
        return read_bnc
    if looks_like_tatoeba([line for line in text.splitlines() if line.strip()]):
        return read_tatoeba
    if file.suffix in _NOT_PLAIN | {".xml", ".html", ".htm"} or _MARKUP.match(text):
        raise ValueError("no reader recognizes its format: name one, or convert it")
    return read_text
