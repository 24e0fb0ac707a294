"""Runs all two-level rules side by side over a lexical string, in plain Python."""

from __future__ import annotations

import re
from collections.abc import Iterable

from twolevel.interchange import EPSILON, FLAG_PATTERN, Rules

State = tuple[int, ...]
"""The state of each rule table."""
Steps = list[tuple[str, State]]
"""Surface strings, each with the state after it."""

EDGE_PAIR, OTHER_PAIR = 0, 1
_MOST_INSERTIONS = 6
_MOST_CACHED = 200_000
_FLAG = re.compile(FLAG_PATTERN)


class RuleRunner:
    def __init__(self, rules: Rules) -> None:
        self.rules = rules
        self._known = {symbol for pair in rules.pairs[2:] for symbol in pair}
        self._pairs: dict[str, list[tuple[int, str]]] = {}
        for number, (lexical, surface) in enumerate(rules.pairs[2:], 2):
            shown = EPSILON if _FLAG.fullmatch(surface) else surface
            self._pairs.setdefault(lexical, []).append((number, shown))
        self._steps: dict[tuple[State, str], Steps] = {}
        self._insertions: dict[State, Steps] = {}
        self.start = self.after((0,) * len(rules.tables), EDGE_PAIR)

    def after(self, state: State, pair: int) -> State | None:
        """The state after a pair, or None if some rule blocks it."""
        tables = self.rules.tables
        moved = tuple(
            [t.transitions[s][t.columns[pair]] for t, s in zip(tables, state, strict=True)]
        )
        return None if -1 in moved else moved

    def sees(self, symbol: str) -> bool:
        return symbol != EPSILON and (symbol in self._known or not _FLAG.fullmatch(symbol))

    def pairs_of(self, symbol: str) -> list[tuple[int, str]]:
        """The number and surface string of each pair with this lexical symbol."""
        if symbol == EPSILON or symbol in self._known:
            return self._pairs.get(symbol, [])
        return [(OTHER_PAIR, symbol)]

    def _with_insertions(self, state: State) -> Steps:
        if state not in self._insertions:
            found = newest = [("", state)]
            for _ in range(_MOST_INSERTIONS):
                newest = [
                    (inserted + surface, moved)
                    for inserted, before in newest
                    for pair, surface in self.pairs_of(EPSILON)
                    if (moved := self.after(before, pair)) is not None and moved != before
                ]
                found = found + newest
            self._insertions[state] = found
        return self._insertions[state]

    def steps(self, state: State, symbol: str) -> Steps:
        """The ways to realise one lexical symbol, with whatever is inserted before it."""
        steps = self._steps.get((state, symbol))
        if steps is None:
            steps = [("", state)]
            if self.sees(symbol):
                steps = [
                    (inserted + surface, moved)
                    for inserted, before in self._with_insertions(state)
                    for pair, surface in self.pairs_of(symbol)
                    if (moved := self.after(before, pair)) is not None
                ]
            if len(self._steps) < _MOST_CACHED:
                self._steps[state, symbol] = steps
        return steps

    def run(self, state: State, symbols: Iterable[str]) -> Steps:
        """The ways to realise a stretch of a word that no rule has blocked yet."""
        ways = [("", state)]
        for symbol in symbols:
            ways = [
                (written + surface, moved)
                for written, before in ways
                for surface, moved in self.steps(before, symbol)
            ]
        return ways

    def endings(self, state: State) -> list[str]:
        """What may be inserted for the word to end here; `[]` if it cannot end."""
        tables = self.rules.tables
        return [
            inserted
            for inserted, before in self._with_insertions(state)
            if (last := self.after(before, EDGE_PAIR)) is not None
            and all(table.accepting[s] for table, s in zip(tables, last, strict=True))
        ]
