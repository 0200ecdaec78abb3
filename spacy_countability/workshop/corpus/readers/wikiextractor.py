"""WikiExtractor's output: `<doc>` blocks or JSON Lines, with a paragraph to a line."""

import html
import re
from collections.abc import Iterable, Iterator
from typing import IO

from ..shards import Document
from .json_lines import read_json_lines
from .registry import corpus_readers
from .streams import head, numbered_lines, report, source_of

_OPENING = re.compile(r'<doc\s[^>]*?\bid="([^"]*)"')
_BREAK = re.compile(r"<br\s*/?>")
_TAG = re.compile(r"</?[a-zA-Z][^<>]*>")
# Headings, list items, and what stands in for mathematics and code.
_NOT_PROSE = re.compile(r"^(?:Section::::|BULLET::::|==|[-*] )|\b(?:formula|codice)_\d")
_SENTENCE_END = re.compile(r"""[.!?:]["'”’)]*$""")
_LONGEST_HEADING = 4  # words; some versions give headings a full stop


@corpus_readers.register("spacy_countability.wikiextractor.v1")
def read_wikiextractor(stream: IO[bytes], name: str) -> Iterator[Document]:
    source = source_of(name)
    if head(stream).startswith(b"{"):
        articles: Iterable[tuple[str, list[str]]] = (
            (article.id, article.text.split("\n")) for article in read_json_lines(stream, name)
        )
    else:
        articles = _doc_blocks(stream, name)
    for identifier, lines in articles:
        yield Document(f"{source}/{identifier}", source, "\n\n".join(_prose(lines)))


def _doc_blocks(stream: IO[bytes], name: str) -> Iterator[tuple[str, list[str]]]:
    opened_at, identifier = 0, ""
    lines: list[str] = []
    for number, line in numbered_lines(stream, name):
        line = line.strip()
        if opening := _OPENING.match(line):
            if opened_at:
                report(name, opened_at, "<doc> is never closed")
            opened_at, identifier, lines = number, opening[1], []
        elif opened_at and line == "</doc>":
            yield identifier, lines[1:]  # the first line is the title
            opened_at = 0
        elif opened_at and line:
            lines.append(line)
        elif line == "</doc>":
            report(name, number, 'the article that ends here has no <doc id="...">')
    if opened_at:
        report(name, opened_at, "<doc> is never closed")


def _prose(lines: list[str]) -> Iterator[str]:
    for line in lines:
        words = _TAG.sub("", _BREAK.sub(" ", html.unescape(line))).split()
        line = " ".join(words)
        is_sentence = len(words) > _LONGEST_HEADING and _SENTENCE_END.search(line)
        if is_sentence and not _NOT_PROSE.search(line):
            yield line
