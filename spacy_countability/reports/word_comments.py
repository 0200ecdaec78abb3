"""A Word document with each flag as a comment in the margin."""

import io
from collections import defaultdict
from copy import deepcopy
from typing import Any

import docx
from docx.oxml import OxmlElement
from docx.oxml.ns import qn

from ..documents.document import Document, Flag, InputFormat
from ..documents.word import WordFile, set_text
from ..escaping import printable
from .layout import paragraphs
from .wording import alternatives

_AUTHOR = "Countability"
_Anchor = tuple[int, int, Flag]


def commented_copy(document: Document) -> bytes:
    """A .docx keeps its formatting and comments; any other file is first set as plain Word."""
    if document.format is InputFormat.WORD:
        word = WordFile(document.content)
        anchors = [
            (*essay.prose.source_span(flag.start, flag.end), flag)
            for essay, flag in document.flags()
        ]
    else:
        word, anchors = _typeset(document)
    if not anchors and document.format is InputFormat.WORD:
        return document.content
    identifiers = _add_comments(word.document, [flag for _, _, flag in anchors])
    cuts: dict[int, list[tuple[int, list[Any]]]] = defaultdict(list)
    for identifier, (start, end, _) in zip(identifiers, anchors, strict=True):
        for offset, ending in ((start, False), (end, True)):
            index = word.element_at(offset, ending=ending)
            cuts[index].append((offset - word.starts[index], _markers(identifier, ending)))
    for index in sorted(cuts, reverse=True):  # backwards, so that a run's tail moves only once
        _split_run(word.elements[index], cuts[index])
    return _save(word.document)


def _typeset(document: Document) -> tuple[WordFile, list[_Anchor]]:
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
    return WordFile(_save(blank)), anchors


def _add_comments(word: Any, flags: list[Flag]) -> range:
    """python-docx rereads every comment to add one, so it makes one and the rest are copies."""
    template = word.comments.add_comment("reason\nfix", _AUTHOR, _AUTHOR[0])
    element = template._comment_elm
    comments = element.getparent()
    comments.remove(element)
    identifiers = range(template.comment_id, template.comment_id + len(flags))
    for identifier, flag in zip(identifiers, flags, strict=True):
        comment = deepcopy(element)
        comment.set(qn("w:id"), str(identifier))
        reason, fix = comment.iter(qn("w:t"))
        set_text(reason, printable(flag.message))
        set_text(fix, printable(f"Fix: {alternatives(flag)}") if flag.suggestions else "")
        comments.append(comment)
    return identifiers


def _markers(identifier: int, ending: bool) -> list[Any]:
    attributes = {qn("w:id"): str(identifier)}
    if not ending:
        return [OxmlElement("w:commentRangeStart", attributes)]
    reference = OxmlElement("w:r")
    reference.append(OxmlElement("w:commentReference", attributes))
    return [OxmlElement("w:commentRangeEnd", attributes), reference]


def _split_run(element: Any, cuts: list[tuple[int, list[Any]]]) -> None:
    """Put markers at offsets into a text element. They can only stand between runs."""
    run, text = element.getparent(), element.text
    tail = list(element.itersiblings())
    added = []
    ends = [offset for offset, _ in cuts[1:]] + [len(text)]
    for (start, markers), end in zip(cuts, ends, strict=True):
        added += markers
        if text[start:end]:
            piece = OxmlElement("w:t")
            set_text(piece, text[start:end])
            added.append(_run_like(run, [piece]))
    if tail:
        added.append(_run_like(run, tail))
    for sibling in reversed(added):
        run.addnext(sibling)
    set_text(element, text[: cuts[0][0]])
    if not element.text:
        run.remove(element)
    if all(child.tag == qn("w:rPr") for child in run):
        run.getparent().remove(run)


def _run_like(run: Any, children: list[Any]) -> Any:
    twin = OxmlElement("w:r", dict(run.attrib))
    if run[0].tag == qn("w:rPr"):
        twin.append(deepcopy(run[0]))
    twin.extend(children)
    return twin


def _save(word: Any) -> bytes:
    saved = io.BytesIO()
    word.save(saved)
    return saved.getvalue()
