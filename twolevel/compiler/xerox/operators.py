"""Applies one operator to machines that share an alphabet.

Three stand-in labels play all symbols outside the alphabet. That is enough to tell "the same" from
"another" through any composition, so OpenFst needs no notion of `?`.
"""

from collections.abc import Callable
from functools import cached_property, reduce

import numpy as np

from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.xerox.replace import compile_replace
from twolevel.compiler.xerox.rewriting import EDGE, MARKER, compile_restriction
from twolevel.syntax import limits
from twolevel.syntax.diagnostics import TooLarge
from twolevel.syntax.tree import Node

STAND_INS = (3, 4, 5)


class NeedsLanguage(Exception):
    """An operator that is defined for languages met a pair such as `a:b`."""

    HINT = "take one side with `.u` or `.l`, or subtract with `-`"

    @property
    def message(self) -> str:
        return f"`{self}` cannot be applied to pairs such as `a:b`"


def check_arcs(count: int) -> None:
    if count > limits.EXPRESSION_ARCS:
        raise TooLarge(f"its automaton needs more than {limits.EXPRESSION_ARCS:,} arcs")


def _minus(first: Fst, second: Fst) -> Fst:
    return fst.on_pairs(fst.subtract, fst.optimize(first), fst.unweighted(second))


def _labels_in(machine: Fst) -> list[int]:
    return [int(label) for label in np.unique(machine.graph.upper)]


def cross(upper: Fst, lower: Fst) -> Fst:
    """Pair two languages from the left, and pad the shorter string at its end."""
    upper, lower = fst.optimize(fst.upper_side(upper)), fst.optimize(fst.lower_side(lower))
    above, below = _labels_in(upper), _labels_in(lower)
    check_arcs(len(above) * len(below))
    aligned = fst.one_pair_of(((a, b) for a in above for b in below), repeated=True)
    deleted = fst.one_pair_of(((a, 0) for a in above), repeated=True)
    inserted = fst.one_pair_of(((0, b) for b in below), repeated=True)
    alignments = fst.sequence(aligned, fst.union(deleted, inserted))
    return fst.optimize(fst.compose(fst.compose(upper, alignments), lower))


def _shuffle(first: Fst, second: Fst) -> Fst:
    one, two = first.graph, second.graph
    rows, width = np.arange(len(one.final)), len(two.final)
    check_arcs(len(one.source) * width + len(two.source) * len(rows))

    def states(own: Array, other: Array) -> Array:
        moves = own[:, None] * width + np.arange(width), other[:, None] + rows * width
        return np.concatenate([move.ravel() for move in moves])

    def values(own: Array, other: Array) -> Array:
        return np.concatenate([np.repeat(own, width), np.repeat(other, len(rows))])

    final = (one.final[:, None] + two.final).ravel()
    labels = values(one.upper, two.upper), values(one.lower, two.lower)
    arcs = states(one.source, two.source), *labels, values(one.weight, two.weight)
    start = one.start * width + two.start
    return Fst(Graph(start, final, *arcs, states(one.target, two.target)))


class Operators:
    """`matched` are the labels of the alphabet that `?` matches."""

    def __init__(
        self,
        alphabet: list[int],
        matched: list[int],
        label: Callable[[str], int],
        machine: Callable[[Node], Fst],
    ) -> None:
        self.alphabet, self.matched = [*STAND_INS, *alphabet], [*STAND_INS, *matched]
        self.label, self.machine = label, machine

    @cached_property
    def any(self) -> Fst:
        return fst.one_of(self.matched)

    @cached_property
    def anything(self) -> Fst:
        return fst.one_of(self.alphabet, repeated=True)

    def language(self, operator: str, machine: Fst) -> Fst:
        if not fst.is_acceptor(machine):
            raise NeedsLanguage(operator)
        return fst.unweighted(machine)

    def apply(self, tree: Node) -> Fst:
        operator = tree.operator
        if operator == "replace":
            return compile_replace(tree.value, self.machine, self.label, cross, self.alphabet)
        operands = [self.machine(operand) for operand in tree.operands]
        match operator, operands:
            case "named", [machine]:
                return machine
            case "?", _:
                return self.any
            case ".#.", _:
                return fst.one_of([EDGE])
            case "sequence", _:
                return fst.sequence(*operands)
            case "|", _:
                return fst.minimal_union(operands)
            case "&", _:
                return reduce(lambda a, b: fst.on_pairs(fst.compose, a, b), operands)
            case "-", _:
                return reduce(_minus, operands)
            case ".o.", _:
                return reduce(lambda a, b: fst.optimize(fst.compose(a, b)), operands)
            case "=>", _:
                centre, *sides = (self.language(operator, operand) for operand in operands)
                return compile_restriction(centre, sides, self.alphabet)
            case "`", [machine, *_]:
                old, *new = (self.label(node.value) for node in tree.operands[1:])
                return self.substituted(machine, old, new)
            case _, [machine]:
                return self.unary(tree, machine)
        return self.binary(operator, *operands)

    def binary(self, operator: str, first: Fst, second: Fst) -> Fst:
        anything = self.anything
        match operator:
            case ".x.":
                return cross(first, second)
            case "/":
                return fst.ignoring(first, second, MARKER)
            case "./.":
                noisy = fst.optimize(fst.ignoring(first, second, MARKER))
                at_ends = fst.sequence(second, noisy), fst.sequence(noisy, second)
                return fst.union(first, _minus(noisy, fst.union(*at_ends)))
            case "<>":
                return _shuffle(first, second)
            case "<" | ">":
                wrong_order = (second, first) if operator == "<" else (first, second)
                late, early = (self.language(operator, part) for part in wrong_order)
                return _minus(anything, fst.sequence(anything, late, anything, early, anything))
            case "\\\\\\":
                eraser = fst.sequence(cross(first, fst.epsilon()), anything)
                return fst.lower_side(fst.compose(second, eraser))
            case "///":
                eraser = fst.sequence(anything, cross(second, fst.epsilon()))
                return fst.lower_side(fst.compose(first, eraser))
            case ".-u.":
                return self.upper_minus(first, second)
            case ".-l.":
                return fst.invert(self.upper_minus(fst.invert(first), fst.invert(second)))
            case ".P.":
                return fst.union(first, self.upper_minus(second, first))
            case ".p.":
                rest = self.upper_minus(fst.invert(second), fst.invert(first))
                return fst.union(first, fst.invert(rest))
        strict = fst.compose(first, second)  # `.O.`
        return fst.union(strict, self.upper_minus(first, strict))

    def upper_minus(self, first: Fst, second: Fst) -> Fst:
        return fst.compose(_minus(self.anything, fst.upper_side(second)), first)

    def substituted(self, machine: Fst, old: int, new: list[int]) -> Fst:
        graph = machine.graph
        touched = (graph.upper == old) | (graph.lower == old)
        parts = [[column[~touched] for column in graph[2:]]]
        for label in new:
            source, upper, lower, weight, target = (column[touched] for column in graph[2:])
            upper, lower = (np.where(side == old, label, side) for side in (upper, lower))
            parts.append([source, upper, lower, weight, target])
        arcs = (np.concatenate(columns) for columns in zip(*parts, strict=True))
        return Fst(Graph(graph.start, graph.final, *arcs))

    def unary(self, tree: Node, machine: Fst) -> Fst:
        anything = self.anything
        match tree.operator:
            case "*":
                return fst.star(machine)
            case "+":
                return fst.sequence(machine, fst.star(machine))
            case "^":
                return fst.repeat(machine, *tree.value)
            case "weight":
                return fst.sequence(machine, fst.epsilon(tree.value))
            case ".r":
                return fst.reverse(machine)
            case ".i":
                return fst.invert(machine)
            case ".u":
                return fst.upper_side(machine)
            case ".l":
                return fst.lower_side(machine)
            case "~":
                return _minus(fst.star(self.any), self.language("~", machine))
            case "\\":
                return _minus(self.any, machine)
        free = fst.star(self.any)
        contains = fst.optimize(fst.sequence(free, machine, free))
        if tree.operator == "$":
            return contains
        # Two occurrences start at different places, or start together and end apart.
        some = fst.sequence(self.any, anything)
        first, second = fst.sequence(machine, anything), fst.sequence(some, machine, anything)
        apart = fst.on_pairs(fst.compose, fst.optimize(first), fst.optimize(second))
        together = fst.on_pairs(fst.compose, machine, fst.optimize(fst.sequence(machine, some)))
        twice = fst.sequence(anything, fst.union(apart, together), anything)
        return _minus(contains if tree.operator == "$." else fst.union(contains, free), twice)
