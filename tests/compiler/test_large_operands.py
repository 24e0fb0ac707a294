"""What takes the place of OpenFst's plain operations where operands are large."""

import numpy as np
import pytest
from compiler.helpers import pairs, relation, word_list
from hypothesis import given, settings
from hypothesis import strategies as st

from twolevel.compiler.openfst import constructions, fst
from twolevel.compiler.openfst.binding import binding
from twolevel.compiler.openfst.composing import bounded_composition, difference
from twolevel.compiler.openfst.machine import Fst
from twolevel.syntax import limits
from twolevel.syntax.diagnostics import TooLarge

LABELS = st.integers(0, 2)
PAIR_STRINGS = st.lists(st.lists(st.tuples(LABELS, LABELS), max_size=3), max_size=6)
STRINGS = st.lists(st.lists(LABELS.map(lambda label: (label, label)), max_size=3), max_size=6)


def machine(strings):
    return fst.paths([(string, float(len(string))) for string in strings])


def listed(graph):
    """Each pair of strings of an acyclic graph, with its lowest weight."""
    found, pending = {}, [(graph.start, (), (), 0.0)]
    while pending:
        state, above, below, weight = pending.pop()
        if np.isfinite(graph.final[state]):
            found[above, below] = min(weight + graph.final[state], found.get((above, below), 1e9))
        for _, upper, lower, more, target in zip(*graph.arcs(graph.source == state), strict=True):
            longer = above + (upper,) * bool(upper), below + (lower,) * bool(lower)
            pending.append((target, *longer, weight + more))
    return found


@settings(max_examples=150, deadline=None)
@given(PAIR_STRINGS, PAIR_STRINGS)
def test_composition_on_arrays_is_that_of_openfst(upper, lower):
    first, second = machine(upper), machine(lower)
    expected = Fst(native=binding().composed(first.native, second.native))
    assert listed(bounded_composition(first.graph, second.graph)) == listed(expected.graph)


@settings(max_examples=150, deadline=None)
@given(STRINGS, STRINGS)
def test_a_difference_needs_no_complement(kept, removed):
    first, second = machine(kept).graph, fst.unweighted(machine(removed)).graph
    expected = {key: weight for key, weight in listed(first).items() if key not in listed(second)}
    assert listed(difference(first, second)) == expected


def test_composition_on_arrays_stops_at_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "NETWORK_STATES", 5)
    chain = constructions.paths([([(1, 1)] * 10, 0.0)])
    with pytest.raises(TooLarge, match="more than 5 states"):
        bounded_composition(chain, chain)


def test_a_long_union_is_minimised_as_it_goes():
    letters = "abcdef"
    falling = " | ".join(f"$[{x} ?* {y}]" for x in letters for y in letters if y <= x)
    rising = relation(word_list([f"< [a|b|c|d|e|f]+ & ~[ {falling} ] >"]))
    assert len(rising) == 2 ** len(letters) - 1
    assert rising >= pairs("ace")
