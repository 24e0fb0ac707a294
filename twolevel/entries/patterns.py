"""A stem's line in a lexicon, with the stem itself left open."""

from __future__ import annotations

from collections.abc import Callable, Container
from typing import NamedTuple

from twolevel.interchange import Entry


class Pattern(NamedTuple):
    """`sagen:sag Weak ;` in the lexicon Verbs has the pattern ("Verbs", "en", "", "Weak")."""

    lexicon: str
    upper_end: str
    lower_end: str
    continuation: str

    def entry(self, stem: str, cut: Callable[[str], list[str]], weight: float = 0.0) -> Entry:
        """The entry with `stem` as its open part."""
        upper, lower = ((*stem, *cut(end)) for end in (self.upper_end, self.lower_end))
        return Entry(self.lexicon, upper, lower, self.continuation, weight)


def split_entry(entry: Entry, not_letters: Container[str]) -> tuple[str, Pattern]:
    """An entry's open part, which is the letters that both sides begin with, and its pattern."""
    upper, lower = [s for s in entry.upper if s], [s for s in entry.lower if s]
    shared = 0
    for above, below in zip(upper, lower, strict=False):
        if above != below or above in not_letters:
            break
        shared += 1
    ends = "".join(upper[shared:]), "".join(lower[shared:])
    return "".join(upper[:shared]), Pattern(entry.lexicon, *ends, entry.continuation)
