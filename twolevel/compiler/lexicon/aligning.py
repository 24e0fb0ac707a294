"""What `hfst-lexc -A` changes in results: a flag on both sides of an entry stays one arc.

Otherwise a stage that makes flags two-sided would meet it twice.
"""

from twolevel.interchange import EPSILON, Entry, Lexicon, is_flag


def with_flags_aligned(lexicon: Lexicon) -> Lexicon:
    flags = set(filter(is_flag, lexicon.symbols))
    entries = [e if flags.isdisjoint(e.lower) else _aligned(e, flags) for e in lexicon.entries]
    return lexicon._replace(entries=entries)


def _aligned(entry: Entry, flags: set[str]) -> Entry:
    upper, lower = list(entry.upper), list(entry.lower)
    if [s for s in upper if s in flags] != [s for s in lower if s in flags]:
        return entry
    place = 0
    while place < min(len(upper), len(lower)):
        if (upper[place] in flags) != (lower[place] in flags):
            (upper if upper[place] in flags else lower).insert(place, EPSILON)
        place += 1
    return entry._replace(upper=tuple(upper), lower=tuple(lower))
