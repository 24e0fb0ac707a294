"""Finds the paths that break the fewest rules and flags.

A rule that blocks counts as one fault and starts afresh, so the path can go on.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import cache
from heapq import heappop, heappush
from itertools import count, islice
from typing import NamedTuple

from twolevel.entries.graph import FINAL, Graph, Node, Side
from twolevel.entries.rule_runner import EDGE_PAIR
from twolevel.interchange import EPSILON, IDENTITY, UNKNOWN, Entry
from twolevel.runtime.flags import NamedSettings, after_flags
from twolevel.workbench.explain.explanation import Pair
from twolevel.workbench.explain.rule_checker import RuleChecker, is_flag

MOST_STEPS = 80_000
_BROKEN = -1
_CHANGE_WEIGHT = 1e-4  # Of two paths that are otherwise alike, the plainer one comes first.


class LenientRules:
    """All rules side by side. A state is the number of a tuple of the rules' own states."""

    def __init__(self, checker: RuleChecker) -> None:
        self.checker = checker
        self._tables = checker.rules.tables
        self._states = {0: (0,) * len(self._tables)}
        self._unused = count(1)
        self._numbers = {self._states[0]: 0}
        self._moves: dict[tuple[int, int], tuple[int, int]] = {}

    def after(self, state: int, pair: int) -> tuple[int, int]:
        """The next state, and how many rules the pair has broken."""
        if (state, pair) not in self._moves:
            before = zip(self._tables, self._states[state], strict=True)
            after = [table.transitions[s][table.columns[pair]] for table, s in before]
            broken = set()
            while _BROKEN in after:
                table = self._tables[place := after.index(_BROKEN)]
                broken.add(table.line)
                after[place] = max(table.transitions[0][table.columns[pair]], 0)
            moved = tuple(after)
            number = self._numbers.setdefault(moved, next(self._unused))  # Safe across threads.
            self._states[number] = moved
            self._moves[state, pair] = number, len(broken)
        return self._moves[state, pair]

    def faults_at_end(self, state: int) -> int:
        last, broken = self.after(state, EDGE_PAIR)
        ends = zip(self._tables, self._states[last], strict=True)
        return broken + len({t.line for t, s in ends if not t.accepting[s]})


class Place(NamedTuple):
    node: Node
    position: int
    state: int
    settings: NamedSettings


class Trail(NamedTuple):
    """A path, linked from its end."""

    faults: int
    weight: float
    place: Place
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

    def returns(self, place: Place) -> bool:
        """Whether going there would close a cycle that reads nothing."""
        trail: Trail | None = self
        while trail and trail.place.position == place.position:
            if trail.place == place:
                return True
            trail = trail.before
        return False


class _Move(NamedTuple):
    pair: Pair | None
    length: int
    """How much of the target it reads."""
    number: int | None
    """None for a pair outside the Alphabet."""


_SILENT = _Move(None, 0, None)


class Search:
    """Paths of `graph` that the rules turn into `target`, or into anything if that is None.

    `ways` is how many paths may meet in one place. `strange` says which pairs outside the Alphabet
    are tried: `none`, those of `marks` such as `^Umlaut` and `{A}`, or `all`.
    """

    def __init__(
        self,
        graph: Graph,
        rules: LenientRules,
        target: str | None,
        *,
        most_faults: int,
        ways: int = 1,
        flag_side: Side = "upper",
        strange: str = "none",
    ) -> None:
        self._graph, self._rules, self._target = graph, rules, target
        self._checker = rules.checker
        self._most_faults, self._ways = most_faults, ways
        self._flag_side, self._strange = flag_side, strange
        self.progress = 0
        self.furthest: list[Trail] = []
        """The faultless beginnings that have read the most."""
        self.gave_up = False
        self._moves, self._choices = cache(self._find_moves), cache(self._find_choices)
        self._hopeful: set[tuple[Node, int]] | None = None

    def narrowed(self) -> Search:
        """Keeps the search off the places from which no rules or flags could lead to the end.

        Finding those is cheap, for without rule states and settings there are few places.
        """
        queue = [(self._graph.start, 0)]
        sources: dict[tuple[Node, int], list[tuple[Node, int]]] = {queue[0]: []}
        for spot in queue:
            if len(queue) > 4 * MOST_STEPS:
                return self
            node, position = spot
            onward = [(to, position + move.length) for to, move in self._find_moves(*spot)]
            onward += [((entry.continuation, ""), position) for entry in self._entries(node)]
            for target in onward:
                if target not in sources:
                    queue.append(target)
                sources.setdefault(target, []).append(spot)
        hopeful = [(FINAL, len(self._target or ""))]
        for spot in hopeful:
            hopeful += sources.pop(spot, ())
        self._hopeful = set(hopeful)
        return self

    def __iter__(self) -> Iterator[Trail]:
        """Whole paths: fewest faults first, and then lightest first."""
        state, faults = self._rules.after(0, EDGE_PAIR)
        start = Trail(faults, 0.0, Place(self._graph.start, 0, state, frozenset()))
        order = count()
        heap = [(faults, 0.0, next(order), False, start)]
        visits: Counter[Place] = Counter()
        for _ in range(MOST_STEPS):
            if not heap or heap[0][0] > self._most_faults:
                return
            *_rank, is_whole, trail = heappop(heap)
            if is_whole:
                yield trail
                continue
            visits[trail.place] += 1
            if visits[trail.place] > self._ways:
                continue
            self._note_progress(trail)
            for longer, ends in self._onward(trail):
                is_hopeful = self._hopeful is None or longer.place[:2] in self._hopeful
                is_new = ends or visits.get(longer.place, 0) < self._ways
                if is_hopeful and is_new and longer.faults <= self._most_faults:
                    heappush(heap, (longer.faults, longer.weight, next(order), ends, longer))
        self.gave_up = True

    def best(self, most: int) -> list[Trail]:
        """The lightest of the paths that have the fewest faults."""
        found = []
        for trail in islice(self, most):
            found.append(trail)
            self._most_faults = trail.faults
        return found

    def _note_progress(self, trail: Trail) -> None:
        if not trail.faults and trail.place.position >= self.progress:
            if trail.place.position > self.progress:
                self.progress, self.furthest = trail.place.position, []
            self.furthest.append(trail)

    def _onward(self, trail: Trail) -> Iterator[tuple[Trail, bool]]:
        node, position, state, settings = trail.place
        if node == FINAL and position == len(self._target or ""):
            yield trail._replace(faults=trail.faults + self._rules.faults_at_end(state)), True
        longer = [self._leaving(trail, entry) for entry in self._entries(node)]
        for after, (pair, length, number) in self._moves(node, position):
            moved, faults, weight = state, 0, trail.weight
            if number is not None:
                moved, faults = self._rules.after(state, number)
            elif pair:
                faults, weight = self._strangeness(pair), weight + 100 * _CHANGE_WEIGHT
            if pair and pair[0] != pair[1]:
                weight += _CHANGE_WEIGHT
            place = Place(after, position + length, moved, settings)
            longer.append(Trail(trail.faults + faults, weight, place, pair, trail))
        for new in longer:
            if self._ways == 1 or not trail.returns(new.place):
                yield new, False

    def _strangeness(self, pair: Pair) -> int:
        """A symbol left out of the Alphabet is a likelier slip than a pair left out."""
        lexical, surface = pair
        is_forgotten = _is_mark(lexical) and lexical not in self._checker.known
        return 1 if is_forgotten or lexical == surface else 2

    def _entries(self, node: Node) -> list[Entry]:
        return [] if node == FINAL else self._graph.exits(node).entries

    def _leaving(self, trail: Trail, entry: Entry) -> Trail:
        _, position, state, settings = trail.place
        faults = trail.faults
        for symbol in getattr(entry, self._flag_side):
            if symbol[:1] == "@":
                changed = after_flags([symbol], settings)
                faults, settings = (faults + 1, settings) if changed is None else (faults, changed)
        if entry.upper == (IDENTITY,) and trail.step:
            entry = entry._replace(upper=(trail.step[0],), lower=(trail.step[0],))
        place = Place((entry.continuation, ""), position, state, settings)
        return Trail(faults, trail.weight + max(entry.weight, 0), place, entry, trail)

    def _find_moves(self, node: Node, position: int) -> list[tuple[Node, _Move]]:
        """What can be read here, whatever the rules' state."""
        moves = [(node, move) for move in self._choices(EPSILON, position)]
        for symbol, after in [] if node == FINAL else self._graph.exits(node).arcs:
            if symbol in (IDENTITY, UNKNOWN) and self._target is not None and node[0]:
                symbol = self._target[position : position + 1]
                if not symbol or self._graph.knows(symbol):
                    continue
            for move in self._choices(symbol, position) if symbol else [_SILENT]:
                moves.append((after, move))
        if self._hopeful is None:
            return moves
        return [(to, move) for to, move in moves if (to, position + move.length) in self._hopeful]

    def _find_choices(self, lexical: str, position: int) -> list[_Move]:
        if not self._checker.sees(lexical):
            return [_SILENT]
        moves = []
        feasible = self._checker.surfaces(lexical)
        for surface in [*feasible, *self._strange_surfaces(lexical, position, feasible)]:
            written = EPSILON if self._target is None or is_flag(surface) else surface
            if (self._target or "").startswith(written, position):
                pair = lexical, surface
                moves.append(_Move(pair, len(written), self._checker.number(pair)))
        return moves

    def _strange_surfaces(self, lexical: str, position: int, feasible: list[str]) -> list[str]:
        if self._strange == "none" or (self._target is None and feasible):
            return []
        surfaces = [lexical]
        if self._target is not None:
            letter = self._target[position : position + 1]
            if self._strange == "all":
                surfaces += [EPSILON, letter]
            elif lexical in self._checker.known:
                surfaces = [] if _is_mark(lexical) else surfaces
            elif _is_mark(lexical):
                surfaces += [EPSILON, letter] if len(lexical) > 1 else [EPSILON]
        return [s for s in dict.fromkeys(surfaces) if s not in feasible and (s or lexical)]


def _is_mark(symbol: str) -> bool:
    return len(symbol) > 1 or (bool(symbol) and not symbol.isalnum())
