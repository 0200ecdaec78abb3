"""Files for the command to read, and what it gives back."""

import json
from pathlib import Path
from typing import NamedTuple

import docx

FIX_ALL = "--fix", "--threshold", "0.3"
WRONG = "My teacher gave me many informations about it.\n"
RIGHT = "My teacher gave me a book about it.\n"


class Result(NamedTuple):
    code: int
    content: bytes
    err: str

    @property
    def out(self):
        return self.content.decode()

    @property
    def files(self):
        return {line["path"]: line["errors"] for line in map(json.loads, self.out.splitlines())}


def write(name, content=WRONG):
    path = Path(name)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def write_word(name, text=WRONG):
    word = docx.Document()
    for paragraph in text.strip().split("\n\n"):
        word.add_paragraph(paragraph)
    word.save(write(name))


def listing(folder):
    return sorted(path.relative_to(folder).as_posix() for path in Path(folder).rglob("*.*"))
