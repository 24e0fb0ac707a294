"""Reads the transducers that other tools have built. No file is trusted."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from twolevel.collector import collector_paused
from twolevel.compiler.binaries.alphabets import union
from twolevel.compiler.binaries.att import read_sections
from twolevel.compiler.binaries.chains import chained
from twolevel.compiler.binaries.cursor import Cursor, Unreadable
from twolevel.compiler.binaries.foma import read_foma
from twolevel.compiler.binaries.hfst import read_hfst
from twolevel.compiler.binaries.openfst import read_openfst
from twolevel.compiler.binaries.optimized_lookup import read_optimized_lookup
from twolevel.compiler.binaries.parts import Part, check_part_count
from twolevel.compiler.binaries.sfst import read_sfst
from twolevel.compiler.binaries.tidying import tidy_network
from twolevel.compiler.binaries.unpacking import unpacked
from twolevel.compiler.lexicon.entries import NEGATIVE_CYCLE, NEGATIVE_CYCLE_HINT
from twolevel.compiler.openfst.optimizing import NegativeCycle
from twolevel.errors import GrammarError, LimitError, Problem
from twolevel.interchange import Network
from twolevel.syntax.decoding import Report, Source, refuse_binary, source_from_bytes, warn
from twolevel.syntax.diagnostics import TooLarge
from twolevel.syntax.plans import StoredFile
from twolevel.syntax.stored_formats import Format, format_of, may_be_att

__all__ = ["read_att", "read_stored"]

_READERS: dict[Format, Callable[[Cursor], Part]] = {
    "hfst": read_hfst,
    "openfst": read_openfst,
    "foma": read_foma,
    "sfst": read_sfst,
    "hfstol": read_optimized_lookup,
}


def read_stored(file: StoredFile, report: Report) -> Network:
    """The format is told by the content. The file's input side is the upper side."""
    with _reading(file.path):
        data = file.data
        if (kind := format_of(data)) == "gzip":
            data = unpacked(data)
            if (kind := format_of(data)) == "gzip":
                raise Unreadable("this file is packed twice", "unpack it with gunzip")
        if kind is None:
            return read_att(_text(file, data, report), report)
        if kind == "foma" and b"##\r\n" in data:  # Unpacked, it is text to git on Windows.
            data = data.replace(b"\r\n", b"\n")
        cursor, parts = Cursor(data, file.encoding), []
        while cursor.left:
            parts.append(_READERS[kind](cursor))
            check_part_count(len(parts))
        return tidy_network(_joined(parts, kind, file.path, report))


def read_att(source: Source, report: Report = warn) -> Network:
    """The union of its sections."""
    with _reading(source.path):
        return tidy_network(union(read_sections(source, report)))


@contextmanager
def _reading(path: str) -> Iterator[None]:
    try:
        with collector_paused():
            yield
    except Unreadable as fault:
        raise GrammarError([Problem(fault.message, path, hint=fault.hint)]) from None
    except NegativeCycle:
        raise GrammarError([Problem(NEGATIVE_CYCLE, path, hint=NEGATIVE_CYCLE_HINT)]) from None
    except TooLarge as cause:
        raise LimitError(f"{path}: the file is too large: {cause}") from None


def _text(file: StoredFile, data: bytes, report: Report) -> Source:
    """`data` is what the file holds, unpacked."""
    if data.startswith(b"PK\3\4") and file.path.lower().endswith(".zhfst"):
        hint = "unzip it, and give its acceptor.default.hfst"
        raise Unreadable("this is a speller's archive of several transducers", hint)
    refuse_binary(data, file.path)
    if may_be_att(file.path, data):
        return source_from_bytes(data, file.path, file.encoding, report)
    if data is not file.data:
        raise Unreadable("this gzip file holds no transducer that can be read", "unpack it")
    hint = "write it as AT&T text; lttoolbox has `lt-print -H` for that, and SFST `fst-print`"
    raise Unreadable("this is not a transducer of HFST, foma, OpenFst or SFST, nor AT&T text", hint)


def _joined(parts: list[Part], kind: Format, path: str, report: Report) -> Part:
    if len(parts) == 1:
        return parts[0]
    if kind == "foma":
        message = f"its {len(parts)} networks are composed, first to last, as flookup does"
        hint = "for one of them, load the file in foma and save that one alone"
    else:
        message = f"its {len(parts)} transducers are read as their union, as hfst-lookup does"
        hint = "`hfst-split` parts them; for compiled two-level rules, give their source instead"
    report(Problem(message, path, hint=hint, severity="warning"))
    return chained(parts) if kind == "foma" else union(parts)
