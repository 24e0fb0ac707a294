"""A copy of a document with a mark at each safe break."""

import re
from bisect import bisect_right
from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple

from twolevel.errors import Problem, UsageError
from twolevel.formats.documents.encodings import Stored, stored
from twolevel.formats.documents.html import has_doubtful_root, html_spans
from twolevel.formats.documents.kinds import is_xml, kind_of
from twolevel.formats.documents.prose import Prose, Span, Unclosed
from twolevel.syntax.decoding import warn
from twolevel.text.hyphenation import SOFT_HYPHEN, Hyphenation

_KNOWN_SHARE = 0.8
"""A page with this share of known words is in the grammar's language, whatever its root says."""
_MOST_WARNINGS = 10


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
    kind = kind or kind_of(data, name)
    source = stored(data, name, kind, encoding)
    text, mark = source.text, _checked_mark(mark, kind, source, name)
    # The readers see one kind of line end, at the same offsets.
    lines = text.replace("\r\n", " \n").replace("\r", "\n")
    line_starts = [0, *(found.end() for found in re.finditer("\n", lines))]
    problems: list[Problem] = []

    def unclosed(what: str, offset: int) -> None:
        message = f"{what} is not closed, so text after it is left alone"
        problems.append(Problem(message, name, bisect_right(line_starts, offset)))

    prose = Prose(_spans(lines, kind, language, unclosed, hyphenate))
    if not problems and text.strip() and not any(prose.words()):
        problems.append(Problem("found no prose in the grammar's language", name))
    for problem in problems[:_MOST_WARNINGS]:
        warn(problem._replace(severity="warning"))
    offsets: list[int] = []
    doubts: dict[str, Doubt] = {}
    for word, start in prose.words():
        found = hyphenate(word)
        offsets += [prose.offset(start + position) for position in found.positions(levels)]
        if found.ambiguous or (found.breaks and not found.known):
            doubts.setdefault(word, Doubt(bisect_right(line_starts, prose.offset(start)), found))
    pieces = (text[start:end] for start, end in zip([0, *offsets], [*offsets, None], strict=True))
    return Marked(source.encode(mark.join(pieces)), list(doubts.values()))


def _spans(
    source: str,
    kind: str,
    language: str,
    unclosed: Unclosed,
    hyphenate: Callable[[str], Hyphenation],
) -> Iterable[Span]:
    # The parsers are slow to import.
    if kind == "latex":
        from twolevel.formats.documents.latex.reader import latex_spans  # noqa: PLC0415

        return latex_spans(source, language, unclosed)
    if kind != "html":
        from twolevel.formats.documents.markdown import reader  # noqa: PLC0415

        read = reader.markdown_spans if kind == "markdown" else reader.plain_spans
        return read(source, language, unclosed)
    # Templates leave "en" on the root of any page, so the words decide.
    trusts_root = True
    if has_doubtful_root(source, language):
        words = Prose(html_spans(source, language, trusts_root=False)).words()
        known = [hyphenate(word).known for word, _ in words]
        trusts_root = sum(known) < _KNOWN_SHARE * len(known)
    return html_spans(source, language, unclosed, trusts_root=trusts_root)


def _checked_mark(mark: str | None, kind: str, source: Stored, name: str) -> str:
    if mark is None:
        mark = "\\-" if kind == "latex" else SOFT_HYPHEN
        if kind == "html" and not (source.encoding.startswith("utf") and _is_evident(source)):
            mark = "&#173;" if is_xml(source.text, name) else "&shy;"
        elif kind == "markdown" and not mark.encode(source.encoding, "ignore"):
            mark = "&shy;"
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
