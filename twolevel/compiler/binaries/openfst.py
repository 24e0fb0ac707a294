"""OpenFst's binary format, which is also HFST's usual backend."""

import struct

import numpy as np

from twolevel.compiler.arrays import ranges
from twolevel.compiler.binaries.att_dialects import OPENFST_SPELLINGS, is_byte
from twolevel.compiler.binaries.cursor import Cursor, Unreadable, damaged
from twolevel.compiler.binaries.parts import Part, checked_part
from twolevel.compiler.openfst.graph import Array, Graph

_MAGIC, _TABLE_MAGIC = b"\xd6\xfd\xb2\x7e", b"\x74\xfb\xb2\x7e"
_HAS_INPUT_TABLE, _HAS_OUTPUT_TABLE, _IS_ALIGNED = 1, 2, 4
_ALIGNMENT = 16
_ARC_COUNT = struct.Struct("<4xQ")
_CONST_STATE = np.dtype([("final", "<f4"), ("first", "<u4"), ("arcs", "<u4"), ("epsilons", "<u8")])


def read_openfst(cursor: Cursor, *, has_one_alphabet: bool = False) -> Part:
    """HFST spells both sides with the table of the input side."""
    if cursor.take(4, "a header") != _MAGIC:
        raise damaged(f"no OpenFst transducer begins at byte {cursor.at - 4:,}")
    layout, semiring = (_counted(cursor, "a header")[:40].decode(errors="replace") for _ in "12")
    version, flags, _, start, states, arcs = cursor.numbers("<iiQqqq", "a header")
    if layout not in ("vector", "const"):
        hint = "convert it with `fstconvert --fst_type=vector`"
        raise Unreadable(f"OpenFst's type {layout!r} cannot be read", hint)
    if semiring not in ("standard", "log"):
        hint = "convert it with `fstmap --map_type=to_std`"
        raise Unreadable(f"OpenFst's arc type {semiring!r} cannot be read", hint)
    upper = _symbol_table(cursor) if flags & _HAS_INPUT_TABLE else None
    lower = _symbol_table(cursor) if flags & _HAS_OUTPUT_TABLE else None
    if layout == "vector":
        final, counts, rows = _vector_body(cursor, states)
    else:
        final, counts, rows = _const_body(cursor, states, arcs, version == 1 or flags & _IS_ALIGNED)
    source = np.arange(len(final)).repeat(counts)
    graph = Graph(start, final, source, rows[:, 0], rows[:, 1], rows[:, 2].view("<f4"), rows[:, 3])
    if start == -1:
        graph = graph._replace(start=0, final=np.full(len(final), np.inf))
    if has_one_alphabet:
        return checked_part(graph, upper or lower or {})
    if upper is None or (lower is None and (graph.upper != graph.lower).any()):
        hint = "add them: `fstsymbols --isymbols=FILE --osymbols=FILE`"
        raise Unreadable("this OpenFst file has numbers for labels, and no symbol tables", hint)
    return checked_part(graph, _respelled(upper, graph.upper), _respelled(lower or {}, graph.lower))


def _counted(cursor: Cursor, what: str) -> bytes:
    return cursor.take(cursor.numbers("<i", what)[0], what)


def _symbol_table(cursor: Cursor) -> dict[int, str]:
    what = "a symbol table"
    if cursor.take(4, what) != _TABLE_MAGIC:
        raise damaged(f"no symbol table begins at byte {cursor.at - 4:,}")
    _counted(cursor, what)
    (count,) = cursor.numbers("<8xq", what)
    cursor.require(12 * count, what)
    rows = ((_counted(cursor, what), cursor.numbers("<q", what)[0]) for _ in range(count))
    return {label: cursor.symbol(name) for name, label in rows}


def _respelled(names: dict[int, str], side: Array) -> dict[int, str]:
    """With the conventions of OpenFst and pynini, as for their text."""
    if len(raw := side[np.isin(side, [label for label, name in names.items() if is_byte(name)])]):
        hint = 'in pynini, build it with `token_type="utf8"` and give it such symbols'
        raise Unreadable(f"`{names[int(raw[0])]}` is a byte, not a symbol", hint)
    spelled = {label: OPENFST_SPELLINGS.get(name, name) for label, name in names.items()}
    return {label: name or "@_EPSILON_SYMBOL_@" for label, name in spelled.items()}


def _vector_body(cursor: Cursor, states: int) -> tuple[Array, Array, Array]:
    """A state is three words, and then four for each arc. Written to a pipe, their count is -1."""
    data, at, heads = cursor.data, cursor.at, []
    if states != -1:
        cursor.require(12 * states, "the states")
    try:
        for _ in range(states if states != -1 else cursor.left):
            if states == -1 and (at == len(data) or data.startswith(b"HFST\0", at)):
                break
            heads.append(at)
            at += 12 + 16 * _ARC_COUNT.unpack_from(data, at)[0]
    except (struct.error, OverflowError):
        raise cursor.cut_short("the states") from None
    first = (np.array(heads, np.int64) - cursor.at) // 4
    words = cursor.array("<i4", (at - cursor.at) // 4, "the states")
    is_arc = np.ones(len(words), bool)
    is_arc[first] = is_arc[first + 1] = is_arc[first + 2] = False
    return words[first].view("<f4"), words[first + 1], words[is_arc].reshape(-1, 4)


def _const_body(
    cursor: Cursor, states: int, arcs: int, is_aligned: bool
) -> tuple[Array, Array, Array]:
    cursor.take(-cursor.at % _ALIGNMENT if is_aligned else 0, "the states")
    heads = cursor.array(_CONST_STATE, states, "the states")
    cursor.take(-cursor.at % _ALIGNMENT if is_aligned else 0, "the arcs")
    rows = cursor.array("<i4", 4 * arcs, "the arcs").reshape(-1, 4)
    first, counts = heads["first"].astype(np.int64), heads["arcs"].astype(np.int64)
    if counts.sum() > arcs or (first + counts > arcs).any():
        raise damaged("its states claim more arcs than there are")
    return heads["final"], counts, rows[ranges(first, counts)[0]]
