"""Gives each lower symbol of a graph every surface that the Alphabet allows."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from twolevel.compiler.arrays import ranges
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.interchange import EPSILON, Rules, is_flag

UNSEEN = -1
"""In place of a pair: the rules do not see this arc."""
_OTHER_PAIR = 1


class Choices(NamedTuple):
    """What the lower labels of a paired graph stand for. Choice 0 is epsilon."""

    pair: Array
    surface: Array


def paired(graph: Graph, rules: Rules, labels: Mapping[str, int]) -> tuple[Graph, Choices]:
    """With a choice in the place of each lower label. `labels` counts up from 0 in its order."""
    known: dict[str, list[tuple[int, int]]] = {}
    for pair, (lexical, surface) in enumerate(rules.pairs[2:], 2):
        known.setdefault(lexical, []).append((pair, labels[surface]))
        known.setdefault(surface, [])
    insertions = known.pop(EPSILON, [])
    options = [
        known.get(symbol, [(UNSEEN if is_flag(symbol) or not symbol else _OTHER_PAIR, label)])
        for symbol, label in labels.items()
    ]
    counts = np.array([len(option) for option in options])
    listed = [choice for option in [*options, insertions] for choice in option]
    choices = Choices(*np.array(listed, np.int32).T)
    choice, arc = ranges((np.cumsum(counts) - counts)[graph.lower], counts[graph.lower])
    source, upper, _, weight, target = graph.arcs(arc)
    graph = Graph(graph.start, graph.final, source, upper, choice.astype(np.int32), weight, target)
    if insertions:
        inserted = np.arange(len(listed) - len(insertions), len(listed), dtype=np.int32)
        graph = _with_insertions(graph, choices.pair[graph.lower] == UNSEEN, inserted)
    return graph, choices


def _with_insertions(graph: Graph, is_unseen: Array, inserted: Array) -> Graph:
    """No insertion follows an unseen arc: it can as well come first, and one path is enough.

    So a state has one copy with loops for the insertions, and one that unseen arcs lead to.
    """
    entered = 2 * graph.target.astype(np.int64) + is_unseen
    exists = np.zeros(2 * len(graph.final), bool)
    exists[entered] = exists[2 * graph.start] = True
    number = np.cumsum(exists, dtype=np.int32) - 1
    columns = []
    for copy in 0, 1:
        source = 2 * graph.source.astype(np.int64) + copy
        arc = np.flatnonzero(exists[source])
        columns.append((number[source[arc]], *graph.arcs(arc)[1:4], number[entered[arc]]))
    states = number[::2][exists[::2]].repeat(len(inserted))
    nothing = np.zeros(len(states), np.int32)
    columns.append(
        (states, nothing, np.resize(inserted, len(states)), nothing.view(np.float32), states)
    )
    arcs = map(np.concatenate, zip(*columns, strict=True))
    return Graph(int(number[2 * graph.start]), graph.final.repeat(2)[exists], *arcs)
