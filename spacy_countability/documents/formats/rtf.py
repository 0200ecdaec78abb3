"""Rich Text. Its source is the text, with one line for each paragraph and the footnotes last.

striprtf has the tables of the format. Its own reader keeps deleted, hidden and struck-out text, and
drops footnotes, so it would not give the errors that the same essay has in Word.
"""

import codecs
import re
from dataclasses import dataclass, replace

from striprtf.striprtf import charset_map, destinations, specialchars

from ..decoding import Decoded
from ..document import Document
from ..prose import ProseBuilder, Role
from .interface import FORMULA, IMAGE, OBJECT, Format
from .style_names import FIXED_FONT, role_of_style

_TOKEN = re.compile(
    r"\\(?P<word>[a-zA-Z]{1,32})(?P<number>-?\d{1,10})? ?|\\(?P<symbol>[^'])"
    r"|(?P<brace>[{}])|(?P<text>(?:[^\\{}]|\\'[0-9a-fA-F]{2}){1,5000})"
)
_BYTE = re.compile(r"\\'([0-9a-fA-F]{2})|[\r\n\0]")
_ENDS_PARAGRAPH = {"par", "sect", "page", "cell", "nestcell", "row", "\n", "\r"}
_CHARACTERS = {**specialchars, "line": "\v", "_": "-"}
_OBJECTS = {"pict": IMAGE, "shppict": IMAGE, "object": OBJECT, "mmath": FORMULA}
_APART = {"footnote", "shptxt"}
_READ_THROUGH = {"field", "fldrslt", "shp", "shpinst"}
_MARKERS = {"listtext", "pntext"}
_SKIPPED = {*destinations, "nonshppict", "shprslt", "NeXTGraphic"}
_HIDING = {"v", "strike", "striked", "deleted"}
_Piece = tuple[str, Role | None, bool]  # the last says that its font has a fixed width
_PARAGRAPH_END: _Piece = "\n", None, False
_ITEM_START: _Piece = "", None, False


class RichText(Format):
    can_fix = False

    def read(self, document: Document, encoding: str | None) -> None:
        content = _as_characters(document.content).lstrip()
        if not content.startswith("{\\rtf"):
            raise ValueError("not Rich Text, or damaged")
        reader = _Reader()
        reader.read(content)
        builder, parts, length = ProseBuilder(), [], 0
        pieces = [*reader.body, _PARAGRAPH_END, *reader.apart]
        # In an essay that is all in a typewriter's font, that font is not code.
        is_typed = sum(len(text) * (1 if is_fixed else -1) for text, _, is_fixed in pieces) > 0
        for text, role, is_fixed in pieces:
            if text == "\n":
                builder.end_block()
                builder.end_item()
            elif not text:
                builder.start_item()
            builder.copy(text, length, role or ("code" if is_fixed and not is_typed else None))
            parts.append(text)
            length += len(text)
        document.source = Decoded("".join(parts), "utf-8")
        document.essays = [document.essay_from(builder)]
        if not reader.is_complete:
            document.notices.append("ends too soon, so some of its text may be missing")
        elif re.search("[A-Za-z] [A-Za-z]", reader.rest):
            document.notices.append("has text after its last closing brace, which was not checked")


FORMAT = RichText()


@dataclass
class _State:
    """What a group inherits, and gives up at its end."""

    target: str = "body"  # or "apart", "fonttbl", "stylesheet", or "" for nowhere
    hiding: frozenset[str] = frozenset()
    font: int | None = None
    style: str = ""
    paragraph_role: Role | None = None
    role: Role | None = None
    fallback_length: int = 1  # of what follows a Unicode character, for old readers


class _Reader:
    def __init__(self) -> None:
        self.body: list[_Piece] = []
        self.apart: list[_Piece] = []
        self.is_complete = False
        self.rest = ""
        self._state = _State()
        self._encodings: dict[int | None, str] = {}
        self._code_page = "cp1252"
        self._roles: dict[str, Role | None] = {}
        self._fixed_fonts: set[int | None] = set()
        self._to_skip = 0

    def read(self, source: str) -> None:
        stack: list[_State] = []
        position, is_optional = 0, False
        while not self.is_complete and (token := _TOKEN.search(source, position)):
            position = token.end()
            if token["brace"] == "{":
                stack.append(replace(self._state))
            elif token["brace"]:
                self._state, self._to_skip = stack.pop(), 0
                self.is_complete = not stack
            elif token["text"]:
                self._read_text(token["text"])
            elif token["word"] == "bin":
                position += max(0, int(token["number"] or 0))
            else:
                number = int(token["number"]) if token["number"] else None
                self._read_word(token["word"] or token["symbol"], number, is_optional)
            is_optional = token["symbol"] == "*"
        self.rest = source[position:]

    def _read_text(self, text: str) -> None:
        content = _BYTE.sub(lambda byte: chr(int(byte[1], 16)) if byte[1] else "", text)
        content, self._to_skip = content[self._to_skip :], max(0, self._to_skip - len(content))
        if self._state.target == "stylesheet":
            self._roles[self._state.style] = role_of_style(content.strip("; "))
            return
        if self._state.target == "fonttbl" and FIXED_FONT.search(content):
            self._fixed_fonts.add(self._state.font)
        encoding = self._encodings.get(self._state.font, self._code_page)
        self._add(re.sub("[\r\n]", " ", content.encode("latin-1").decode(encoding, "replace")))

    def _read_word(self, word: str, number: int | None, is_optional: bool) -> None:
        state, self._to_skip = self._state, 0
        if not state.target or word in _READ_THROUGH:
            return
        if word in _APART:
            self._state = _State(
                "apart", state.hiding, state.font, fallback_length=state.fallback_length
            )
            self.apart.append(_PARAGRAPH_END)
        elif word in ("fonttbl", "stylesheet"):
            state.target = word
        elif word in _MARKERS:
            self._pieces().append(_ITEM_START)
            state.target = ""
        elif word in _SKIPPED or word in _OBJECTS or (is_optional and word != "cs"):
            self._add(_OBJECTS.get(word, ""), "other")
            state.target = ""
        elif word in _ENDS_PARAGRAPH:
            if "deleted" not in state.hiding:
                self._pieces().append(_PARAGRAPH_END)
        elif word in _CHARACTERS:
            self._add(_CHARACTERS[word])
        elif word == "u" and number is not None:
            self._add_code_unit(number % 0x10000)
            self._to_skip = state.fallback_length
        else:
            self._format(word, number)

    def _format(self, word: str, number: int | None) -> None:
        state = self._state
        if word in _HIDING:
            state.hiding = state.hiding - {word} if number == 0 else state.hiding | {word}
        elif word == "plain":
            state.hiding, state.role, state.font = frozenset(), None, None
        elif word == "pard":
            state.paragraph_role = None
        elif word == "outlinelevel" and number != 9:  # 9 is body text
            state.paragraph_role = "heading"
        elif word in ("s", "cs"):
            state.style = f"{word}{number}"
            setattr(
                state, "role" if word == "cs" else "paragraph_role", self._roles.get(state.style)
            )
        elif word == "f":
            state.font = number
        elif word == "uc":
            state.fallback_length = max(0, number or 0)
        elif word == "ansicpg":
            self._code_page = _known("mac_roman" if number == 10000 else f"cp{number}") or "cp1252"
        elif word == "fcharset" and (encoding := _known(charset_map.get(number or 0, ""))):
            self._encodings[state.font] = encoding

    def _add_code_unit(self, unit: int) -> None:
        """Half of a surrogate pair is of no use alone, and the character is no English letter."""
        if not 0xDC00 <= unit < 0xE000:
            self._add("\ufffd" if 0xD800 <= unit < 0xDC00 else chr(unit).replace("\n", "\v"))

    def _add(self, text: str, role: Role | None = None) -> None:
        state = self._state
        if text and not state.hiding:
            role = role or state.paragraph_role or state.role
            self._pieces().append((text, role, state.font in self._fixed_fonts))

    def _pieces(self) -> list[_Piece]:
        return {"body": self.body, "apart": self.apart}.get(self._state.target, [])


def _as_characters(content: bytes) -> str:
    """One for each byte. Scripts write UTF-8 where the format wants escapes, so make those."""
    is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if is_wide else "utf-8-sig")
    except UnicodeError:
        return content.removeprefix(codecs.BOM_UTF8).decode("latin-1")
    return re.sub(r"[^\0-\x7f]", lambda c: rf"{{\uc0\u{min(ord(c[0]), 0xFFFD)}}}", text)


def _known(encoding: str) -> str | None:
    try:
        return codecs.lookup(encoding).name
    except LookupError:
        return None
