"""Group a stream into batches of about equal size, in order."""

from collections.abc import Iterable, Iterator, Sized
from typing import TypeVar

Item = TypeVar("Item", bound=Sized)


def batch_by_length(
    items: Iterable[Item], length: int, most_items: int | None = None
) -> Iterator[list[Item]]:
    """Unlike spaCy's `minibatch_by_words`, never moves a long item ahead of the others."""
    batch: list[Item] = []
    total = 0
    for item in items:
        batch.append(item)
        total += len(item) + 1
        if total >= length or len(batch) == most_items:
            yield batch
            batch, total = [], 0
    if batch:
        yield batch
