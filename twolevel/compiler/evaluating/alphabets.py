"""Machines that each have an alphabet of their own, and how they come to share one."""

from collections.abc import Collection, Iterable
from typing import NamedTuple

import numpy as np

from twolevel.compiler.network import Labels
from twolevel.compiler.openfst.composing import check_size
from twolevel.compiler.openfst.constructions import assembled
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.xerox.operators import STAND_INS
from twolevel.compiler.xerox.rewriting import EDGE
from twolevel.interchange import EPSILON, IDENTITY, UNKNOWN, is_flag

_ONE, _ANOTHER, _LAST = STAND_INS
_UNKNOWN, _IDENTITY = Labels()[UNKNOWN], Labels()[IDENTITY]


class Machine(NamedTuple):
    """Its stand-ins play every symbol whose label is not in `alphabet`."""

    fst: Fst
    alphabet: frozenset[int]


class Symbols:
    """The labels that all machines of a build share."""

    def __init__(self) -> None:
        self.names = [EPSILON] * (_LAST + 1)
        self.flags: set[int] = set()
        self._labels = {EPSILON: 0}

    def label(self, symbol: str) -> int:
        if (label := self._labels.get(symbol)) is None:
            label = self._labels[symbol] = len(self.names)
            self.names.append(symbol)
            if is_flag(symbol):
                self.flags.add(label)
        return label

    def alphabet(self, symbols: Iterable[str]) -> frozenset[int]:
        return frozenset(map(self.label, symbols)) - {0}

    def among(self, labels: Collection[int]) -> Array:
        """For each label, whether it is one of these."""
        is_among = np.zeros(len(self.names), bool)
        is_among[list(labels)] = True
        return is_among

    def imported(self, graph: Graph, names: Iterable[str], *, is_minimal: bool = False) -> Machine:
        """From a graph that is labelled like a `Network`."""
        own = [self.label(name) for name in list(names)[_IDENTITY + 1 :]]
        table = np.array([0, _ONE, _ONE, *own], np.int32)
        is_other = (graph.upper == _UNKNOWN) & (graph.lower == _UNKNOWN)
        graph = graph._replace(upper=table[graph.upper], lower=table[graph.lower])
        graph.lower[is_other] = _ANOTHER
        is_open = (graph.upper == _ONE) | (graph.lower == _ONE)
        if is_open.any():
            more = _spelled_out(graph, np.array(STAND_INS, np.int32), np.zeros(0, np.int32))
            graph = assembled(graph.start, graph.final, graph.arcs(~is_open), *more)
        machine = Fst(graph)
        machine.is_minimal = is_minimal and not is_open.any()
        return Machine(machine, frozenset(own))

    def exported(self, machine: Machine) -> tuple[Graph, Labels]:
        """A graph that is labelled like a `Network`."""
        graph, own = machine.fst.graph, sorted(machine.alphabet, key=self.names.__getitem__)
        table = np.full(len(self.names), -1, np.int32)
        table[[0, _ONE, *own]] = [0, _UNKNOWN, *range(_IDENTITY + 1, _IDENTITY + 1 + len(own))]
        upper, lower = table[graph.upper], table[graph.lower]
        is_open = graph.upper == _ONE
        upper[is_open & (graph.lower == _ONE)] = lower[is_open & (graph.lower == _ONE)] = _IDENTITY
        lower[is_open & (graph.lower == _ANOTHER)] = _UNKNOWN
        graph = graph._replace(upper=upper, lower=lower)
        if not (is_kept := (upper >= 0) & (lower >= 0)).all():
            graph = Graph(graph.start, graph.final, *graph.arcs(is_kept))
        return graph, Labels(self.names[label] for label in own)


def widened(machine: Machine, labels: frozenset[int]) -> Fst:
    """With arcs of their own for those of `labels` that its stand-ins have played so far."""
    if not (new := sorted(labels - machine.alphabet)) or not is_open(machine):
        return machine.fst
    graph = machine.fst.graph
    more = _spelled_out(graph, np.array(new, np.int32), np.array(STAND_INS, np.int32))
    result = Fst(assembled(graph.start, graph.final, graph[2:], *more))
    result.is_minimal = machine.fst.is_minimal
    return result


def _spelled_out(graph: Graph, new: Array, old: Array) -> list[list[Array]]:
    """Copies of the first stand-in's arcs for `new` labels. `old` ones have their arcs already."""
    is_above, is_below = graph.upper == _ONE, graph.lower == _ONE
    is_named_above, is_named_below = (
        (side > _LAST) | (side <= EDGE) for side in (graph.upper, graph.lower)
    )

    def copies(chosen: Array, upper: Array | None, lower: Array | None) -> list[Array]:
        count = len(new if upper is None else upper)
        check_size(0, count * int(chosen.sum()))
        columns = [column.repeat(count) for column in graph.arcs(chosen)]
        for place, labels in (1, upper), (2, lower):
            if labels is not None:
                columns[place] = np.tile(labels, int(chosen.sum()))
        return columns

    arcs = [
        copies(is_above & is_below, new, new),
        copies(is_above & is_named_below, new, None),
        copies(is_named_above & is_below, None, new),
    ]
    if (differs := is_above & (graph.lower == _ANOTHER)).any():
        check_size(0, (len(new) + len(old)) ** 2)
        upper, lower = (side.ravel() for side in np.meshgrid(*[np.concatenate([new, old])] * 2))
        is_new = (upper != lower) & (np.isin(upper, new) | np.isin(lower, new))
        arcs.append(copies(differs, upper[is_new], lower[is_new]))
    return arcs


def in_use(machine: Machine, side: Array) -> frozenset[int]:
    """The labels of the alphabet that some arc has on this side."""
    return machine.alphabet.intersection(np.bincount(side).nonzero()[0].tolist())


def is_open(machine: Machine) -> bool:
    graph = machine.fst.graph
    return bool((graph.upper == _ONE).any() or (graph.lower == _ONE).any())


def only_copies_others(machine: Machine) -> bool:
    """Whether it passes symbols outside its alphabet unchanged, if at all."""
    graph = machine.fst.graph
    return bool(((graph.upper == _ONE) == (graph.lower == _ONE)).all())
