"""Read the one file that holds every lesson and message."""

import sys
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

if sys.version_info >= (3, 11):
    import tomllib
else:
    import tomli as tomllib


_NOUN_ENTRY = "noun_entry"  # the one table that is no reason


@cache
def _tables() -> dict[str, dict[str, Any]]:
    path = Path(__file__).with_name("templates") / "wording.toml"
    return tomllib.loads(path.read_text(encoding="utf-8"))


@cache
def wording() -> dict[str, dict[str, Any]]:
    """By reason, in the manual's order."""
    return {name: table for name, table in _tables().items() if name != _NOUN_ENTRY}


def noun_line(name: str, **words: str) -> str:
    return str(_tables()[_NOUN_ENTRY][name].format_map(words))


def message(reason: str, name: str, words: Mapping[str, str]) -> str:
    return str(wording()[reason]["say"][name].format_map(words)).strip()


def counted_nouns() -> dict[str, str]:
    """For an uncountable noun, the countable one that learners mean by it."""
    return dict(wording()["mass_noun"]["counted"])


def senses() -> dict[str, dict[str, str]]:
    """For a noun with two meanings, what it means as `mass` and as `count`."""
    return dict(wording()["two_senses"]["nouns"])
