"""Composition and difference on arrays. Unlike OpenFst's, they stop at the limits."""

from collections.abc import Callable

import numpy as np

from twolevel.compiler.arrays import Numbering, ranges
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.syntax import limits
from twolevel.syntax.diagnostics import TooLarge

_STATES_PER_BATCH = 1 << 14

Step = Callable[[Array], tuple[Array, ...]]
"""From states' keys to their final weights, and for each arc that leaves them: the place of its
state among the keys, upper, lower, weight, and the key of its target."""


def _explored(start: int, step: Step) -> Graph:
    found = Numbering()
    found.numbers(np.array([start], np.int64))
    batches, done, arcs = [], 0, 0
    while done < found.count:
        keys = found.keys[done : min(found.count, done + _STATES_PER_BATCH)]
        final, owner, *values, reached = step(keys)
        batches.append((final, (owner + done).astype(np.int32), *values, found.numbers(reached)))
        done, arcs = done + len(keys), arcs + len(owner)
        check_size(found.count, arcs)
    return Graph(0, *map(np.concatenate, zip(*batches, strict=True)))


def check_size(states: int, arcs: int) -> None:
    if states > limits.NETWORK_STATES:
        raise TooLarge(f"it needs more than {limits.NETWORK_STATES:,} states")
    if arcs > limits.NETWORK_ARCS:
        raise TooLarge(f"it needs more than {limits.NETWORK_ARCS:,} arcs")


class _Sorted:
    """A graph whose arcs are found by their state and their label on one side."""

    def __init__(self, graph: Graph, side: Array) -> None:
        keys = graph.source.astype(np.int64) << 32 | side
        order = keys.argsort(kind="stable")
        self.keys, self.graph = keys[order], Graph(graph.start, graph.final, *graph.arcs(order))
        self.first = self.graph.source.searchsorted(np.arange(len(graph.final) + 1))

    def leaving(self, states: Array) -> tuple[Array, Array]:
        return ranges(self.first[states], self.first[states + 1] - self.first[states])

    def reading(self, states: Array, labels: Array | int) -> tuple[Array, Array]:
        keys = states.astype(np.int64) << 32 | labels
        first = self.keys.searchsorted(keys)
        count = self.keys.searchsorted(keys, "right") - first
        check_size(0, int(count.sum()))
        return ranges(first, count)


def bounded_composition(first: Graph, second: Graph) -> Graph:
    """Of two moves that pass nothing between the machines, the first machine's comes first."""
    above, below = _Sorted(first, first.lower), _Sorted(second, second.upper)
    one, two = above.graph, below.graph
    has_silent = np.zeros(len(one.final), np.int64)
    has_silent[one.source[one.lower == 0]] = 1

    def step(keys: Array) -> tuple[Array, ...]:
        left, right, must_wait = keys >> 32, (keys & 0xFFFFFFFF) >> 1, keys & 1
        arc, owner = above.leaving(left)
        is_silent = one.lower[arc] == 0
        goes_alone = is_silent & (must_wait[owner] == 0)
        a, at = arc[goes_alone], owner[goes_alone]
        alone = at, one.upper[a], one.lower[a], one.weight[a], one.target[a], right[at] << 1
        arc, owner = arc[~is_silent], owner[~is_silent]
        b, match = below.reading(right[owner], one.lower[arc])
        a, at = arc[match], owner[match]
        weight = one.weight[a] + two.weight[b]
        both = at, one.upper[a], two.lower[b], weight, one.target[a], two.target[b] << 1
        b, at = below.reading(right, 0)
        waiting = two.target[b] << 1 | has_silent[left[at]]
        other = at, two.upper[b], two.lower[b], two.weight[b], left[at], waiting
        *columns, high, low = map(np.concatenate, zip(alone, both, other, strict=True))
        return one.final[left] + two.final[right], *columns, high.astype(np.int64) << 32 | low

    return _explored(first.start << 32 | second.start << 1, step)


def difference(first: Graph, second: Graph) -> Graph:
    """Both are acceptors, and `second` is deterministic."""
    kept, removed = _Sorted(first, first.upper), _Sorted(second, second.upper)
    one, sink = kept.graph, len(second.final)
    is_removed = np.append(np.isfinite(second.final), False)

    def step(keys: Array) -> tuple[Array, ...]:
        left, right = keys >> 32, keys & 0xFFFFFFFF
        arc, owner = kept.leaving(left)
        label = one.upper[arc]
        after = np.where(label == 0, right[owner], sink)
        other, match = removed.reading(right[owner], label)
        after[match] = removed.graph.target[other]
        reached = one.target[arc].astype(np.int64) << 32 | after
        final = np.where(is_removed[right], np.inf, one.final[left])
        return final, owner, label, label, one.weight[arc], reached

    return _explored(first.start << 32 | second.start, step)
