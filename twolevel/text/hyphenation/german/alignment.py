"""Finds the parts of an analysis string in the word that it stands for."""

import re
from typing import NamedTuple

from twolevel.text.hyphenation.german.cuts import Cut, Cuts, alike_length
from twolevel.text.hyphenation.german.lexicon import Lexicon

_PREFIX = re.compile(r"([^+]+)\+(?:Sep|FreeSep|FixedSep|Un|Prefix)|\+Aller")
_STEM = re.compile(r"([^+]*)(?:\+Hom\d)?(?:\+([A-Z]+(?![a-z])|Bound))?")
_PARTICIPLE = re.compile(r"\+Part\+Past|\+DerPastPart")
_WITH_ZU = re.compile(r"\+Zu|\+DerGerundive")
# The other suffixes begin with a vowel, and so take the stem's last consonant with them.
_SUFFIX = re.compile(r"\+Der(Heit|Keit|Schaft|Chen|Lein|Bar|Lich|Los|Haft)")


class Part(NamedTuple):
    """One part of a compound, or a whole word that is none. Positions count in the word."""

    text: str
    start: int
    end: int
    cuts: Cuts
    """The joint before it, and the affixes that the analysis string names."""
    stem: str
    """The lemma of the listed word at its heart."""
    pos: str
    stem_start: int


def aligned(text: str, word: str, lexicon: Lexicon, start: int = 0) -> list[Part]:
    """The parts of a reading of `word`, which is in small letters; `[]` if they do not fit."""
    *firsts, head = lexicon.tagset.parts(text)
    parts = []
    for first in firsts:
        form = next((f for f in lexicon.first_part_forms(first) if word.startswith(f, start)), "")
        if not form:
            return []
        parts.append(_part(first, word, start, start + len(form)))
        start += len(form)
    return [*parts, _part(head, word, start, len(word))]


def _part(text: str, word: str, start: int, end: int) -> Part:
    cuts = {(start, Cut.JOINT)} if start else set()
    position, read = start, 0
    while prefix := _PREFIX.match(text, read):
        position, read = position + len(prefix[1] or "aller"), prefix.end()
        cuts.add((position, Cut.AFFIX))
    found = _STEM.match(text, read)
    assert found
    stem = found[1]
    infix = "zu" if _WITH_ZU.search(text) else "ge" if _PARTICIPLE.search(text) else ""
    if infix and "+Prefix" not in text and word.startswith(infix, position):
        cuts.add((position + 2, Cut.AFFIX))
        own = stem.startswith(infix) and not word.startswith(infix[0], position + 2)
        skips = alike_length(stem, word[position + 2 :]) > alike_length(stem, word[position:])
        if not own or skips:
            position += 2
    last = end
    for suffix in reversed(_SUFFIX.findall(text)):
        if (at := word.rfind(suffix.lower(), position + 1, last)) > 0:
            cuts.add((last := at, Cut.AFFIX))
    return Part(text, start, end, frozenset(cuts), stem, found[2] or "", position)
