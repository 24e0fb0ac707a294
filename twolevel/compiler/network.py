"""Joins a lexicon and its rules into one minimised transducer."""

from collections.abc import Callable, Iterable
from itertools import chain

import numpy as np

from twolevel.compiler.arrays import without_dead_ends
from twolevel.compiler.lexicon.entries import NEGATIVE_CYCLE, NEGATIVE_CYCLE_HINT
from twolevel.compiler.lexicon.regex import spell_out
from twolevel.compiler.lexicon.trie import lexicon_graph
from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.graph import Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.openfst.optimizing import NegativeCycle
from twolevel.compiler.product.passes import apply_rules
from twolevel.errors import GrammarError, LimitError, Problem
from twolevel.interchange import EPSILON, IDENTITY, UNKNOWN, Lexicon, Network, Rules, is_flag
from twolevel.syntax.diagnostics import TooLarge

_UNKNOWN_LABEL, _IDENTITY_LABEL = 1, 2


class Labels(dict[str, int]):
    """Numbers symbols as they come, after the three that every network begins with."""

    def __init__(self, symbols: Iterable[str] = ()) -> None:
        for symbol in chain([EPSILON, UNKNOWN, IDENTITY], symbols):
            self.setdefault(symbol, len(self))

    def __missing__(self, symbol: str) -> int:
        label = self[symbol] = len(self)
        return label


def network_of(graph: Graph, labels: Labels) -> Network:
    order = graph.source.argsort(kind="stable")
    source, upper, lower, weight, target = graph.arcs(order)
    first_arc = source.searchsorted(np.arange(len(graph.final) + 1)).astype(np.int64)
    final, weight = (np.array(a, np.float32) for a in (graph.final, weight))
    upper, lower, target = (np.array(a, np.int32) for a in (upper, lower, target))
    return Network(list(labels), graph.start, final, first_arc, upper, lower, weight, target)


def minimal_network(graph: Graph, labels: Labels) -> Network:
    return network_of(fst.optimize(Fst(graph), at_any_size=True).graph, labels)


def with_rules(graph: Graph, rules: Rules, labels: Labels) -> Graph:
    """Replace the lower side by the surface side. The result is not minimised.

    `labels` holds exactly the graph's alphabet, and gains the rules' symbols.
    """
    return apply_rules(_admit_rule_symbols(graph, rules, labels), rules, labels)


def join(lexicon: Lexicon, rules: Rules | None, progress: Callable[[float], None]) -> Network:
    labels = Labels(lexicon.symbols)
    try:
        graph = lexicon_graph(lexicon, labels)
        progress(0.2)
        graph = with_rules(graph, rules, labels) if rules else without_dead_ends(graph)
        progress(0.5)
        return minimal_network(graph, labels)
    except TooLarge as cause:
        path = lexicon.entries[0].path if lexicon.entries else ""
        raise LimitError(f"{path}: the grammar is too large: {cause}") from None
    except NegativeCycle:
        entry = min(lexicon.entries, key=lambda e: (e.weight >= 0, any(e.upper), e.weight))
        problem = Problem(NEGATIVE_CYCLE, entry.path, entry.line, hint=NEGATIVE_CYCLE_HINT)
        raise GrammarError([problem]) from None


def _admit_rule_symbols(graph: Graph, rules: Rules, labels: Labels) -> Graph:
    """Add the rules' symbols to `labels`, and give them the arcs that `?` meant for them."""
    new = [s for s in dict.fromkeys(chain.from_iterable(rules.pairs[2:])) if s not in labels]
    labels.update({symbol: label for label, symbol in enumerate(new, len(labels))})
    new = [symbol for symbol in new if not is_flag(symbol)]
    symbols = list(labels)
    open_labels = _UNKNOWN_LABEL, _IDENTITY_LABEL
    is_open = np.isin(graph.upper, open_labels) | np.isin(graph.lower, open_labels)
    added = [
        (arc, labels[upper], labels[lower])
        for arc in np.flatnonzero(is_open).tolist()
        for upper, lower in spell_out(symbols[graph.upper[arc]], symbols[graph.lower[arc]], new)[1:]
    ]
    if not added:
        return graph
    arcs, upper, lower = np.array(added, np.int32).T
    extra = graph.source[arcs], upper, lower, graph.weight[arcs], graph.target[arcs]
    columns = (np.concatenate(parts) for parts in zip(graph[2:], extra, strict=True))
    return Graph(graph.start, graph.final, *columns)
