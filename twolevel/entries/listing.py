"""Lists every analysis with its forms, one at a time, and goes round no cycle."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Set
from functools import lru_cache
from typing import Any, NamedTuple

from twolevel.entries.graph import EntryGraph, Junction
from twolevel.entries.search import search
from twolevel.interchange import END, IDENTITY, UNKNOWN
from twolevel.runtime import layout, limits
from twolevel.runtime.index import Index, Settings

Pairs = Iterator[tuple[str, str]]
"""Analyses and forms."""
_Move = tuple[str, str, float, Any, Hashable]
"""Upper and surface string, weight, the next place (None at the end), and what may not recur."""

_MOST_CACHED = 100_000
_LARGEST_CACHED_LEXICON = 500


class _Listed(NamedTuple):
    reached: Any
    text: str = ""
    form: str = ""
    weight: float = 0.0
    passed: tuple[Hashable, ...] = ()
    has_digits: bool = False
    cost: int = 0


def _pairs(starts: list[_Listed], moves: Callable[[Any], Iterable[_Move]], ceiling: float) -> Pairs:
    def longer(path: _Listed) -> Iterator[_Listed]:
        place, text, form, weight, passed, has_digits, _ = path
        for upper, surface, added, target, mark in moves(place) if place else ():
            is_digits = isinstance(mark, str) and upper.isdecimal()
            if mark not in passed and weight + added <= ceiling and not (is_digits and has_digits):
                spelled = text + upper, form + surface, weight + added
                yield _Listed(target, *spelled, (*passed, mark), has_digits or is_digits)

    idle = 0
    for path in search(starts, longer):
        if path.reached is None:
            idle = 0
            yield path.text, path.form
        elif (idle := idle + 1) > 10 * limits.MOST_STEPS:
            raise limits.past_limit(path.text, "leads into cycles that are too tangled to list")


def entry_pairs(graph: EntryGraph, barred: Set[str], ceiling: float) -> Pairs:
    """No path enters a lexicon twice, has a `barred` symbol, or weighs more than `ceiling`.

    Nor has it two entries of digits: `1,000.5` is spelled without a cycle, but in as many ways.
    """
    store, unwanted = graph.store, {*barred, IDENTITY, UNKNOWN}

    def find(junction: Junction) -> Iterator[_Move]:
        if junction.lexicon == END:
            yield from (("", step.surface, 0.0, None, "") for step in graph.steps(junction, ""))
            return
        entries = (e for e in store.entries(junction.lexicon) if e.weight <= ceiling)
        usable = (entry for entry in entries if unwanted.isdisjoint(entry.upper + entry.lower))
        for _, _, upper, surface, weight, target in graph.across(usable, junction):
            yield upper, surface, weight, target, target.lexicon

    remembered = lru_cache(_MOST_CACHED)(lambda junction: list(find(junction)))

    def moves(junction: Junction) -> Iterable[_Move]:
        is_large = len(store.rows(junction.lexicon)) > _LARGEST_CACHED_LEXICON
        return find(junction) if is_large else remembered(junction)

    return _pairs([_Listed(start, passed=(store.root,)) for start in graph.starts], moves, ceiling)


def index_pairs(index: Index, barred: Iterable[str], ceiling: float) -> Pairs:
    """The same for a transducer that has no entries: no path enters a state twice."""
    unread = {layout.OTHER_SYMBOL, *(index.numbers.get(tag, -1) for tag in barred)}

    @lru_cache(_MOST_CACHED)
    def moves(place: tuple[int, Settings]) -> list[_Move]:
        return [
            (index.symbols[symbol or 0], action.text, action.weight, target, state)
            for symbol, action, state in index.arcs(place[0])
            if symbol not in unread and (after := action.after(place[1])) is not None
            for target in [None if symbol == layout.END_OF_INPUT else (state, after)]
        ]

    return _pairs([_Listed((index.start, index.unset), passed=(index.start,))], moves, ceiling)
