"""Finds and resolves conflicts between `<=` rules for one lexical symbol."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, lru_cache
from heapq import heappop, heappush
from itertools import combinations
from typing import TypeVar

import numpy as np

from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.graph import Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.rules.pair_automata import (
    FIRST_CLASS,
    MARKER,
    Automaton,
    Partition,
    TreeCompiler,
    subtract,
)
from twolevel.compiler.rules.pairs import Case, show_pair
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Place, TooLarge

Pairs = list[tuple[str, str]]
Found = TypeVar("Found")

_SMALL_CONTEXTS = 300
"""States, of all contexts for one pair."""


@dataclass
class Demand:
    """A `<=` rule for one pair: in `context`, its lexical symbol has no other surface."""

    case: Case
    pair: int
    context: Automaton


def _within_words(partition: Partition) -> Fst:
    edge = FIRST_CLASS + int(partition.classes[0])
    return _between(edge, tuple(sorted({MARKER, *partition.labels} - {edge})))


@lru_cache(1000)
def _between(edge: int, labels: tuple[int, ...]) -> Fst:
    end = fst.one_of([edge])
    return fst.optimize(fst.sequence(end, fst.one_of(labels, repeated=True), end))


def _overlap(first: Automaton, second: Automaton) -> tuple[Fst, Partition]:
    """The places in whole words that both contexts describe."""
    partition = Partition(first.classes, second.classes, np.arange(len(first.classes)) == 0)
    both = fst.compose(first.to_fst(partition), second.to_fst(partition))
    return fst.compose(both, _within_words(partition)) if both.num_states() else both, partition


def _overlaps(first: Automaton, second: Automaton) -> bool:
    return _overlap(first, second)[0].num_states() > 0


def _covers(general: Automaton, special: Automaton) -> bool:
    return not _overlaps(subtract(special, general), special)


def resolve_conflicts(demands: list[Demand]) -> None:
    """Where one context lies inside another, the narrower rule wins, as with `hfst-twolc -R`."""
    for index, later in enumerate(demands):
        for earlier in demands[:index]:
            if not _overlaps(earlier.context, later.context):
                continue
            if _covers(earlier.context, later.context):
                earlier.context = subtract(earlier.context, later.context)
            elif _covers(later.context, earlier.context):
                later.context = subtract(later.context, earlier.context)


def _example(first: Automaton, second: Automaton, pairs: Pairs) -> str | None:
    overlap, partition = _overlap(first, second)
    if not overlap.num_states():
        return None
    # Among the shortest, prefer an example in plain letters.
    cost = np.array([1 + (a != b) / 4 + (len(a) != 1) / 4 for a, b in pairs])
    order = np.argsort(cost, kind="stable")
    best = order[np.unique(partition.classes[order], return_index=True)[1]]
    graph = overlap.graph
    weights = np.concatenate(([0, 0], cost[best]))[graph.upper]
    labels = _lightest_path(graph._replace(weight=weights))[1:-1]
    return " ".join("_" if n == MARKER else show_pair(pairs[best[n - FIRST_CLASS]]) for n in labels)


def _lightest_path(graph: Graph) -> tuple[int, ...]:
    """Its labels; of several, the lowest. There is a path, and the arcs are sorted by source."""
    first_arc = np.searchsorted(graph.source, np.arange(len(graph.final) + 1))
    heap: list[tuple[float, tuple[int, ...], int]] = [(0.0, (), graph.start)]
    seen = set()
    while True:
        weight, labels, state = heappop(heap)
        if graph.final[state] < np.inf:
            return labels
        if state not in seen:
            seen.add(state)
            arcs = graph.arcs(np.arange(first_arc[state], first_arc[state + 1]))
            for _, label, _, added, target in zip(*(a.tolist() for a in arcs), strict=True):
                heappush(heap, (weight + added, (*labels, label), target))


def _unless_too_large(search: Callable[..., Found], *arguments: object) -> Found | None:
    """A warning is not worth a failure."""
    try:
        return search(*arguments)
    except TooLarge:
        return None


def report_conflicts(
    demands: list[Demand],
    pairs: Pairs,
    trees: TreeCompiler,
    source: Source,
    diagnostics: Diagnostics,
) -> None:
    contexts: defaultdict[int, defaultdict[int, list[Automaton]]]
    contexts = defaultdict(lambda: defaultdict(list))
    names = {demand.case.rule.offset: demand.case.rule.name for demand in demands}
    for demand in demands:
        contexts[demand.pair][demand.case.rule.offset].append(demand.context)

    @cache
    def everywhere(pair: int) -> Automaton | None:
        """`None` where it is quicker to look at the rules one by one."""
        parts = {context: None for group in contexts[pair].values() for context in group}
        is_small = sum(len(part.table) for part in parts) < _SMALL_CONTEXTS
        return _unless_too_large(lambda: trees.united(parts)) if is_small else None

    @cache
    def may_overlap(first: Automaton | None, second: Automaton | None) -> bool:
        return not (first and second) or _unless_too_large(_overlaps, first, second) is not False

    def example_of(first: list[Automaton], second: list[Automaton]) -> str | None:
        both = trees.united(first), trees.united(second)
        return _example(*both, pairs) if may_overlap(*both) else None

    reported = set()
    for one, other in combinations(contexts, 2):
        if not may_overlap(everywhere(one), everywhere(other)):
            continue
        for offset, group in contexts[one].items():
            for other_offset, other_group in contexts[other].items():
                both = [(offset, one), (other_offset, other)]
                (early, early_pair), (late, late_pair) = sorted(both)
                if (early, late) in reported:
                    continue
                if example := _unless_too_large(example_of, group, other_group):
                    reported.add((early, late))
                    diagnostics.warn(
                        "rule conflicts",
                        f'"{names[early]}" with "{names[late]}"',
                        Place(source, late),
                        f'rule "{names[late]}" conflicts with rule "{names[early]}" '
                        f"({diagnostics.describe(Place(source, early))}): in the word `{example}` "
                        f"one demands `{show_pair(pairs[late_pair])}` and the other "
                        f"`{show_pair(pairs[early_pair])}`, so that word has no form",
                        "keep the contexts apart with `except`; where one lies inside the other, "
                        "--resolve lets the narrower rule win",
                    )
