"""A copy of a document with a mark at each safe break."""

import re
from bisect import bisect_right
from collections.abc import Callable, Collection
from pathlib import PurePath
from typing import NamedTuple

from twolevel.errors import UsageError
from twolevel.formats.documents.encodings import Stored, stored
from twolevel.formats.documents.html import html_spans
from twolevel.formats.documents.latex import latex_spans
from twolevel.formats.documents.prose import Prose, plain_spans
from twolevel.text.hyphenation import SOFT_HYPHEN, Hyphenation

_SUFFIXES = {
    **dict.fromkeys([".html", ".htm", ".xhtml", ".php"], "html"),
    **dict.fromkeys([".tex", ".ltx", ".latex", ".sty", ".cls"], "latex"),
}
_SIGNS = {
    "html": re.compile(r"\A\W*<(?:!doctype html|html|\?xml|(?:body|div|p|h1)\b)", re.IGNORECASE),
    "latex": re.compile(r"^\s*\\(?:documentclass|begin\{|chapter\b|section\b)", re.MULTILINE),
}


class Doubt(NamedTuple):
    """An ambiguous or unknown word."""

    line: int
    """Where it first stands."""
    hyphenation: Hyphenation


class Marked(NamedTuple):
    data: bytes
    doubts: list[Doubt]


def marked(
    data: bytes,
    name: str,
    hyphenate: Callable[[str], Hyphenation],
    levels: Collection[int],
    language: str,
    *,
    kind: str | None = None,
    mark: str | None = None,
    encoding: str | None = None,
) -> Marked:
    """The copy has the document's own encoding, and differs from it by the marks alone."""
    kind = kind or _kind(data, name)
    source = stored(data, name, kind, encoding)
    text, mark = source.text, _checked_mark(mark, kind, source, name)
    spans = latex_spans if kind == "latex" else plain_spans
    prose = Prose(html_spans(text, language) if kind == "html" else spans(text))
    line_starts = [0, *(found.end() for found in re.finditer("\r\n?|\n", text))]
    offsets: list[int] = []
    doubts: dict[str, Doubt] = {}
    for word, start in prose.words():
        found = hyphenate(word)
        offsets += [prose.offset(start + position) for position in found.positions(levels)]
        if found.ambiguous or (found.breaks and not found.known):
            doubts.setdefault(word, Doubt(bisect_right(line_starts, prose.offset(start)), found))
    pieces = (text[start:end] for start, end in zip([0, *offsets], [*offsets, None], strict=True))
    return Marked(source.encode(mark.join(pieces)), list(doubts.values()))


def _kind(data: bytes, name: str) -> str:
    """What the suffix says, or else the first lines."""
    head = data[:4096].replace(b"\0", b"").decode("ascii", "ignore")
    by_content = next((kind for kind, sign in _SIGNS.items() if sign.search(head)), "text")
    return _SUFFIXES.get(PurePath(name).suffix.lower(), by_content)


def _checked_mark(mark: str | None, kind: str, source: Stored, name: str) -> str:
    if mark is None:
        mark = "\\-" if kind == "latex" else SOFT_HYPHEN
        if kind == "html" and not (source.encoding.startswith("utf") and _is_evident(source)):
            mark = "&#173;" if source.text.startswith("<?xml") else "&shy;"
    try:
        source.encode(mark)
    except UnicodeError:
        raise UsageError(
            f"the encoding of {name}, {source.encoding}, has no {mark!r}; "
            "save the file as UTF-8, or choose another --mark"
        ) from None
    return mark


def _is_evident(source: Stored) -> bool:
    """A page in pure ASCII may be served under any encoding that it does not declare."""
    return source.is_marked or not source.text.isascii()
