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

    def to_fst(self, partition: Partition) -> Fst:
        table = self.table_in(partition)
        source, label = np.nonzero(table >= 0)
        arcs = source, label, label, np.zeros(len(source)), table[source, label]
        return Fst(Graph(self.start, self.final, *arcs))


class Partition:
    """The coarsest classes of pairs that are at least as fine as each of the given ones."""

    def __init__(self, *classings: Array) -> None:
        self.classes: Array = np.zeros(len(classings[0]), np.int64)
        for classing in classings:
            keys = self.classes * (int(classing.max()) + 1) + classing
            self.classes = (np.bincount(keys) > 0).cumsum()[keys] - 1
        self.examples = np.full(self.classes.max() + 1, len(self.classes))
        """The first pair of each class."""
        np.minimum.at(self.examples, self.classes, np.arange(len(self.classes)))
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
