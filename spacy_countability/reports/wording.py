"""Words that several reports share."""

from ..documents.document import Document, Essay, Flag

KINDS = {
    "missing": "Missing article",
    "extra": "Needless article",
    "article": "Wrong article",
    "determiner": "Wrong determiner",
    "number": "Singular or plural",
}


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def alternatives(flag: Flag) -> str:
    return " / ".join(flag.suggestions)


def essay_title(document: Document, essay: Essay) -> str:
    return document.name if essay.id is None else f"{document.name} ({essay.id})"
