"""Building blocks for walking graphs with array operations."""

import numpy as np

from twolevel.compiler.openfst.graph import Array, Graph

_EMPTY = -1
_TRIMMING_ROUNDS = 20


def scramble(values: Array) -> Array:
    """A 64-bit hash of each value (the finaliser of SplitMix64)."""
    mixed = values.astype(np.uint64) + np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ mixed >> np.uint64(30)) * np.uint64(0xBF58476D1CE4E5B9)
    mixed = (mixed ^ mixed >> np.uint64(27)) * np.uint64(0x94D049BB133111EB)
    hashes: Array = mixed ^ mixed >> np.uint64(31)
    return hashes


def distinct(values: Array) -> Array:
    """Like `np.unique`, whose hashing in recent versions is several times slower."""
    ordered = np.sort(values)
    return np.concatenate([ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]]])


def ranges(first: Array, count: Array) -> tuple[Array, Array]:
    """Every index of the given ranges, and the number of the range that it is in."""
    owner = np.repeat(np.arange(len(count)), count)
    return np.arange(len(owner)) + (first - np.cumsum(count) + count)[owner], owner


class Numbering:
    """Numbers keys in the order in which they first come: a hash table with linear probing."""

    def __init__(self) -> None:
        self.count = 0
        self.keys = np.zeros(0, np.int64)
        """The key of each number, with room to spare."""
        self._slots = np.zeros(0, np.int32)

    def numbers(self, keys: Array) -> Array:
        keys, index = np.unique(keys, return_inverse=True)
        if self.count + len(keys) >= len(self.keys):
            self._grow(2 * (self.count + len(keys)))
        found = np.full(len(keys), _EMPTY, np.int32)
        waiting, slots = np.arange(len(keys)), self._home(keys)
        while len(waiting):
            held = self._slots[slots]
            same = (held != _EMPTY) & (self.keys[held] == keys[waiting])
            found[waiting[same]] = held[same]
            further = (held != _EMPTY) & ~same
            waiting, slots = waiting[further], (slots[further] + 1) % len(self._slots)
        new = np.flatnonzero(found == _EMPTY)
        found[new] = np.arange(self.count, self.count + len(new))
        self.keys[found[new]] = keys[new]
        self._insert(found[new])
        self.count += len(new)
        return found[index]

    def _home(self, keys: Array) -> Array:
        return (scramble(keys) & np.uint64(len(self._slots) - 1)).astype(np.int64)

    def _insert(self, numbers: Array) -> None:
        slots = self._home(self.keys[numbers])
        while len(numbers):
            free = self._slots[slots] == _EMPTY
            self._slots[slots[free]] = numbers[free]
            lost = self._slots[slots] != numbers
            numbers, slots = numbers[lost], (slots[lost] + 1) % len(self._slots)

    def _grow(self, least: int) -> None:
        size = 1 << max(least.bit_length(), 10)
        self.keys = np.concatenate([self.keys[: self.count], np.zeros(size - self.count, np.int64)])
        self._slots = np.full(2 * size, _EMPTY, np.int32)
        self._insert(np.arange(self.count, dtype=np.int32))


def without_dead_ends(graph: Graph) -> Graph:
    """Drop short dead ends, often most of the states, before OpenFst has to hold them."""
    ends = np.isfinite(graph.final)
    ends[graph.start] = True
    arcs, source, target = np.arange(len(graph.source), dtype=np.int32), graph.source, graph.target
    for _ in range(_TRIMMING_ROUNDS):
        alive = ends.copy()
        alive[source] = True
        kept = alive[target]
        arcs, source, target = arcs[kept], source[kept], target[kept]
        if len(arcs) > 0.98 * len(kept):
            break
    number = np.cumsum(alive, dtype=np.int32) - 1
    labels = graph.upper[arcs], graph.lower[arcs], graph.weight[arcs]
    start = int(number[graph.start])
    return Graph(start, graph.final[alive], number[source], *labels, number[target])
