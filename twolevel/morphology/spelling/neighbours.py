"""The words of the compiled grammar that lie within a few edits of a text."""

from array import array
from collections.abc import Iterable
from math import inf
from unicodedata import category

from twolevel.runtime.direction import Direction

_MOST_FAILURES = 3
"""The words of one search are alike, so after this many the rest would be too hard as well."""


class Neighbours:
    def __init__(self, upward: Direction) -> None:
        # In an index that grows, the walk is more patient, so each failure takes longer.
        self._most_failures = 1 if upward.index.growth else _MOST_FAILURES
        self._walker, self._symbols = upward.walker, upward.index.symbols
        self.editable = bytes(
            bool(symbol) and all(category(c)[0] in "LM" or c in "-'’" for c in symbol)
            for symbol in self._symbols
        )

    def of(
        self, words: Iterable[str], edits: int, ceiling: float, beam: float = inf
    ) -> dict[str, float]:
        """Each with its weight."""
        found: dict[str, float] = {}
        failures = 0
        for word in words:
            near = self._walker.near(word, edits, ceiling, beam, self.editable)
            if (failures := failures + (near is None)) == self._most_failures:
                break
            for read, weight in near or ():
                form = "".join([self._symbols[number] for number in array("H", read)])
                found[form] = min(weight, found.get(form, inf))
        found.pop("", None)
        return found
