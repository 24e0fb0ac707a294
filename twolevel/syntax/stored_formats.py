"""Tells a finished transducer from a source, and its format, without reading it through."""

import os
import re
import struct
from typing import Literal

from twolevel.errors import GrammarError
from twolevel.syntax import optimized_lookup
from twolevel.syntax.decoding import wide_encoding

Format = Literal["gzip", "hfst", "openfst", "foma", "sfst", "hfstol"]

_MAGIC: dict[bytes, Format] = {
    b"\x1f\x8b\x08": "gzip",
    b"HFST\0": "hfst",
    b"HFST3\0": "hfst",
    b"\xd6\xfd\xb2\x7e": "openfst",
    b"##foma-net ": "foma",
}
_SUFFIXES = {".att", ".hfst", ".hfstol", ".ohfst", ".bin"}
_ATT_ARC = re.compile(r"\s*(--\n)*(\d+(\t\S+)?\n)?\d+[ \t]+\d+[ \t][^\n]+(?<!;)$", re.MULTILINE)
_ATT_LINE = re.compile(r"\s*(--|\d+)(\s|$)")
_SFST_HEAD = struct.Struct("<cIB")
_HEAD = 4096


def format_of(data: bytes) -> Format | None:
    """None for text, and for what cannot be read."""
    for magic, name in _MAGIC.items():
        if data.startswith(magic):
            return name
    if _is_optimized_lookup(data):
        return "hfstol"
    return "sfst" if _is_sfst(data) else None


def is_stored(path: str, data: bytes) -> bool:
    """By its first bytes or suffix, or under any but lexc's a first line that is an arc."""
    suffix = os.path.splitext(path)[1].lower()
    if format_of(data) or suffix in _SUFFIXES:
        return True
    return suffix != ".lexc" and bool(_ATT_ARC.match(_first_lines(data)))


def may_be_att(path: str, data: bytes) -> bool:
    """Whether its faults are best told line by line, as those of AT&T text."""
    is_named = path.lower().removesuffix(".gz").endswith(".att")
    return is_named or not data or bool(_ATT_LINE.match(_first_lines(data)))


def _is_optimized_lookup(data: bytes) -> bool:
    """Old files have no magic number, but no text has these nine truth values."""
    if len(data) < optimized_lookup.HEADER.size:
        return False
    inputs, symbols, slots, _, _, _, *properties = optimized_lookup.HEADER.unpack_from(data)
    return bool(0 < inputs <= symbols and slots and max(properties) <= 1)


def _is_sfst(data: bytes) -> bool:
    if len(data) < _SFST_HEAD.size:
        return False
    letter, states, is_final = _SFST_HEAD.unpack_from(data)
    return bool(letter == b"a" and 0 < states < len(data) and is_final <= 1 and b"<>\0" in data)


def _first_lines(data: bytes) -> str:
    try:
        encoding = wide_encoding(data[:_HEAD], "", None)
    except GrammarError:
        return ""
    text = data[:_HEAD].decode(encoding or "utf-8", "replace")
    return re.sub("\r\n?", "\n", text.removeprefix("\ufeff"))
