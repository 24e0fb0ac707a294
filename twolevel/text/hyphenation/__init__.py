"""The places where a word may be broken at the end of a line."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from twolevel.errors import UsageError

SOFT_HYPHEN = "\u00ad"
HYPHENS = "-\u2010\u2011"
JOINT, ORDINARY, MISLEADING = LEVELS = 1, 2, 3


class Break(NamedTuple):
    position: int
    """The index in the word as given of the first character on the next line."""
    level: int
    """1 at a compound joint, 2 ordinary, 3 allowed but misleading."""
    safe: bool


@dataclass(frozen=True)
class Hyphenation:
    word: str
    breaks: tuple[Break, ...]
    known: bool
    readings: tuple[str, ...]
    """Each plausible way to break the word, the likeliest first, written as `Stau=be-cken`."""

    @property
    def ambiguous(self) -> bool:
        return self.known and len(self.readings) > 1

    def positions(self, levels: int | Iterable[int] = (JOINT, ORDINARY)) -> list[int]:
        """Those of the safe breaks of these levels."""
        wanted = {levels} if isinstance(levels, int) else set(levels)
        if not wanted.issubset(LEVELS):
            raise UsageError(f"the levels are 1, 2 and 3, not {levels!r}")
        return [b.position for b in self.breaks if b.safe and b.level in wanted]

    def join(self, mark: str = "-", *, levels: int | Iterable[int] = (JOINT, ORDINARY)) -> str:
        """The word with `mark` at each safe break of these levels."""
        positions = self.positions(levels)
        spans = zip([0, *positions], [*positions, len(self.word)], strict=True)
        return mark.join(self.word[start:end] for start, end in spans)

    def __str__(self) -> str:
        return self.join()

    def __repr__(self) -> str:
        return f"<Hyphenation {' or '.join(self.readings)}{'' if self.known else ' (unknown)'}>"
