"""The XML edition of the British National Corpus: the paragraphs of its written texts."""

from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import IO
from xml.etree import ElementTree

from ..shards import Document
from .registry import corpus_readers
from .streams import report

_XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
_NOT_PROSE = {"head", "note", "list", "lg", "l", "speaker", "stage", "bibl"}


@corpus_readers.register("spacy_countability.bnc.v1")
def read_bnc(stream: IO[bytes], name: str) -> Iterator[Document]:
    try:
        root = ElementTree.parse(stream).getroot()
    except ElementTree.ParseError as error:
        report(name, error.position[0], f"not well-formed XML ({error.msg.split(':')[0]})")
        return
    written = root.find("wtext")  # a transcript has <stext> instead
    if written is not None:
        identifier = root.get(_XML_ID) or PurePosixPath(name).stem
        paragraphs = (" ".join(map(_sentence, _find(p, "s"))) for p in _find(written, "p"))
        yield Document(f"bnc/{identifier}", "bnc", "\n\n".join(filter(None, paragraphs)))


def _find(parent: ElementTree.Element, tag: str) -> Iterator[ElementTree.Element]:
    for child in parent:
        if child.tag in _NOT_PROSE or child.get("type", "").startswith("caption"):
            continue
        yield from [child] if child.tag == tag else _find(child, tag)


def _sentence(sentence: ElementTree.Element) -> str:
    """Each word carries the space that follows it."""
    words = (word.text or "" for word in sentence.iter() if word.tag in ("w", "c"))
    return " ".join("".join(words).split())
