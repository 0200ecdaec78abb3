"""An essay's marks, gathered under their reasons so that each is explained once."""

from collections import defaultdict
from typing import NamedTuple

from ..documents.document import Essay, Flag
from ..reasons.lessons import has_rule, lesson
from .wording import KINDS


class Note(NamedTuple):
    title: str
    explanations: list[str]
    marks: list[tuple[int, Flag]]  # numbered within the essay, from 1


def notes(essay: Essay) -> list[Note]:
    """In the order of their first marks. Flags with no known reason are gathered by kind."""
    groups = defaultdict(list)
    for number, flag in enumerate(essay.flags, 1):
        found = lesson(flag.reason)
        groups[found.title if found else KINDS.get(flag.kind, flag.kind)].append((number, flag))
    return [Note(title, _explanations(marks), marks) for title, marks in groups.items()]


def _explanations(marks: list[tuple[int, Flag]]) -> list[str]:
    """One rule stands for several messages."""
    messages = list(dict.fromkeys(flag.message for _, flag in marks))
    reason = marks[0][1].reason
    found = lesson(reason)
    return [found.rule] if found and has_rule(reason) and len(messages) > 1 else messages
