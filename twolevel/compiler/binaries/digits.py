"""Reads millions of decimal numbers at once."""

import numpy as np

from twolevel.compiler.openfst.graph import Array

_MOST_DIGITS = 18


def digit_runs(text: Array, starts: Array) -> tuple[Array, Array]:
    """The number at each start, and where it ends. The bytes of `text` do not end in a digit.

    Where there is no digit, it ends at once. One too long for 64 bits ends on a digit.
    """
    numbers, ends = np.zeros(len(starts), np.int64), starts.copy()
    for _ in range(_MOST_DIGITS):
        digit = text[ends] - np.uint8(ord("0"))
        if not (goes_on := digit < 10).any():
            break
        np.copyto(numbers, 10 * numbers + digit, where=goes_on)
        ends += goes_on
    return numbers, ends
