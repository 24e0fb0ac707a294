"""Writes a transducer as an OpenFst file."""

import re
from collections import defaultdict
from collections.abc import Callable
from itertools import count

import numpy as np

from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.binding import binding
from twolevel.compiler.openfst.graph import Graph, vector_file
from twolevel.compiler.openfst.machine import Fst
from twolevel.errors import LimitError
from twolevel.interchange import FLAG_PATTERN, Network
from twolevel.syntax import limits

_FIRST_LONG_LABEL = 0x100000  # pynini's own generated symbols start a plane below.

AfterFlag = Callable[[str, int, int], int | None]
"""Takes an operation, a value and a setting, and gives the new setting or None."""


def openfst_file(network: Network, after_flag: AfterFlag | None) -> bytes:
    """A character's label is its code point, so that pynini's `utf8` strings compose with it.

    Without `after_flag`, flags stay as ordinary symbols.
    """
    taken = {ord(symbol) for symbol in network.symbols if len(symbol) == 1}
    spare = (label for label in count(_FIRST_LONG_LABEL) if label not in taken)
    spelled = (ord(s) if len(s) == 1 and s != "\0" else next(spare) for s in network.symbols[1:])
    labels = [0, *spelled]
    source = network.sources()
    upper, lower = (np.array(labels)[side] for side in (network.upper, network.lower))
    arcs = source, upper, lower, network.weight, network.target
    machine = Fst(Graph(network.start, network.final_weight, *arcs))
    named = dict(zip(labels, network.symbols, strict=True))
    if after_flag:
        machine = _without_flags(machine, named, after_flag)
    graph = machine.graph
    by_label = Graph(graph.start, graph.final, *graph.arcs(np.lexsort([graph.lower, graph.upper])))
    return vector_file(by_label, named | {0: "<epsilon>"})


def _without_flags(machine: Fst, symbols: dict[int, str], after_flag: AfterFlag) -> Fst:
    """Drops the paths that the upper side's flags block, one feature at a time."""
    features: defaultdict[str, dict[int, tuple[str, str]]] = defaultdict(dict)
    for label, symbol in symbols.items():
        if flag := re.fullmatch(FLAG_PATTERN, symbol):
            features[flag[2]][label] = flag[1], flag[3] or ""
    for feature, flags in features.items():
        others = [label for label in symbols if label and label not in flags]
        check = _feature_check(flags, others, after_flag)
        machine = Fst(native=binding().composed(check.native, machine.native))
        if machine.num_states() > limits.NETWORK_STATES:
            raise LimitError(
                f"without its flags ({feature} and others) the transducer has more than "
                f"{limits.NETWORK_STATES:,} states; export it with the flags kept"
            )
    return fst.silenced(machine, [label for flags in features.values() for label in flags])


def _feature_check(
    flags: dict[int, tuple[str, str]], others: list[int], after_flag: AfterFlag
) -> Fst:
    """An acceptor whose state is the feature's setting."""
    values = {value: n for n, value in enumerate(sorted({"", *(v for _, v in flags.values())}))}
    settings = range(1 - len(values), len(values))
    arcs = [(setting, label, setting) for setting in settings for label in others]
    arcs += [
        (setting, label, after)
        for setting in settings
        for label, (operation, value) in flags.items()
        if (after := after_flag(operation, values[value], setting)) is not None
    ]
    source, label, target = np.array(arcs).reshape(-1, 3).T
    unset, free = len(values) - 1, np.zeros(len(arcs))
    final = np.zeros(len(settings))
    graph = Graph(unset, final, source + unset, label, label, free, target + unset)
    return Fst(graph)
