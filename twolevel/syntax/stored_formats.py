"""Tells a finished transducer from a source, and its format, without reading it through."""

import os
import re
from typing import Literal

from twolevel.errors import GrammarError
from twolevel.syntax.decoding import wide_encoding

Format = Literal["gzip", "hfst", "openfst", "foma"]

_MAGIC: dict[bytes, Format] = {
    b"\x1f\x8b\x08": "gzip",
    b"HFST\0": "hfst",
    b"\xd6\xfd\xb2\x7e": "openfst",
    b"##foma-net ": "foma",
}
_SUFFIXES = {".att", ".hfst", ".hfstol", ".ohfst", ".bin"}
_ATT_ARC = re.compile(r"\s*(--\n)*(\d+(\t\S+)?\n)?\d+[ \t]+\d+[ \t][^\n]+(?<!;)$", re.MULTILINE)
_HEAD = 4096


def format_of(data: bytes) -> Format | None:
    """The format that the first bytes name."""
    return next((name for magic, name in _MAGIC.items() if data.startswith(magic)), None)


def is_stored(path: str, data: bytes) -> bool:
    """By its first bytes or suffix, or under any but lexc's a first line that is an arc."""
    suffix = os.path.splitext(path)[1].lower()
    if format_of(data) or suffix in _SUFFIXES:
        return True
    return suffix != ".lexc" and bool(_ATT_ARC.match(_first_lines(data)))


def _first_lines(data: bytes) -> str:
    try:
        encoding = wide_encoding(data[:_HEAD], "", None)
    except GrammarError:
        return ""
    text = data[:_HEAD].decode(encoding or "utf-8", "replace")
    return re.sub("\r\n?", "\n", text.removeprefix("\ufeff"))
