"""Walks a paired graph and rule tables side by side: breadth first, with one round of array
operations per step."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from twolevel.compiler.arrays import Numbering, distinct, ranges, without_dead_ends
from twolevel.compiler.openfst.composing import check_size
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.compiler.openfst.shortcuts import for_kernel, from_kernel, is_in_kernel
from twolevel.compiler.product.intersection import BLOCKED, Intersection
from twolevel.compiler.product.pairing import UNSEEN
from twolevel.compiler.rules.pair_automata import Automaton
from twolevel.native import kernel
from twolevel.syntax import limits
from twolevel.syntax.diagnostics import TooLarge

_STATES_PER_BATCH = 1 << 15


class Budget(NamedTuple):
    """A walk may try `free` arcs, and `factor` more for each arc of the graph that it has reached.

    So one that explodes is given up early, however large the graph.
    """

    free: int
    factor: int


def accepted(
    graph: Graph, pair_of: Array, tables: Sequence[Automaton], budget: Budget | None
) -> Graph | None:
    """The paths that all tables accept. `None` past the budget; without one, the limits hold."""
    machine = Intersection(tables, int(pair_of.max(initial=0)) + 1)
    try:
        found = _walk_in_c(graph, pair_of, machine, budget) if is_in_kernel("product") else None
        return found or without_dead_ends(_walk(graph, pair_of, machine, budget))
    except TooLarge:
        if budget:
            return None
        raise


def _walk_in_c(
    graph: Graph, pair_of: Array, machine: Intersection, budget: Budget | None
) -> Graph | None:
    arrays = map(np.ascontiguousarray, (pair_of, machine.flat, machine.columns, machine.vectors))
    most = limits.NETWORK_STATES, limits.NETWORK_ARCS, limits.RULE_CELLS
    found = kernel.product(for_kernel(graph), *arrays, *(budget or (np.inf, 0)), *most)
    if not isinstance(found, list):
        return from_kernel(*found).graph if found else None
    check_size(*found[:2])
    machine.check_states(found[2])
    raise TooLarge


def _walk(graph: Graph, pair_of: Array, machine: Intersection, budget: Budget | None) -> Graph:
    graph = Graph(graph.start, graph.final, *graph.arcs(graph.source.argsort(kind="stable")))
    pairs = pair_of[graph.lower]
    first_arc = np.searchsorted(graph.source, np.arange(len(graph.final) + 1))
    degree = np.diff(first_arc)
    after_edge = int(machine.step(np.zeros(1, np.int64), np.zeros(1, np.int64))[0])
    if after_edge == BLOCKED:
        return graph._replace(final=np.full(len(graph.final), np.inf, np.float32))

    found = Numbering()
    found.numbers(np.array([after_edge << 32 | graph.start]))
    finals, sources, arcs, targets = [], [], [], []
    done = arc_count = tried = reached = 0
    is_new = np.ones(len(graph.final), bool)
    while done < found.count:
        keys = found.keys[done : min(found.count, done + _STATES_PER_BATCH)]
        rule_state, state = keys >> 32, keys & 0xFFFFFFFF
        if budget:
            new = distinct(state[is_new[state]])
            is_new[new] = False
            tried, reached = tried + degree[state].sum(), reached + degree[new].sum()
            if tried > budget.free + budget.factor * reached:
                raise TooLarge
        final = graph.final[state]
        if len(ends := np.flatnonzero(np.isfinite(final))):
            final[ends[~machine.accepts_at_edge(rule_state[ends])]] = np.inf
        arc, owner = ranges(first_arc[state], degree[state])
        pair, after = pairs[arc], rule_state[owner]
        seen = pair != UNSEEN
        after[seen] = machine.step(after[seen], pair[seen])
        alive = after != BLOCKED
        arc, owner = arc[alive], owner[alive]
        finals.append(final)
        sources.append((owner + done).astype(np.int32))
        arcs.append(arc.astype(np.int32))
        targets.append(found.numbers(after[alive] << 32 | graph.target[arc]))
        done, arc_count = done + len(keys), arc_count + len(arc)
        check_size(found.count, arc_count)
    arc = np.concatenate(arcs)
    sides = graph.upper[arc], graph.lower[arc], graph.weight[arc]
    joined = np.concatenate
    return Graph(0, joined(finals), joined(sources), *sides, joined(targets))
