"""Compiles the regular expressions of lexc."""

import numpy as np

from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.xerox.operators import STAND_INS, Operators, check_arcs
from twolevel.interchange import EPSILON, IDENTITY, UNKNOWN, is_flag, pairs_meant
from twolevel.syntax.tree import Node


class Expression:
    """`arcs` are `(source, upper, lower, weight, target)`; `named` is what `?` does not cover."""

    def __init__(self, tree: Node) -> None:
        compiler = _Compiler(tree)
        graph = compiler.machine(tree).graph
        self.named = set(compiler.labels)
        self.start = graph.start
        self.final = {n: weight for n, weight in enumerate(graph.final.tolist()) if weight < np.inf}
        names = {0: EPSILON, 3: UNKNOWN} | {label: name for name, label in compiler.labels.items()}
        open_pairs = {(3, 3): (IDENTITY, IDENTITY), (3, 4): (UNKNOWN, UNKNOWN)}
        self.arcs: list[tuple[int, str, str, float, int]] = []
        columns = (column.tolist() for column in graph[2:])
        for source, upper, lower, weight, target in zip(*columns, strict=True):
            if (upper, lower) in open_pairs:
                self.arcs.append((source, *open_pairs[upper, lower], weight, target))
            elif upper in names and lower in names:
                self.arcs.append((source, names[upper], names[lower], weight, target))


def spell_out(upper: str, lower: str, symbols: list[str]) -> list[tuple[str, str]]:
    check_arcs((len(symbols) + 1) ** [upper, lower].count(UNKNOWN))
    return pairs_meant(upper, lower, symbols)


class _Compiler:
    def __init__(self, tree: Node) -> None:
        self.labels: dict[str, int] = {}
        self.machines: dict[Node, Fst] = {}
        pending, seen = [tree], {tree}
        while pending:
            node = pending.pop()
            if node.operator == "symbol":
                self.labels.setdefault(node.value, STAND_INS[-1] + 1 + len(self.labels))
            fresh = [operand for operand in dict.fromkeys(node.operands) if operand not in seen]
            pending += fresh
            seen.update(fresh)
        alphabet = list(self.labels.values())
        matched = [label for symbol, label in self.labels.items() if not is_flag(symbol)]
        self.operators = Operators(alphabet, matched, lambda s: self.labels.get(s, 0), self.machine)

    def machine(self, tree: Node) -> Fst:
        if tree.operator == "symbol":
            return fst.one_of([self.labels[tree.value]])
        if tree not in self.machines:
            self.machines[tree] = fst.optimize(self.operators.apply(tree))
        return self.machines[tree]
