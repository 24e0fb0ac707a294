"""A transducer as arrays, and OpenFst's binary format, in which it passes to a binding and back."""

import struct
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

_VECTOR_HEADER = struct.Struct("<ii6si8siiQqqq")
_MAGIC, _TABLE_MAGIC, _VERSION = 2125659606, 2125658996, 2
_EXPANDED_AND_MUTABLE, _HAS_BOTH_TABLES = 3, 3


class Graph(NamedTuple):
    """A transducer with one array element per arc. Label 0 is epsilon."""

    start: int
    final: Array
    """The weight of each state; infinite where it is not final. There is at least one state."""
    source: Array
    upper: Array
    lower: Array
    weight: Array
    target: Array

    def arcs(self, chosen: Array) -> list[Array]:
        """The five columns of some arcs."""
        return [column[chosen] for column in self[2:]]


def vector_file(graph: Graph, symbols: Mapping[int, str] | None = None) -> bytes:
    """Reading this is many times faster than adding arcs singly."""
    states, arcs = len(graph.final), len(graph.source)
    counts = np.bincount(graph.source, minlength=states)
    order = graph.source.argsort(kind="stable")
    words = np.zeros(3 * states + 4 * arcs, "<i4")
    heads = 3 * np.arange(states) + 4 * (counts.cumsum() - counts)
    words.view("<f4")[heads] = graph.final
    words[heads + 1] = counts
    slots = 3 * graph.source[order].astype(np.int64) + np.arange(3, 3 + 4 * arcs, 4)
    words[slots] = graph.upper[order]
    words[1:][slots] = graph.lower[order]
    words.view("<f4")[2:][slots] = graph.weight[order]
    words[3:][slots] = graph.target[order]
    flags, tables = (_HAS_BOTH_TABLES, 2 * _symbol_table(symbols)) if symbols else (0, b"")
    kind = _MAGIC, 6, b"vector", 8, b"standard", _VERSION, flags, _EXPANDED_AND_MUTABLE
    return _VECTOR_HEADER.pack(*kind, graph.start, states, arcs) + tables + words.data


def _symbol_table(symbols: Mapping[int, str]) -> bytes:
    def counted(text: str) -> bytes:
        return struct.pack("<i", len(data := text.encode())) + data

    head = struct.pack("<i", _TABLE_MAGIC) + counted("twolevel")
    rows = (counted(symbol) + struct.pack("<q", label) for label, symbol in symbols.items())
    return b"".join([head, struct.pack("<qq", max(symbols) + 1, len(symbols)), *rows])


def from_const_file(data: bytes) -> Graph:
    """The arcs are sorted by source."""
    # The header ends in these counts; the states and then the arcs end the file.
    start, states, arcs = struct.unpack_from("<qqq", data, _VECTOR_HEADER.size - 25)
    body = np.frombuffer(data, "<i4", offset=len(data) - 20 * states - 16 * arcs)
    heads, rows = body[: 5 * states].reshape(-1, 5), body[5 * states :].reshape(-1, 4)
    source = np.arange(states, dtype=np.int32).repeat(heads[:, 2])
    final, weight = heads[:, 0].view("<f4"), rows[:, 2].view("<f4")
    if start < 0:
        start, final = 0, np.full(states or 1, np.inf, np.float32)
    return Graph(start, final, source, rows[:, 0], rows[:, 1], weight, rows[:, 3])
