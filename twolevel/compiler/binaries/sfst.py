"""SFST's standard format: states in the order of a depth-first walk, and then the alphabet."""

import struct
from array import array

import numpy as np

from twolevel.compiler.binaries.cursor import Cursor, damaged
from twolevel.compiler.binaries.parts import Part, checked_part
from twolevel.compiler.openfst.graph import Graph

_STATE, _ARC = struct.Struct("<?H"), struct.Struct("<HHI")


def read_sfst(cursor: Cursor) -> Part:
    letter, states = cursor.numbers("<cI", "a header")
    if letter != b"a" or not states:
        raise damaged(f"no SFST transducer begins at byte {cursor.at - 5:,}")
    cursor.require(_STATE.size * states, "the states")
    try:
        graph = _walk(cursor, states)
    except struct.error:
        raise cursor.cut_short("the states") from None
    except IndexError:
        raise damaged(f"an arc leads to none of its {states:,} states") from None
    what = "the alphabet"
    (count,) = cursor.numbers("<xH", what)
    rows = ((cursor.numbers("<H", what)[0], cursor.until(b"\0", what)) for _ in range(count))
    names = {label: cursor.symbol(name) for label, name in rows}
    cursor.take(4 * cursor.numbers("<H", what)[0], what)
    return checked_part(graph, names)


def _walk(cursor: Cursor, states: int) -> Graph:
    """A state is written right after the first arc that leads to it."""
    data, at = cursor.data, cursor.at
    final, is_seen = np.full(states, np.inf, np.float32), bytearray(states)
    arcs, sources = array("q"), array("q")
    target = 0
    while True:
        if not is_seen[target]:
            is_final, count = _STATE.unpack_from(data, at)
            at += _STATE.size
            if (len(sources) + count) * _ARC.size > len(data) - at:
                raise cursor.cut_short("the states")
            is_seen[target] = True
            if is_final:
                final[target] = 0
            sources.extend([target] * count)
        if not sources:
            break
        upper, lower, target = _ARC.unpack_from(data, at)
        at += _ARC.size
        arcs.extend((sources.pop(), upper, lower, target))
    cursor.at = at
    source, above, below, targets = np.array(arcs, np.int64).reshape(-1, 4).T
    return Graph(0, final, source, above, below, np.zeros(len(source), np.float32), targets)
