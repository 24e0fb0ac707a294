"""HFST's container: transducers one after another, each behind a header that names its backend."""

from collections.abc import Callable
from functools import partial

from twolevel.compiler.binaries.cursor import Cursor, Unreadable, damaged
from twolevel.compiler.binaries.foma import read_foma
from twolevel.compiler.binaries.openfst import read_openfst
from twolevel.compiler.binaries.optimized_lookup import read_optimized_lookup
from twolevel.compiler.binaries.parts import Part
from twolevel.compiler.binaries.sfst import read_sfst

_read_openfst = partial(read_openfst, has_one_alphabet=True)
_BACKENDS: dict[bytes, Callable[[Cursor], Part]] = {
    b"TROPICAL_OPENFST": _read_openfst,
    b"LOG_OPENFST": _read_openfst,
    b"TROPICAL_OFST": _read_openfst,
    b"LOG_OFST": _read_openfst,
    b"FOMA": read_foma,
    b"SFST": read_sfst,
    b"HFST_OL": read_optimized_lookup,
    b"HFST_OLW": read_optimized_lookup,
}


def read_hfst(cursor: Cursor) -> Part:
    if (backend := _backend(cursor)) is None:
        raise damaged("a header does not name the transducer's type")
    if backend not in _BACKENDS:
        message = f"HFST's type {backend[:40].decode(errors='replace')!r} cannot be read"
        raise Unreadable(message, "convert it with `hfst-fst2fst -t`")
    return _BACKENDS[backend](cursor)


def _backend(cursor: Cursor) -> bytes | None:
    if cursor.sees(b"HFST3\0"):  # Before version 3.0, the type was all that a header held.
        cursor.until(b"\0", "a header")
        return cursor.until(b"\0", "a header").removesuffix(b"_TYPE")
    if not cursor.sees(b"HFST\0"):
        raise damaged(f"what follows a transducer at byte {cursor.at:,} is not another one")
    (size,) = cursor.numbers("<5xHx", "a header")
    fields = cursor.take(size, "a header").split(b"\0")
    return dict(zip(fields[::2], fields[1::2], strict=False)).get(b"type")
