"""Minimises what has been read, after making sure that OpenFst can do so in reasonable room.

Removing epsilons and determinising can each square the size of a machine, and OpenFst has no bound
for either. So both are first tried on arrays, only to count.
"""

import numpy as np

from twolevel.compiler.arrays import Numbering, distinct, ranges, scramble
from twolevel.compiler.binaries.parts import Part
from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.encoding import ArcCodes
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.interchange import Network
from twolevel.syntax.diagnostics import TooLarge

_FREE_WORK = 5_000_000
_WORK_PER_ARC = 10
_WORK_PER_ROUND = 500


def tidy_network(part: Part) -> Network:
    """Where determinising would take too much, the choices between arcs stay."""
    graph = part.graph
    budget = _FREE_WORK + _WORK_PER_ARC * len(graph.source)
    if ((graph.upper == 0) & (graph.lower == 0)).any():
        if not _closures_fit(graph, budget):
            cure = "if you trust it, minimise it with the tool that made it"
            raise TooLarge(f"removing its arcs of two epsilons would take too long; {cure}")
        graph = fst.optimize(Fst(graph), 0, at_any_size=True).graph
    limit = None if _subsets_fit(ArcCodes.of(graph)[1], budget) else 0
    graph = fst.optimize(Fst(graph), limit, at_any_size=True).graph
    first_arc = np.searchsorted(graph.source, np.arange(len(graph.final) + 1)).astype(np.int64)
    final, weight = (np.array(a, np.float32) for a in (graph.final, graph.weight))
    upper, lower, target = (np.array(a, np.int32) for a in (graph.upper, graph.lower, graph.target))
    return Network(part.symbols, graph.start, final, first_arc, upper, lower, weight, target)


def _by_source(source: Array, states: int) -> tuple[Array, Array, Array]:
    """The order of the arcs by state, and each state's first place in it and count."""
    counts = np.bincount(source, minlength=states)
    return np.argsort(source, kind="stable"), np.cumsum(counts) - counts, counts


def _closures_fit(graph: Graph, budget: int) -> bool:
    """A state that a symbol leads to gets the arcs of all states that its epsilons reach."""
    states = len(graph.final)
    is_silent = (graph.upper == 0) & (graph.lower == 0)
    order, first, counts = _by_source(graph.source[is_silent], states)
    targets, arcs = graph.target[is_silent][order], np.bincount(graph.source, minlength=states)
    origin = reached = distinct(np.append(graph.target[~is_silent], graph.start)).astype(np.int64)
    seen = Numbering()
    while len(reached):
        if (budget := budget - _WORK_PER_ROUND - arcs[reached].sum()) < 0:
            return False
        chosen, owner = ranges(first[reached], counts[reached])
        known = seen.count
        seen.numbers(origin[owner] * states + targets[chosen])
        origin, reached = np.divmod(seen.keys[known : seen.count], states)
    return True


def _subsets_fit(graph: Graph, budget: int) -> bool:
    """The subset construction on an acceptor. A subset is known by the sum of its hashes."""
    states = len(graph.final)
    choices = graph.source.astype(np.int64) << 32 | graph.upper
    if len(distinct(choices)) == len(choices):
        return True
    order, first, counts = _by_source(graph.source, states)
    labels, targets = graph.upper[order], graph.target[order]
    subset, member = np.zeros(1, np.int64), np.array([graph.start])
    seen = Numbering()
    while len(member):
        if (budget := budget - _WORK_PER_ROUND - counts[member].sum()) < 0:
            return False
        arcs, owner = ranges(first[member], counts[member])
        if not len(arcs):
            break
        _, step = np.unique(subset[owner] << 32 | labels[arcs], return_inverse=True)
        subset, member = np.divmod(distinct(step * states + targets[arcs]), states)
        hashes = np.add.reduceat(scramble(member), np.flatnonzero(np.diff(subset, prepend=-1)))
        known = seen.count
        numbers, earliest = np.unique(seen.numbers(hashes.view(np.int64)), return_index=True)
        is_new = np.isin(subset, earliest[numbers >= known])
        subset, member = subset[is_new], member[is_new]
    return True
