"""What a format provides: `read`, and `write` if its files can be fixed."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence

from ..decoding import Decoded, decode
from ..document import Document, Essay
from ..edits import Edit, apply_edits
from ..prose import ProseBuilder

IMAGE, FORMULA, OBJECT = "[image]", "[formula]", "[object]"


class Format(ABC):
    can_fix = True

    @abstractmethod
    def read(self, document: Document, encoding: str | None) -> None:
        """Fill in the source, essays and notices from the content, or raise ValueError."""

    def write(self, document: Document, edits: Sequence[Edit]) -> bytes:
        """The content with edits to the source made. They are in order and disjoint."""
        raise NotImplementedError

    def escape(self, text: str) -> str:
        """Words as the source spells them."""
        return text

    def breaks_markup(self, document: Document, edit: Edit) -> bool:
        return False


class TextFormat(Format):
    """A format whose source is the file's own text."""

    def read(self, document: Document, encoding: str | None) -> None:
        document.source = self.decode(document.content, encoding)
        if document.source.doubtful:
            guess = document.source.encoding
            document.notices.append(f"read as {guess}; if that is wrong, use --encoding")
        document.essays = self.essays(document)

    def decode(self, content: bytes, encoding: str | None) -> Decoded:
        return decode(content, encoding)

    def essays(self, document: Document) -> list[Essay]:
        builder = ProseBuilder()
        self.build(document.source.text, builder)
        return [document.essay_from(builder)]

    def build(self, source: str, builder: ProseBuilder) -> None:
        """Give the builder the prose of a file that is one essay."""
        raise NotImplementedError

    def write(self, document: Document, edits: Sequence[Edit]) -> bytes:
        # Encoding the whole text again would not do: Shift-JIS has two codes for some characters.
        content, source = document.content, document.source
        parts: list[bytes] = []
        position, byte = 0, len(source.mark)
        try:
            for start, end, text in edits:
                kept = len(source.text[position:start].encode(source.encoding))
                parts += content[byte : byte + kept], text.encode(source.encoding)
                byte += kept + len(source.text[start:end].encode(source.encoding))
                position = end
            fixed = b"".join(parts) + content[byte:]
            if fixed.decode(source.encoding) == apply_edits(source.text, edits):
                return source.mark + fixed
        except UnicodeError:
            pass
        raise ValueError(f"cannot be fixed in its encoding, {source.encoding}: save it as UTF-8")


class LightMarkup(TextFormat):
    """A format in which a blank line ends a paragraph, and marks must have words to hold."""

    closing_marks = ""

    def breaks_markup(self, document: Document, edit: Edit) -> bool:
        """Deleting the *a* of `**a** thing` would leave bare asterisks, or alone, a blank line."""
        source, (start, end, replacement) = document.source.text, edit
        if replacement or source[end - 1].isspace():
            return False
        following = source[end : end + 1]
        if following and following in self.closing_marks:
            return not source[start - 1 : start].isalnum()
        before = source[max(0, start - 200) : start]
        return bool(re.match(r"[ \t]*[\r\n]", source[end : end + 200])) and (
            re.search(r"[\r\n][ \t>]*\Z", before) is not None
        )
