"""Writes each word class with its features once, rather than for every token."""

from collections.abc import Callable, Mapping
from typing import TypeVar

_MOST_CACHED = 5000

_T = TypeVar("_T")
_OfCell = Callable[[str | None, Mapping[str, str]], _T]


def cached_by_cell(write: _OfCell[_T]) -> _OfCell[_T]:
    """Analyses share their features, which cannot change or be hashed, so identity is the key."""
    known: dict[tuple[str | None, int], tuple[_T, object]] = {}

    def cached(pos: str | None, features: Mapping[str, str]) -> _T:
        entry = known.get((pos, id(features)))
        if entry is None:
            if len(known) >= _MOST_CACHED:
                known.clear()
            # While the entry holds the features, no other object can have their id.
            entry = known[pos, id(features)] = write(pos, features), features
        return entry[0]

    return cached
