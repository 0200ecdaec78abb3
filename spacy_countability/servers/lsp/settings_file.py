"""Adds a word to the settings file's `ignore` list, leaving its comments and layout alone."""

import os
from pathlib import Path
from typing import Any

import tomlkit

from ...documents.decoding import decode
from ...storage import write_atomically


def add_ignored(path: Path, word: str) -> None:
    """The file, if there is one, must hold valid settings."""
    if path.exists() and not os.access(path, os.W_OK):
        raise ValueError(f"{path} is read-only")
    source = decode(path.read_bytes() if path.exists() else b"", name=path)
    # tomlkit ends the lines that it adds with a line feed alone.
    is_crlf = source.text.count("\r\n") == source.text.count("\n") > 0
    settings = tomlkit.parse(source.text.replace("\r\n", "\n") if is_crlf else source.text)
    table: Any = settings.get("tool", {}).get("countability", settings)
    if word.casefold() in (entry.casefold() for entry in table.get("ignore", ())):
        return
    if "ignore" in table:
        table["ignore"].append(word)
    else:
        table["ignore"] = [word]
    text = settings.as_string().replace("\n", "\r\n") if is_crlf else settings.as_string()
    write_atomically(path, source.mark + text.encode(source.encoding))
