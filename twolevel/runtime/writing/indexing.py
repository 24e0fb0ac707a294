"""Turns a network into the sections that lookup reads, one index per direction."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray

from twolevel.errors import LimitError
from twolevel.interchange import EPSILON, IDENTITY, UNKNOWN, Network, is_flag
from twolevel.runtime import layout
from twolevel.runtime.actions import Effect, action_table
from twolevel.runtime.container import pack_json
from twolevel.runtime.writing.arc_joining import EPSILON_INPUT, Arcs, Numbers, joined_arcs
from twolevel.runtime.writing.placing import first_cells

Masks = NDArray[np.uint64]

_MOST_ROUNDS = 250
"""Each looks at all arcs. What is still open then counts as possible, which only prunes less."""


def index_sections(name: str, analyser: Network, generator: Network) -> dict[str, bytes]:
    """The sections of the transducer called `name`."""
    if max(len(analyser.symbols), len(generator.symbols)) >= layout.MOST_SYMBOLS // 2:
        raise LimitError(f"the grammar has more than {layout.MOST_SYMBOLS // 2:,} symbols")
    parts = {
        "up": _direction(analyser, analyser.lower, analyser.upper),
        "down": _direction(generator, generator.upper, generator.lower),
    }
    return {f"{name}.{d}.{part}": body for d in parts for part, body in parts[d].items()}


def _direction(network: Network, read: Numbers, written: Numbers) -> dict[str, bytes]:
    symbols, numbers = _input_symbols(network.symbols, read)
    arcs, actions = _arcs_with_actions(network, read, written, numbers)
    states = len(network.final_weight) + 1
    arcs = joined_arcs(arcs, actions, network.start, states)
    space = symbols.index(" ") if " " in symbols else 0
    masks = _next_symbols(arcs, states)
    masks[_needs_no_space(arcs, states, space)] |= np.uint64(layout.NEEDS_NO_SPACE)
    uses = np.bincount(arcs.action).tolist()
    used = np.flatnonzero(uses).tolist()
    used.sort(key=lambda number: (not actions[number].is_plain(), -uses[number]))
    renumbered = np.zeros(len(actions), dtype=np.int32)
    renumbered[used] = np.arange(len(used))
    actions = [actions[number] for number in used]
    cells, start = _cells(arcs._replace(action=renumbered[arcs.action]), masks, network.start)
    if len(actions) > layout.MOST_ACTIONS:
        raise LimitError(f"the grammar has more than {layout.MOST_ACTIONS:,} kinds of arc")
    table, text, flags = action_table(actions)
    about = {"start": start, "symbols": symbols, "flags": flags}
    about["plain_actions"] = sum(action.is_plain() for action in actions)
    about["negative_weights"] = any(action.weight < 0 for action in actions)
    return {"about": pack_json(about), "cells": cells, "actions": table, "text": text}


def _input_symbols(alphabet: list[str], read: Numbers) -> tuple[list[str], Numbers]:
    """The symbols that input is cut into, commonest first, and each alphabet symbol's number."""
    counts = np.bincount(read, minlength=len(alphabet))
    # Where `?` is read, a known symbol must be told from an unknown one even if no arc reads it.
    reads_others = bool(counts[1] or counts[2])
    symbols = ["", ""]
    numbers = np.full(len(alphabet), EPSILON_INPUT, dtype=np.int32)
    for number in np.argsort(-counts, kind="stable").tolist():
        symbol = alphabet[number]
        if symbol in (UNKNOWN, IDENTITY):
            numbers[number] = layout.OTHER_SYMBOL
        elif symbol != EPSILON and not is_flag(symbol) and (counts[number] or reads_others):
            numbers[number] = len(symbols)
            symbols.append(symbol)
    return symbols, numbers


def _arcs_with_actions(
    network: Network, read: Numbers, written: Numbers, numbers: Numbers
) -> tuple[Arcs, list[Effect]]:
    alphabet = network.symbols
    flags = np.array([bool(is_flag(symbol)) for symbol in alphabet])
    finals = np.flatnonzero(np.isfinite(network.final_weight))
    nothing = np.zeros(len(finals), dtype=np.int32)
    weights = np.concatenate([network.weight, network.final_weight[finals]]).astype(np.float32)
    flag = np.concatenate([read * flags[read], nothing])
    output = np.concatenate([written * ~flags[written], nothing])
    keys, action = np.unique(
        weights.view(np.uint32).astype(np.int64) << 30 | flag << 15 | output, return_inverse=True
    )
    # Through text, so that a weight of 0.1 is reported as 0.1 and not as its nearest 32-bit float.
    written_weights = (keys >> 30).astype(np.uint32).view(np.float32).astype(str).tolist()
    actions = []
    for key, weight in zip(keys.tolist(), written_weights, strict=True):
        text = alphabet[key & 0x7FFF]
        copies, own_flag = text == IDENTITY, alphabet[key >> 15 & 0x7FFF]
        actions.append(Effect("" if copies else text, float(weight), own_flag, copies))
    count = len(network.final_weight)
    source = np.concatenate([network.sources(), finals], dtype=np.int32)
    symbol = np.concatenate([numbers[read], nothing + layout.END_OF_INPUT])
    target = np.concatenate([network.target, nothing + count])
    return Arcs(source, symbol, action.astype(np.int32), target), actions


def _next_symbols(arcs: Arcs, states: int) -> Masks:
    """For each state, the mask of the symbols that can be read next, after any epsilons."""
    reads = arcs.symbol != EPSILON_INPUT
    highest = int(arcs.symbol.max(initial=0))
    bits = np.array([layout.lookahead_bit(n) for n in range(highest + 1)], dtype=np.uint64)
    masks = np.zeros(states, dtype=np.uint64)
    np.bitwise_or.at(masks, arcs.source[reads], bits[arcs.symbol[reads]])
    return _spread_back(masks, arcs.source[~reads], arcs.target[~reads])


def _spread_back(masks: Masks, source: NDArray[np.integer], target: Numbers) -> Masks:
    for _ in range(_MOST_ROUNDS):
        if not len(behind := np.flatnonzero(masks[target] & ~masks[source])):
            return masks
        np.bitwise_or.at(masks, source[behind], masks[target[behind]])
    masks[source] = np.bitwise_or.reduce(masks)
    return masks


def _needs_no_space(arcs: Arcs, states: int, space: int) -> NDArray[np.bool_]:
    if not space:
        return np.ones(states, dtype=bool)
    reached = np.zeros(states, dtype=bool)
    reached[-1] = True
    source, target = arcs.source[arcs.symbol != space], arcs.target[arcs.symbol != space]
    for _ in range(_MOST_ROUNDS):
        if not (arriving := reached[target]).any():
            return reached
        reached[source[arriving]] = True
        waiting = ~reached[source]
        source, target = source[waiting], target[waiting]
    return np.ones(states, dtype=bool)


def _cells(arcs: Arcs, masks: Masks, start: int) -> tuple[bytes, int]:
    keys = arcs.source.astype(np.int64) << 17 | (arcs.symbol + 1)
    arcs = arcs.select(np.argsort(keys, kind="stable"))
    is_epsilon = arcs.symbol == EPSILON_INPUT
    epsilons = np.bincount(arcs.source[is_epsilon], minlength=len(masks))
    others = np.bincount(arcs.source[~is_epsilon], minlength=len(masks))
    present = np.zeros(len(masks), dtype=bool)
    present[arcs.source] = present[arcs.target] = present[start] = True
    sizes = present + 2 * epsilons + others
    if sizes.sum() > layout.MOST_CELLS:
        raise LimitError(f"the transducer has more than {layout.MOST_CELLS:,} states and arcs")
    if max(epsilons.max(), others.max()) > layout.MOST_ARCS:
        raise LimitError(f"a state of the transducer has more than {layout.MOST_ARCS:,} arcs")
    header = first_cells(arcs, sizes)
    moved = header - (np.cumsum(sizes) - sizes)
    place = np.cumsum(1 + is_epsilon) - 1 + (np.cumsum(present) + moved)[arcs.source]
    cells = np.zeros(sizes.sum(), dtype="<u8")
    headers = epsilons << layout.EPSILONS_SHIFT | others << layout.OTHERS_SHIFT
    symbol_bits = 1 << np.minimum(arcs.symbol[~is_epsilon], layout.LAST_HEADER_BIT, dtype=np.int64)
    np.bitwise_or.at(headers, arcs.source[~is_epsilon], symbol_bits)
    cells[header[present]] = headers[present]
    cells[place] = (
        np.maximum(arcs.symbol, 0, dtype=np.int64) << layout.SYMBOL_SHIFT
        | arcs.action.astype(np.int64) << layout.ACTION_SHIFT
        | header[arcs.target]
    )
    cells[place[is_epsilon] - 1] = masks[arcs.target[is_epsilon]]
    return cells.tobytes(), int(header[start])


def overridden_tags(network: Network, features: Mapping[str, int]) -> list[str]:
    """The tags whose meaning a later tag may replace, if only these tags follow.

    `features` has a bit for each feature that a tag sets. Bit 0 is a word class, which ends all.
    """
    sets = np.array([features.get(symbol, 0) for symbol in network.symbols], dtype=np.uint64)
    is_passed = np.array([s in features or not s or bool(is_flag(s)) for s in network.symbols])
    arcs = np.flatnonzero(is_passed[network.upper])
    source = np.searchsorted(network.first_arc, arcs, side="right") - 1
    tag, target = network.upper[arcs], network.target[arcs]
    later = np.zeros(len(network.final_weight), dtype=np.uint64)
    np.bitwise_or.at(later, source, np.where(sets & 1, ~np.uint64(0), sets)[tag])
    _spread_back(later, source, target)
    return [network.symbols[number] for number in np.unique(tag[sets[tag] & later[target] != 0])]
