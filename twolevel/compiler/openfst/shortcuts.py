"""The two busiest operations in C. OpenFst is their twin, and does what they return `None` for."""

from functools import cache
from typing import NamedTuple

import numpy as np

from twolevel.compiler.openfst.binding import binding
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.native import has_kernel, kernel
from twolevel.syntax import limits
from twolevel.syntax.diagnostics import TooLarge

_TYPES = np.float32, np.int32, np.int32, np.int32, np.float32, np.int32


class Growth(NamedTuple):
    """Determinising may reach `free` states, or `factor` times its first ones, up to `most`."""

    free: int
    factor: int
    most: int


def is_in_kernel(function: str) -> bool:
    """A checkout may hold a kernel that was built from older sources."""
    return has_kernel() and hasattr(kernel, function)


def for_kernel(graph: Graph) -> tuple[int | Array, ...]:
    columns = map(np.ascontiguousarray, graph[1:], _TYPES)
    return int(graph.start), *(a if a.flags.aligned else a.copy() for a in columns)


def from_kernel(start: int, final: bytearray, arcs: bytearray) -> Fst:
    if not final:
        return _nothing()
    source, upper, lower, weight, target = np.frombuffer(arcs, np.int32).reshape(5, -1)
    columns = source, upper, lower, weight.view(np.float32), target
    return Fst(Graph(start, np.frombuffer(final, np.float32), *columns))


@cache
def _nothing() -> Fst:
    no_arcs = (np.zeros(0, kind) for kind in _TYPES[1:])
    native = binding().from_graph(Graph(0, np.full(1, np.inf), *no_arcs))
    binding().connect(native)
    return Fst(native=native)


def optimized(machine: Fst, growth: Growth, at_any_size: bool) -> Fst | None:
    """See `optimize`."""
    if not is_in_kernel("minimal"):
        return None
    if (found := kernel.minimal(for_kernel(machine.graph), *growth, at_any_size)) is None:
        return None
    if isinstance(found, int):
        raise TooLarge(f"its automaton needs more than {found:,} states")
    result = from_kernel(*found[0])
    result.is_minimal = found[1]
    return result


def composed(first: Fst, second: Fst) -> Fst | None:
    """The result has no state that is on no path."""
    if not is_in_kernel("composed"):
        return None
    most_states, most_arcs = limits.NETWORK_STATES, limits.NETWORK_ARCS
    found = kernel.composed(
        for_kernel(first.graph), for_kernel(second.graph), most_states, most_arcs
    )
    if isinstance(found, int):
        passed = f"{most_states:,} states" if found > most_states else f"{most_arcs:,} arcs"
        raise TooLarge(f"it needs more than {passed}")
    return from_kernel(*found) if found else None
