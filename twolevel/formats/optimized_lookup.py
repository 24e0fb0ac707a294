"""Writes HFST's optimised-lookup format, whose layout `syntax/optimized_lookup.py` has."""

import struct
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from twolevel.errors import UsageError
from twolevel.interchange import IDENTITY, UNKNOWN, Network, is_flag
from twolevel.syntax.optimized_lookup import (
    FINAL,
    HEADER,
    IN_TABLE,
    NO_SYMBOL,
    NO_TARGET,
    ROW,
    SLOT,
    WEIGHTED_ROW,
)

Array = NDArray[Any]

_EPSILON = "@_EPSILON_SYMBOL_@"
_LONGEST_SYMBOL = 999
"""In bytes. A longer one overruns a buffer of hfst-optimized-lookup."""
_WINDOW = 2048


def optimized_lookup_file(network: Network, *, is_weighted: bool) -> bytes:
    """The upper side is the input."""
    order, inputs = _symbol_order(network)
    names = [_EPSILON, *(_checked(network.symbols[label]) for label in order[1:])]
    number = np.argsort(order)
    states = len(network.final_weight)
    source = network.sources()
    read = number[network.upper]
    filed_under = np.where([bool(is_flag(name)) for name in names], 0, np.arange(len(names)))[read]
    arcs = np.lexsort((read, filed_under, source))
    filed_under, rows = filed_under[arcs], np.arange(len(arcs)) + source + 1
    heads = network.first_arc[:-1] + np.arange(states)

    runs = np.flatnonzero(np.diff(source << 16 | filed_under, prepend=-1))
    is_indexed = np.bincount(source[runs], minlength=states) > 1
    is_indexed[network.start] = True
    runs = runs[is_indexed[source[runs]]]
    place = heads + IN_TABLE
    place[is_indexed] = _packed(is_indexed, source[runs], filed_under[runs] + 1, network.start)

    # Readers add any symbol's number to a state's place, and look there without a check.
    index = np.empty(place[is_indexed].max() + len(names) + 2, SLOT)
    index[:] = NO_SYMBOL, NO_TARGET
    slots = place[source[runs]] + filed_under[runs] + 1
    index["input"][slots], index["target"][slots] = filed_under[runs], rows[runs] + IN_TABLE
    is_final = np.isfinite(network.final_weight)
    ends = is_final & is_indexed
    weight_bits = network.final_weight[ends].astype("<f4").view("<u4")
    index["target"][place[ends]] = weight_bits if is_weighted else FINAL

    table = np.empty(len(arcs) + states + 1, WEIGHTED_ROW)
    table[:] = NO_SYMBOL, NO_SYMBOL, NO_TARGET, 0
    table["target"][heads[is_final]] = FINAL
    table["weight"][heads[is_final]] = network.final_weight[is_final]
    table["input"][rows], table["output"][rows] = read[arcs], number[network.lower[arcs]]
    table["target"][rows], table["weight"][rows] = place[network.target[arcs]], network.weight[arcs]

    if not is_weighted:
        table = table[[name for name, _ in ROW]].astype(ROW)
    counts = inputs, len(names), len(index), len(table), states, len(arcs)
    header = _container(is_weighted) + HEADER.pack(*counts, is_weighted, *[False] * 8)
    symbols = "".join(f"{name}\0" for name in names).encode()
    return b"".join([header, symbols, index.tobytes(), table.tobytes()])


def _container(is_weighted: bool) -> bytes:
    fields = "version", "3.3", "type", "HFST_OLW" if is_weighted else "HFST_OL", "name", "twolevel"
    text = "".join(f"{field}\0" for field in fields).encode()
    return struct.pack("<5sHx", b"HFST", len(text)) + text


def _symbol_order(network: Network) -> tuple[list[int], int]:
    """The labels in the file's order, and how many of the first are those that input is cut into.

    Common ones come first, which keeps the slots of a state close together.
    """
    symbols = network.symbols
    counts = np.bincount(network.upper, minlength=len(symbols)).tolist()
    # Where `?` is read, a known symbol must be told from an unknown one even if no arc reads it.
    reads_others = counts[symbols.index(UNKNOWN)] or counts[symbols.index(IDENTITY)]
    labels = sorted(range(1, len(symbols)), key=lambda label: -counts[label])
    is_input = [
        not is_flag(s) and bool(n or reads_others) for s, n in zip(symbols, counts, strict=True)
    ]
    labels.sort(key=lambda label: not is_input[label])
    return [0, *labels], 1 + sum(is_input[1:])


def _checked(symbol: str) -> str:
    if symbol == _EPSILON or "\0" in symbol or len(symbol.encode()) > _LONGEST_SYMBOL:
        raise UsageError(f"HFST's optimised lookup cannot hold the symbol {symbol[:40]!r}")
    return symbol


def _packed(is_indexed: Array, owners: Array, offsets: Array, start: int) -> list[int]:
    """For each indexed state the first place where its slots are free, and for the start 0.

    The bits of one number stand for the slots. Gaps that lie far behind are given up.
    """
    states = np.flatnonzero(is_indexed)
    bounds, wanted = [*owners.searchsorted(states).tolist(), len(owners)], offsets.tolist()
    patterns = [wanted[first:end] for first, end in pairwise(bounds)]
    places, own = [0] * len(states), int(states.searchsorted(start))
    floor = taken = 0
    for state in own, *range(own), *range(own + 1, len(states)):
        blocked = taken
        slots = 1
        for offset in patterns[state]:
            blocked |= taken >> offset
            slots |= 1 << offset
        place = (blocked ^ (blocked + 1)).bit_length() - 1
        taken |= slots << place
        places[state] = floor + place
        if place > _WINDOW:
            taken >>= place - _WINDOW
            floor += place - _WINDOW
    return places
