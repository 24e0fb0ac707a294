"""Joins the transducers of one file, each of which has an alphabet of its own."""

from collections.abc import Sequence

import numpy as np

from twolevel.compiler.binaries.parts import FIRST_SYMBOL, IDENTITY_LABEL, UNKNOWN_LABEL, Part
from twolevel.compiler.network import Labels
from twolevel.compiler.openfst import constructions
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.interchange import is_flag, pairs_meant
from twolevel.syntax import limits
from twolevel.syntax.diagnostics import TooLarge


def union(parts: Sequence[Part]) -> Part:
    if len(parts) == 1:
        return parts[0]
    labels = Labels(symbol for part in parts for symbol in part.symbols)
    return Part(list(labels), constructions.union(over_one_alphabet(parts, labels)))


def is_open(side: Array) -> Array:
    """Where the label stands for symbols outside the alphabet."""
    found: Array = (side == UNKNOWN_LABEL) | (side == IDENTITY_LABEL)
    return found


def over_one_alphabet(parts: Sequence[Part], labels: Labels) -> list[Graph]:
    """Each part in `labels`, with arcs for the symbols that only its `?` stood for."""
    ordinary = [symbol for symbol in list(labels)[FIRST_SYMBOL:] if not is_flag(symbol)]
    graphs, room = [], limits.EXPRESSION_ARCS
    for symbols, graph in parts:
        numbers = np.array([labels[symbol] for symbol in symbols], np.int32)
        graph = graph._replace(upper=numbers[graph.upper], lower=numbers[graph.lower])
        if (is_open(graph.upper) | is_open(graph.lower)).any():
            own = set(symbols)
            wider = _spelled_out(graph, [s for s in ordinary if s not in own], labels, room)
            room -= len(wider.source) - len(graph.source)
            graph = wider
        graphs.append(graph)
    return graphs


def _spelled_out(graph: Graph, new: list[str], labels: Labels, room: int) -> Graph:
    if not new:
        return graph
    arcs = np.flatnonzero(is_open(graph.upper) | is_open(graph.lower))
    upper, lower = graph.upper[arcs], graph.lower[arcs]
    both_unknown = int(((upper == UNKNOWN_LABEL) & (lower == UNKNOWN_LABEL)).sum())
    if len(new) * (len(arcs) + len(new) * both_unknown) > room:
        raise TooLarge(f"the `?` of its parts needs more than {limits.EXPRESSION_ARCS:,} arcs")
    symbols = list(labels)
    added = [
        (arc, labels[above], labels[below])
        for arc, a, b in zip(arcs.tolist(), upper.tolist(), lower.tolist(), strict=True)
        for above, below in pairs_meant(symbols[a], symbols[b], new)[1:]
    ]
    arcs, upper, lower = np.array(added, np.int32).T
    extra = graph.source[arcs], upper, lower, graph.weight[arcs], graph.target[arcs]
    return constructions.assembled(graph.start, graph.final, graph[2:], extra)
