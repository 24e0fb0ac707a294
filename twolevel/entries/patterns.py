"""A stem's line in a lexicon, with the stem itself left open."""

from collections.abc import Container, Sequence
from typing import NamedTuple

from twolevel.interchange import Entry


class Pattern(NamedTuple):
    """`sagen:sag Weak ;` in the lexicon Verbs has the pattern ("Verbs", "en", "", "Weak")."""

    lexicon: str
    upper_end: str
    lower_end: str
    continuation: str


def open_part(
    upper: Sequence[str], lower: Sequence[str], not_letters: Container[str]
) -> tuple[int, int, int]:
    """The letters that both sides begin with: where they start above and below, and how many."""
    above = below = length = 0
    while above < len(upper) and upper[above] in not_letters:
        above += 1
    while below < len(lower) and lower[below] in not_letters:
        below += 1
    for symbol, other in zip(upper[above:], lower[below:], strict=False):
        if symbol != other or symbol in not_letters:
            break
        length += 1
    return above, below, length


def split_entry(entry: Entry, not_letters: Container[str]) -> tuple[str, Pattern]:
    """An entry's open part and its pattern. A pattern has nothing before the open part."""
    upper, lower = [s for s in entry.upper if s], [s for s in entry.lower if s]
    above, below, length = open_part(upper, lower, not_letters)
    length *= above == below == 0
    ends = "".join(upper[length:]), "".join(lower[length:])
    return "".join(upper[:length]), Pattern(entry.lexicon, *ends, entry.continuation)
