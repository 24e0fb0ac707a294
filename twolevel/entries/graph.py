"""Entries and rules as one graph, built as far as it is walked.

Inside a lexicon it is a trie. A `Step` is a whole way through that trie and the rules.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache
from itertools import zip_longest
from operator import itemgetter
from typing import Literal, NamedTuple

from twolevel.entries.rule_machine import BLOCKED, EDGE_PAIR, RuleMachine
from twolevel.entries.store import EntryStore, coded_sides
from twolevel.interchange import END, EPSILON, Entry, is_flag
from twolevel.runtime import limits
from twolevel.runtime.flags import NamedSettings, after_flags

_EXPRESSION_STATE = re.compile(r" <\d+> \d+$")
_PADDING = "\0"
"""Lengthens the shorter side of an entry. No symbol has this code."""
_KEYS: dict[str, Callable[[tuple[str, str]], str]] = {
    "upper": itemgetter(0),
    "lower": itemgetter(1),
    "both": lambda sides: "".join(map("".join, zip_longest(*sides, fillvalue=_PADDING))),
}
_MOST_CACHED = 100_000

Side = Literal["upper", "lower", "both"]
Word = tuple[str, str, float]
"""An analysis, a form and a weight."""
Realisations = list[tuple[str, int]]
"""Surface strings, each with the rules' state after it."""


class _Trie:
    """A lexicon's rows, sorted by the coded symbols on one side, or on both in turn."""

    def __init__(self, store: EntryStore, lexicon: str, side: str) -> None:
        self.store, self.lexicon, self._side = store, lexicon, side
        self.width = 2 if side == "both" else 1

    @cached_property
    def keyed_rows(self) -> list[tuple[str, str]]:
        rows = [] if self.lexicon == END else self.store.rows(self.lexicon)
        keys = map(_KEYS[self._side], map(coded_sides, rows))
        return sorted(zip(keys, rows, strict=True), key=itemgetter(0))


class Branch:
    """The entries of a lexicon that begin with the same `depth` symbols: a run of a trie's rows."""

    def __init__(self, trie: _Trie, depth: int = 0, run: range | None = None) -> None:
        self._trie, self._run = trie, run
        self.lexicon, self.depth = trie.lexicon, depth

    @cached_property
    def exits(self) -> tuple[list[tuple[Sequence[str], Branch]], list[Entry]]:
        """What comes next on each side with its branch, and the entries that end here."""
        trie = self._trie
        rows, decode, read = trie.keyed_rows, trie.store.codes.decode, self.depth * trie.width
        run = self._run or range(len(rows))

        def next_codes(keyed_row: tuple[str, str]) -> str:
            return keyed_row[0][read : read + trie.width]

        onward: list[tuple[Sequence[str], Branch]] = []
        ended, start = [], run.start
        while start < run.stop:
            codes = next_codes(rows[start])
            stop = bisect_right(rows, codes, start + 1, run.stop, key=next_codes)
            if codes:
                symbols = [EPSILON if c == _PADDING else decode(c)[0] for c in codes]
                onward.append((symbols, Branch(trie, self.depth + 1, range(start, stop))))
            else:
                ended = [trie.store.entry(self.lexicon, row) for _, row in rows[start:stop]]
            start = stop
        return onward, ended


def chain_of(symbols: Sequence[str]) -> Branch:
    """A word of these symbols, which belongs to no lexicon."""
    branches = [object.__new__(Branch) for _ in range(len(symbols) + 1)]
    for depth, branch in enumerate(branches):
        branch.lexicon, branch.depth = "" if symbols[depth:] else END, depth
        branch.exits = [([s], branches[depth + 1]) for s in symbols[depth : depth + 1]], []
    return branches[0]


class Junction(NamedTuple):
    """Where a path stands between two entries. After a whole word, its lexicon is empty."""

    lexicon: str
    state: int = 0
    settings: NamedSettings = frozenset()


class Step(NamedTuple):
    entries: tuple[Entry, ...]
    """One, or none for the step that ends a word."""
    symbols: tuple[str, ...]
    """Those of the upper side, without flags and epsilons."""
    upper: str
    surface: str
    weight: float
    target: Junction


class EntryGraph:
    lacking: frozenset[tuple[str, int]] = frozenset()
    """The file and line of each entry of the store that is not in the graph."""
    _flag_side: Side = "upper"

    def __init__(self, store: EntryStore) -> None:
        self.store, self.rules = store, RuleMachine(store.rules)
        state = self.rules.after(0, EDGE_PAIR)[0]
        self.starts = [] if state == BLOCKED else [Junction(store.root, state)]
        self.root = cache(self._root)
        self.steps = lru_cache(_MOST_CACHED)(self._steps)
        self._realised = lru_cache(_MOST_CACHED)(self._realise)
        self._insertions = lru_cache(_MOST_CACHED)(self._insert)

    def _root(self, lexicon: str, side: str) -> Branch:
        """The trie of a lexicon's `upper` or `lower` side, or of `both`."""
        return Branch(_Trie(self.store, lexicon, side))

    def _steps(self, junction: Junction, letters: str) -> list[Step]:
        """Across the entries whose upper side has these coded letters, or to the word's end."""
        if junction.lexicon != END:
            return list(self.across(self.store.with_letters(junction.lexicon, letters), junction))
        return [] if letters else self._ends(junction.state)

    def _ends(self, state: int) -> list[Step]:
        return [
            Step((), (), "", inserted, 0.0, Junction(""))
            for inserted, last in self._insertions(state)
            if not self.rules.objections_at_end(last)
        ]

    def across(self, entries: Iterable[Entry], junction: Junction) -> Iterator[Step]:
        """The ways across these entries that their upper flags and the rules allow."""
        flags, realised, side = self.store.codes.flags, self._realised, self._flag_side
        for entry in entries:
            if (settings := after_flags(side_of(entry, side), junction.settings)) is None:
                continue
            ways = [("", junction.state)]
            for symbol in entry.lower:
                ways = [(a + b, to) for a, state in ways for b, to in realised(state, symbol)]
                if len(ways) > limits.MOST_RESULTS:
                    raise limits.too_many_results("".join(entry.upper))
            symbols = tuple([s for s in entry.upper if s and s not in flags])
            for surface, state in ways:
                target = Junction(entry.continuation, state, settings)
                yield Step((entry,), symbols, "".join(symbols), surface, entry.weight, target)

    def words(self, upper: str, surface: str, weight: float) -> list[Word]:
        """Those that come of a whole path, whose steps add up to this."""
        return [(upper, surface, weight)]

    def _spelling(self, symbol: str) -> str:
        return EPSILON if is_flag(symbol) else symbol

    def _pairs(self, state: int, lexical: str) -> Iterator[tuple[str, int]]:
        for surface, pair in self.rules.choices(lexical).items():
            if (moved := self.rules.after(state, pair)[0]) != BLOCKED:
                yield self._spelling(surface), moved

    def _realise(self, state: int, symbol: str) -> Realisations:
        """One lexical symbol, with whatever is inserted before it."""
        if not self.rules.sees(symbol):
            return [(self._spelling(symbol), state)]
        before = self._insertions(state)
        return [(a + b, to) for a, at in before for b, to in self._pairs(at, symbol)]

    def _insert(self, state: int) -> Realisations:
        """No cycle of insertions is gone round."""
        runs: list[tuple[str, tuple[int, ...]]] = [("", (state,))]
        for inserted, states in runs:
            if len(runs) > limits.MOST_RESULTS:
                raise limits.too_many_results(inserted)
            moves = self._pairs(states[-1], EPSILON)
            runs += [(inserted + more, (*states, to)) for more, to in moves if to not in states]
        return [(inserted, states[-1]) for inserted, states in runs]


def written_name(lexicon: str) -> str:
    """The lexicon of the source that holds this one, which may be a state of an expression."""
    return _EXPRESSION_STATE.sub("", lexicon)


def is_written(lexicon: str) -> bool:
    return not _EXPRESSION_STATE.search(lexicon)


def slots(entry: Entry) -> Iterator[tuple[str, str]]:
    return zip_longest(entry.upper, entry.lower, fillvalue=EPSILON)


def side_of(entry: Entry, side: Side) -> Sequence[str]:
    """On `both` sides, a symbol that faces itself counts once."""
    if side == "both" and entry.upper != entry.lower:
        return [symbol for slot in slots(entry) for symbol in dict.fromkeys(slot)]
    return entry.lower if side == "lower" else entry.upper


def as_written(entries: Iterable[Entry]) -> list[Entry]:
    """Joins the arcs of each `<expression>` into one entry."""
    joined: list[Entry] = []
    for entry in entries:
        if is_written(entry.lexicon):
            joined.append(entry)
        else:
            first = joined[-1]
            upper, lower = first.upper + entry.upper, first.lower + entry.lower
            weight, after = first.weight + entry.weight, entry.continuation
            joined[-1] = first._replace(upper=upper, lower=lower, continuation=after, weight=weight)
    return [entry._replace(continuation=written_name(entry.continuation)) for entry in joined]
