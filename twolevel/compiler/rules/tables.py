"""Compiles a twolc file into one table per constraint."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import reduce
from operator import or_

import numpy as np

from twolevel.compiler.arrays import distinct
from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.graph import Array
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.rules.conflicts import Demand, report_conflicts, resolve_conflicts
from twolevel.compiler.rules.pair_automata import (
    FIRST_CLASS,
    MARKER,
    Automaton,
    Partition,
    TreeCompiler,
    as_booleans,
)
from twolevel.compiler.rules.pairs import Case, Resolver, members
from twolevel.interchange import EPSILON, Rules, RuleTable
from twolevel.syntax import limits
from twolevel.syntax.characters import check_characters
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Place, TooLarge
from twolevel.syntax.twolc.parser import parse_twolc


def compile_rules(
    source: Source, diagnostics: Diagnostics, *, resolve: bool, progress: Callable[[float], None]
) -> Rules | None:
    """`None` if the file has errors, which are then in `diagnostics`."""
    check_characters([source], diagnostics)
    resolver = Resolver(parse_twolc(source, diagnostics), diagnostics)
    if diagnostics.errors:
        return None
    tables = _RuleCompiler(resolver, source, diagnostics).compile(resolve, progress)
    return Rules(resolver.pairs, sorted(tables, key=lambda table: table.line))


class _RuleCompiler:
    def __init__(self, resolver: Resolver, source: Source, diagnostics: Diagnostics) -> None:
        self.resolver, self.source, self.diagnostics = resolver, source, diagnostics
        self.pairs = resolver.pairs
        self.trees = TreeCompiler(len(self.pairs))

    @contextmanager
    def blaming(self, cases: Sequence[Case]) -> Iterator[None]:
        try:
            yield
        except TooLarge as cause:
            place = Place(self.source, cases[0].rule.offset)
            raise self.diagnostics.limit(place, f'rule "{_names(cases)}"', cause) from None

    def compile(self, resolve: bool, progress: Callable[[float], None]) -> Iterator[RuleTable]:
        cases = self.resolver.cases
        contexts: list[Automaton] = []
        licences: defaultdict[int, list[int]] = defaultdict(list)
        demands: list[list[Demand]] = []
        for index, case in enumerate(cases):
            progress(0.5 * index / len(cases))
            with self.blaming([case]):
                context = self.trees.context(case.contexts, case.exceptions)
                contexts.append(context)
                if case.rule.centre_is_expression:
                    yield from self.expression_tables(case, context)
                    continue
                centres = members(case.centre.value)
                if case.rule.arrow == "/<=":
                    yield self.pair_table([case], "/<=", context, centres, case.centre.value)
            if case.rule.arrow in ("=>", "<=>"):
                for pair in centres:
                    licences[pair].append(index)
            if case.rule.arrow in ("<=", "<=>"):
                demands.append([Demand(case, pair, context) for pair in centres])
        self.handle_conflicts([demand for group in demands for demand in group], resolve)
        for index, group in enumerate(demands):
            progress(0.6 + 0.2 * index / len(demands))
            yield from self.demand_tables(group)
        progress(0.8)
        # A pair may stand wherever any `=>` rule allows it.
        licensed_alike = defaultdict(list)
        for pair, indexes in licences.items():
            licensed_alike[tuple(indexes)].append(pair)
        for owners, centres in licensed_alike.items():
            merged = [cases[index] for index in owners]
            with self.blaming(merged):
                context = self.trees.united(contexts[index] for index in owners)
                yield self.pair_table(merged, "=>", context, centres, sum(1 << n for n in centres))

    def handle_conflicts(self, demands: list[Demand], resolve: bool) -> None:
        by_symbol = defaultdict(list)
        for demand in demands:
            by_symbol[self.pairs[demand.pair][0]].append(demand)
        for rivals in by_symbol.values():
            with self.blaming([demand.case for demand in rivals]):
                if resolve:
                    resolve_conflicts(rivals)
                report_conflicts(rivals, self.pairs, self.trees, self.source, self.diagnostics)

    def demand_tables(self, demands: list[Demand]) -> Iterator[RuleTable]:
        by_context = defaultdict(list)
        for demand in demands:
            by_context[demand.context].append(demand.pair)
        for context, centres in by_context.items():
            rivals = reduce(or_, (self.same_lexical(pair) & ~(1 << pair) for pair in centres))
            with self.blaming([demands[0].case]):
                yield self.pair_table([demands[0].case], "<=", context, centres, rivals)

    def same_lexical(self, pair: int) -> int:
        return self.resolver.by_lexical.get(self.pairs[pair][0], 0) | 1 << pair

    def pair_table(
        self, cases: list[Case], arrow: str, context: Automaton, centres: list[int], watched: int
    ) -> RuleTable:
        """`watched` are the pairs that break the rule: outside `context` for `=>`, else in it."""
        chosen = as_booleans(watched, len(self.pairs))
        partition = Partition(context.classes, chosen)
        labels = partition.labels_of(chosen)
        if arrow == "<=" and any(self.pairs[pair][0] == EPSILON for pair in centres):
            labels.append(0)
        places = context.elsewhere() if arrow == "=>" else context
        return self.table(cases, arrow, centres, places.to_fst(partition, labels), partition)

    def expression_tables(self, case: Case, context: Automaton) -> Iterator[RuleTable]:
        partition = Partition(np.arange(len(self.pairs)))
        centre = self.trees.automaton(case.centre).to_fst(partition)
        centres = [int(label) - FIRST_CLASS for label in distinct(centre.graph.upper)]
        for arrow in ("=>", "<=") if case.rule.arrow == "<=>" else (case.rule.arrow,):
            watched = self.other_surfaces(centre, centres) if arrow == "<=" else centre
            places = (context.elsewhere() if arrow == "=>" else context).to_fst(partition)
            violations = fst.substitute(places, MARKER, watched)
            yield self.table([case], arrow, centres, violations, partition)

    def other_surfaces(self, centre: Fst, pairs: list[int]) -> Fst:
        """The pair strings with the lexical side of a string in `centre` that are not in it."""
        swaps = [(pair + FIRST_CLASS, 0) for pair in pairs if self.pairs[pair][0] == EPSILON]
        for pair in pairs:
            swaps += [
                (pair + FIRST_CLASS, n + FIRST_CLASS) for n in members(self.same_lexical(pair))
            ]
        swapped = fst.lower_side(fst.compose(centre, fst.one_pair_of(swaps, repeated=True)))
        return fst.subtract(fst.optimize(swapped), centre)

    def table(
        self,
        cases: list[Case],
        arrow: str,
        centres: list[int],
        violations: Fst,
        partition: Partition,
    ) -> RuleTable:
        minimal = fst.optimize(violations, limits.EXPRESSION_STATES)
        allowed = Automaton.from_fst(minimal, partition.classes).complement()
        skipped = self.resolver.diacritics & ~reduce(or_, (case.diacritics for case in cases))
        columns, transitions, accepting = _as_table(allowed, members(skipped))
        line = self.diagnostics.problem(Place(self.source, cases[0].rule.offset), "").line
        lists = columns.tolist(), transitions.tolist(), accepting.tolist()
        return RuleTable(_names(cases), self.source.path, line, arrow, centres, *lists)


def _names(cases: Sequence[Case]) -> str:
    """The names of merged rules, joined so that they read well inside one pair of quotes."""
    return '" or "'.join(dict.fromkeys(case.rule.name for case in cases))


def _as_table(automaton: Automaton, skipped: list[int]) -> tuple[Array, Array, Array]:
    """Move the start to state 0, and let the `skipped` pairs change nothing."""
    order = np.arange(len(automaton.table))
    order[[0, automaton.start]] = automaton.start, 0
    transitions = np.append(order, -1)[automaton.table[order, FIRST_CLASS:]]
    columns = automaton.classes.copy()
    if skipped:
        columns[skipped] = transitions.shape[1]
        transitions = np.column_stack([transitions, np.arange(len(order))])
    return columns, transitions, np.isfinite(automaton.final[order])
