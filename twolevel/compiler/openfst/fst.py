"""The operations that the compiler builds its machines with. None changes its arguments."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import lru_cache

import numpy as np

from twolevel.compiler.openfst import constructions, shortcuts
from twolevel.compiler.openfst.binding import binding
from twolevel.compiler.openfst.composing import bounded_composition, difference
from twolevel.compiler.openfst.encoding import PairCodes
from twolevel.compiler.openfst.graph import Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.openfst.optimizing import IS_WHOLE, check_states, optimize, trimmed
from twolevel.syntax import limits
from twolevel.syntax.diagnostics import TooLarge

__all__ = ["optimize"]

_SMALL_COMPLEMENT = 300_000
"""Arcs. A larger complement is not spelled out."""


def epsilon(weight: float = 0.0) -> Fst:
    return Fst(one_of([], repeated=True).graph._replace(final=np.array([weight])))


def one_pair_of(pairs: Iterable[tuple[int, int]], *, repeated: bool = False) -> Fst:
    upper, lower = np.array(list(pairs), np.int32).reshape(-1, 2).T
    zeros, final = np.zeros(len(upper), np.int32), np.array([0.0] if repeated else [np.inf, 0.0])
    return Fst(Graph(0, final, zeros, upper, lower, zeros.view(np.float32), zeros + (not repeated)))


def one_of(labels: Iterable[int], *, repeated: bool = False) -> Fst:
    return _one_of(tuple(labels), repeated)


@lru_cache(1000)
def _one_of(labels: tuple[int, ...], repeated: bool) -> Fst:
    return one_pair_of(zip(labels, labels, strict=True), repeated=repeated)


def unweighted(machine: Fst) -> Fst:
    graph = machine.graph
    if graph.weight.any() or graph.final[graph.final < np.inf].any():
        final = np.where(graph.final < np.inf, 0, np.inf)
        machine = Fst(graph._replace(final=final, weight=np.zeros_like(graph.weight)))
    return optimize(machine)


def sequence(*parts: Fst) -> Fst:
    if len(parts) < 2:
        return parts[0] if parts else epsilon()
    check_states(sum(part.num_states() for part in parts))
    return Fst(constructions.sequence([part.graph for part in parts]))


@lru_cache(1000)
def around(anything: Fst, label: int) -> Fst:
    """One `label`, with `anything` on both sides."""
    return optimize(sequence(anything, one_of([label]), anything))


def union(*parts: Fst) -> Fst:
    return Fst(constructions.union([part.graph for part in parts]))


def minimal_union(parts: Sequence[Fst]) -> Fst:
    """All at once while that stays small. Else in halves, each minimised before it meets the other:
    determinising alone tells apart the states in which different parts have already matched."""
    if len(parts) < 3:
        return optimize(parts[0] if len(parts) == 1 else union(*parts))
    with suppress(TooLarge):
        return optimize(union(*parts), 100 + 2 * sum(part.num_states() for part in parts))
    half = len(parts) // 2
    return optimize(union(minimal_union(parts[:half]), minimal_union(parts[half:])))


def paths(strings: Sequence[tuple[Sequence[tuple[int, int]], float]]) -> Fst:
    """The union of strings of pairs, each with a weight."""
    return Fst(constructions.paths(strings))


def without_parts(parts: Fst, labels: list[int]) -> Fst:
    """The strings of these labels that hold none of `parts`, an acceptor without weights."""
    anything = one_of(labels, repeated=True)
    graph = optimize(sequence(anything, parts)).graph
    is_clean = np.isinf(graph.final)
    arcs = graph.arcs(is_clean[graph.source] & is_clean[graph.target])
    if not len(graph.source):
        return anything
    return optimize(Fst(Graph(graph.start, np.where(is_clean, 0, np.inf), *arcs)))


def star(machine: Fst) -> Fst:
    return Fst(constructions.star(machine.graph))


def reverse(machine: Fst) -> Fst:
    return Fst(constructions.reverse(machine.graph))


def repeat(machine: Fst, least: int, most: int) -> Fst:
    if most < least:
        return union()
    check_states(machine.num_states() * most)
    # Nested options keep the arcs linear in `most`; a row of options would square them.
    tail = epsilon()
    for _ in range(most - least):
        tail = union(epsilon(), sequence(machine, tail))
    return sequence(*[machine] * least, tail)


def compose(first: Fst, second: Fst) -> Fst:
    """The result has no state that is on no path."""
    is_large = first.num_states() * second.num_states() > limits.STATE_PAIRS
    if is_large and not IS_WHOLE.get():
        raise TooLarge("it combines two automata that are both very large")
    if found := shortcuts.composed(first, second):
        return found
    if is_large:
        return Fst(native=trimmed(Fst(bounded_composition(first.graph, second.graph))))
    return Fst(native=binding().composed(first.native, second.native))


def subtract(first: Fst, second: Fst) -> Fst:
    """Both are acceptors, and `second` is deterministic and has no weights."""
    labels = np.bincount(first.graph.upper)[1:].nonzero()[0] + 1
    if len(labels) * second.num_states() > _SMALL_COMPLEMENT:
        return Fst(native=trimmed(Fst(difference(first.graph, second.graph))))
    return compose(first, Fst(constructions.complement(second.graph, labels)))


def invert(machine: Fst) -> Fst:
    graph = machine.graph
    inverse = Fst(graph._replace(upper=graph.lower, lower=graph.upper))
    inverse.is_minimal = machine.is_minimal
    return inverse


def upper_side(machine: Fst) -> Fst:
    return Fst(machine.graph._replace(lower=machine.graph.upper))


def lower_side(machine: Fst) -> Fst:
    return Fst(machine.graph._replace(upper=machine.graph.lower))


def silenced(machine: Fst, labels: list[int]) -> Fst:
    """With epsilon in the place of these labels."""
    graph = machine.graph
    upper, lower = (side * ~np.isin(side, labels) for side in (graph.upper, graph.lower))
    return Fst(graph._replace(upper=upper, lower=lower))


def on_pairs(operation: Callable[[Fst, Fst], Fst], first: Fst, second: Fst) -> Fst:
    """Apply an operation for acceptors to transducers, reading each pair as one symbol."""
    if is_acceptor(first) and is_acceptor(second):
        return optimize(operation(first, second))
    codes = PairCodes([first.graph, second.graph])
    result = operation(Fst(codes.encoded(first.graph)), Fst(codes.encoded(second.graph)))
    return optimize(Fst(codes.decoded(result.graph)))


def is_acceptor(machine: Fst) -> bool:
    return bool((machine.graph.upper == machine.graph.lower).all())


def substitute(machine: Fst, label: int, replacement: Fst) -> Fst:
    """Put `replacement` in the place of each arc with `label`."""
    graph = machine.graph
    copies = len(np.unique(graph.target[graph.lower == label]))
    check_states(len(graph.final) + copies * replacement.num_states() // 10)
    return Fst(constructions.substitute(machine.graph, label, replacement.graph))


def ignoring(machine: Fst, noise: Fst, unused_label: int) -> Fst:
    """`machine` with any number of strings of `noise` anywhere in it."""
    graph = machine.graph
    states = np.arange(len(graph.final))
    marks = np.full_like(states, unused_label)
    loops = states, marks, marks, np.zeros(len(states)), states
    marked = constructions.assembled(graph.start, graph.final, graph[2:], loops)
    return substitute(Fst(marked), unused_label, noise)
