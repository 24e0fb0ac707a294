"""Cuts a text into passages that give the same sentences apart as together."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from twolevel.cli.texts.reading import PAUSE
from twolevel.text.tokenising.tokenizer import LONGEST_SENTENCE, Tokenizer

SHARE = 1 << 15
"""A passage ends at the first place for a cut after this many characters."""

_MOST_SHARES = 8
_CONTEXT = 30
"""More words than the tokeniser looks at, to either side, for any one decision."""
_MOST_TRIES = 20
_SPACE = re.compile(r"\s")
_LIKELY_END = re.compile(r"(?:\.\s|(?P<mark>[!?])\s|\n[ \t]*+\n|[\f\u2029])\s*+")
"""Only ends that hold wherever their sentence began, which may be out of sight. One after a closing
quotation mark does not, nor one between a `mark` and a small letter."""


class Piece(NamedTuple):
    text: str
    offset: int
    ends_passage: bool


def pieces(blocks: Iterable[str], cut: Callable[[str], int | None]) -> Iterator[Piece]:
    """A passage comes in one piece, unless its input pauses or it is very long."""
    held, offset, searched = "", 0, SHARE
    for block in blocks:
        held += block
        start = 0
        while space := _SPACE.search(held, searched + SHARE):
            place = cut(held[searched : space.end()])
            end = space.end() if place is None else searched + place
            if place is not None or end - start > _MOST_SHARES * SHARE:
                yield Piece(held[start:end], offset + start, place is not None)
                start = end
            searched = max(end, start + SHARE)
        if block == PAUSE:
            yield Piece(held[start:], offset + start, False)
            start, searched = len(held), len(held) + SHARE
        held, offset, searched = held[start:], offset + start, searched - start
    yield Piece(held, offset, True)


def sentence_start(text: str, tokenizer: Tokenizer) -> int | None:
    """Characters only suggest a place. The tokeniser is tried on the words around it."""
    for found in islice(_LIKELY_END.finditer(text), _MOST_TRIES):
        if found["mark"] and text[found.end() : found.end() + 1].islower():
            continue
        front, rest = text[: found.end()], text[found.end() :]
        earlier, later = front.rsplit(None, _CONTEXT), rest.split(None, _CONTEXT)
        if min(len(earlier), len(later)) > _CONTEXT:
            before, after = front[len(earlier[0]) :], rest[: -len(later[-1])]
            if _are_independent(before, after, tokenizer):
                return found.end()
    return None


def _are_independent(before: str, after: str, tokenizer: Tokenizer) -> bool:
    def sentences(text: str) -> list[list[tuple[str, str]]]:
        return [[(token.text, token.word) for token in s] for s in tokenizer.sentences([text])]

    first = sentences(before)
    # An end that is only due to the length would lie elsewhere in the whole text.
    is_short = len(first[-1]) < LONGEST_SENTENCE
    return is_short and first + sentences(after) == sentences(before + after)
