"""A file on the disk, as a recipe sees it."""

import re
import zlib

from twolevel.errors import GrammarError, LimitError, Problem
from twolevel.projects.checkout import Checkout
from twolevel.projects.make.autoconf import Configuration
from twolevel.projects.shell.contents import Networks, Piece, Text, whole_file
from twolevel.syntax import plans
from twolevel.syntax.decoding import source_from_bytes
from twolevel.syntax.stored_formats import format_of

_LONGEST_UNPACKED = 300_000_000
_PACKED_TRANSDUCER = re.compile(r"\.(att\.gz|fst|foma|fomab|fomabin|fsm|bin)$").search


def content_of(
    checkout: Checkout, path: str, configuration: Configuration
) -> Text | Networks | None:
    """A file that `configure` would write is made from its template."""
    if not checkout.is_file(path):
        if not checkout.is_file(f"{path}.in"):
            return None
        source = checkout.source(f"{path}.in")
        return Text((Piece(source._replace(text=configuration.filled(source.text))),))
    data, name = checkout.data(path), checkout.shown(path)
    if format_of(data) == "gzip" and not _PACKED_TRANSDUCER(path):
        return Text((Piece(source_from_bytes(_unpacked(data, name), name, checkout.encoding)),))
    if format_of(data):
        return Networks((plans.stored(plans.StoredFile(name, data, checkout.encoding)),))
    return whole_file(checkout.source(path))


def _unpacked(data: bytes, name: str) -> bytes:
    unpacker = zlib.decompressobj(wbits=31)
    try:
        text = unpacker.decompress(data, _LONGEST_UNPACKED)
    except zlib.error:
        text = b""
    if len(text) >= _LONGEST_UNPACKED:
        raise LimitError(f"{name} unpacks to more than {_LONGEST_UNPACKED:,} bytes")
    if not unpacker.eof:
        raise GrammarError([Problem("this gzip file is damaged or cut short", name)])
    return text
