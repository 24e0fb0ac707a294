"""Composes the networks of a foma file, since `flookup` passes each word through all of them."""

from collections.abc import Iterator, Sequence
from functools import partial, reduce

import numpy as np

from twolevel.compiler.binaries.alphabets import is_open, over_one_alphabet
from twolevel.compiler.binaries.parts import FIRST_SYMBOL, IDENTITY_LABEL, UNKNOWN_LABEL, Part
from twolevel.compiler.network import Labels
from twolevel.compiler.openfst.binding import binding
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.interchange import is_flag
from twolevel.syntax import limits
from twolevel.syntax.diagnostics import TooLarge

_STAND_INS = "\n1", "\n2", "\n3"
"""For unknown symbols, of which the three tapes of a composition can hold three different ones."""
_MOST_NETWORKS = 100
_CURE = "compose them in foma, or save only the one that is wanted"


def chained(parts: Sequence[Part]) -> Part:
    if len(parts) > _MOST_NETWORKS:
        raise TooLarge(f"it has more than {_MOST_NETWORKS} networks; {_CURE}")
    parts = list(_with_flags_apart(parts))
    labels = Labels(symbol for part in parts for symbol in part.symbols)
    symbols = list(labels)
    labels = Labels([*symbols, *_STAND_INS])
    graphs = [
        Graph(graph.start, graph.final, *graph.arcs(~is_open(graph.upper) & ~is_open(graph.lower)))
        for graph in over_one_alphabet(parts, labels)
    ]
    flags = np.array([bool(is_flag(symbol)) for symbol in labels])
    graph = reduce(partial(_composed, flags), graphs)
    unknown = np.where(graph.upper == graph.lower, IDENTITY_LABEL, UNKNOWN_LABEL)
    upper, lower = (np.where(s < len(symbols), s, unknown) for s in (graph.upper, graph.lower))
    return Part(symbols, graph._replace(upper=upper, lower=lower))


def _with_flags_apart(parts: Sequence[Part]) -> Iterator[Part]:
    """Each network checks only its own flags, so a feature that recurs is renamed."""
    owners: dict[str, int] = {}
    for number, part in enumerate(parts, 1):
        symbols = part.symbols[:FIRST_SYMBOL]
        for symbol in part.symbols[FIRST_SYMBOL:]:
            if (flag := is_flag(symbol)) and owners.setdefault(flag[2], number) != number:
                symbol = f"{symbol[: flag.end(2)]}#{number}{symbol[flag.end(2) :]}"
            symbols.append(symbol)
        yield part._replace(symbols=symbols)


def _composed(flags: Array, first: Graph, second: Graph) -> Graph:
    """An arc with a flag on the inner side shows nothing there, and a code on the outer side."""
    size = len(flags)
    hidden = np.concatenate(
        [
            np.column_stack([first.upper, first.lower])[flags[first.lower]],
            np.column_stack([second.upper, second.lower])[flags[second.upper]],
        ]
    )
    pairs, codes = np.unique(hidden, axis=0, return_inverse=True)
    codes = codes.ravel() + size
    outer, inner = first.upper.copy(), first.lower * ~flags[first.lower]
    outer[flags[first.lower]] = codes[: (count := flags[first.lower].sum())]
    first = first._replace(upper=outer, lower=inner)
    outer, inner = second.lower.copy(), second.upper * ~flags[second.upper]
    outer[flags[second.upper]] = codes[count:]
    second = second._replace(upper=inner, lower=outer)
    _check_size(first, second, size)
    graph = Fst(native=binding().composed(Fst(first).native, Fst(second).native)).graph
    upper, lower = graph.upper.copy(), graph.lower.copy()
    code = np.maximum(upper, lower) - size
    upper[code >= 0], lower[code >= 0] = pairs[code[code >= 0]].T
    return graph._replace(upper=upper, lower=lower)


def _check_size(first: Graph, second: Graph, labels: int) -> None:
    written, read = (np.bincount(side, minlength=labels) for side in (first.lower, second.upper))
    most_arcs = written[1:] @ read[1:] + written[0] * len(second.final) + read[0] * len(first.final)
    if most_arcs > limits.STATE_PAIRS:
        raise TooLarge(f"its networks are too large to be composed safely; {_CURE}")
