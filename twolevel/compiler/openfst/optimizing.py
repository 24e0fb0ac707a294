"""Makes a machine free of epsilons, deterministic and minimal, within a bound."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np

from twolevel.compiler.openfst import shortcuts
from twolevel.compiler.openfst.binding import Native, binding
from twolevel.compiler.openfst.encoding import ArcCodes
from twolevel.compiler.openfst.graph import Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.openfst.merging import merged_states
from twolevel.syntax import limits
from twolevel.syntax.diagnostics import TooLarge

# OpenFst's property bits.
_ACCEPTOR, _DETERMINISTIC, _NO_EPSILONS, _UNWEIGHTED = 1 << 16, 1 << 18, 1 << 23, 1 << 33
_LONGEST_EPSILON_PATH = 2_000

IS_WHOLE = ContextVar("IS_WHOLE", default=False)


class NegativeCycle(Exception):
    """A cycle that reads and writes nothing lowers the weight, so no weight is the lowest."""


@contextmanager
def whole_networks() -> Iterator[None]:
    """Within this, an expression may hold a lexicon, and has the limits of a whole grammar."""
    token = IS_WHOLE.set(True)
    try:
        yield
    finally:
        IS_WHOLE.reset(token)


def check_states(count: int, limit: int | None = None) -> None:
    limit = limit or (limits.NETWORK_STATES if IS_WHOLE.get() else limits.EXPRESSION_STATES)
    if count > limit:
        raise TooLarge(f"its automaton needs more than {limit:,} states")


def _check_epsilon_cycles(graph: Graph) -> None:
    """Bellman-Ford on the epsilon arcs, since OpenFst never returns from a negative cycle."""
    source, _, _, weight, target = graph.arcs((graph.upper == 0) & (graph.lower == 0))
    if not (weight < 0).any():
        return
    distance = np.zeros(len(graph.final))
    for _ in range(min(len(source), _LONGEST_EPSILON_PATH) + 1):
        better = distance[source] + weight < distance[target]
        if not better.any():
            return
        np.minimum.at(distance, target[better], (distance[source] + weight)[better])
    raise NegativeCycle


def trimmed(machine: Fst) -> Native:
    binding().connect(native := machine.own_native())
    return native


def _without_epsilons(machine: Fst) -> Native:
    openfst, native = binding(), machine.own_native()
    if openfst.has(native, _NO_EPSILONS):
        openfst.connect(native)
        return native
    if (machine.graph.weight < 0).any():
        openfst.connect(native)
        _check_epsilon_cycles(openfst.to_graph(native))
    openfst.remove_epsilons(native)
    return native


def _growth(at_any_size: bool) -> shortcuts.Growth:
    is_whole = IS_WHOLE.get()
    free = limits.WHOLE_FREE_GROWTH if is_whole and not at_any_size else limits.FREE_GROWTH
    most = limits.NETWORK_STATES if at_any_size or is_whole else limits.EXPRESSION_STATES
    return shortcuts.Growth(free, limits.GROWTH_FACTOR, most)


def optimize(machine: Fst, limit: int | None = None, *, at_any_size: bool = False) -> Fst:
    """Each combination of labels and weight counts as one symbol, so that any transducer can be
    determinised. Where that passes `limit` states, `at_any_size` does without instead of failing.
    """
    if machine.is_minimal:
        return machine
    growth = _growth(at_any_size) if limit is None else shortcuts.Growth(limit, 0, limit)
    if found := shortcuts.optimized(machine, growth, at_any_size):
        return found
    openfst, native = binding(), _without_epsilons(machine)
    if not (states := openfst.state_count(native)):
        return Fst(native=native)
    limit = min(max(growth.free, growth.factor * states), growth.most)
    codes, is_deterministic = None, True
    if not openfst.has(native, _ACCEPTOR | _UNWEIGHTED):
        native = openfst.to_graph(native)  # Each step frees the one before.
        codes, native = ArcCodes.of(native)
        native = openfst.from_graph(native)
    # OpenFst stops at the limit only if it already knows the machine to be an acceptor.
    if not openfst.has(native, _ACCEPTOR | _DETERMINISTIC):
        deterministic = openfst.determinized(native, limit + 1)
        if is_deterministic := not at_any_size or openfst.state_count(deterministic) <= limit:
            native = deterministic
    if not at_any_size:
        check_states(openfst.state_count(native), limit)
    if is_deterministic:
        openfst.minimize(native)
    else:
        native = openfst.from_graph(merged_states(openfst.to_graph(native)))
    result = Fst(codes.decoded(openfst.to_graph(native))) if codes else Fst(native=native)
    result.is_minimal = is_deterministic
    return result
