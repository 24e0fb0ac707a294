"""Hands a transducer to pynini."""

import re
from collections import defaultdict
from collections.abc import Callable
from itertools import count
from typing import Any

import numpy as np
import pywrapfst

from twolevel.compiler.openfst import fst
from twolevel.errors import LimitError
from twolevel.interchange import EPSILON, FLAG_PATTERN, Network
from twolevel.syntax import limits

_FIRST_LONG_LABEL = 0x100000  # pynini's own generated symbols start a plane below.

AfterFlag = Callable[[str, int, int], int | None]
"""Takes an operation, a value and a setting, and gives the new setting or None."""


def to_pynini(network: Network, after_flag: AfterFlag | None) -> Any:
    """A character's label is its code point, so that pynini's `utf8` strings compose with it.

    Without `after_flag`, flags stay as ordinary symbols.
    """
    import pynini  # type: ignore[import-not-found,unused-ignore]  # noqa: PLC0415

    taken = {ord(symbol) for symbol in network.symbols if len(symbol) == 1}
    spare = (label for label in count(_FIRST_LONG_LABEL) if label not in taken)
    spelled = (ord(s) if len(s) == 1 and s != "\0" else next(spare) for s in network.symbols[1:])
    labels = [0, *spelled]
    source = np.repeat(np.arange(len(network.final_weight)), np.diff(network.first_arc))
    upper, lower = (np.array(labels)[side] for side in (network.upper, network.lower))
    arcs = source, upper, lower, network.weight, network.target
    machine = fst.from_graph(fst.Graph(network.start, network.final_weight, *arcs))
    named = dict(zip(labels, network.symbols, strict=True))
    if after_flag:
        machine = _without_flags(machine, named, after_flag)
    table = pywrapfst.SymbolTable("twolevel")
    for label, symbol in named.items():
        table.add_symbol("<epsilon>" if symbol == EPSILON else symbol, label)
    machine.set_input_symbols(table).set_output_symbols(table)
    return pynini.Fst.from_pywrapfst(machine.arcsort("ilabel"))


def _without_flags(machine: fst.Fst, symbols: dict[int, str], after_flag: AfterFlag) -> fst.Fst:
    """Drops the paths that the upper side's flags block, one feature at a time."""
    features: defaultdict[str, dict[int, tuple[str, str]]] = defaultdict(dict)
    for label, symbol in symbols.items():
        if flag := re.fullmatch(FLAG_PATTERN, symbol):
            features[flag[2]][label] = flag[1], flag[3] or ""
    for feature, flags in features.items():
        others = [label for label in symbols if label and label not in flags]
        check = _feature_check(flags, others, after_flag)
        machine = pywrapfst.compose(check.arcsort("olabel"), machine.arcsort("ilabel"))
        if machine.num_states() > limits.NETWORK_STATES:
            raise LimitError(
                f"without its flags ({feature} and others) the transducer has more than "
                f"{limits.NETWORK_STATES:,} states; export it with the flags kept"
            )
    if features:
        silenced = [(label, 0) for flags in features.values() for label in flags]
        machine.relabel_pairs(silenced, silenced)
    return machine


def _feature_check(
    flags: dict[int, tuple[str, str]], others: list[int], after_flag: AfterFlag
) -> fst.Fst:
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
    graph = fst.Graph(unset, final, source + unset, label, label, free, target + unset)
    return fst.from_graph(graph)
