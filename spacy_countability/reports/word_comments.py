"""A Word document with each flag as a comment in the margin."""

import io
from typing import Any

from lxml import etree

from ..documents.document import Document, Flag, InputFormat
from ..documents.formats.word.runs import isolate, set_text
from ..documents.formats.word.text import WordFile
from ..documents.formats.word.tracking import AUTHOR
from ..escaping import printable
from .layout import paragraphs
from .wording import alternatives

# The archive's last bytes. Word drops them on saving, so they mark an untouched copy.
SIGNATURE = b"Commented by spacy_countability"
_Anchor = tuple[int, int, Flag]


def commented_copy(document: Document) -> bytes:
    """A .docx keeps its formatting and comments; any other file is first set as plain Word."""
    if document.format is not InputFormat.WORD:
        word, anchors = _typeset(document)
    elif not document.error_count:
        return document.content
    else:
        word = WordFile(document.content)
        anchors = [
            (*essay.prose.source_span(flag.start, flag.end), flag)
            for essay, flag in document.flags()
        ]
    identifiers = _add_comments(word, anchors) if anchors else []
    for identifier, (start, end, _) in reversed(list(zip(identifiers, anchors, strict=True))):
        _attach(word, identifier, start, end)
    return word.package.packed(SIGNATURE)


def _typeset(document: Document) -> tuple[WordFile, list[_Anchor]]:
    import docx

    blank = docx.Document()
    blank.core_properties.author = blank.core_properties.comments = ""
    end = blank.add_paragraph()  # inserting before it takes constant time; appending does not
    styles = {"heading": "Heading2", "code": "MacroText"}
    anchors, offset = [], 0
    for essay in document.essays:
        if essay.id is not None:
            title = printable(str(essay.id))
            end.insert_paragraph_before(title, "Heading 1")
            offset += len(title) + 1
        for role, pieces in paragraphs(essay):
            paragraph = end.insert_paragraph_before()
            paragraph._p.style = styles.get(role)
            for piece in pieces:
                text = "\n".join(map(printable, piece.text.split("\n")))
                paragraph.add_run(text)
                if piece.flag:
                    anchors.append((offset, offset + len(text), piece.flag))
                offset += len(text)
            offset += 1
    saved = io.BytesIO()
    blank.save(saved)
    return WordFile(saved.getvalue()), anchors


def _add_comments(word: WordFile, anchors: list[_Anchor]) -> list[str]:
    package, w = word.package, word.package.w
    comments = package.part("comments")
    comments = package.add_part("comments") if comments is None else comments
    package.touch(comments)
    taken = (comment.get(w("id"), "") for comment in comments.iterchildren("{*}*"))
    first = max((int(name) for name in taken if name.isdecimal()), default=-1) + 1
    identifiers = [str(first + index) for index in range(len(anchors))]
    for identifier, (start, _, flag) in zip(identifiers, anchors, strict=True):
        about = {w("id"): identifier, w("author"): AUTHOR, w("initials"): AUTHOR[0]}
        comment = etree.SubElement(comments, w("comment"), about)
        lines = [f"Fix: {alternatives(flag)}"] if flag.suggestions else []
        lines.append(flag.message)
        if word.chunk_at(start):
            lines.append(f"In the text below: “{flag.phrase}”")
        elif _note_mark(word, start) is not None:
            lines.append(f"In this note: “{flag.phrase}”")
        for line in lines:
            run = etree.SubElement(etree.SubElement(comment, w("p")), w("r"))
            set_text(etree.SubElement(run, w("t")), printable(line))
    return identifiers


def _attach(word: WordFile, identifier: str, start: int, end: int) -> None:
    w = word.package.w
    if chunk := word.chunk_at(start):
        runs = [_run_before(chunk.element, w)]
    elif (mark := _note_mark(word, start)) is not None:
        runs = [mark]
    else:
        runs = isolate(word.text, start, end)
    opening, closing, reference = (
        runs[0].makeelement(w(name), {w("id"): identifier})
        for name in ("commentRangeStart", "commentRangeEnd", "commentReference")
    )
    holder = reference.makeelement(w("r"))
    holder.append(reference)
    runs[0].addprevious(opening)
    runs[-1].addnext(closing)
    closing.addnext(holder)
    word.package.touch(holder)


def _note_mark(word: WordFile, offset: int) -> Any:
    """The run that refers to the note at an offset. LibreOffice opens no comment within a note."""
    w, slots = word.package.w, word.text.slots(offset, offset + 1)
    for note in slots[0].element.iterancestors(w("footnote"), w("endnote")) if slots else []:
        for mark in word.package.document.iter(f"{note.tag}Reference"):
            if mark.get(w("id")) == note.get(w("id")):
                return mark.getparent()
    return None


def _run_before(chunk: Any, w: Any) -> Any:
    """An embedded file cannot hold comments, so they share an empty paragraph above it."""
    paragraph = chunk.getprevious()
    if paragraph is None or paragraph.tag != w("p") or paragraph.find(".//{*}t") is not None:
        paragraph = chunk.makeelement(w("p"))
        chunk.addprevious(paragraph)
    run = chunk.makeelement(w("r"))
    paragraph.insert(len(paragraph.findall(w("pPr"))), run)
    return run
