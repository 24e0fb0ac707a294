"""How one direction of a transducer is laid out. walk_state.h has the same numbers.

A state is a run of 64-bit cells: a header, its epsilon arcs (a lookahead mask and an arc each),
and its symbol arcs in ascending order. A final state has an arc on `END_OF_INPUT`.
"""

import struct

END_OF_INPUT = 0
OTHER_SYMBOL = 1
"""The input symbol of every character outside the alphabet."""

# A header is the number of epsilon arcs, the number of symbol arcs, and a bit for each symbol that
# has an arc. The last bit stands for all higher symbols.
EPSILONS_SHIFT = 48
OTHERS_SHIFT = 32
MOST_ARCS = (1 << 16) - 1
LAST_HEADER_BIT = 31
SYMBOL_SHIFT = 48  # An arc is its input symbol, its action and its target cell.
ACTION_SHIFT = 26
MOST_SYMBOLS = 1 << 16
MOST_ACTIONS = 1 << (SYMBOL_SHIFT - ACTION_SHIFT)
MOST_CELLS = 1 << ACTION_SHIFT

ACTION = struct.Struct("<dIIHHBB2x")
"""Weight, text offset, text size, flag feature, flag value, flag operation, copies its input."""

TEXT_PADDING = 16

OPERATIONS = " PNRDCU"
"""Flag operations by number; 0 is no flag."""

NEEDS_NO_SPACE = 1 << 63
"""The mask bit of an arc that can reach a final state without reading a space."""


def lookahead_bit(symbol: int) -> int:
    """Symbols are numbered by frequency, so only rare ones share a bit."""
    return 1 << (symbol if symbol < 63 else 32 + symbol % 31)
