"""Regular expressions that find symbols in a text."""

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
    longer = longest_of(symbol for symbol in symbols if len(symbol) > 1)
    return re.compile(f"{longer}|.", re.DOTALL).findall
