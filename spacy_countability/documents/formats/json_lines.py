"""JSON Lines: one essay a line, under "text"."""

import json
import re

from ..document import Document, Essay, Lines
from ..prose import Prose, ProseBuilder
from .interface import TextFormat
from .plain import copy_text

_DECODER = json.JSONDecoder(strict=False)
_ARRAY_OF_OBJECTS = re.compile(r"\s*\[\s*\{")
_NEXT_VALUE = re.compile(r"[^\s:,]")
_ESCAPE = re.compile(r"\\r\\n|\\ud[89ab]..\\ud[c-f]..|\\u....|\\.", re.IGNORECASE)
_HALF_A_CHARACTER = re.compile("[\ud800-\udfff]")


class JsonLines(TextFormat):
    def essays(self, document: Document) -> list[Essay]:
        """A record without an "id" is known by its line. A bad one does not stop the rest."""
        source = document.source.text
        lines = Lines(source)
        essays, faults = [], []
        for number, start in enumerate(lines.starts, 1):
            line = source[start : lines.start(number)]
            try:
                essays += [_read_record(line, start, number)] if line.strip() else []
            except ValueError as error:
                faults.append(f"line {number} {error}")
        if faults and not essays:
            is_array = _ARRAY_OF_OBJECTS.match(source)
            raise ValueError("a JSON array: put one object on each line" if is_array else faults[0])
        document.notices += (f"{fault}, so it was not checked" for fault in faults)
        return essays

    def escape(self, text: str) -> str:
        return json.dumps(text)[1:-1]


FORMAT = JsonLines()


def _read_record(line: str, start: int, number: int) -> Essay:
    try:
        record = _DECODER.decode(line)
    except (ValueError, RecursionError):
        raise ValueError("is not valid JSON") from None
    if not isinstance(record, dict) or not isinstance(record.get("text"), str):
        raise ValueError('is not an object with a string under "text"')
    first, last = _find_text(line)
    name = record.get("id")
    prose = _read_string(line[first:last], start + first)
    return Essay(prose, name if isinstance(name, str | int) else f"line {number}")


def _find_text(line: str) -> tuple[int, int]:
    """What lies between the quotes of the last top-level "text" of a valid object."""
    items = []
    end = line.index("{") + 1
    while (item := _NEXT_VALUE.search(line, end)) and item[0] != "}":
        value, end = _DECODER.raw_decode(line, item.start())
        items.append((value, item.start() + 1, end - 1))
    keys, values = items[0::2], items[1::2]
    return {key[0]: value[1:] for key, value in zip(keys, values, strict=True)}["text"]


def _read_string(literal: str, offset: int) -> Prose:
    builder = ProseBuilder()
    position = 0
    for escape in _ESCAPE.finditer(literal):
        copy_text(builder, literal[position : escape.start()], offset + position)
        text = _HALF_A_CHARACTER.sub("\ufffd", json.loads(f'"{escape[0]}"'))
        builder.substitute(text, offset + escape.start(), offset + escape.end())
        position = escape.end()
    copy_text(builder, literal[position:], offset + position)
    return builder.finish()
