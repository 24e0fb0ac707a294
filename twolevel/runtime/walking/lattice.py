"""All paths for one input as a graph, so that no state is searched twice at one position."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Set
from heapq import heappop, heappush

from twolevel.native import kernel
from twolevel.runtime import layout, limits
from twolevel.runtime.budget import PYTHON_STEP, Budget
from twolevel.runtime.index import Index, Settings

ACCEPT = 0
START = 1
ROUNDING = 1e-6

Edge = tuple[str, str, float, int]
"""What it reads and writes, its weight, and its target."""


class Lattice:
    """Nodes are numbers; each stands for a state, an input position and the flag settings.

    Arcs on the `free` symbols may be taken without input: everywhere if `free_inside`, else after
    the text. Arcs heavier than `ceiling` are left out where no weight is negative. Every edge
    leads on to `ACCEPT`. A `native` walker builds the same, with fewer nodes.
    """

    edges: list[list[Edge]]
    remaining: list[float]
    """For each node, the weight of its best way to `ACCEPT`; infinite if it has none."""

    def __init__(
        self,
        index: Index,
        native: kernel.Walker | None,
        budget: Budget,
        text: str,
        ceiling: float = math.inf,
        free: Set[int] = frozenset(),
        free_inside: bool = False,
    ) -> None:
        if len(text) > index.longest_input:
            cause = f"has {len(text):,} characters; the limit is {index.longest_input:,}"
            raise limits.past_limit(text, cause)
        self.text, self._budget = text, budget
        marked = bytes(n in free for n in range(max(free, default=-1) + 1))
        each = 2 if index.growth else 1  # Its states may have to be built first.
        most = budget.left // each
        if native and (built := native.lattice(text, ceiling, marked, free_inside, most)):
            steps, graph = built
            self.spend(steps, each)
            self.edges, self.remaining = graph
            return
        self.edges = [[]]
        with index:
            self._explore(index, math.inf if index.negative_weights else ceiling, free, free_inside)
        self.remaining = remaining = self._lightest_remaining()
        self.edges = [[e for e in edges if remaining[e[3]] < math.inf] for edges in self.edges]

    def spend(self, steps: int, each: int = PYTHON_STEP) -> None:
        self._budget.spend(steps * each, self.text)

    def _explore(self, index: Index, ceiling: float, free: Set[int], free_inside: bool) -> None:
        pieces = index.cut(self.text)
        symbols = [index.numbers.get(piece, layout.OTHER_SYMBOL) for piece in pieces]
        pieces.append("")
        symbols.append(layout.END_OF_INPUT)
        last_space = max((n for n, piece in enumerate(pieces) if piece == " "), default=-1)
        free_bits = sum({layout.lookahead_bit(symbol) for symbol in free})
        cells, shift = index.cells, layout.SYMBOL_SHIFT
        nodes: list[tuple[int, int, Settings]] = [(index.start, 0, index.unset)]
        numbers = {nodes[0]: START}
        for state, position, settings in nodes:
            symbol = symbols[position]
            first, end = index.extent(state)
            is_free = free and (free_inside or symbol == layout.END_OF_INPUT)
            wanted = layout.lookahead_bit(symbol) | (free_bits if is_free else 0)
            needed = layout.NEEDS_NO_SPACE if position > last_space else 0
            moves = [
                (cells[cell + 1], "", position)
                for cell in range(state + 1, first, 2)
                if cells[cell] & wanted and cells[cell] & needed == needed
            ]
            low = bisect_left(cells, symbol << shift, first, end)
            while low < end and cells[low] >> shift == symbol:
                moves.append((cells[low], pieces[position], position + 1))
                low += 1
            if is_free:
                moves += [
                    (arc, index.symbols[arc >> shift], position)
                    for arc in cells[first:end]
                    if arc >> shift in free
                ]
            self.spend(1 + len(moves) + (first - state) // 64, 1)  # As the kernel counts.
            edges = []
            for arc, read, after in moves:
                action, target = index.follow(arc)
                text, weight, operation, _, _, copies = action
                changed = action.after(settings) if operation else settings
                if weight > ceiling or changed is None:
                    continue
                number = ACCEPT
                if after < len(symbols):
                    node = (target, after, changed)
                    number = numbers.setdefault(node, len(nodes) + 1)
                    if number > len(nodes):
                        nodes.append(node)
                edges.append((read, read + text if copies else text, weight, number))
            self.edges.append(edges)

    def _lightest_remaining(self) -> list[float]:
        incoming: list[list[tuple[int, float]]] = [[] for _ in self.edges]
        for node, edges in enumerate(self.edges):
            for _, _, weight, target in edges:
                incoming[target].append((node, weight))
        remaining = [0.0] + [math.inf] * (len(self.edges) - 1)
        heap = [(0.0, ACCEPT, 0)]
        while heap:
            weight, node, depth = heappop(heap)
            if weight > remaining[node]:
                continue
            if depth > len(self.edges):  # Only a negative cycle makes a best path this long.
                raise limits.endless(self.text)
            self.spend(len(incoming[node]), 1)
            for source, added in incoming[node]:
                if weight + added < remaining[source] - 1e-9:
                    remaining[source] = weight + added
                    heappush(heap, (weight + added, source, depth + 1))
        return remaining
