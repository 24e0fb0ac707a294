"""A cache for what is asked for each token."""

from collections.abc import Callable
from typing import TypeVar

_K = TypeVar("_K")
_V = TypeVar("_V")


class Table(dict[_K, _V]):
    """Makes what it lacks. When it is full it starts again, but keeps the old values for a while.

    A hit costs a third of one in an `lru_cache`.
    """

    def __init__(self, make: Callable[[_K], _V], size: int) -> None:
        self._make, self._size = make, size
        self._old: dict[_K, _V] = {}

    def __missing__(self, key: _K) -> _V:
        if (value := self._old.pop(key, None)) is None:
            value = self._make(key)
        if len(self) >= self._size:
            self._old = self.copy()
            self.clear()
        self[key] = value
        return value
