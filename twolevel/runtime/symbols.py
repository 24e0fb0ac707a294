"""Finds symbols in a text."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from itertools import groupby
from operator import itemgetter

_DEEPEST = 8


def longest_of(symbols: Iterable[str], depth: int = 0) -> str:
    """A pattern for the longest of these symbols. Nested like a trie, it runs faster."""
    distinct = sorted(set(symbols))
    if len(distinct) < 2 or depth == _DEEPEST:
        choices = [re.escape(symbol) for symbol in sorted(distinct, key=len, reverse=True)]
    else:
        choices = [
            re.escape(first) + longest_of((symbol[1:] for symbol in group), depth + 1)
            for first, group in groupby(filter(None, distinct), itemgetter(0))
        ]
        choices += [""] if "" in distinct else []
    return f"(?:{'|'.join(choices)})" if choices else "(?!)"


def symbol_cutter(symbols: Iterable[str]) -> Callable[[str], list[str]]:
    """A function that cuts a text into symbols by longest match."""
    longer = {symbol for symbol in symbols if len(symbol) > 1}
    lengths: dict[str, list[int]] = {}
    for length, first in sorted({(len(symbol), symbol[0]) for symbol in longer}, reverse=True):
        lengths.setdefault(first, []).append(length)

    def cut(text: str) -> list[str]:
        if lengths.keys().isdisjoint(text):
            return list(text)
        pieces, at = [], 0
        while at < len(text):
            piece = text[at]
            for length in lengths.get(piece, ()):
                if text[at : at + length] in longer:
                    piece = text[at : at + length]
                    break
            pieces.append(piece)
            at += len(piece)
        return pieces

    return cut
