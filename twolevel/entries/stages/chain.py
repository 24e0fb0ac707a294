"""A row of machines as one, which is built as far as it is used."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from math import inf
from typing import Any, TypeVar

from twolevel.entries.stages.machines import Machine
from twolevel.interchange import EPSILON, is_flag
from twolevel.runtime import limits

States = tuple[Any, ...]
Symbols = tuple[str, ...]
Ways = dict[tuple[str, States], float]
"""The weight of each text that may be written, with the states after it."""
_Key = TypeVar("_Key", bound=Hashable)
_MOST_CACHED = 100_000
_MOST_WAYS = 10_000


class Chain:
    """No cycle of insertions is gone round."""

    def __init__(self, machines: Sequence[Machine]) -> None:
        self._machines = machines
        self.start: States = tuple(machine.start for machine in machines)
        self._after = lru_cache(_MOST_CACHED)(self._pass_on)

    def run(self, states: States, symbols: Iterable[str], *, ends: bool = False) -> Ways:
        ways: Ways = {("", states): 0.0}
        for read in [*((symbol,) for symbol in symbols if symbol), *[()] * ends]:
            ways = _lightest(
                ((text + more, after), weight + added)
                for (text, before), weight in ways.items()
                for (more, after), added in self._after(before, read).items()
            )
        return ways

    def _pass_on(self, states: States, read: Symbols) -> Ways:
        """For one symbol, or for none at the end of the word."""
        ways: dict[tuple[Symbols, States], float] = {(read, ()): 0.0}
        for machine, state in zip(self._machines, states, strict=True):
            ways = _lightest(
                ((written, (*reached, after) if read else ()), weight + added)
                for (symbols, reached), weight in ways.items()
                for (written, after), added in _run(machine, state, symbols, not read).items()
            )
        return _lightest(
            (("".join(s for s in symbols if not is_flag(s)), after), weight)
            for (symbols, after), weight in ways.items()
        )


def _run(
    machine: Machine, state: Any, symbols: Symbols, ends: bool
) -> dict[tuple[Symbols, Any], float]:
    ways: dict[tuple[Symbols, Any], float] = {((), state): 0.0}
    for symbol in symbols:
        ways = _lightest(
            (((*written, more) if more else written, after), weight + added)
            for written, before, weight in _with_insertions(machine, ways)
            for more, after, added in machine.moves(before, symbol)
        )
    if not ends:
        return ways
    return _lightest(
        ((written, None), weight + machine.final_weight(last))
        for written, last, weight in _with_insertions(machine, ways)
    )


def _with_insertions(
    machine: Machine, ways: dict[tuple[Symbols, Any], float]
) -> Iterator[tuple[Symbols, Any, float]]:
    runs: list[tuple[Symbols, States, float]] = [(s, (at,), w) for (s, at), w in ways.items()]
    for written, states, weight in runs:
        _check_size(len(runs), written)
        yield written, states[-1], weight
        runs += [
            ((*written, more) if more else written, (*states, after), weight + added)
            for more, after, added in machine.moves(states[-1], EPSILON)
            if after not in states
        ]


def _lightest(ways: Iterable[tuple[_Key, float]]) -> dict[_Key, float]:
    found: dict[_Key, float] = {}
    for key, weight in ways:
        if weight < found.get(key, inf):
            found[key] = weight
            _check_size(len(found), key[0])  # type: ignore[index]
    return found


def _check_size(ways: int, written: Iterable[str]) -> None:
    if ways > _MOST_WAYS:
        cause = f"is one of more than {_MOST_WAYS:,} strings that the stages make of one"
        raise limits.past_limit("".join(written), cause)
