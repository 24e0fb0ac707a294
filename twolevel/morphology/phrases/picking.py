"""Picks the word's own form for each pattern."""

from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from twolevel.grammar.conditions import only
from twolevel.grammar.phrases.patterns import Patterns
from twolevel.grammar.record import Grammar
from twolevel.morphology.phrases.matching import excess, plainest
from twolevel.morphology.phrases.rows import Rows
from twolevel.morphology.phrases.usage import Items

Pick = tuple[int, int, Items]
"""The number of a pattern, that of the word's form in it, and the features that it agrees in."""


class _Role(NamedTuple):
    """What a form with certain features can be in the patterns."""

    fills: list[int]
    """The patterns whose cell it fills by itself, so that they are left out."""
    excesses: list[int | None]
    taken: Items


class Picker:
    """For the words with the same features in the same context."""

    def __init__(
        self, patterns: Patterns, rows: Rows, grammar: Grammar, own: Items, context: Items
    ) -> None:
        self._patterns, self._settings, tagged = patterns, grammar.settings, grammar.tagset.values
        self._fillable = [
            (number, cell.items())
            for number, (cell, _) in enumerate(patterns.cells)
            if all(value.split(",")[0] in tagged.get(name, ()) for name, value in cell.items())
        ]
        parts = [rows.own_part(number, own, context) for number in range(len(patterns.cells))]
        self._parts = [part for n, part in enumerate(parts) if part and part not in parts[:n]]
        self._part_numbers = [self._parts.index(part) if part else None for part in parts]
        self._role = lru_cache(5000)(self._find_role)

    def picks(self, cells: tuple[Items, ...]) -> list[Pick]:
        roles = list(map(self._role, cells))
        filled = set(chain.from_iterable(role.fills for role in roles))
        sources = list(map(plainest, zip(*(role.excesses for role in roles), strict=True)))
        return [
            (number, source, () if part is None else roles[source].taken)
            for number, part in enumerate(self._part_numbers)
            if number not in filled
            for source in ([0] if part is None else sources[part])
        ]

    def _find_role(self, items: Items) -> _Role:
        own, patterns, settings = dict(items), self._patterns, self._settings
        fills = [number for number, cell in self._fillable if cell <= own.items()]
        taken = only(own, patterns.agree)
        excesses = [excess(own, part, settings) for part in self._parts]
        return _Role(fills, excesses, tuple(taken.items()))
