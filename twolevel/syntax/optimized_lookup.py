"""The layout of HFST's optimised-lookup format, for its reader and its writer.

After the header come the symbols, each ending in a zero byte, then the index and the table of arcs.
A state is a place in either. In the index, its first slot holds its final weight, and the slot
`1 + symbol` further on points to its arcs for that symbol; the slots of many states interleave. In
the table, a state with only one input symbol is a row for its finality, followed by its arcs. Flags
count as symbol 0, like epsilon.
"""

import struct

HEADER = struct.Struct("<HHIIII9I")
"""The counts of input symbols, symbols, slots, rows, states and arcs; then nine truth values, of
which the first says whether there are weights."""
SLOT = [("input", "<u2"), ("target", "<u4")]
ROW = [("input", "<u2"), ("output", "<u2"), ("target", "<u4")]
WEIGHTED_ROW = [*ROW, ("weight", "<f4")]

NO_SYMBOL = 0xFFFF
NO_TARGET = 0xFFFFFFFF
IN_TABLE = 1 << 31
"""Added to a target that is a row, and not a slot."""
FINAL = 1
"""The target in the first row of a final state."""
