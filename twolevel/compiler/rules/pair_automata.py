"""Automata over feasible pairs.

A rule tells only a few classes of pairs apart, so each automaton reads classes and carries its
own map from pairs to classes. A context is an automaton with `MARKER` in the centre's place.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import reduce

import numpy as np

from twolevel.compiler.arrays import Numbering
from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.rules.pairs import NodePool
from twolevel.syntax import limits
from twolevel.syntax.tree import Node

MARKER = 1
FIRST_CLASS = 2
"""The label of class 0."""


@dataclass(frozen=True, eq=False)
class Automaton:
    classes: Array
    """The class of each pair."""
    start: int
    table: Array
    """The next state or -1, by state and label."""
    final: Array

    @staticmethod
    def from_fst(machine: Fst, classes: Array) -> Automaton:
        graph = machine.graph
        table = np.full((len(graph.final), FIRST_CLASS + classes.max() + 1), -1, np.int32)
        table[graph.source, graph.upper] = graph.target
        return Automaton(classes, graph.start, table, graph.final.copy())

    def table_in(self, partition: Partition) -> Array:
        """Read in the classes of a finer partition."""
        labels = np.concatenate(([0, MARKER], self.classes[partition.examples] + FIRST_CLASS))
        return self.table[:, labels]

    def to_fst(self, partition: Partition, centres: Sequence[int] = (MARKER,)) -> Fst:
        """With any one label of `centres` in the marker's place."""
        labels = np.array([*centres, *partition.labels], np.int32)
        table = self.table_in(partition)[:, [MARKER] * len(centres) + list(partition.labels)]
        source, column = np.nonzero(table >= 0)
        label, free = labels[column], np.zeros(len(source), np.float32)
        return Fst(Graph(self.start, self.final, source, label, label, free, table[source, column]))

    def _completed(self) -> tuple[Array, Array]:
        """The table with one more state, where it would block; and the states that reject."""
        table = np.vstack([self.table, np.full_like(self.table[0], -1)])
        return np.where(table < 0, len(self.table), table), np.append(np.isinf(self.final), True)

    def complement(self) -> Automaton:
        """For a minimal automaton without the marker. It blocks as soon as it cannot accept."""
        table, accepts = self._completed()
        states, moves = np.arange(len(table)), table[:, FIRST_CLASS:]
        is_kept = accepts | (moves != states[:, None]).any(axis=1)
        is_kept[-1] = (moves[:-1] == states[-1]).any()
        number = np.where(is_kept, is_kept.cumsum() - 1, -1).astype(np.int32)
        if not is_kept[self.start]:
            return Automaton(self.classes, 0, np.full_like(table[:1], -1), np.full(1, np.inf))
        table = number[table[is_kept]]
        table[:, :FIRST_CLASS] = -1
        final = np.where(accepts[is_kept], 0, np.inf)
        return Automaton(self.classes, int(number[self.start]), table, final)

    def elsewhere(self) -> Automaton:
        """The places that this context does not describe. It is not minimal."""
        before, rejects = self._completed()
        after = before + len(before)
        before[:, MARKER] = after[:, MARKER]
        before[:, 0], after[:, :FIRST_CLASS] = -1, -1
        final = np.concatenate([np.full(len(before), np.inf), np.where(rejects, 0, np.inf)])
        return Automaton(self.classes, self.start, np.vstack([before, after]), final)


class Partition:
    """The coarsest classes of pairs that are at least as fine as each of the given ones."""

    def __init__(self, *classings: Array) -> None:
        keys = classings[0].astype(np.int64)
        for classing in classings[1:]:
            keys = keys * (len(classing) + 1) + classing
        order = keys.argsort(kind="stable")
        ordered, is_first = keys[order], np.ones(len(keys), bool)
        is_first[1:] = ordered[1:] != ordered[:-1]
        self.examples = order[is_first]
        """The first pair of each class."""
        self.classes: Array = ordered[is_first].searchsorted(keys)
        self.labels = range(FIRST_CLASS, FIRST_CLASS + len(self.examples))

    def labels_of(self, chosen: Array) -> list[int]:
        """The labels of a set of pairs that does not cut through a class."""
        return [int(index) + FIRST_CLASS for index in np.flatnonzero(chosen[self.examples])]


def as_booleans(pair_set: int, size: int) -> Array:
    data = np.frombuffer(pair_set.to_bytes(size // 8 + 1, "little"), np.uint8)
    return np.unpackbits(data, count=size, bitorder="little").astype(bool)


def unite(first: Automaton, second: Automaton) -> Automaton:
    partition = Partition(first.classes, second.classes)
    both = fst.union(first.to_fst(partition), second.to_fst(partition))
    return Automaton.from_fst(fst.optimize(both, limits.EXPRESSION_STATES), partition.classes)


def subtract(first: Automaton, second: Automaton) -> Automaton:
    partition = Partition(first.classes, second.classes)
    rest = fst.subtract(first.to_fst(partition), second.to_fst(partition))
    return Automaton.from_fst(fst.optimize(rest), partition.classes)


def intersect(first: Automaton, second: Automaton, most_states: int) -> Automaton | None:
    """`None` if that needs more than `most_states` before it is minimised."""
    partition = Partition(first.classes, second.classes)
    above, below = first.table_in(partition), second.table_in(partition)
    found = Numbering()
    found.numbers(np.array([first.start << 32 | second.start]))
    rows, done = [], 0
    while done < found.count:
        if found.count > most_states:
            return None
        keys, done = found.keys[done : found.count], found.count
        after = above[keys >> 32].astype(np.int64) << 32 | below[keys & 0xFFFFFFFF]
        is_alive = after >= 0
        after[is_alive], after[~is_alive] = found.numbers(after[is_alive]), -1
        rows.append(after)
    keys = found.keys[:done]
    final = first.final[keys >> 32] + second.final[keys & 0xFFFFFFFF]
    both = Automaton(partition.classes, 0, np.concatenate(rows), final)
    return Automaton.from_fst(fst.optimize(both.to_fst(partition), most_states), partition.classes)


class TreeCompiler:
    """Compiles resolved trees. The `where` cases of a rule often differ only in which pairs
    fill the classes, so results are remembered by the tree over class labels."""

    def __init__(self, pair_count: int) -> None:
        self._pair_count = pair_count
        self._pool = NodePool()
        self._machines: dict[tuple[Node, int], Fst] = {}
        self._automata: dict[Node, Automaton] = {}
        self._unions: dict[tuple[Automaton, ...], Automaton] = {}

    def context(self, contexts: Sequence[Node], exceptions: Sequence[Node]) -> Automaton:
        tree = self._pool.node("|", *contexts)
        if exceptions:
            tree = self._pool.node("-", tree, self._pool.node("|", *exceptions))
        return self.automaton(tree)

    def united(self, automata: Iterable[Automaton]) -> Automaton:
        parts = tuple(dict.fromkeys(automata))
        if len(parts) == 1:
            return parts[0]
        if parts not in self._unions:
            half = len(parts) // 2
            self._unions[parts] = unite(self.united(parts[:half]), self.united(parts[half:]))
        return self._unions[parts]

    def automaton(self, tree: Node) -> Automaton:
        if tree not in self._automata:
            nodes = _bottom_up(tree, {})
            blocks = [(1 << self._pair_count) - 1]
            for pair_set in (node.value for node in nodes if node.operator == "set"):
                blocks = [part for b in blocks for part in (b & pair_set, b & ~pair_set) if part]
            local: dict[Node, Node] = {}
            for node in nodes:
                value = node.value
                if node.operator == "set":
                    value = tuple(n for n, block in enumerate(blocks, FIRST_CLASS) if block & value)
                operands = (local[operand] for operand in node.operands)
                local[node] = self._pool.node(node.operator, *operands, value=value)
            classes = np.zeros(self._pair_count, np.int64)
            for index, block in enumerate(blocks):
                classes[as_booleans(block, self._pair_count)] = index
            machine = self._machine(local[tree], len(blocks))
            self._automata[tree] = Automaton.from_fst(machine, classes)
        return self._automata[tree]

    def _machine(self, tree: Node, classes: int) -> Fst:
        if (tree, classes) not in self._machines:
            operands = [self._machine(operand, classes) for operand in tree.operands]
            self._machines[tree, classes] = _apply(tree, operands, classes)
        return self._machines[tree, classes]


def _bottom_up(tree: Node, seen: dict[Node, None]) -> dict[Node, None]:
    if tree not in seen:
        for operand in tree.operands:
            _bottom_up(operand, seen)
        seen[tree] = None
    return seen


def _apply(tree: Node, operands: list[Fst], classes: int) -> Fst:
    if tree.operator == "set":
        return fst.one_of(tree.value)
    labels = range(FIRST_CLASS, FIRST_CLASS + classes)
    anything = fst.one_of(labels, repeated=True)
    match tree.operator, operands:
        case "context", [left, right]:
            before = fst.optimize(fst.sequence(anything, left))
            after = fst.optimize(fst.sequence(right, anything))
            result = fst.sequence(before, fst.one_of([MARKER]), after)
        case "sequence", _:
            result = fst.sequence(*operands)
        case "|", []:
            return fst.union()
        case "|", [only]:
            return only
        case "|", _:
            # Two at a time, since minimising in between keeps overlapping contexts small.
            limit = limits.EXPRESSION_STATES
            return reduce(lambda a, b: fst.optimize(fst.union(a, b), limit), operands)
        case "&", _:
            result = reduce(fst.compose, operands)
        case "-", _:
            result = reduce(fst.subtract, operands)
        case "/", [machine, noise]:
            result = fst.ignoring(machine, noise, MARKER)
        case "*", [machine]:
            result = fst.star(machine)
        case "+", [machine]:
            result = fst.sequence(machine, fst.star(machine))
        case "^", [machine]:
            result = fst.repeat(machine, *tree.value)
        case "~", [machine]:
            result = fst.subtract(anything, machine)
        case "\\", [machine]:
            result = fst.subtract(fst.one_of(labels), machine)
        case "$", [machine]:
            result = fst.sequence(anything, machine, anything)
        case _:  # `$.`
            once = fst.optimize(fst.sequence(anything, *operands, anything))
            result = fst.subtract(once, fst.optimize(fst.sequence(once, once)))
    return fst.optimize(result)
