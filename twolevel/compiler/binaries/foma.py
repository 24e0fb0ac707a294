"""foma's format, which is text in sections, and usually gzipped."""

import numpy as np

from twolevel.compiler.binaries.cursor import Cursor, damaged
from twolevel.compiler.binaries.digits import digit_runs
from twolevel.compiler.binaries.parts import Part, checked_part
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.interchange import IDENTITY, UNKNOWN

_NONE = -1


def read_foma(cursor: Cursor) -> Part:
    if not cursor.sees(b"##foma-net "):
        raise damaged(f"no foma network begins at byte {cursor.at:,}")
    if cursor.until(b"\n", "a header") != b"##foma-net 1.0##":
        raise damaged("a network does not begin with the line `##foma-net 1.0##`")
    cursor.until(b"##sigma##", "a header")
    names = {1: UNKNOWN, 2: IDENTITY} | _sigma(
        cursor, cursor.until(b"\n##states##\n", "the symbols")
    )
    # The table for spelling correction may follow the states.
    lines = cursor.until(b"##end##", "the states").partition(b"##cmatrix##")[0]
    while cursor.sees(b"\n"):
        cursor.at += 1
    return checked_part(_graph(*_numbers(lines)), names)


def _sigma(cursor: Cursor, text: bytes) -> dict[int, str]:
    names = {}
    for line in filter(None, text.split(b"\n")):
        number, space, name = line.partition(b" ")
        if not (space and number.isdigit() and len(number) < 10):
            raise damaged(f"{line[:40]!r} is not a number and a symbol")
        names[int(number)] = cursor.symbol(name) or "\n"
    return names


def _numbers(lines: bytes) -> tuple[Array, Array]:
    """All numbers in a row, and how many each line has."""
    if lines.translate(None, b"0123456789 -\n") or not lines.endswith(b"-1 -1 -1 -1 -1\n"):
        raise damaged("its states are not lines of numbers that end with five times -1")
    text = np.frombuffer(lines, np.uint8)
    is_digit = text >= ord("0")
    starts = np.flatnonzero(is_digit & ~np.roll(is_digit, 1))
    numbers, ends = digit_runs(text, starts)
    if is_digit[ends].any():
        raise damaged("a number among its states is too long")
    numbers[text[starts - 1] == ord("-")] *= -1
    counts = np.diff(np.searchsorted(starts, np.flatnonzero(text == ord("\n"))), prepend=0)
    return numbers, counts[:-1]


def _graph(numbers: Array, counts: Array) -> Graph:
    """A line is `upper [lower] target`. A state's first adds its number and its finality."""
    opens = counts > 3
    if ((counts < 2) | (counts > 5)).any() or not opens[:1].all():
        raise damaged("a line of its states has too few or too many numbers")
    ends = np.cumsum(counts)
    first, last = ends - counts + opens, ends - 1 - opens
    upper, lower, target = numbers[first], numbers[last - 1], numbers[last]
    states = numbers[first[opens] - 1]
    # Every state has a line, so there are no more states than lines.
    if ((states < 0) | (states >= len(counts))).any():
        raise damaged("it has a state's number that is out of range")
    final = np.full(states.max(initial=0) + 1, np.inf, np.float32)
    final[states[numbers[last[opens] + 1] == 1]] = 0
    source = states[np.cumsum(opens) - 1]
    graph = Graph(0, final, source, upper, lower, np.zeros(len(counts), np.float32), target)
    return Graph(0, final, *graph.arcs(target != _NONE))
