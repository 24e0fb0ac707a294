"""Applies all rules to the lexicon at once.

The intersection of the rules is too large to build, so it is explored only as far as the lexicon
leads, breadth first, with one round of array operations per step.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from twolevel.compiler.arrays import Numbering, distinct, ranges
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.interchange import EPSILON, Rules, RuleTable, is_flag
from twolevel.syntax import limits
from twolevel.syntax.diagnostics import TooLarge

_BLOCKED, _UNEXPLORED = -1, -2
_UNSEEN = -1
"""In place of a pair: the rules do not see this arc."""
_CELLS_PER_BATCH = 1 << 20
_STATES_PER_BATCH = 1 << 15


class _Intersection:
    """The states of all rules together, numbered as they are found. State 0 is the start."""

    def __init__(self, tables: Sequence[RuleTable], pair_count: int) -> None:
        # A rule's state is the offset of its row in one flat array, which ends in acceptance.
        rows, starts, size = [np.zeros(0, np.int64)], [], 0
        for table in tables:
            transitions = np.array(table.transitions)
            offsets = np.where(transitions < 0, -1, size + transitions * (transitions.shape[1] + 1))
            rows.append(np.column_stack([table.accepting, offsets]).ravel())
            starts.append(size)
            size += len(rows[-1])
        self.flat = np.concatenate(rows).astype(np.int32)
        columns = np.array([table.columns for table in tables], np.int32)
        self.columns = np.ascontiguousarray(columns.reshape(len(tables), pair_count).T + 1)
        self.vectors = np.array([starts], np.int32)
        self.numbers = {self.vectors[0].tobytes(): 0}
        self.next = np.full((1, pair_count), _UNEXPLORED, np.int32)

    def step(self, states: Array, pairs: Array) -> Array:
        result = self.next[states, pairs]
        if (missing := result == _UNEXPLORED).any():
            keys = distinct(states[missing].astype(np.int64) * len(self.columns) + pairs[missing])
            batch = _CELLS_PER_BATCH // (self.columns.shape[1] + 1) + 1
            for first in range(0, len(keys), batch):
                self._explore(*np.divmod(keys[first : first + batch], len(self.columns)))
            result = self.next[states, pairs]
        return result

    def _explore(self, states: Array, pairs: Array) -> None:
        vectors = self.flat.take(self.vectors[states] + self.columns[pairs])
        alive = vectors.min(axis=1, initial=0) >= 0
        vectors, numbers = vectors[alive], self.numbers
        found = [numbers.setdefault(vector.tobytes(), len(numbers)) for vector in vectors]
        if len(numbers) > len(self.next):
            if len(numbers) * sum(self.columns.shape) > limits.RULE_CELLS:
                raise TooLarge(f"the rules together need more than {len(self.next):,} states")
            spare = ((0, len(numbers) // 2 + len(numbers) - len(self.next)), (0, 0))
            self.next = np.pad(self.next, spare, constant_values=_UNEXPLORED)
            self.vectors = np.pad(self.vectors, spare)
        self.vectors[found] = vectors
        self.next[states, pairs] = _BLOCKED
        self.next[states[alive], pairs[alive]] = found

    def accepts_at_edge(self, states: Array) -> Array:
        rows, index = np.unique(states, return_inverse=True)
        ends = self.step(rows, np.zeros(len(rows), np.int64))
        accepted: Array = (ends >= 0) & self.flat[self.vectors[ends]].all(axis=1)
        return accepted[index]


def _with_pairs(graph: Graph, rules: Rules, labels: Mapping[str, int]) -> tuple[Graph, Array]:
    """One arc for each surface symbol that a lower symbol may have, and each arc's pair."""
    choices: dict[str, list[tuple[int, int]]] = {}
    for pair, (lexical, surface) in enumerate(rules.pairs[2:], 2):
        choices.setdefault(lexical, []).append((pair, labels[surface]))
        choices.setdefault(surface, [])
    insertions = choices.pop(EPSILON, [])
    options = [
        choices.get(symbol, [(_UNSEEN if is_flag(symbol) or not symbol else 1, label)])
        for symbol, label in labels.items()
    ]
    counts = np.array([len(option) for option in options])
    flat = np.array([choice for option in options for choice in option], np.int32)
    index, arc = ranges((np.cumsum(counts) - counts)[graph.lower], counts[graph.lower])
    loops = np.tile(np.array(insertions, np.int32).reshape(-1, 2), (len(graph.final), 1))
    states = np.repeat(np.arange(len(graph.final), dtype=np.int32), len(insertions))
    nothing = np.zeros(len(states), np.int32)
    source = np.concatenate([graph.source[arc], states])
    order = np.argsort(source, kind="stable")
    upper, lower, weight, target, pairs = (
        np.concatenate(parts)[order]
        for parts in (
            (graph.upper[arc], nothing),
            (flat[index, 1], loops[:, 1]),
            (graph.weight[arc], nothing.view(np.float32)),
            (graph.target[arc], states),
            (flat[index, 0], loops[:, 0]),
        )
    )
    return Graph(graph.start, graph.final, source[order], upper, lower, weight, target), pairs


def apply_rules(lexicon: Graph, rules: Rules, labels: Mapping[str, int]) -> Graph:
    """Replace the lower side by the surface side. `labels` counts up from 0 in its own order."""
    graph, pairs = _with_pairs(lexicon, rules, labels)
    inserts = np.array([lexical == EPSILON for lexical, _ in rules.pairs] + [False])
    has_insertions = bool(inserts.any())
    machine = _Intersection(rules.tables, len(rules.pairs))
    first_arc = np.searchsorted(graph.source, np.arange(len(graph.final) + 1))
    after_edge = int(machine.step(np.zeros(1, np.int64), np.zeros(1, np.int64))[0])
    if after_edge == _BLOCKED:
        return lexicon._replace(final=np.full(len(lexicon.final), np.inf, np.float32))

    # A key holds the rules' state, the lexicon's state, and whether the last arc was unseen.
    # No insertion follows an unseen arc: it can as well come first, and one path is enough.
    found = Numbering()
    found.numbers(np.array([after_edge << 32 | graph.start << 1]))
    finals, sources, arcs, targets = [], [], [], []
    done = arc_count = 0
    while done < found.count:
        keys = found.keys[done : min(found.count, done + _STATES_PER_BATCH)]
        rule_state, state = keys >> 32, (keys & 0xFFFFFFFF) >> 1
        final = graph.final[state]
        if len(ends := np.flatnonzero(np.isfinite(final))):
            final[ends[~machine.accepts_at_edge(rule_state[ends])]] = np.inf
        arc, owner = ranges(first_arc[state], first_arc[state + 1] - first_arc[state])
        pair, after = pairs[arc], rule_state[owner]
        if has_insertions:
            after[inserts[pair] & (keys[owner] & 1 == 1)] = _BLOCKED
        seen = (pair != _UNSEEN) & (after != _BLOCKED)
        after[seen] = machine.step(after[seen], pair[seen])
        alive = after != _BLOCKED
        arc, owner = arc[alive], owner[alive]
        reached = after[alive] << 32 | graph.target[arc] << 1 | (~seen[alive] & has_insertions)
        finals.append(final)
        sources.append((owner + done).astype(np.int32))
        arcs.append(arc.astype(np.int32))
        targets.append(found.numbers(reached))
        done, arc_count = done + len(keys), arc_count + len(arc)
        if found.count > limits.NETWORK_STATES:
            raise TooLarge(f"it needs more than {limits.NETWORK_STATES:,} states")
        if arc_count > limits.NETWORK_ARCS:
            raise TooLarge(f"it needs more than {limits.NETWORK_ARCS:,} arcs")
    arc = np.concatenate(arcs)
    sides = graph.upper[arc], graph.lower[arc], graph.weight[arc]
    joined = np.concatenate
    return Graph(0, joined(finals), joined(sources), *sides, joined(targets))
