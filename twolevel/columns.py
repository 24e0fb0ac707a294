"""Lines up text as a terminal shows it."""

from collections.abc import Sequence
from unicodedata import category, east_asian_width


def width(text: str) -> int:
    seen = (character for character in text if category(character) not in ("Mn", "Me", "Cf"))
    return sum(1 + (east_asian_width(character) in "WF") for character in seen)


def aligned(rows: Sequence[Sequence[str]], gap: str) -> list[str]:
    """A column that is empty throughout is left out."""
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    padded = ((c + " " * (w - width(c)) for c, w in zip(r, widths, strict=True) if w) for r in rows)
    return [gap.join(cells).rstrip(" ") for cells in padded]
