"""Lines up text as a terminal shows it."""

from collections.abc import Sequence
from unicodedata import category, east_asian_width


def width(text: str) -> int:
    unusual = () if text.isascii() else {c for c in set(text) if c >= "\xad"}
    return len(text) + sum(text.count(c) * (_columns(c) - 1) for c in unusual)


def _columns(character: str) -> int:
    is_unseen = category(character) in ("Mn", "Me", "Cf")
    return 0 if is_unseen else 1 + (east_asian_width(character) in "WF")


def aligned(rows: Sequence[Sequence[str]], gap: str) -> list[str]:
    """A column that is empty throughout is left out."""
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    padded = ((c + " " * (w - width(c)) for c, w in zip(r, widths, strict=True) if w) for r in rows)
    return [gap.join(cells).rstrip(" ") for cells in padded]
