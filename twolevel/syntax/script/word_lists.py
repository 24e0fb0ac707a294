"""The files of `read text` and `read spaced-text`."""

import re
from collections.abc import Sequence
from itertools import groupby, zip_longest

from twolevel.interchange import EPSILON
from twolevel.syntax import plans
from twolevel.syntax.tree import Node
from twolevel.syntax.xerox.tokens import Dialect

_Pairs = list[tuple[str, str]]
_CHARACTER = re.compile(r"\\.|.")
_SPACED = re.compile(r"(?:\\.|[^ :])+|:")
_FOMA_ZEROS = {"0": EPSILON, "%0": "0"}


def word_list(text: str, dialect: Dialect, *, spaced: bool, pairs: bool = True) -> Node:
    """`pairs` is whether HFST reads `a:b` as a pair, which it does not for `@txt` and `@stxt`."""
    lines = text.removesuffix("\n").split("\n") if text else []
    if dialect == "foma":
        words = _foma_spaced(lines) if spaced else [_same(line) for line in lines if line]
    elif pairs:
        words = [_hfst_pairs((_SPACED if spaced else _CHARACTER).findall(line)) for line in lines]
    else:
        words = [_same(line.split() if spaced else line) for line in lines]
    return plans.strings([(word, 0.0) for word in words])


def _same(line: Sequence[str]) -> _Pairs:
    return list(zip(line, line, strict=True))


def _foma_spaced(lines: list[str]) -> list[_Pairs]:
    """Two lines in a row are an upper and a lower side; one alone is both."""
    words = []
    for filled, group in groupby(lines, key=bool):
        rows = [[_FOMA_ZEROS.get(s, s) for s in line.split(" ") if s] for line in group]
        for upper in range(0, len(rows) * filled, 2):
            lower = min(upper + 1, len(rows) - 1)
            words.append(list(zip_longest(rows[upper], rows[lower], fillvalue=EPSILON)))
    return words


def _hfst_pairs(tokens: list[str]) -> _Pairs:
    symbols = [re.sub(r"\\(.)", r"\1", token) if "\\" in token else token for token in tokens]
    symbols = [EPSILON if s in ("@0@", "@_EPSILON_SYMBOL_@") else s for s in symbols]
    word, position = [], 0
    while position < len(tokens):
        step = 2 if position + 2 < len(tokens) and tokens[position + 1] == ":" else 0
        word.append((symbols[position], symbols[position + step]))
        position += step + 1
    return word
