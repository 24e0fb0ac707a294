"""The operations that change the labels or weights of single arcs."""

from collections.abc import Mapping

import numpy as np

from twolevel.compiler.evaluating.alphabets import Machine, Symbols, in_use, is_open, widened
from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.constructions import assembled
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.xerox.rewriting import MARKER
from twolevel.syntax.plans import Reweighting

Pair = tuple[str, str]


def renamed(machine: Machine, names: Mapping[str, str], symbols: Symbols) -> Machine:
    labels = {symbols.label(old): symbols.label(new) for old, new in names.items()}
    labels = {old: new for old, new in labels.items() if old in machine.alphabet or not old}
    table, graph = np.arange(len(symbols.names), dtype=np.int32), machine.fst.graph
    table[list(labels)] = list(labels.values())
    alphabet = machine.alphabet.difference(labels).union(labels.values()) - {0}
    return Machine(
        Fst(graph._replace(upper=table[graph.upper], lower=table[graph.lower])), alphabet
    )


def _having(graph: Graph, pair: Pair, symbols: Symbols) -> Array:
    upper, lower = map(symbols.label, pair)
    has_it: Array = (graph.upper == upper) & (graph.lower == lower)
    return has_it


def with_pairs_renamed(machine: Machine, names: Mapping[Pair, Pair], symbols: Symbols) -> Machine:
    graph = machine.fst.graph
    upper, lower = graph.upper.copy(), graph.lower.copy()
    for old, new in names.items():
        chosen = _having(graph, old, symbols)
        upper[chosen], lower[chosen] = map(symbols.label, new)
    alphabet = machine.alphabet | symbols.alphabet(s for pair in names.values() for s in pair)
    return Machine(Fst(graph._replace(upper=upper, lower=lower)), alphabet)


def with_network_for(machine: Machine, pair: Pair, part: Machine, symbols: Symbols) -> Machine:
    """`?` gets no arcs for the other's flags: a rule that names a flag this way must see it."""
    alphabet = machine.alphabet | part.alphabet
    graph = widened(machine, alphabet - symbols.flags).graph
    marked = graph._replace(lower=np.where(_having(graph, pair, symbols), MARKER, graph.lower))
    inner = widened(part, alphabet - symbols.flags)
    return Machine(fst.substitute(Fst(marked), MARKER, inner), alphabet)


def with_two_sided_flags(machine: Machine, symbols: Symbols) -> Machine:
    """A flag that faces a symbol or another flag gets an arc of its own."""
    graph, is_flag = machine.fst.graph, symbols.among(symbols.flags)
    is_uneven = (is_flag[graph.upper] | is_flag[graph.lower]) & (graph.upper != graph.lower)
    if not is_uneven.any():
        return machine
    source, upper, lower, weight, target = graph.arcs(is_uneven)
    flag = np.where(is_flag[upper], upper, lower)
    upper, lower = upper * (upper != flag), lower * (lower != flag)
    upper = np.where(is_flag[lower], lower, upper)
    has_rest = (upper != 0) | (lower != 0)
    between = target.copy()
    between[has_rest] = len(graph.final) + np.arange(has_rest.sum())
    rest = [column[has_rest] for column in (between, upper, lower, 0 * weight, target)]
    final = np.append(graph.final, np.full(has_rest.sum(), np.inf, np.float32))
    arcs = graph.arcs(~is_uneven), (source, flag, flag, weight, between), rest
    return machine._replace(fst=Fst(assembled(graph.start, final, *arcs)))


def with_pruned_alphabet(machine: Machine) -> Machine:
    """Where `?` is used, a symbol without arcs still means something, so it stays."""
    graph = machine.fst.graph
    used = in_use(machine, graph.upper) | in_use(machine, graph.lower)
    return machine if is_open(machine) else machine._replace(alphabet=used)


def reweighted(machine: Machine, how: Reweighting, symbols: Symbols) -> Machine:
    graph = machine.fst.graph
    chosen = np.full(len(graph.source), how.arcs)
    if how.symbol is not None:
        label = symbols.label(how.symbol)
        chosen &= (graph.upper == label) | (graph.lower == label)
    sides = (graph.upper, how.upper), (graph.lower, how.lower)
    for side, symbol in sides:
        if symbol is not None:
            chosen &= side == symbols.label(symbol)

    def changed(weights: Array, where: Array) -> Array:
        result = np.array(weights, np.float32)
        result[where] = how.factor * result[where] + how.addition
        return result

    final = changed(graph.final, np.isfinite(graph.final) & how.finals)
    return machine._replace(
        fst=Fst(graph._replace(final=final, weight=changed(graph.weight, chosen)))
    )
