"""Analyses from lexicon entries and rules directly, for stems that no transducer holds."""

from __future__ import annotations

import math
from collections.abc import Iterable
from threading import Lock

from twolevel.entries.lower_tries import LowerTries, Node
from twolevel.entries.rule_runner import RuleRunner, State
from twolevel.entries.store import Blueprint
from twolevel.interchange import END, Entry
from twolevel.runtime import limits
from twolevel.runtime.flags import NamedSettings, after_flags

_Spot = tuple[str, int, int]
"""A lexicon, the number of the rules' state, and a position in the word."""
_Moves = dict[str, list[tuple[str, Node, int]]]
"""By their first surface character: the surface, and the node and state after it."""
_MOST_CACHED = 300_000


class EntryAnalyzer:
    """First finds the entries that spell the word whatever the flags say, then heeds the flags."""

    def __init__(self, blueprint: Blueprint, runner: RuleRunner, added: Iterable[Entry]) -> None:
        self._blueprint, self._runner = blueprint, runner
        self._tries = LowerTries(blueprint, added)
        self._lock = Lock()
        self._states: list[State] = []
        self._numbers: dict[State, int] = {}
        self._steps: dict[tuple[int, str], list[tuple[str, int]]] = {}
        self._silent: dict[tuple[Node, int], tuple[list[tuple[Entry, int]], _Moves]] = {}
        self._firsts: dict[tuple[str, int], set[str] | None] = {}

    def analyses(self, word: str, ceiling: float, beam: float) -> dict[str, float]:
        """The weight of each upper string."""
        if self._runner.start is None:
            return {}
        with self._lock:
            if len(self._silent) > _MOST_CACHED:
                self._silent.clear()
            start = self._blueprint.root, self._number(self._runner.start), 0
            try:
                return self._uppers(
                    word, start, self._live_entries(word, start, ceiling), ceiling, beam
                )
            except RecursionError:
                self._firsts.clear()
                raise limits.past_limit(word, "has too many parts to hold an added word") from None

    def _number(self, state: State) -> int:
        if state not in self._numbers:
            self._numbers[state] = len(self._states)
            self._states.append(state)
        return self._numbers[state]

    def _without_surface(self, start: Node, state: int) -> tuple[list[tuple[Entry, int]], _Moves]:
        """The entries that end without a further character, and the moves that write one."""
        if (start, state) not in self._silent:
            ended: list[tuple[Entry, int]] = []
            moves: _Moves = {}
            reached = [(start, state)]
            for node, before in reached:
                ended += [(entry, before) for entry in node.ended]
                for symbol, child in node.onward:
                    if (before, symbol) not in self._steps:
                        steps = self._runner.steps(self._states[before], symbol)
                        self._steps[before, symbol] = [(s, self._number(to)) for s, to in steps]
                    for surface, after in self._steps[before, symbol]:
                        if surface:
                            moves.setdefault(surface[0], []).append((surface, child, after))
                        else:
                            reached.append((child, after))
            self._silent[start, state] = ended, moves
        return self._silent[start, state]

    def _first(self, lexicon: str, state: int) -> set[str] | None:
        """The characters that can come next from the start of a lexicon; None for any."""
        if (lexicon, state) not in self._firsts:
            self._firsts[lexicon, state] = None  # This is what a cycle finds.
            if lexicon == END:
                found = {ending[:1] for ending in self._runner.endings(self._states[state])}
            else:
                ended, moves = self._without_surface(self._tries.root(lexicon), state)
                found = set(moves)
                for later in {(entry.continuation, after) for entry, after in ended}:
                    if (more := self._first(*later)) is None:
                        return None
                    found |= more
            self._firsts[lexicon, state] = found
        return self._firsts[lexicon, state]

    def _live_entries(
        self, word: str, start: _Spot, ceiling: float
    ) -> dict[_Spot, list[tuple[Entry, _Spot]]]:
        """For each spot from which the word can be finished, the entries that lead on."""
        leading_to: dict[_Spot, list[tuple[_Spot, Entry]]] = {start: []}
        spots, live = [start], []
        for spot in spots:
            lexicon, state, position = spot
            if len(spots) > limits.MOST_STEPS // 10:
                raise limits.too_many_steps(word)
            if lexicon == END and word[position:] in self._runner.endings(self._states[state]):
                live.append(spot)
            reached = [(self._tries.root(lexicon), state, position)]
            for node, before, at in reached:
                ended, moves = self._without_surface(node, before)
                upcoming = word[at : at + 1]
                for entry, after in ended:
                    if entry.weight <= ceiling:
                        first = self._first(entry.continuation, after)
                        if first is None or upcoming in first:
                            if (target := (entry.continuation, after, at)) not in leading_to:
                                spots.append(target)
                            leading_to.setdefault(target, []).append((spot, entry))
                for surface, child, after in moves.get(upcoming, ()):
                    if word.startswith(surface, at):
                        reached.append((child, after, at + len(surface)))
        onward: dict[_Spot, list[tuple[Entry, _Spot]]] = {spot: [] for spot in live}
        for target in live:
            for spot, entry in leading_to[target]:
                if spot not in onward:
                    live.append(spot)
                onward.setdefault(spot, []).append((entry, target))
        return onward

    def _uppers(
        self,
        word: str,
        start: _Spot,
        onward: dict[_Spot, list[tuple[Entry, _Spot]]],
        ceiling: float,
        beam: float,
    ) -> dict[str, float]:
        flags = self._blueprint.codes.flags
        known: dict[tuple[_Spot, NamedSettings], dict[str, float]] = {}

        def rest(spot: _Spot, settings: NamedSettings) -> dict[str, float]:
            if spot[0] == END:
                return {"": 0.0}
            if (spot, settings) not in known:
                known[spot, settings] = {}  # This is what a cycle finds.
                found: dict[str, float] = {}
                for entry, target in onward.get(spot, ()):
                    if (changed := after_flags(entry.lower, settings)) is not None:
                        upper = "".join(symbol for symbol in entry.upper if symbol not in flags)
                        for tail, weight in rest(target, changed).items():
                            if entry.weight + weight < found.get(upper + tail, math.inf):
                                found[upper + tail] = entry.weight + weight
                if len(found) > limits.MOST_RESULTS:
                    raise limits.too_many_results(word)
                bound = min(ceiling, min(found.values(), default=0) + beam)
                known[spot, settings] = {text: w for text, w in found.items() if w <= bound}
            return known[spot, settings]

        return rest(start, frozenset())
