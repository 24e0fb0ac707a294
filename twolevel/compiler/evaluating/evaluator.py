"""Walks a plan from its leaves. What several plans share is worked out once."""

from collections import Counter
from collections.abc import Collection, Sequence
from pathlib import Path

import numpy as np

from twolevel.collector import collector_paused
from twolevel.compiler.arrays import without_dead_ends
from twolevel.compiler.binaries import read_stored
from twolevel.compiler.evaluating import editing
from twolevel.compiler.evaluating.alphabets import Machine, Symbols, widened
from twolevel.compiler.evaluating.cascades import cascade
from twolevel.compiler.evaluating.faults import located
from twolevel.compiler.evaluating.files import Progress, SourceFiles
from twolevel.compiler.evaluating.script_operations import apply_script_operator
from twolevel.compiler.lexicon.trie import lexicon_graph
from twolevel.compiler.network import Labels, minimal_network, network_of, with_rules
from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.graph import Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.xerox.operators import Operators
from twolevel.compiler.xerox.replace import string_of
from twolevel.interchange import Network
from twolevel.syntax.decoding import Report
from twolevel.syntax.plans import RuleFile, in_order
from twolevel.syntax.spines import BASES
from twolevel.syntax.tree import Node

_SMALL = 2_000
"""States. A machine with more is minimised only when an operation needs that."""

_Placed = tuple[Node, Node | None]
"""A plan, and the nearest named one around it."""


class Evaluator:
    def __init__(
        self, report: Report, progress: Progress | None = None, cache: Path | None = None
    ) -> None:
        self.files, self.symbols = SourceFiles(report, progress, cache), Symbols()
        self._report = report
        self._machines: dict[Node, Machine] = {}
        self._minimal: dict[Fst, Fst] = {}
        self._lexical: set[Node] = set()
        """The plans that hold a lexicon. Rules alone stay as their author grouped them."""
        self._uses: Counter[Node] = Counter()
        self._equal_steps: dict[tuple[object, ...], Machine] = {}

    def networks(self, plans: Sequence[Node]) -> list[Network]:
        self._work_out(plans)
        networks = {}
        for plan in plans:
            with located(plan, None):
                if (machine := self._machines[plan]) not in networks:
                    exported = self.symbols.exported(machine)
                    is_minimal = machine.fst.is_minimal
                    networks[machine] = (network_of if is_minimal else minimal_network)(*exported)
        return [networks[self._machines[plan]] for plan in plans]

    def arc_count(self, plan: Node) -> int:
        self._work_out([plan])
        return len(self._machines[plan].fst.graph.source)

    def alphabet(self, plan: Node) -> Collection[str]:
        if (plan := _unnamed(plan)).operator == "lexicon":
            return self.files.lexicon(plan.value).symbols
        self._work_out([plan])
        return sorted(self.symbols.names[label] for label in self._machines[plan].alphabet)

    def _work_out(self, plans: Sequence[Node]) -> None:
        nodes = in_order(plans, self._machines.__contains__)
        self._uses.update([*plans, *(operand for node in nodes for operand in node.operands)])
        for node in nodes:
            if node.operator in BASES or not self._lexical.isdisjoint(node.operands):
                self._lexical.add(node)
        with collector_paused():
            self._read_files(nodes)
        pending: list[_Placed] = [(plan, None) for plan in reversed(plans)]
        expected, done = len(nodes), 0
        while pending:
            node, around = pending[-1]
            around = node if node.operator == "named" else around
            parts = [] if node in self._machines else self._parts(node, around)
            if waiting := [placed for placed in parts if placed[0] not in self._machines]:
                pending += reversed(waiting)
                continue
            pending.pop()
            if node not in self._machines:
                self.files.progress("Building the transducer", (done := done + 1) / expected)
                with located(node, around):
                    is_foma = bool(around and around.value.dialect == "foma")
                    self._machines[node] = self._machine(node, [p for p, _ in parts], is_foma)

    def _read_files(self, nodes: list[Node]) -> None:
        ruled: dict[Node, RuleFile] = {}
        for node in nodes:
            if node.operator == "rules":
                ruled.setdefault(_unnamed(node.operands[0]), node.value)
        self.files.read_together([node.value for node in nodes if node.operator == "lexicon"])
        for node in nodes:
            if node.operator == "lexicon":
                self.files.check(node.value, ruled.get(node))
            elif node.operator == "rules":
                self.files.rules(node.value)
        self.files.raise_errors()

    def _parts(self, node: Node, around: Node | None) -> list[_Placed]:
        """The operands that need machines. Compositions that nothing else uses join in one row."""
        if node.operator in ("sequence", "|", "replace", ".x."):
            return [(part, around) for part in node.operands if string_of(part) is None]
        parts, pending = [], [(part, around) for part in reversed(node.operands)]
        if node.operator != ".o.":
            return pending[::-1]
        while pending:
            inner, around = part = pending.pop()
            while inner.operator == "named" and self._uses[inner] == 1:
                inner, around = inner.operands[0], inner
            is_row = inner.operator == ".o." and inner.value == node.value
            is_private = self._uses[inner] == 1 and inner not in self._machines
            if is_row and is_private and node in self._lexical:
                pending += [(operand, around) for operand in reversed(inner.operands)]
            else:
                parts.append(part)
        return parts

    def _machine(self, node: Node, parts: list[Node], is_foma: bool) -> Machine:
        operands = [self._machines[part] for part in parts]
        if node.operator == "named":
            return operands[0]
        if node.operator not in ("lexicon", "rules"):
            machine = self._applied(node, operands, is_foma)
            return self._minimised(machine) if machine.fst.num_states() < _SMALL else machine
        # The lexicons of the two directions are equal if no line is marked.
        value = node.value._replace(without=()) if node.operator == "lexicon" else node.value
        if (key := (value, *operands)) not in self._equal_steps:
            self._equal_steps[key] = self._applied(node, operands, is_foma)
        return self._equal_steps[key]

    def _minimised(self, machine: Machine) -> Machine:
        if not machine.fst.is_minimal and machine.fst not in self._minimal:
            self._minimal[machine.fst] = fst.optimize(machine.fst, at_any_size=True)
        return machine._replace(fst=self._minimal.get(machine.fst, machine.fst))

    def _applied(self, node: Node, operands: list[Machine], is_foma: bool) -> Machine:
        symbols, value = self.symbols, node.value
        match node.operator, operands:
            case "symbol", _:
                return Machine(self._string([value]), symbols.alphabet([value]))
            case "strings", _:
                label = symbols.label
                paths = [([(label(a), label(b)) for a, b in pairs], w) for pairs, w in value]
                names = {symbol for pairs, _ in value for pair in pairs for symbol in pair}
                return Machine(fst.paths(paths), symbols.alphabet(names))
            case "lexicon" | "entries", _:
                lexicon = value if node.operator == "entries" else self.files.lexicon(value)
                labels = Labels(lexicon.symbols)
                return symbols.imported(without_dead_ends(lexicon_graph(lexicon, labels)), labels)
            case "stored" | "network", _:
                network = value if node.operator == "network" else read_stored(value, self._report)
                return symbols.imported(_graph_of(network), network.symbols, is_minimal=True)
            case "rules" | "tables", [machine]:
                graph, labels = symbols.exported(machine)
                if rules := value if node.operator == "tables" else self.files.rules(value):
                    graph = with_rules(graph, rules, labels)
                return self._minimised(symbols.imported(graph, labels))
            case ".i", [machine]:
                return machine._replace(fst=fst.invert(machine.fst))
            case "twosided flags", [machine]:
                return editing.with_two_sided_flags(machine, symbols)
            case "prune alphabet", [machine]:
                return editing.with_pruned_alphabet(machine)
            case "reweight", [machine]:
                return editing.reweighted(machine, value, symbols)
            case "rename symbols", [machine]:
                return editing.renamed(machine, value, symbols)
        operands = [self._minimised(machine) for machine in operands]
        match node.operator, operands:
            case ".o.", _:
                return cascade(operands, value or "symbols", symbols)
            case "rename pairs", [machine]:
                return editing.with_pairs_renamed(machine, value, symbols)
            case "substitute network", [machine, part]:
                return editing.with_network_for(machine, value, part, symbols)
            case "eliminate flags" | "_eq" | "compile-replace" | "merge" | "reshape", _:
                return apply_script_operator(node, operands, symbols, self._machines_of)
        return self._expression(node, operands, is_foma)

    def _machines_of(self, plans: list[Node]) -> list[Machine]:
        self._work_out(plans)
        return [self._machines[plan] for plan in plans]

    def _string(self, symbols: list[str]) -> Fst:
        return fst.paths([([(label, label) for label in map(self.symbols.label, symbols)], 0.0)])

    def _expression(self, node: Node, operands: list[Machine], is_foma: bool) -> Machine:
        """An operator of the regular expressions. Plain strings among its operands come unbuilt."""
        strings = {part: s for part in node.operands if (s := string_of(part)) is not None}
        named = self.symbols.alphabet(symbol for string in strings.values() for symbol in string)
        alphabet = named.union(*(machine.alphabet for machine in operands))
        sees_flags = is_foma or node.operator == "replace"
        matched = alphabet if sees_flags else alphabet - self.symbols.flags

        def machine(part: Node) -> Fst:
            if part in strings:
                return fst.optimize(self._string(strings[part]))
            return widened(self._minimised(self._machines[part]), matched)

        label = self.symbols.label
        if node.operator == "|":
            plain = fst.paths([([(label(s),) * 2 for s in text], 0.0) for text in strings.values()])
            others = [machine(part) for part in node.operands if part not in strings]
            return Machine(fst.minimal_union([plain, *others]), alphabet)
        operators = Operators(sorted(alphabet), sorted(matched), label, machine)
        return Machine(operators.apply(node), alphabet)


def _unnamed(plan: Node) -> Node:
    while plan.operator == "named":
        plan = plan.operands[0]
    return plan


def _graph_of(network: Network) -> Graph:
    source = network.sources().astype(np.int32)
    return Graph(network.start, network.final_weight, source, *network[4:])
