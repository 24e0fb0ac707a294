"""Reads a transducer as an acceptor, with one label for each combination of its own."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from twolevel.compiler.openfst.constructions import assembled
from twolevel.compiler.openfst.graph import Array, Graph

_ENDING = -1
"""The label of an arc that stands for a final weight."""


def _ranked(values: Array) -> tuple[Array, Array]:
    """The distinct values, and the place of each among them. There are few, so it only sorts."""
    ordered = np.sort(values)
    distinct = np.concatenate([ordered[:1], ordered[1:][ordered[1:] != ordered[:-1]]])
    return distinct, distinct.searchsorted(values)


def _pair_keys(graph: Graph) -> Array:
    keys: Array = graph.upper.astype(np.int64) << 32 | graph.lower
    return keys


class PairCodes:
    """For pairs of labels. Epsilon stays epsilon, and weights stay."""

    def __init__(self, graphs: Sequence[Graph]) -> None:
        self._keys = _ranked(np.concatenate([[0], *map(_pair_keys, graphs)]))[0]

    def encoded(self, graph: Graph) -> Graph:
        codes = self._keys.searchsorted(_pair_keys(graph))
        return graph._replace(upper=codes, lower=codes)

    def decoded(self, graph: Graph) -> Graph:
        upper, lower = (self._keys >> 32).astype(np.int32), self._keys.astype(np.int32)
        return graph._replace(upper=upper[graph.upper], lower=lower[graph.upper])


class ArcCodes(NamedTuple):
    """For labels and weight together. Code 1 stands for the first of each."""

    upper: Array
    lower: Array
    weight: Array

    @staticmethod
    def of(graph: Graph) -> tuple["ArcCodes", Graph]:
        """The codes of a graph without epsilons, and that graph in them, which has no weights."""
        ends = ((graph.final != 0) & (graph.final < np.inf)).nonzero()[0].astype(np.int32)
        if len(ends):
            final = np.append(graph.final, np.float32(0))
            final[ends] = np.inf
            ending, last = np.full_like(ends, _ENDING), np.full_like(ends, len(graph.final))
            arcs = ends, ending, np.zeros_like(ends), graph.final[ends], last
            graph = assembled(graph.start, final, graph[2:], arcs)
        codes = _ranked(_pair_keys(graph))[1]
        if graph.weight.any():
            weights, kinds = _ranked(graph.weight)
            codes = _ranked(codes * len(weights) + kinds)[1]
        # Codes rise as they first occur. That orders the arcs, and so the forms of equal weight.
        first = np.full(codes.max(initial=-1) + 1, len(codes))
        np.minimum.at(first, codes, np.arange(len(codes)))
        codes = (first.argsort().argsort() + 1).astype(np.int32)[codes]
        free = np.zeros(len(codes), np.float32)
        encoded = graph._replace(upper=codes, lower=codes, weight=free)
        return ArcCodes(*graph.arcs(np.sort(first))[1:4]), encoded

    def decoded(self, graph: Graph) -> Graph:
        upper, lower, weight = (column[graph.upper - 1] for column in self)
        graph = graph._replace(upper=upper, lower=lower, weight=weight)
        if not (is_ending := upper == _ENDING).any():
            return graph
        final = graph.final.copy()
        np.minimum.at(final, graph.source[is_ending], weight[is_ending])
        source, upper, lower, weight, target = graph.arcs(~is_ending)
        is_reached = np.zeros(len(final), bool)
        is_reached[target] = is_reached[graph.start] = True
        number = is_reached.cumsum(dtype=np.int32) - 1
        arcs = number[source], upper, lower, weight, number[target]
        return Graph(int(number[graph.start]), final[is_reached], *arcs)
