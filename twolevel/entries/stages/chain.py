"""A row of machines as one, which is built as far as it is used."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import filterfalse
from math import inf
from typing import Any, TypeVar

from twolevel.entries.stages.machines import Machine
from twolevel.interchange import EPSILON, is_flag
from twolevel.runtime import limits

States = tuple[Any, ...]
Symbols = tuple[str, ...]
Ways = dict[tuple[str, States], float]
"""The weight of each text that may be written, with the states at its other end."""
_Key = TypeVar("_Key", bound=Hashable)
_MOST_CACHED = 100_000
_MOST_WAYS = 10_000


class Chain:
    """No cycle of insertions is gone round."""

    def __init__(self, machines: Sequence[Machine]) -> None:
        self._machines = machines
        self._start = frozenset([tuple(machine.start for machine in machines)])
        self._after = lru_cache(_MOST_CACHED)(self._pass_on)
        self._step = lru_cache(_MOST_CACHED // 10)(self._step_from)

    def outputs(self, symbols: Iterable[str]) -> dict[str, float]:
        """The texts, without flags, and their weights.

        A rule guesses its right context, so most ways die. Only those that arrive are spelled.
        """
        if not self._machines:
            return {"".join(filterfalse(is_flag, symbols)): 0.0}
        reached, steps = self._start, []
        for read in [*((symbol,) for symbol in symbols), ()]:
            reached, arrivals = self._step(reached, read)
            steps.append(arrivals)
        ways: Ways = {("", last): 0.0 for last in reached}
        for arrivals in reversed(steps):
            ways = _lightest(
                ((written + rest, before), weight + added)
                for (rest, after), weight in ways.items()
                for written, before, added in arrivals[after]
            )
        return {text: weight for (text, _), weight in ways.items()}

    def _step_from(
        self, reached: frozenset[States], read: Symbols
    ) -> tuple[frozenset[States], dict[States, list[tuple[str, States, float]]]]:
        """The next states, each with the ways into it."""
        arrivals: dict[States, list[tuple[str, States, float]]] = {}
        for before in reached:
            for (written, after), weight in self._after(before, read).items():
                arrivals.setdefault(after, []).append((written, before, weight))
        _check_size(len(arrivals), read)
        return frozenset(arrivals), arrivals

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
