"""A document's bytes as text that encodes to the very same bytes again."""

import codecs
import re
from typing import NamedTuple

from twolevel.errors import GrammarError, Problem
from twolevel.syntax.decoding import codec_name, legacy_warning, warn, wide_encoding

_DECLARATIONS = {
    "html": re.compile(rb"<(?:meta[^<>]*?charset|\?xml[^<>]*?encoding)\s*=\s*[\"']?([\w-]+)", re.I),
    "latex": re.compile(rb"^[^%\r\n]*\\usepackage\s*\[(\w+)\]\s*\{inputenc\}", re.MULTILINE),
}
_ALIASES = {"ansinew": "cp1252", "applemac": "mac-roman", "utf8x": "utf-8", "cp437de": "cp437"}
_UNDECODED = re.compile("[\udc80-\udcff]")


class Stored(NamedTuple):
    text: str
    """With its byte-order mark and line ends. Bytes that are not valid are kept as surrogates."""
    encoding: str
    is_marked: bool
    """Whether the file itself tells a reader its encoding."""

    def encode(self, text: str) -> bytes:
        return text.encode(self.encoding, "surrogateescape")


def stored(data: bytes, name: str, kind: str, encoding: str | None) -> Stored:
    """Goes by the named encoding, the byte-order mark, the bytes, or what the file declares."""
    encoding = encoding and codec_name(encoding).removesuffix("-sig")
    if encoding in (None, "utf-16", "utf-32"):
        encoding = wide_encoding(data, name, encoding)
    if not encoding and data.startswith(codecs.BOM_UTF8):
        encoding = "utf-8"
    declared = _declared(data, kind)
    encoding = encoding or _narrow_encoding(data, name, declared)
    try:
        text = data.decode(encoding, "surrogateescape")
        found = Stored(text, encoding, encoding == declared or text.startswith("\ufeff"))
        if found.encode(text) == data:
            return found
    except UnicodeError:
        pass
    hint = "name its encoding with --encoding"
    raise GrammarError([Problem(f"the file is not valid {encoding}", name, hint=hint)])


def _declared(data: bytes, kind: str) -> str | None:
    found = _DECLARATIONS[kind].search(data) if kind in _DECLARATIONS else None
    name = found[1].decode().lower() if found else ""
    try:
        codec = codecs.lookup(_ALIASES.get(name, name)).name
        # The declaration has just been read as ASCII, so UTF-16 or the like is untrue.
        return codec if "<a>".encode(codec) == b"<a>" else None
    except (LookupError, ValueError):
        return None


def _narrow_encoding(data: bytes, name: str, declared: str | None) -> str:
    if data.isascii():
        return declared or "utf-8"
    text = data.decode("utf-8", "surrogateescape")
    stray = len(_UNDECODED.findall(text))
    if 2 * stray < sum(not character.isascii() for character in text):
        return "utf-8"
    if declared and declared not in ("utf-8", "ascii"):
        return declared
    offset = len(_UNDECODED.split(text, maxsplit=1)[0].encode())
    warn(legacy_warning(data, offset, name, 1))
    return "cp1252"
