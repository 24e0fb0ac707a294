"""Places states so that a walk finds the next one in memory that it has just read."""

import numpy as np
from numpy.typing import NDArray

from twolevel.runtime.writing.arc_joining import Arcs

Cells = NDArray[np.int64]

_LARGEST_BRANCH = 256
"""In cells. Many words pass a state with more below it, so those share few pages."""
_DEEPEST = 128
"""Each level of a tree takes a round, so a deeper one is cut into several."""


def first_cells(arcs: Arcs, sizes: Cells) -> Cells:
    """The cell of each state in a forest of arcs: all trunks, then each branch depth-first."""
    states = np.arange(len(sizes))
    parent = states.copy()
    np.minimum.at(parent, arcs.target, arcs.source.astype(parent.dtype))
    depth = _depths(parent) % _DEEPEST
    parent[depth == 0] = 0
    order = np.argsort(depth << 32 | parent, kind="stable")
    _, *levels = np.split(order, np.cumsum(np.bincount(depth))[:-1])
    whole = sizes.copy()  # Of a state with its descendants.
    for level in reversed(levels):
        np.add.at(whole, parent[level], whole[level])
    is_trunk = whole > _LARGEST_BRANCH
    heads = np.flatnonzero(((depth == 0) | is_trunk[parent]) & ~is_trunk)
    first = np.cumsum(sizes * is_trunk) - sizes
    first[heads] = sizes[is_trunk].sum() + np.cumsum(whole[heads]) - whole[heads]
    for level in levels:
        inner = level[~is_trunk[parent[level]]]
        above, before = parent[inner], np.cumsum(whole[inner]) - whole[inner]
        eldest = np.diff(above, prepend=-1) != 0
        first[inner] = first[above] + sizes[above] + before - np.maximum.accumulate(before * eldest)
    return first


def _depths(parent: NDArray[np.intp]) -> Cells:
    """A root is its own parent. Each round doubles the reach."""
    depth: Cells = (parent != np.arange(len(parent))).astype(np.int64)
    while (more := depth[parent]).any():
        depth, parent = depth + more, parent[parent]
    return depth
