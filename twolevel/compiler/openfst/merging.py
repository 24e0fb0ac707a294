"""Merges the states that behave alike in a machine that is not deterministic.

OpenFst's minimisation takes such a machine too, but may merge states that differ.
"""

import numpy as np

from twolevel.compiler.arrays import distinct, scramble
from twolevel.compiler.openfst.graph import Graph

_ROUNDS = 200


def merged_states(graph: Graph) -> Graph:
    """For an acceptor without weights. One whose states differ only far ahead stays as it is."""
    block, count = np.isfinite(graph.final).astype(np.int64), 0
    source = graph.source.astype(np.int64)
    for _ in range(_ROUNDS):
        steps, step = np.unique(block[graph.target] << 32 | graph.upper, return_inverse=True)
        arcs = distinct(source << 32 | step)
        signature = scramble(~block)
        np.add.at(signature, arcs >> 32, scramble(steps)[arcs & 0xFFFFFFFF])
        _, keepers, finer = np.unique(signature, return_index=True, return_inverse=True)
        if len(keepers) == count:
            arcs = arcs[np.isin(arcs >> 32, keepers)]
            target, label = np.divmod(steps[arcs & 0xFFFFFFFF], 1 << 32)
            final = np.empty(count, np.float32)
            final[block] = graph.final
            free = np.zeros(len(arcs), np.float32)
            return Graph(
                int(block[graph.start]), final, block[arcs >> 32], label, label, free, target
            )
        block, count = finer.astype(np.int64), len(keepers)
    return graph
