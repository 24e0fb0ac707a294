"""For the operations that follow single paths."""

from collections.abc import Sequence

import numpy as np

from twolevel.compiler.openfst.graph import Graph

Arc = tuple[int, int, int, float, int]
"""Source, upper, lower, weight and target."""


def arcs_by_state(graph: Graph) -> list[list[Arc]]:
    leaving: list[list[Arc]] = [[] for _ in graph.final]
    for arc in zip(*(column.tolist() for column in graph[2:]), strict=True):
        leaving[arc[0]].append(arc)
    return leaving


def graph_of(start: int, final: Sequence[float], arcs: Sequence[Arc]) -> Graph:
    columns = np.array(arcs, np.float64).reshape(-1, 5).T
    kinds = np.int32, np.int32, np.int32, np.float32, np.int32
    typed = (column.astype(kind) for column, kind in zip(columns, kinds, strict=True))
    return Graph(start, np.array(final, np.float32), *typed)
