"""Words that several reports share."""

from collections import Counter
from collections.abc import Sequence
from pathlib import PurePath

from ..documents.document import Flag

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


def short_names(paths: Sequence[str]) -> list[str]:
    """Each file's name, with only as much of its folders and suffix as tells it from the rest."""
    forms = {path: _forms(PurePath(path)) for path in paths}
    users = Counter(form for own in forms.values() for form in set(own))
    return [next((form for form in forms[path] if users[form] == 1), path) for path in paths]


def _forms(path: PurePath) -> list[str]:
    """Shortest first."""
    folders = [path.parts[-depth:-1] for depth in range(1, len(path.parts) + 1)]
    return [str(PurePath(*own, name)) for own in folders for name in (path.stem, path.name)]
