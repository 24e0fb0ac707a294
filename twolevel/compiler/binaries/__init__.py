"""Reads the transducers that other tools have built. No file is trusted."""

from twolevel.compiler.att import read_att
from twolevel.interchange import Network
from twolevel.syntax.decoding import Report, source_from_bytes
from twolevel.syntax.plans import StoredFile

__all__ = ["read_stored"]


def read_stored(file: StoredFile, report: Report) -> Network:
    """The file's input side is the upper side."""
    return read_att(source_from_bytes(file.data, file.path, file.encoding, report), report)
