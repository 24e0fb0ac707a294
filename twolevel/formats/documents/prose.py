"""The words of a document, and where their letters stand in its source."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

import regex

from twolevel.text.hyphenation import HYPHENS, SOFT_HYPHEN

# What stands in braces is a placeholder, or a list of attributes.
_CHUNK = regex.compile(r"\{[^{}]{0,300}\}|%\(\w+\)|((?:[^\s<>\"„“”«»{%]|%(?!\())+)")
_ADDRESS = regex.compile(
    r"://|\w@\w|\w\.\w\w|\\|\w=|^\W*(?:[/@#$]|--)\w|^(?:mailto|urn|doi|tel|data|file):\S"
    r"|^[(\[]?:[\w+-]+:|\w::\w|\w\(\)"
)
# A surrogate stands for a byte that could not be decoded, and so for an unknown letter.
_WORD = regex.compile(rf"[{HYPHENS}\p{{L}}\p{{M}}\p{{N}}\p{{Cs}}_{SOFT_HYPHEN}]+")
_NO_WORD = regex.compile(r"[_\p{Cs}]|\p{L}\p{N}")

Unclosed = Callable[[str, int], None]
"""Is told what is never closed and where, if the text after it is left alone for that reason."""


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
            if chunk[1] and not _ADDRESS.search(chunk[0]):
                for word in _WORD.finditer(self._text, *chunk.span()):
                    if not _NO_WORD.search(word[0]):
                        yield word[0], word.start()

    def offset(self, position: int) -> int:
        """Where the source spells the character at a position."""
        number = bisect_right(self._starts, position) - 1
        return self._spans[number].offset + position - self._starts[number]
