"""The C for minimising and composing, against OpenFst, which is its twin."""

import os
import signal
from functools import partial

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from needs import needs_posix

from twolevel.compiler.openfst import fst, shortcuts
from twolevel.compiler.openfst.graph import Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.syntax import limits
from twolevel.syntax.diagnostics import TooLarge

pytestmark = pytest.mark.usefixtures("in_c")
EXAMPLES = int(os.environ.get("TWOLEVEL_EXAMPLES", "60"))
AMPLE = shortcuts.Growth(10_000, 0, 10_000)


@pytest.fixture(scope="module")
def in_c(kernel):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TWOLEVEL_KERNEL", "c")
        yield


def machine(final, arcs):
    source, upper, lower, weight, target = np.array(arcs, np.float32).reshape(-1, 5).T
    source, upper, lower, target = (a.astype(np.int32) for a in (source, upper, lower, target))
    return Fst(Graph(0, np.array(final, np.float32), source, upper, lower, weight, target))


@st.composite
def machines(draw):
    count = draw(st.integers(1, 6))
    states, labels = st.integers(0, count - 1), st.integers(0, 2)
    weights = st.sampled_from(draw(st.sampled_from([[0], [0, 0, 1, 2.5]])))
    final = draw(st.lists(st.one_of(st.just(np.inf), weights), min_size=count, max_size=count))
    arcs = st.tuples(states, labels, labels, weights, states)
    return machine(final, draw(st.lists(arcs, min_size=count, max_size=14)))


def by_openfst(operation, *operands):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TWOLEVEL_KERNEL", "python")
        return operation(*operands)


def paths(found, length=4):
    """The lowest weight of each short string of pairs, for a machine without epsilons."""
    graph = found.graph
    arcs = list(zip(*(column.tolist() for column in graph[2:]), strict=True))
    level, weights = {((), graph.start): 0.0}, {}
    for _ in range(length + 1):
        onward = {}
        for (pairs, state), so_far in level.items():
            if (total := so_far + graph.final[state]) < weights.get(pairs, np.inf):
                weights[pairs] = total
            for source, upper, lower, weight, target in arcs:
                if source == state:
                    key = (*pairs, (upper, lower)), target
                    onward[key] = min(so_far + weight, onward.get(key, np.inf))
        level = onward
    return weights


def first_arcs(found):
    graph = found.graph
    return [column.tolist() for column in graph.arcs(graph.source == graph.start)[1:4]]


@settings(max_examples=EXAMPLES)
@given(machines())
def test_minimising(given_machine):
    ours = shortcuts.optimized(given_machine, AMPLE, False)
    theirs = by_openfst(fst.optimize, given_machine)
    assert paths(ours) == paths(theirs)
    # OpenFst keeps apart two states that differ in a final weight that is not their lowest.
    assert ours.num_states() <= theirs.num_states()


@settings(max_examples=EXAMPLES)
@given(machines())
def test_the_order_of_arcs(given_machine):
    graph = given_machine.graph
    # Within a cycle of epsilons, OpenFst's order is another.
    is_kept = (graph.upper > 0) | (graph.lower > 0) | (graph.source < graph.target)
    onward = Fst(Graph(0, graph.final, *graph.arcs(is_kept)))
    ours, theirs = shortcuts.optimized(onward, AMPLE, False), by_openfst(fst.optimize, onward)
    assert first_arcs(ours) == first_arcs(theirs)


@settings(max_examples=EXAMPLES)
@given(machines())
def test_merging_where_determinising_passes_the_limit(given_machine):
    merged = shortcuts.optimized(given_machine, shortcuts.Growth(0, 0, 0), True)
    twin = by_openfst(partial(fst.optimize, at_any_size=True), given_machine, 0)
    assert paths(merged) == paths(twin) == paths(by_openfst(fst.optimize, given_machine))


def test_states_that_differ_in_one_of_two_arcs_with_a_label_stay_apart(walk):
    steps = (1, 1, 2), (2, 1, 3), (2, 1, 1), (3, 1, 1), (3, 1, 2), (1, 2, 3), (0, 1, 3), (3, 2, 0)
    tangle = machine([0] * 4, [(source, n, n, 0, target) for source, n, target in steps])
    assert paths(fst.optimize(tangle, 0, at_any_size=True), 5) == paths(tangle, 5)


@settings(max_examples=EXAMPLES)
@given(machines(), machines())
def test_composing(first, second):
    ours, theirs = shortcuts.composed(first, second), by_openfst(fst.compose, first, second)
    assert ours.num_states() == theirs.num_states()
    assert sorted(ours.graph.weight) == sorted(theirs.graph.weight)
    ours, theirs = (fst.optimize(m, 0, at_any_size=True) for m in (ours, theirs))
    assert paths(ours, 3) == paths(theirs, 3)


def test_a_state_with_many_arcs_and_a_block_with_many_parts():
    arcs = [(0, 1 + n % 300, 1, 0, 1 + n) for n in range(900)]
    arcs += [(1 + n, 1 + n % 70, 1, 0, 901) for n in range(900)]
    wide = machine([np.inf] * 901 + [0], arcs)
    ours, theirs = shortcuts.optimized(wide, AMPLE, False), by_openfst(fst.optimize, wide)
    assert (ours.num_states(), paths(ours)) == (theirs.num_states(), paths(theirs))


@pytest.mark.parametrize(
    "arc", [(0, 0, 0, -1, 0), (0, 1, 1, np.inf, 0), (0, 1, 1, 0, 1), (-1, 1, 1, 0, 0)]
)
def test_what_is_unusual_is_handed_over(arc):
    assert shortcuts.optimized(machine([0], [arc]), AMPLE, False) is None


@pytest.mark.parametrize("limit", ["NETWORK_STATES", "NETWORK_ARCS"])
def test_composing_is_bounded(monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 5)
    rings = (machine([0] * n, [(s, 1, 1, 0, (s + 1) % n) for s in range(n)]) for n in (3, 4))
    with pytest.raises(TooLarge, match=f"more than 5 {limit[8:].lower()}"):
        shortcuts.composed(*rings)


@needs_posix
def test_a_signal_ends_the_work():
    arcs = [(n, label, label, 0, n + 1) for n in range(1, 60) for label in (1, 2)]
    arcs += [(0, 1, 1, 0, 0), (0, 2, 2, 0, 0), (0, 1, 1, 0, 1)]
    endless, room = machine([np.inf] * 60 + [0], arcs), shortcuts.Growth(10**9, 0, 10**9)
    before = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.05)
        with pytest.raises(KeyboardInterrupt) as raised:
            shortcuts.optimized(endless, room, False)
    finally:
        signal.signal(signal.SIGVTALRM, before)
    assert "kernel.minimal" in str(raised.traceback[-1].statement)
