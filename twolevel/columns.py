"""Lines up text as a terminal shows it."""

import re
from collections.abc import Sequence
from unicodedata import category, east_asian_width

_UNUSUAL = re.compile("[^\0-\xac\xae-\u02ff]").search
"""Finds a character that may not be one column wide."""


def width(text: str) -> int:
    unusual = () if text.isascii() else {c for c in set(text) if c >= "\xad"}
    return len(text) + sum(text.count(c) * (_columns(c) - 1) for c in unusual)


def _columns(character: str) -> int:
    is_unseen = category(character) in ("Mn", "Me", "Cf")
    return 0 if is_unseen else 1 + (east_asian_width(character) in "WF")


def aligned(rows: Sequence[Sequence[str]], gap: str) -> list[str]:
    """A column that is empty throughout is left out."""
    columns = list(filter(any, map(_padded, zip(*rows, strict=True))))
    lines = zip(*columns, strict=True) if columns else [()] * len(rows)
    return [gap.join(cells).rstrip(" ") for cells in lines]


def _padded(column: Sequence[str]) -> list[str]:
    if not _UNUSUAL("".join(column)):
        most = max(map(len, column))
        return [cell.ljust(most) for cell in column]
    most = max(widths := list(map(width, column)))
    return [c + " " * (most - own) for c, own in zip(column, widths, strict=True) if most]
