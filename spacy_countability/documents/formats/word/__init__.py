"""Word documents. Their source has one line for each paragraph."""

from collections.abc import Sequence

from ...decoding import Decoded
from ...document import Document
from ...edits import Edit
from ...prose import Prose
from ..interface import Format
from .runs import set_text, update_fallbacks
from .text import WordFile
from .tracking import track


class Word(Format):
    def read(self, document: Document, encoding: str | None) -> None:
        text = WordFile(document.content).text
        document.source = Decoded(text.source, "utf-8")
        document.essays = [document.essay_from(text.builder)]

    def write(self, document: Document, edits: Sequence[Edit]) -> bytes:
        word = WordFile(document.content)
        for start, end, embedded, member, _ in word.chunks:
            if own := [edit.moved(-start) for edit in edits if start <= edit.start <= end]:
                word.package.members[member] = embedded.format.handler.write(embedded, own)
        changed = self._edit(word, [edit for edit in edits if not word.chunk_at(edit.start)])
        update_fallbacks(changed)
        for element in changed:
            word.package.touch(element)
        return word.package.packed()

    def _edit(self, word: WordFile, edits: Sequence[Edit]) -> list[object]:
        changed = word.text.edit(edits)
        for element in changed:
            if element.tag == word.package.w("t"):
                set_text(element, element.text)
        return changed


class Tracking(Word):
    """Made for one document, since an embedded file cannot hold tracked changes."""

    def __init__(self, document: Document) -> None:
        self._word = WordFile(document.content)

    def breaks_markup(self, document: Document, edit: Edit) -> bool:
        return self._word.chunk_at(edit.start) is not None

    def _edit(self, word: WordFile, edits: Sequence[Edit]) -> list[object]:
        return track(word, edits)


FORMAT = Word()


def before_changes(document: Document) -> Prose | None:
    """The prose with all tracked changes rejected; None if there are none."""
    word = WordFile(document.content, rejecting=True)
    return word.text.builder.finish() if word.has_changes else None
