"""HFST's optimised-lookup format, whose layout is in `syntax/optimized_lookup.py`."""

import numpy as np

from twolevel.compiler.arrays import distinct, ranges
from twolevel.compiler.binaries.cursor import Cursor, damaged
from twolevel.compiler.binaries.parts import Part, checked_part
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.interchange import is_flag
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


def read_optimized_lookup(cursor: Cursor) -> Part:
    _, symbols, slots, rows, _, _, *properties = cursor.numbers(HEADER.format, "a header")
    if max(properties) > 1 or not slots:
        raise damaged("its header is not that of an optimised-lookup transducer")
    is_weighted = properties[0]
    names = [cursor.symbol(cursor.until(b"\0", "the symbols")) for _ in range(symbols)]
    index = cursor.array(SLOT, slots, "the index")
    table = cursor.array(WEIGHTED_ROW if is_weighted else ROW, rows, "the table of arcs")

    # A state is known only by an arc that leads to it. Slots sort before rows, the start first.
    targets = table["target"][table["input"] != NO_SYMBOL]
    places = distinct(np.append(targets, 0).astype(np.int64))
    in_index, in_table = places[places < IN_TABLE], places[places >= IN_TABLE] - IN_TABLE
    if in_index[-1] >= slots or (in_table >= rows).any():
        raise damaged("an arc leads out of its tables")
    if (table["input"][in_table] != NO_SYMBOL).any():
        raise damaged("an arc leads to a row that is not a state")

    owners, first, counts = _indexed_arcs(index, table, in_index, names)
    ends = np.append(np.flatnonzero(table["input"] == NO_SYMBOL), rows)
    owners = np.concatenate([owners, np.arange(len(in_index), len(places))])
    first = np.concatenate([first, in_table + 1])
    counts = np.concatenate([counts, ends[np.searchsorted(ends, in_table + 1)] - in_table - 1])
    if counts.sum() > rows:
        raise damaged("its states claim more arcs than there are")
    chosen, run = ranges(first, counts)
    arcs = table[chosen]
    weight = arcs["weight"] if is_weighted else np.zeros(len(arcs), np.float32)
    final = _final_weights(index[in_index], table[in_table], is_weighted)
    target = np.searchsorted(places, arcs["target"])
    graph = Graph(0, final, owners[run], arcs["input"], arcs["output"], weight, target)
    return checked_part(graph, dict(enumerate(names)))


def _indexed_arcs(
    index: Array, table: Array, states: Array, names: list[str]
) -> tuple[Array, Array, Array]:
    """For each slot that belongs to one of `states`: that state, its first row and its rows."""
    flags = [number for number, name in enumerate(names) if is_flag(name)]
    slots = np.flatnonzero(~np.isin(index["input"], [NO_SYMBOL, *flags]))
    heads = slots - 1 - index["input"][slots]
    owners = np.searchsorted(states, heads).clip(max=len(states) - 1)
    is_owned = states[owners] == heads
    used = index[slots[is_owned]]
    first = used["target"].astype(np.int64) - IN_TABLE
    filed_under = np.where(np.isin(table["input"], flags), 0, table["input"])
    if ((first < 0) | (first >= len(table))).any() or (filed_under[first] != used["input"]).any():
        raise damaged("its index does not agree with its table of arcs")
    ends = np.append(np.flatnonzero(filed_under[1:] != filed_under[:-1]) + 1, len(table))
    return owners[is_owned], first, ends[np.searchsorted(ends, first, "right")] - first


def _final_weights(slots: Array, rows: Array, is_weighted: bool) -> Array:
    is_final = np.concatenate(
        [
            (slots["input"] == NO_SYMBOL) & (slots["target"] != NO_TARGET),
            (rows["output"] == NO_SYMBOL) & (rows["target"] == FINAL),
        ]
    )
    final = np.zeros(len(is_final), np.float32)
    if is_weighted:
        final = np.concatenate([slots["target"].copy().view("<f4"), rows["weight"]])
    final[~is_final] = np.inf
    return final
