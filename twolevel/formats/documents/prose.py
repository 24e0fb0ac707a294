"""The words of a document, and where their letters stand in its source."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

import regex

from twolevel.text.hyphenation import HYPHENS, SOFT_HYPHEN

_CHUNK = regex.compile(r"[^\s<>\"„“”«»]+")
_ADDRESS = regex.compile(
    r"://|\w@\w|\w\.\w\w|\\|\w=|^\W*(?:[/@#$]|--)\w|^(?:mailto|urn|doi|tel|data|file):\S"
)
# A surrogate stands for a byte that could not be decoded, and so for an unknown letter.
_WORD = regex.compile(rf"[{HYPHENS}\p{{L}}\p{{M}}\p{{N}}\p{{Cs}}_{SOFT_HYPHEN}]+")
_NO_WORD = regex.compile(r"[_\p{Cs}]|\p{L}\p{N}")
_CODE = regex.compile(
    r"^[ \t]*(```|~~~).*?(?:^[ \t]*\1|\Z)|(`+)[^`\r\n]+\2|\]\([^)\s]*|&#?\w+;"
    r"|</?[a-z][^<>\r\n]*>",
    regex.DOTALL | regex.MULTILINE,
)


class Span(NamedTuple):
    """Text as the reader sees it: a copy of the source from `offset` on, or one character."""

    text: str
    offset: int


def gap(offset: int) -> Span:
    """Stands for something that parts words."""
    return Span(" ", offset)


class Prose:
    def __init__(self, spans: Iterable[Span]) -> None:
        self._spans = [span for span in spans if span.text]
        self._starts = [0, *accumulate(len(span.text) for span in self._spans)]
        self._text = "".join(span.text for span in self._spans)

    def words(self) -> Iterator[tuple[str, int]]:
        """Each word with its position, leaving out addresses, paths and identifiers."""
        for chunk in _CHUNK.finditer(self._text):
            if not _ADDRESS.search(chunk[0]):
                for word in _WORD.finditer(self._text, *chunk.span()):
                    if not _NO_WORD.search(word[0]):
                        yield word[0], word.start()

    def offset(self, position: int) -> int:
        """Where the source spells the character at a position."""
        number = bisect_right(self._starts, position) - 1
        return self._spans[number].offset + position - self._starts[number]


def plain_spans(source: str) -> Iterator[Span]:
    """All but what Markdown would take for code, a link's target or a tag."""
    done = 0
    for code in _CODE.finditer(source):
        yield Span(source[done : code.start()], done)
        yield gap(code.start())
        done = code.end()
    yield Span(source[done:], done)
