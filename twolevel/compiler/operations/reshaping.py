"""foma's operations on the states and arcs of a minimal machine."""

from collections.abc import Callable, Mapping
from itertools import zip_longest

import numpy as np

from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.constructions import assembled
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.operations.walking import Arc, arcs_by_state, graph_of
from twolevel.compiler.xerox.operators import STAND_INS, check_arcs


def single_arcs(graph: Graph) -> Fst:
    pairs = zip(graph.upper.tolist(), graph.lower.tolist(), strict=True)
    return fst.one_pair_of(sorted(set(pairs)))


def all_final(graph: Graph) -> Fst:
    return Fst(graph._replace(final=np.where(np.isfinite(graph.final), graph.final, 0)))


def closed(graph: Graph, *, keeps_copies: bool) -> Fst:
    """Without the arcs for symbols outside the alphabet."""
    is_open = np.isin(graph.upper, STAND_INS) | np.isin(graph.lower, STAND_INS)
    if keeps_copies:
        is_open &= graph.upper != graph.lower
    return Fst(Graph(graph.start, graph.final, *graph.arcs(~is_open)))


def with_loops(graph: Graph, where: Array, loop: Graph) -> Fst:
    """With each arc of `loop` as a loop on the chosen states."""
    states = where.nonzero()[0]
    check_arcs(len(states) * len(loop.source))
    ends = states.repeat(len(loop.source))
    values = (np.tile(column, len(states)) for column in loop[3:6])
    return Fst(assembled(graph.start, graph.final, graph[2:], (ends, *values, ends)))


def spelled(graph: Graph, names: Mapping[int, str], label: Callable[[str], int]) -> Fst:
    """With each symbol of several letters as a row of arcs."""
    letters = {old: [label(letter) for letter in name] for old, name in names.items()}
    final = graph.final.tolist()
    arcs: list[Arc] = []
    for leaving in arcs_by_state(graph):
        for source, upper, lower, weight, target in leaving:
            sides = letters.get(upper, [upper]), letters.get(lower, [lower])
            pairs = list(zip_longest(*sides, fillvalue=0))
            states = [source, *range(len(final), len(final) + len(pairs) - 1), target]
            final += [np.inf] * (len(pairs) - 1)
            for place, pair in enumerate(pairs):
                arcs.append((states[place], *pair, 0.0 if place else weight, states[place + 1]))
    return Fst(graph_of(graph.start, final, arcs))
