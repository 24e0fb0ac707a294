"""Each kind of stage as a machine that reads what the grammar has so far on one side."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cached_property, lru_cache
from math import inf
from typing import Any

from twolevel.entries.rule_machine import BLOCKED, EDGE_PAIR, UNSEEN, RuleMachine
from twolevel.interchange import EPSILON, IDENTITY, UNKNOWN, Network, Rules, is_flag
from twolevel.runtime.flags import NamedSettings, after_flags

Move = tuple[str, Any, float]
"""The symbol that is written, the next state, and a weight."""
_Arc = tuple[str, int, float]
_MOST_CACHED = 100_000


class Machine:
    """This one changes nothing."""

    start: Any = 0

    def __init__(self) -> None:
        self.moves = lru_cache(_MOST_CACHED)(self._listed_moves)
        """From a state and for a symbol; for epsilon, the insertions."""

    def _listed_moves(self, state: Any, symbol: str) -> Sequence[Move]:
        return list(self._moves(state, symbol))

    def _moves(self, state: Any, symbol: str) -> Iterable[Move]:
        return [(symbol, state, 0.0)] if symbol else []

    def final_weight(self, state: Any) -> float:
        return 0.0

    def choices(self, symbol: str) -> Iterable[str]:
        """What it writes for a symbol in one context or another."""
        return (written for written, *_ in self.moves(self.start, symbol))


class FlagRemover(Machine):
    """Removes the flags of one feature, or all. Whether they hold is asked of the entries."""

    def __init__(self, feature: str | None) -> None:
        super().__init__()
        self._feature = feature

    def _moves(self, state: Any, symbol: str) -> Iterable[Move]:
        if (flag := is_flag(symbol)) and self._feature in (None, flag[2]):
            return [(EPSILON, state, 0.0)]
        return super()._moves(state, symbol)


class RuleStage(Machine):
    """A state is that of the rules, and whether the last symbol was unseen."""

    def __init__(self, rules: Rules) -> None:
        super().__init__()
        self._rules = RuleMachine(rules)
        self.start = self._rules.after(0, EDGE_PAIR)[0], False

    def _moves(self, state: tuple[int, bool], symbol: str) -> Iterator[Move]:
        before, follows_unseen = state
        if before != BLOCKED and (symbol or not follows_unseen):
            for surface, pair in self._rules.choices(symbol).items():
                if (after := self._rules.after(before, pair)[0]) != BLOCKED:
                    yield surface, (after, pair == UNSEEN), 0.0

    def final_weight(self, state: tuple[int, bool]) -> float:
        return inf if state[0] == BLOCKED or self._rules.objections_at_end(state[0]) else 0.0

    def choices(self, symbol: str) -> Iterable[str]:
        return self._rules.choices(symbol)


class Filter(Machine):
    """A network that is composed onto one `side`. A state is its own, with its flags' settings.

    `flags` says how the composition treats them. `symbols` are those that its `?` may write.
    """

    def __init__(self, network: Network, side: str, flags: str, symbols: Collection[str]) -> None:
        super().__init__()
        self._network, self._flags, self._symbols = network, flags, symbols
        sides = network.upper, network.lower
        self._read, self._written = sides if side == "lower" else sides[::-1]
        self._known = set(network.symbols) - {UNKNOWN, IDENTITY}
        self._hides_flags = flags in ("epsilon", "harmonized")
        self._arcs = lru_cache(_MOST_CACHED)(self._arcs_of)
        self.start = network.start, frozenset()

    def _arcs_of(self, state: int) -> dict[str, list[_Arc]]:
        network = self._network
        own = slice(*network.first_arc[state : state + 2].tolist())
        columns = self._read, self._written, network.target, network.weight
        return self._by_symbol(zip(*(column[own].tolist() for column in columns), strict=True))

    def _by_symbol(self, arcs: Iterable[tuple[int, int, int, float]]) -> dict[str, list[_Arc]]:
        found: dict[str, list[_Arc]] = {}
        for inner, outer, target, weight in arcs:
            read, written = self._network.symbols[inner], self._network.symbols[outer]
            if self._hides_flags and is_flag(read):
                read, written = EPSILON, written or read
            found.setdefault(read, []).append((written, target, weight))
        return found

    def _matching(self, arcs: dict[str, list[_Arc]], symbol: str) -> Iterator[_Arc]:
        if symbol in self._known:
            found = arcs.get(symbol, [])
        elif self._flags == "unmatched" and is_flag(symbol):
            return
        else:
            yield from ((symbol, target, weight) for _, target, weight in arcs.get(IDENTITY, ()))
            found = arcs.get(UNKNOWN, [])
        for written, target, weight in found:
            yield written, target, weight
            if written == UNKNOWN:
                others = (s for s in self._symbols if s not in self._known and s != symbol)
                yield from ((other, target, weight) for other in others)

    def _moves(self, state: tuple[int, NamedSettings], symbol: str) -> Iterator[Move]:
        if self._hides_flags and is_flag(symbol):
            yield symbol, state, 0.0
            return
        own, settings = state
        for written, target, weight in self._matching(self._arcs(own), symbol):
            if self._flags != "harmonized" or not is_flag(written):
                yield written, (target, settings), weight
            elif (changed := after_flags([written], settings)) is not None:
                yield EPSILON, (target, changed), weight  # Its features are not the grammar's.

    def final_weight(self, state: tuple[int, NamedSettings]) -> float:
        return float(self._network.final_weight[state[0]])

    @cached_property
    def _pairs(self) -> dict[str, list[_Arc]]:
        pairs = dict.fromkeys(zip(self._read.tolist(), self._written.tolist(), strict=True))
        return self._by_symbol((*pair, 0, 0.0) for pair in pairs)

    def choices(self, symbol: str) -> Iterable[str]:
        return (written for written, *_ in self._matching(self._pairs, symbol))
