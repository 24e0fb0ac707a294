"""What a stage must be given if a text is to come out: acceptors built as far as they are used."""

from collections.abc import Iterable, Sequence
from math import inf
from typing import Any

from twolevel.entries.stages.machines import Machine, Move
from twolevel.interchange import EPSILON, is_flag
from twolevel.workbench.explain.effort import Effort
from twolevel.workbench.explain.nearest import is_mark
from twolevel.workbench.explain.targets import Target

_Item = tuple[int, Any, int]
"""The number of a way, and the states of its machine and of its target."""


class Exhausted(Exception):
    """The stages have used up their effort."""


class Bent(Machine):
    """Makes any of another machine's changes anywhere, or none."""

    def __init__(self, machine: Machine) -> None:
        super().__init__()
        self._machine = machine

    def _moves(self, state: Any, symbol: str) -> Iterable[Move]:
        choices = dict.fromkeys([symbol, *self._machine.choices(symbol)])
        return [(written, state, 0.0) for written in choices if written or symbol]


class Misspelling(Machine):
    """Drops one symbol, adds one of `letters`, or does both in one place; or nothing."""

    def __init__(self, letters: Iterable[str]) -> None:
        super().__init__()
        self._letters = [EPSILON, *dict.fromkeys(letters)]

    def _moves(self, state: int, symbol: str) -> Iterable[Move]:
        others = [] if state or is_flag(symbol) else self._letters
        return [*super()._moves(state, symbol), *((s, 1, 0.0) for s in others if s != symbol)]


class Sources(Target):
    """Takes what one of the machines turns into something that its target takes."""

    def __init__(self, ways: Sequence[tuple[Machine, Target]], effort: Effort) -> None:
        super().__init__(ways[0][1].text)
        self._ways, self._effort = ways, effort
        self._numbers: dict[frozenset[_Item], int] = {}
        self._items: list[frozenset[_Item]] = []
        self._read: list[int] = []
        self._ends: dict[int, bool] = {}
        self._after: dict[tuple[int, str], int | None] = {}
        self._number([(n, machine.start, target.start) for n, (machine, target) in enumerate(ways)])

    def after(self, state: int, symbol: str) -> int | None:
        if not symbol:
            return state
        if (found := self._after.get((state, symbol), -1)) == -1:
            items = self._moved(self._items[state], symbol)
            found = self._after[state, symbol] = self._number(items) if items else None
        return found

    def _moved(self, items: Iterable[_Item], symbol: str) -> list[_Item]:
        moved, steps = [], 0
        for way, state, position in items:
            machine, target = self._ways[way]
            moves = machine.moves(state, symbol)
            steps += 1 + len(moves)
            for written, after, _ in moves:
                if (reached := target.after(position, written)) is not None:
                    moved.append((way, after, reached))
        if not self._effort.spend(steps):
            raise Exhausted
        return moved

    def _number(self, items: list[_Item]) -> int:
        """Of these items and those that insertions lead to."""
        whole = set(items)
        while items:
            items = list(set(self._moved(items, EPSILON)) - whole)
            whole.update(items)
        if (key := frozenset(whole)) not in self._numbers:
            self._numbers[key] = len(self._items)
            self._items.append(key)
            self._read.append(max(self._ways[way][1].read(position) for way, _, position in key))
        return self._numbers[key]

    def is_end(self, state: int) -> bool:
        if state not in self._ends:
            self._ends[state] = False
            for way, own, position in self._items[state]:
                machine, target = self._ways[way]
                if target.is_end(position) and machine.final_weight(own) < inf:
                    self._ends[state] = True
        return self._ends[state]

    def is_border(self, symbol: str) -> bool:
        machine, target = self._ways[0]
        return is_mark(symbol) and (EPSILON in machine.choices(symbol) or target.is_border(symbol))

    def read(self, state: int) -> int:
        return self._read[state]
