"""Cuts AT&T text into the numbers of states, and the few shapes that its lines have otherwise."""

import re
from collections import defaultdict
from itertools import count
from typing import NamedTuple

import numpy as np

from twolevel.compiler.binaries.digits import digit_runs
from twolevel.compiler.openfst.graph import Array
from twolevel.syntax.diagnostics import TooLarge

_SPACE_SYMBOL = re.compile(r"\d+\t\d+\t([^\t]+\t)? +")
_BLOCK = 1 << 16
_FREE_LINES, _SHORTEST_ARC = 1_000_000, 8
NO_STATE = -1


class Shape(NamedTuple):
    """All lines that differ only in their states. A blank one has no fields."""

    number: int
    """Of the first such line."""
    fields: list[str]
    ends_in_tab: bool


class Lines(NamedTuple):
    shapes: list[Shape]
    shape: Array
    source: Array
    """`NO_STATE` where it is written in an unusual way, and so left in the shape's fields."""
    target: Array


def cut_lines(text: str) -> Lines:
    data = text.encode(errors="surrogatepass") + b"\n\n\n"
    if data.count(b"\n") > _FREE_LINES + len(data) // _SHORTEST_ARC:
        raise TooLarge("it has millions of lines that are too short to be arcs")
    letters = np.frombuffer(data, np.uint8)
    ends = np.flatnonzero(letters == ord("\n"))[:-2]
    starts = np.append(0, ends[:-1] + 1)
    is_gap = np.isin(np.arange(256), list(b"\t "))
    source, after_source = digit_runs(letters, starts)
    has_source = (after_source > starts) & (is_gap[letters[after_source]] | (after_source == ends))
    target, after_target = digit_runs(letters, np.minimum(after_source + 1, ends))
    # A second number is a state only if a symbol follows; else it may be a final weight.
    has_target = has_source & (after_target > after_source + 1) & is_gap[letters[after_target]]
    has_target &= letters[after_target + 1] > ord(" ")
    rests = np.select([has_target, has_source], [after_target, after_source], starts)
    gaps = np.where(has_target, letters[after_source], has_source)

    numbering: defaultdict[bytes, int] = defaultdict(count().__next__)
    rest = np.empty(len(starts), np.int64)
    for at in range(0, len(starts), _BLOCK):
        block = slice(at, at + _BLOCK)
        spans = zip(rests[block].tolist(), ends[block].tolist(), strict=True)
        rest[block] = [numbering[data[start:end]] for start, end in spans]
    kinds, first, shape = np.unique(rest << 8 | gaps, return_index=True, return_inverse=True)
    texts = [text.decode(errors="surrogatepass") for text in numbering]
    heads = {0: "", 1: "0", ord("\t"): "0\t0", ord(" "): "0 0"}
    shapes = [
        _shape(heads[kind & 255] + texts[kind >> 8], line + 1)
        for kind, line in zip(kinds.tolist(), first.tolist(), strict=True)
    ]
    source[~has_source], target[~has_target] = NO_STATE, NO_STATE
    return Lines(shapes, shape, source, target)


def _shape(text: str, number: int) -> Shape:
    if not text.strip():
        return Shape(number, [], False)
    # Spaces at the line's end are stray, but foma's ` ` stays.
    text = text.rstrip(" ") + " " * bool(_SPACE_SYMBOL.fullmatch(text))
    fields = text.rstrip("\t").split("\t") if "\t" in text else text.split()
    # Tabs at the end are stray too, unless an arc's symbols should stand between them.
    is_arc = len(fields) == 3 or (len(fields) == 2 and fields[1].isdecimal())
    if is_arc and text.count("\t") >= 3:
        fields += [""] * (4 - len(fields))
    return Shape(number, fields, text.endswith("\t"))
