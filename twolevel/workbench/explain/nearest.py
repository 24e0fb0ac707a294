"""Finds the paths that break the fewest rules and flags.

A rule that blocks counts as one fault and starts afresh, so the path can go on.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import islice
from operator import attrgetter
from typing import Any, NamedTuple

from twolevel.entries.graph import Branch, EntryGraph, Side, side_of
from twolevel.entries.rule_machine import EDGE_PAIR, RuleMachine
from twolevel.entries.search import search
from twolevel.interchange import END, EPSILON, IDENTITY, UNKNOWN, Entry
from twolevel.runtime.flags import NamedSettings, after_flags
from twolevel.workbench.explain.effort import Effort
from twolevel.workbench.explain.explanation import Pair
from twolevel.workbench.explain.targets import Target

_SMALL_SEARCH = 2_000
"""Among so few places, every path can be tried."""
_CHANGE_WEIGHT = 1e-4  # Of two paths that are otherwise alike, the plainer one comes first.


class Point(NamedTuple):
    """After a whole word, it has no branch."""

    branch: Branch | None
    position: int
    """The target's state."""
    state: int = 0
    settings: NamedSettings = frozenset()


class Trail(NamedTuple):
    """A path, linked from its end."""

    cost: tuple[int, float, int]
    """Its faults, weight and length."""
    reached: Point
    step: Pair | Entry | None = None
    before: Trail | None = None

    def steps(self) -> list[Pair | Entry]:
        found = []
        trail: Trail | None = self
        while trail:
            found += [trail.step] if trail.step else []
            trail = trail.before
        return found[::-1]

    def entries(self) -> list[Entry]:
        return [step for step in self.steps() if isinstance(step, Entry)]

    def pairs(self) -> list[Pair]:
        return [step for step in self.steps() if not isinstance(step, Entry)]

    def has_cycle(self) -> bool:
        """Whether its last step closes a cycle that reads nothing."""
        trail = self.before
        while trail and trail.reached.position == self.reached.position:
            if trail.reached == self.reached:
                return True
            trail = trail.before
        return False


def most_promising(target: Target, trail: Trail) -> float:
    """An order for a search that cannot try everything: light paths that have got far."""
    return 50 * trail.cost[0] + trail.cost[1] - 10 * target.read(trail.reached.position)


def furthest_first(target: Target, trail: Trail) -> tuple[int, tuple[int, float, int]]:
    return -target.read(trail.reached.position), trail.cost


class _Move(NamedTuple):
    pair: Pair | None
    advance: int
    """What it adds to the position."""
    number: int | None
    """None for a pair outside the Alphabet."""


_SILENT = _Move(None, 0, None)


class Nearest:
    """Paths from `start` whose `side` the lenient `rules` turn into what `target` takes.

    `ways` is how many paths may meet in one place. `strange` says which pairs outside the Alphabet
    are tried: `none`, those of `marks` such as `^Umlaut` and `{A}`, or `all`.
    """

    def __init__(
        self,
        start: Branch,
        graph: EntryGraph | None,
        rules: RuleMachine,
        target: Target,
        effort: Effort,
        *,
        most_faults: int,
        ways: int = 1,
        side: Side = "lower",
        flag_side: Side = "lower",
        strange: str = "none",
    ) -> None:
        self._start, self._graph, self._rules, self.target = start, graph, rules, target
        self._most_faults, self._ways, self._side = most_faults, ways, side
        self._flag_side, self._strange = flag_side, strange
        self._effort = effort
        self.order: Callable[[Trail], Any] = attrgetter("cost")
        self.progress = 0
        self.furthest: list[Trail] = []
        """The faultless beginnings that have read the most."""
        self.gave_up = False
        # Cached methods would form a cycle, and leave all of this to the garbage collector.
        self._moves: dict[tuple[Branch, int], list[tuple[Branch, _Move]]] = {}
        self._choices: dict[int, dict[str, list[_Move]]] = defaultdict(dict)
        self._hopeful: set[tuple[Branch, int]] | None = None

    def narrowed(self) -> Nearest:
        """Keeps the search off the places from which no rules or flags could lead to the end.

        Finding those is cheap, for without rule states and settings there are few places.
        """
        effort, queue = self._effort.part(0.8), [(self._start, self.target.start)]
        sources: dict[tuple[Branch, int], list[tuple[Branch, int]]] = {queue[0]: []}
        most = max(int(effort.left), 0)
        for spot in islice(queue, most):
            branch, position = spot
            moves = self._find_moves(branch, position)
            if branch.exits[1]:
                moves += [(to, _SILENT) for _, to in self._entries(branch)]
            for to, move in moves:
                if (known := sources.get(target := (to, position + move.advance))) is None:
                    sources[target] = [spot]
                    queue.append(target)
                else:
                    known.append(spot)
        if not effort.spend(min(len(queue), most + 1)):
            return self
        hopeful = [spot for spot in queue if self._is_end(*spot)]
        for spot in hopeful:
            hopeful += sources.pop(spot, ())
        self._hopeful = set(hopeful)
        return self

    @property
    def is_small(self) -> bool:
        return self._hopeful is not None and len(self._hopeful) <= _SMALL_SEARCH

    def __iter__(self) -> Iterator[Trail]:
        """Whole paths. In the default `order`: fewest faults first, and then lightest first."""
        state, broken = self._rules.after(0, EDGE_PAIR)
        start = Trail((self._faults(broken), 0.0, 0), Point(self._start, self.target.start, state))
        read_at = self.target.read
        for trail in search([start], self._onward, self._ways, self.order):
            if not self._effort.spend(2):
                self.gave_up = True
                return
            if trail.cost[0] > self._most_faults:
                continue
            if not trail.reached.branch:
                yield trail
            elif not trail.cost[0] and (read := read_at(trail.reached.position)) >= self.progress:
                if read > self.progress:
                    self.progress, self.furthest = read, []
                self.furthest.append(trail)

    def best(self, most: int) -> list[Trail]:
        """The lightest of the paths that have the fewest faults."""
        found = []
        for trail in islice(self, most):
            found.append(trail)
            self._most_faults = trail.cost[0]
        return [trail for trail in found if trail.cost[0] == self._most_faults]

    def _faults(self, broken: tuple[int, ...]) -> int:
        """A rule may have several tables."""
        return len({self._rules.rules.tables[table].line for table in broken})

    def _is_end(self, branch: Branch, position: int) -> bool:
        return branch.lexicon == END and self.target.is_end(position)

    def _onward(self, trail: Trail) -> list[Trail]:
        (faults, weight, steps), (branch, position, state, settings), *_ = trail
        if not branch or faults > self._most_faults:
            return []
        longer = []
        for entry, onward in self._entries(branch) if branch.exits[1] else ():
            if self._hopeful is None or (onward, position) in self._hopeful:
                left = self._leaving(trail, entry, onward)
                if left.cost[0] <= self._most_faults:
                    longer.append(left)
        if (moves := self._moves.get((branch, position))) is None:
            moves = self._moves[branch, position] = self._find_moves(branch, position)
        for after, (pair, advance, number) in moves:
            moved, more, added = state, 0, 0.0
            if number is not None:
                moved, broken = self._rules.after(state, number)
                more = self._faults(broken) if broken else 0
            elif pair:
                more, added = self._strangeness(pair), 100 * _CHANGE_WEIGHT
            if faults + more > self._most_faults:
                continue
            added += _CHANGE_WEIGHT if pair and pair[0] != pair[1] else 0
            reached = Point(after, position + advance, moved, settings)
            longer.append(Trail((faults + more, weight + added, steps + 1), reached, pair, trail))
        if self._ways != 1:
            longer = [new for new in longer if not new.has_cycle()]
        if self._is_end(branch, position):
            faults += self._faults(self._rules.objections_at_end(state))
            end = Point(None, position, state, settings)
            longer.append(Trail((faults, weight, steps), end, None, trail))
        return sorted(longer, key=self.order) if longer[1:] else longer

    def _strangeness(self, pair: Pair) -> int:
        """A symbol left out of the Alphabet is a likelier slip than a pair left out."""
        lexical, surface = pair
        is_forgotten = is_mark(lexical) and lexical not in self._rules.known
        return 1 if is_forgotten or lexical == surface else 2

    def _entries(self, branch: Branch) -> list[tuple[Entry, Branch]]:
        graph, side = self._graph, self._side
        return [(e, graph.root(e.continuation, side)) for e in branch.exits[1]] if graph else []

    def _leaving(self, trail: Trail, entry: Entry, onward: Branch) -> Trail:
        (faults, weight, steps), (_, position, state, settings), *_ = trail
        for symbol in side_of(entry, self._flag_side):
            if symbol[:1] == "@":
                changed = after_flags([symbol], settings)
                faults, settings = (faults + 1, settings) if changed is None else (faults, changed)
        if entry.upper == (IDENTITY,) and trail.step:
            entry = entry._replace(upper=(trail.step[0],), lower=(trail.step[0],))
        reached = Point(onward, position, state, settings)
        return Trail((faults, weight + max(entry.weight, 0), steps + 1), reached, entry, trail)

    def _find_moves(self, branch: Branch, position: int) -> list[tuple[Branch, _Move]]:
        """What can be read here, whatever the rules' state."""
        if not (choices := self._choices[position]):
            choices[EPSILON] = self._find_choices(EPSILON, position)
        moves = [(branch, move) for move in choices[EPSILON]] if choices[EPSILON] else []
        for (symbol,), after in branch.exits[0]:
            if (found := choices.get(symbol)) is None:
                found = choices[symbol] = self._find_choices(symbol, position)
            for move in found if symbol else [_SILENT]:
                moves.append((after, move))
        if self._hopeful is None:
            return moves
        return [(to, move) for to, move in moves if (to, position + move.advance) in self._hopeful]

    def _find_choices(self, lexical: str, position: int) -> list[_Move]:
        if lexical in (IDENTITY, UNKNOWN) and self.target.text is not None and self._graph:
            lexical = self.target.letter(position)
            if not lexical or lexical in self._graph.store.symbols:
                return []
        if lexical and not self._rules.sees(lexical):
            after = self.target.after(position, lexical)
            return [] if after is None else [_Move(None, after - position, None)]
        moves = []
        feasible = self._rules.choices(lexical)
        for surface in [*feasible, *self._strange_surfaces(lexical, position, feasible)]:
            if (after := self.target.after(position, surface)) is not None:
                moves.append(_Move((lexical, surface), after - position, feasible.get(surface)))
        return moves

    def _strange_surfaces(self, lexical: str, position: int, feasible: dict[str, int]) -> list[str]:
        if self._strange == "none" or (self.target.text is None and feasible):
            return []
        surfaces = [lexical]
        if self.target.text is not None:
            letter = self.target.letter(position)
            if self._strange == "all":
                surfaces += [EPSILON, letter]
            elif lexical in self._rules.known:
                surfaces = [] if is_mark(lexical) else surfaces
            elif is_mark(lexical):
                surfaces += [EPSILON, letter] if len(lexical) > 1 else [EPSILON]
        return [s for s in dict.fromkeys(surfaces) if s not in feasible and (s or lexical)]


def is_mark(symbol: str) -> bool:
    return len(symbol) > 1 or (bool(symbol) and not symbol.isalnum())
