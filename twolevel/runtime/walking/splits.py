"""Chooses among the readings of a word whose parts are ambiguous, for their numbers multiply."""

import math
from collections.abc import Iterator
from heapq import heappop, heappush

from twolevel.runtime import limits
from twolevel.runtime.results import BEST_FIRST, Results, ranked
from twolevel.runtime.walking.lattice import ACCEPT, ROUNDING, START, Lattice
from twolevel.runtime.walking.outputs import Beginning, outputs


def best_splits(lattice: Lattice, bound: float, joint: str) -> Results:
    """Every reading of what follows the last `joint`, after the best one of what precedes it.

    Unless the word is long, also those that leave the best path just once, so that each place at
    which the word may be cut is in some result.
    """
    if lattice.remaining[START] > bound:
        return []
    ways = _BestWays(lattice, bound)
    beginnings = [(START, "", 0.0), *ways.through_last(joint)]
    found = outputs(lattice, beginnings, bound, limits.MOST_RESULTS, joint)
    if len(found) > limits.MOST_RESULTS:
        raise limits.too_many_results(lattice.text)
    best: dict[str, tuple[str, float]] = {}
    for result in sorted(found, key=BEST_FIRST):
        best.setdefault(result[0][max(result[0].rfind(joint), 0) :], result)
    detours = ranked(ways.detours()) if len(lattice.text) <= limits.LONG_WORD else []
    return [*best.values(), *detours[: limits.MOST_SPLITS]]


class _BestWays:
    """The best way to each node that lies on a path within the bound.

    Of ways that weigh the same, the first by its edges wins, however the nodes are numbered.
    """

    def __init__(self, lattice: Lattice, bound: float) -> None:
        lattice.spend(sum(map(len, lattice.edges)))
        self._lattice, self._bound = lattice, bound
        self._weights = weights = self._lightest()
        self._previous: dict[int, tuple[int, str]] = {}
        stack = [(START, ACCEPT, "")]
        while stack:
            node, source, text = stack.pop()
            if node not in self._previous:
                self._previous[node] = source, text
                for _, written, added, target in reversed(lattice.edges[node]):
                    if weights[node] + added <= weights.get(target, -math.inf) + ROUNDING:
                        stack.append((target, node, written))

    def _lightest(self) -> dict[int, float]:
        edges, remaining = self._lattice.edges, self._lattice.remaining
        weights, heap = {START: 0.0}, [(0.0, START)]
        while heap:
            weight, node = heappop(heap)
            for _, _, added, target in edges[node] if weight == weights[node] else ():
                total = weight + added
                is_lighter = total < weights.get(target, math.inf) - ROUNDING
                if is_lighter and total + remaining[target] <= self._bound:
                    weights[target] = total
                    heappush(heap, (total, target))
        return weights

    def _output(self, node: int) -> str:
        pieces = []
        while node != ACCEPT:
            node, written = self._previous[node]
            pieces.append(written)
        self._lattice.spend(len(pieces), 1)
        return "".join(reversed(pieces))

    def _onward(self, node: int) -> Iterator[Beginning]:
        """Each edge of a node that stays within the bound, with the weight of the way so far."""
        for _, written, added, target in self._lattice.edges[node]:
            weight = self._weights[node] + added
            if weight + self._lattice.remaining[target] <= self._bound:
                yield target, written, weight

    def through_last(self, joint: str) -> Iterator[Beginning]:
        """The best way through each edge that writes a joint which may be the last."""
        sources: dict[int, list[tuple[int, str, float]]] = {}
        for node in self._previous:
            for _, written, added, target in self._lattice.edges[node]:
                sources.setdefault(target, []).append((node, written, added))
        last_part = [ACCEPT]
        for target in last_part:
            for node, written, added in sources.pop(target, ()):
                weight = self._weights[node] + added
                if joint not in written:
                    last_part.append(node)
                elif weight + self._lattice.remaining[target] <= self._bound:
                    yield target, self._output(node) + written, weight

    def detours(self) -> Iterator[tuple[str, float]]:
        """The best path through each edge."""
        edges = self._lattice.edges
        for node in self._previous:
            for target, written, weight in self._onward(node) if edges[node][1:] else ():
                rest = self._best_rest(target)
                yield self._output(node) + written + rest, weight + self._lattice.remaining[target]

    def _best_rest(self, start: int) -> str:
        edges, remaining = self._lattice.edges, self._lattice.remaining
        stack = [(start, "")]
        seen: set[int] = set()
        while True:
            node, output = stack.pop()
            if node == ACCEPT:
                self._lattice.spend(len(seen), 4)
                return output
            if node not in seen:
                seen.add(node)
                for _, written, added, target in reversed(edges[node]):
                    if added + remaining[target] <= remaining[node] + ROUNDING:
                        stack.append((target, output + written))
