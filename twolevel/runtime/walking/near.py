"""Finds the inputs that a transducer accepts within a few edits of a word. near.h is its twin."""

import math
from array import array
from collections.abc import Iterator

from twolevel.runtime import layout, limits
from twolevel.runtime.index import Index, Settings

_LONGEST = 64

_Progress = tuple[int, tuple[int, ...], int, Settings, tuple[int, ...]]
"""A state, the symbols still to read, the edits left, the flag settings, and what was read."""


def near(
    index: Index, word: str, edits: int, ceiling: float, beam: float, editable: bytes
) -> list[tuple[bytes, float]] | None:
    """Strings of 16-bit symbol numbers with their weights; None if the search had to give up.

    An edit drops a symbol, swaps two, or brings in an `editable` one.
    """
    symbols = [index.numbers.get(piece, layout.OTHER_SYMBOL) for piece in index.cut(word)]
    if len(symbols) > _LONGEST:
        return None
    start: _Progress = (index.start, (*symbols, layout.END_OF_INPUT), edits, index.unset, ())
    lightest, stack = {start: 0.0}, [start]
    found: dict[tuple[int, ...], float] = {}
    bound = ceiling
    while stack:
        if len(lightest) > limits.MOST_STEPS:
            return None
        progress = stack.pop()
        for added, after in _moves(index, progress, editable):
            weight = lightest[progress] + added
            if weight > bound and not index.negative_weights:
                continue
            if not after[1]:
                found[after[4]] = min(weight, found.get(after[4], math.inf))
                bound = min(bound, weight + beam)
            elif weight < lightest.get(after, math.inf) and weight > -1e9:
                lightest[after] = weight
                stack.append(after)
    return [(array("H", read).tobytes(), w) for read, w in found.items() if w <= bound]


def _moves(index: Index, progress: _Progress, editable: bytes) -> Iterator[tuple[float, _Progress]]:
    state, rest, edits, settings, read = progress
    has_more = len(rest) > 1
    if edits and has_more:
        yield 0.0, (state, rest[1:], edits - 1, settings, read)
    wanted = 0 if edits else layout.lookahead_bit(rest[0])
    wanted |= 0 if index.space and index.space in rest else layout.NEEDS_NO_SPACE
    first, end = index.extent(state)
    for cell in range(state + 1, first, 2):
        if index.cells[cell] & wanted == wanted:
            action, target = index.follow(index.cells[cell + 1])
            if (changed := action.after(settings)) is not None:
                yield action.weight, (target, rest, edits, changed, read)
    for arc in index.cells[first:end]:
        symbol = arc >> layout.SYMBOL_SHIFT
        rests = []
        if symbol == layout.OTHER_SYMBOL or symbol >= len(editable):
            continue
        if symbol == rest[0]:
            rests = [(rest[1:], edits)]
        elif edits and symbol != layout.END_OF_INPUT:
            if has_more and symbol == rest[1]:
                rests.append(((rest[0], *rest[2:]), edits - 1))
            if editable[symbol]:
                rests += [(rest[skipped:], edits - 1) for skipped in range(1 + has_more)]
        for later, left in rests:
            action, target = index.follow(arc)
            yield action.weight, (target, later, left, settings, (*read, symbol) if later else read)
