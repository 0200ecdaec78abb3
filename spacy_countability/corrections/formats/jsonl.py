"""Gold JSON Lines: essays whose errors are sorted into kinds already."""

from collections.abc import Iterator
from typing import Any

from ..essays import Essay, GoldError
from .source import Source, checked_stretch

_FIELDS = ("id", "text", "corrected", "errors", "rewritten")


def read(source: Source) -> Iterator[Essay]:
    for line, record in source.records():
        try:
            yield _essay(record, f"{source.stem}-{line}")
        except KeyError as error:
            raise source.malformed(line, f'"{error.args[0]}" is missing') from None
        except TypeError:
            cause = '"errors" must be a list of objects, and each stretch a [start, end] pair'
            raise source.malformed(line, cause) from None
        except ValueError as error:
            raise source.malformed(line, error) from None


def _essay(record: dict[str, Any], default_id: str) -> Essay:
    text = record["text"]
    errors = [
        GoldError(
            *checked_stretch(error["start"], error["end"], text),
            _string(error, "replacement"),
            _string(error, "kind"),
            _stretch(error["phrase"], text),
        )
        for error in record["errors"]
    ]
    rewritten = [_stretch(pair, text) for pair in record.get("rewritten", [])]
    meta = {key: value for key, value in record.items() if key not in _FIELDS}
    identifier = str(record.get("id", default_id))
    return Essay(identifier, text, _string(record, "corrected"), errors, rewritten, meta)


def _stretch(pair: Any, text: str) -> tuple[int, int]:
    if not isinstance(pair, list) or len(pair) != 2:
        raise ValueError(f"{pair!r} is not a [start, end] pair")
    # An insertion at the very end is marked on the place after the last character.
    return checked_stretch(pair[0], pair[1], text + " ")


def _string(record: dict[str, Any], key: str) -> str:
    if not isinstance(record[key], str):
        raise ValueError(f'"{key}" must be a string')
    return record[key]
