"""A bounded cache for work that is done once per word."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")

CAPACITY = 20_000


class Memo(dict[Key, Value]):
    """Computes missing values, at the speed of a dict for the rest. Starts afresh when full."""

    def __init__(self, compute: Callable[[Key], Value]) -> None:
        self._compute = compute

    def __missing__(self, key: Key) -> Value:
        if len(self) >= CAPACITY:
            self.clear()
        value = self[key] = self._compute(key)
        return value

    def map(self, keys: Iterable[Key]) -> list[Value]:
        return list(map(self.__getitem__, keys))
