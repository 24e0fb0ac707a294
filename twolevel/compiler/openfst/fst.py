"""OpenFst machines as numpy arrays and back, and the operations that need a bound."""

from __future__ import annotations

import struct
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple, cast

import numpy as np
import pywrapfst
from numpy.typing import NDArray

from twolevel.syntax import limits
from twolevel.syntax.diagnostics import TooLarge

Fst = pywrapfst.MutableFst
Array = NDArray[Any]
reverse, shortest_path = pywrapfst.reverse, pywrapfst.shortestpath

_VECTOR_HEADER = struct.Struct("<ii6si8siiQqqq")
_MAGIC, _VERSION, _EXPANDED_AND_MUTABLE = 2125659606, 2, 3
_LONGEST_EPSILON_PATH = 2_000


class NegativeCycle(Exception):
    """A cycle that reads and writes nothing lowers the weight, so no weight is the lowest."""


class Graph(NamedTuple):
    """A transducer with one array element per arc. Label 0 is epsilon."""

    start: int
    final: Array
    """The weight of each state; infinite where it is not final."""
    source: Array
    upper: Array
    lower: Array
    weight: Array
    target: Array


def from_graph(graph: Graph) -> Fst:
    """Write OpenFst's binary format, which is many times faster than adding arcs singly."""
    states, arcs = len(graph.final), len(graph.source)
    counts = np.bincount(graph.source, minlength=states)
    order = np.argsort(graph.source, kind="stable")
    words = np.zeros(3 * states + 4 * arcs, "<i4")
    heads = 3 * np.arange(states) + 4 * (np.cumsum(counts) - counts)
    words.view("<f4")[heads] = graph.final
    words[heads + 1] = counts
    slots = 3 * (graph.source[order].astype(np.int64) + 1) + 4 * np.arange(arcs)
    words[slots] = graph.upper[order]
    words[slots + 1] = graph.lower[order]
    words.view("<f4")[slots + 2] = graph.weight[order]
    words[slots + 3] = graph.target[order]
    kind = _MAGIC, 6, b"vector", 8, b"standard", _VERSION, 0, _EXPANDED_AND_MUTABLE
    header = _VECTOR_HEADER.pack(*kind, graph.start, states, arcs)
    machine = pywrapfst.Fst.read_from_string(header + words.data)
    assert isinstance(machine, Fst)
    return machine


def to_graph(machine: Fst) -> Graph:
    """The arcs are sorted by source. An empty machine gets one state."""
    if machine.start() < 0:
        none = np.zeros(0, np.int32)
        dead = np.full(1, np.inf, np.float32)
        return Graph(0, dead, none, none, none, none.view(np.float32), none)
    data = pywrapfst.convert(machine, "const").write_to_string()
    # The header ends in these counts; the states and then the arcs end the file.
    start, states, arcs = struct.unpack_from("<qqq", data, _VECTOR_HEADER.size - 25)
    body = np.frombuffer(data, "<i4", offset=len(data) - 20 * states - 16 * arcs)
    heads, rows = body[: 5 * states].reshape(-1, 5), body[5 * states :].reshape(-1, 4)
    source = np.repeat(np.arange(states, dtype=np.int32), heads[:, 2])
    final, weight = heads[:, 0].view("<f4"), rows[:, 2].view("<f4")
    return Graph(start, final, source, rows[:, 0], rows[:, 1], weight, rows[:, 3])


def epsilon() -> Fst:
    machine = pywrapfst.VectorFst()
    machine.set_start(machine.add_state())
    return machine.set_final(0)


def one_pair_of(pairs: Iterable[tuple[int, int]], *, repeated: bool = False) -> Fst:
    machine = pywrapfst.VectorFst()
    machine.set_start(machine.add_state())
    target = 0 if repeated else machine.add_state()
    one = pywrapfst.Weight.one("tropical")
    for upper, lower in pairs:
        machine.add_arc(0, pywrapfst.Arc(upper, lower, one, target))
    return machine.set_final(target)


def one_of(labels: Iterable[int], *, repeated: bool = False) -> Fst:
    return one_pair_of(((label, label) for label in labels), repeated=repeated)


def unweighted(machine: Fst) -> Fst:
    return optimize(cast("Fst", pywrapfst.arcmap(machine, map_type="rmweight")))


def sequence(*parts: Fst) -> Fst:
    result = parts[0].copy() if parts else epsilon()
    for part in parts[1:]:
        _check_states(result.num_states() + part.num_states())
        result.concat(part)
    return result


def union(*parts: Fst) -> Fst:
    return pywrapfst.VectorFst().union(*parts)


def star(machine: Fst) -> Fst:
    return machine.copy().closure()


def repeat(machine: Fst, least: int, most: int) -> Fst:
    if most < least:
        return union()
    _check_states(machine.num_states() * most)
    # Nested options keep the arcs linear in `most`; a row of options would square them.
    tail = epsilon()
    for _ in range(most - least):
        tail = union(epsilon(), sequence(machine, tail))
    return sequence(*[machine] * least, tail)


def compose(first: Fst, second: Fst) -> Fst:
    _check_product(first, second)
    return pywrapfst.compose(first, second.copy().arcsort("ilabel"))


def subtract(first: Fst, second: Fst) -> Fst:
    """Both are acceptors, and `second` is optimised and has no weights."""
    if second.start() < 0:
        return first.copy()
    _check_product(first, second)
    return pywrapfst.difference(first, second.copy().arcsort("ilabel"))


def side(machine: Fst, which: pywrapfst.ProjectType) -> Fst:
    return optimize(machine.copy().project(which))


def on_pairs(operation: Callable[[Fst, Fst], Fst], first: Fst, second: Fst) -> Fst:
    """Apply an operation for acceptors to transducers, reading each pair as one symbol."""
    mapper = pywrapfst.EncodeMapper(encode_labels=True)
    result = operation(first.copy().encode(mapper), second.copy().encode(mapper))
    return optimize(result.decode(mapper))


def is_acceptor(machine: Fst) -> bool:
    return _has(machine, pywrapfst.ACCEPTOR)


def substitute(machine: Fst, label: int, replacement: Fst) -> Fst:
    """Put `replacement` in the place of each arc with `label`."""
    if machine.start() < 0:
        return machine.copy()
    _check_states(machine.num_states() * replacement.num_states() // 10)
    rules = [(-2, machine), (label, replacement)]
    return pywrapfst.replace(rules, epsilon_on_replace=True).connect()


def ignoring(machine: Fst, noise: Fst, unused_label: int) -> Fst:
    """`machine` with any number of strings of `noise` anywhere in it."""
    marked = machine.copy()
    one = pywrapfst.Weight.one("tropical")
    for state in range(marked.num_states()):
        marked.add_arc(state, pywrapfst.Arc(unused_label, unused_label, one, state))
    return substitute(marked, unused_label, noise)


def _check_states(count: int, limit: int = limits.EXPRESSION_STATES) -> None:
    if count > limit:
        raise TooLarge(f"its automaton needs more than {limit:,} states")


def _check_product(first: Fst, second: Fst) -> None:
    if first.num_states() * second.num_states() > limits.STATE_PAIRS:
        raise TooLarge("it combines two automata that are both very large")


def _has(machine: Fst, wanted: pywrapfst.FstProperties) -> bool:
    return bool(machine.properties(wanted, True) == wanted)


def check_epsilon_cycles(graph: Graph) -> None:
    """Bellman-Ford on the epsilon arcs, since OpenFst never returns from a negative cycle."""
    silent = (graph.upper == 0) & (graph.lower == 0)
    source, weight, target = graph.source[silent], graph.weight[silent], graph.target[silent]
    if not (weight < 0).any():
        return
    distance = np.zeros(len(graph.final))
    for _ in range(min(len(source), _LONGEST_EPSILON_PATH) + 1):
        better = distance[source] + weight < distance[target]
        if not better.any():
            return
        np.minimum.at(distance, target[better], (distance[source] + weight)[better])
    raise NegativeCycle


def optimize(machine: Fst, limit: int | None = None, *, at_any_size: bool = False) -> Fst:
    """Make `machine`, which is used up, free of epsilons, deterministic and minimal.

    Each combination of labels and weight counts as one symbol, so that any transducer can be
    determinised. Where that passes `limit` states, `at_any_size` does without instead of failing.
    """
    weighted = not _has(machine, pywrapfst.UNWEIGHTED)
    if _has(machine, pywrapfst.NO_EPSILONS):
        machine.connect()
    else:
        if weighted:
            check_epsilon_cycles(to_graph(machine.connect()))
        machine.rmepsilon()
    if machine.num_states() == 0:
        return machine
    if limit is None:
        limit = max(limits.FREE_GROWTH, limits.GROWTH_FACTOR * machine.num_states())
        limit = min(limit, limits.NETWORK_STATES if at_any_size else limits.EXPRESSION_STATES)
    mapper = None
    if weighted or not is_acceptor(machine):
        mapper = pywrapfst.EncodeMapper(encode_labels=True, encode_weights=weighted)
        machine.encode(mapper)
    # OpenFst stops at `nstate` only if it already knows the machine to be an acceptor.
    if not _has(machine, pywrapfst.ACCEPTOR | pywrapfst.I_DETERMINISTIC):
        deterministic = pywrapfst.determinize(machine, nstate=limit + 1)
        if not at_any_size or deterministic.num_states() <= limit:
            machine = deterministic
    if not at_any_size:
        _check_states(machine.num_states(), limit)
    machine.minimize(allow_nondet=True)
    return machine.decode(mapper) if mapper else machine
