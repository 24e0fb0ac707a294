"""Builds the graph of a lexicon: for each LEXICON, a trie whose equal branches are shared."""

from collections.abc import Mapping, Sequence
from itertools import chain
from operator import attrgetter

import numpy as np

from twolevel.compiler.arrays import scramble
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.interchange import END, Lexicon


class _Side:
    """One side of all entries, as labels in one flat array."""

    def __init__(self, forms: Sequence[tuple[str, ...]], labels: Mapping[str, int]) -> None:
        self.length = np.fromiter(map(len, forms), np.int64, len(forms))
        self.first = np.cumsum(self.length) - self.length
        symbols = chain(chain.from_iterable(forms), [""])
        self.labels = np.fromiter(map(labels.__getitem__, symbols), np.int32)

    def at(self, entries: Array, position: Array | int) -> Array:
        """Epsilon beyond the end of a form."""
        inside = position < self.length[entries]
        return self.labels[np.where(inside, self.first[entries] + position, -1)]


def lexicon_graph(lexicon: Lexicon, labels: Mapping[str, int]) -> Graph:
    """An entry's last arc bears its weight and leads to its continuation's first state."""
    entries = lexicon.entries
    owners, successors = (list(map(attrgetter(n), entries)) for n in ("lexicon", "continuation"))
    names = dict.fromkeys(chain([END, lexicon.root], owners, successors))
    numbers = {name: number for number, name in enumerate(names)}
    state = np.fromiter(map(numbers.__getitem__, owners), np.int64, len(entries))
    successor = np.fromiter(map(numbers.__getitem__, successors), np.int64, len(entries))
    weight = np.fromiter(map(attrgetter("weight"), entries), np.float32, len(entries))
    upper, lower = (_Side(list(map(attrgetter(n), entries)), labels) for n in ("upper", "lower"))
    last = np.maximum(np.maximum(upper.length, lower.length) - 1, 0)

    # A LEXICON named `#` is never entered, since that continuation ends the word.
    active = np.flatnonzero(state != numbers[END])
    width, size = len(labels), len(numbers)
    levels: list[tuple[Array, ...]] = []
    for depth in range(int(last.max(initial=0)) + 1):
        pair = upper.at(active, depth).astype(np.int64) * width + lower.at(active, depth)
        ending = last[active] == depth
        done, active = active[ending], active[~ending]
        pairs, pair_numbers = np.unique(pair[~ending], return_inverse=True)
        keys, child = np.unique(state[active] * len(pairs) + pair_numbers, return_inverse=True)
        parent, pair_number = np.divmod(keys, max(len(pairs), 1))
        done_arcs: tuple[Array, ...] = state[done], pair[ending], weight[done], successor[done]
        free, targets = np.zeros(len(keys), np.float32), size + np.arange(len(keys))
        new_arcs: tuple[Array, ...] = parent, pairs[pair_number], free, targets
        columns = zip(done_arcs, new_arcs, strict=True)
        levels.append(tuple(np.concatenate(column) for column in columns))
        state[active] = size + child
        size += len(keys)

    source, pair, weight, target, size = _share_branches(levels, len(numbers), size)
    final = np.full(size, np.inf, np.float32)
    final[numbers[END]] = 0
    above, below = (side.astype(np.int32) for side in np.divmod(pair, width))
    return Graph(numbers[lexicon.root], final, source, above, below, weight, target)


def _share_branches(
    levels: list[tuple[Array, ...]], roots: int, size: int
) -> tuple[Array, Array, Array, Array, int]:
    """Merge the states whose arcs have the same 64-bit hash, from the leaves upward."""
    signature = np.zeros(size, np.uint64)
    signature[:roots] = scramble(np.arange(roots))
    for depth in reversed(range(len(levels))):
        source, pair, weight, target = levels[depth]
        arc = scramble(scramble(scramble(pair) + weight.view(np.uint32)) + signature[target])
        _, distinct = np.unique(arc + scramble(source), return_index=True)
        levels[depth] = source[distinct], pair[distinct], weight[distinct], target[distinct]
        if depth:
            np.add.at(signature, source[distinct], arc[distinct])
    _, keepers, merged = np.unique(signature[roots:], return_index=True, return_inverse=True)
    number = np.concatenate([np.arange(roots), roots + merged]).astype(np.int32)
    kept = np.zeros(size, bool)
    kept[:roots] = kept[roots + keepers] = True
    source, pair, weight, target = (
        np.concatenate([level[column][kept[level[0]]] for level in levels]) for column in range(4)
    )
    return number[source], pair, weight, number[target], roots + len(keepers)
