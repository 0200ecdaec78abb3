"""The short lesson behind each reason."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from .wording import wording


class Lesson(NamedTuple):
    title: str
    rule: str
    right: str
    wrong: str


class _Lessons(Mapping[str, Lesson]):
    """Reads the wording on first use."""

    def __getitem__(self, reason: str) -> Lesson:
        return Lesson(*(wording()[reason][field] for field in Lesson._fields))

    def __iter__(self) -> Iterator[str]:
        return iter(wording())

    def __len__(self) -> int:
        return len(wording())


LESSONS: Mapping[str, Lesson] = _Lessons()


def lesson(reason: str) -> Lesson | None:
    """None for an unknown reason, such as the "" of errors that the first release stored."""
    return LESSONS.get(reason)


def has_rule(reason: str) -> bool:
    """False where each case must be learned by itself, so that its message says all there is."""
    return reason in LESSONS and not wording()[reason].get("case_by_case", False)
