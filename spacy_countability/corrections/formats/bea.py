"""The JSON of the BEA-2019 shared task (FCE, Write & Improve): text with character edits."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import Any

from ..essays import Mark, MarkedEssay
from .source import Source, checked_stretch

# FCE keeps the spaces on both sides of a missing word, which would give the answer away.
_TELLTALE_SPACE = re.compile(r"(?<![^ \n]) | (?= *[.,!?])")
_FCE_ID = re.compile(r"\w+\*(\d+)\*(\d+)\*(\d+)")  # script, exam, year, month
_SHAPE = '"edits" must be [[annotator, [[start, end, correction], ...]], ...]'


def read(source: Source) -> Iterator[MarkedEssay]:
    for line, record in source.records():
        try:
            marks = _first_annotator(record.get("edits"), record["text"])
        except ValueError as error:
            raise source.malformed(line, error) from None
        identifier = str(record.get("id", f"{source.stem}-{line}"))
        meta: dict[str, Any] = {
            key: record[key] for key in ("l1", "cefr", "topic") if key in record
        }
        if "q" in record:  # an FCE script answers two questions under one id
            if exam := _FCE_ID.fullmatch(identifier):
                meta["topic"] = "-".join([*exam.groups(), str(record["q"])])
            identifier += f"-{record['q']}"
        yield MarkedEssay(identifier, *_close_gaps(record["text"], marks), meta)


def _first_annotator(annotations: Any, text: str) -> list[Mark]:
    match annotations:
        case []:
            return []
        case [[_, [*edits]], *_]:
            return [_mark(edit, text) for edit in edits]
    raise ValueError(_SHAPE)


def _mark(edit: Any, text: str) -> Mark:
    match edit:
        case [start, end, str() | None as correction, *_]:
            return Mark(*checked_stretch(start, end, text), correction)
    raise ValueError(_SHAPE)


def _close_gaps(text: str, marks: list[Mark]) -> tuple[str, list[Mark]]:
    dropped = [space.start() for space in _TELLTALE_SPACE.finditer(text)]
    is_dropped = set(dropped).__contains__
    moved = []
    for start, end, replacement in marks:
        if replacement:  # it needs the spaces that its neighbours lose
            before = " " * is_dropped(start - 1)
            replacement = before + replacement + " " * is_dropped(end)
        start, end = (offset - bisect_left(dropped, offset) for offset in (start, end))
        moved.append(Mark(start, end, replacement))
    return _TELLTALE_SPACE.sub("", text), moved
