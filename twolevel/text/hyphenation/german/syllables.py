"""The breaks inside one stem with its endings, by the official rules since 2006."""

import re
from collections.abc import Iterator
from itertools import pairwise

from twolevel.text.hyphenation.german.cuts import VOWELS

_V = f"[{VOWELS}]"
_NUCLEUS = re.compile(
    rf"""
      (?<=q)u(?={_V})(?P<glide>) | (?<![^{VOWELS}])y(?={_V})(?P<consonant>)
    | (?<=[^{VOWELS}]g)u(?=ist|al|ag) (?P<after_g>) | (?<=g)u(?=e$|es$|er+[ai]|id) (?P<mute>)
    | e(?=um$|ums$|ing$)                                      # Muse-um
    | (?<=...)(?<!sch)i(?=en$|ens$|en[tz]|ell|etät)                   # Famili-en, Pati-ent
    | (?<=^or|^kl)i(?=ent) | (?<=^as)i(?=en)
    | (?:(?<={_V}[dms])|(?<=ll|ch))e(?=en$)                    # Ide-en
    | eau | ieu | oeu | [ae]i | [aeäo]u | [aeo]y | ie | aa | ee | oo | oi
    | {_V}
    """,
    re.VERBOSE,
)
_ONE_CONSONANT = re.compile(r"(?:sch|ch|ck|ph|th|sh|(?<=r)rh|qu|gu|.)$")
# In loanwords a consonant may stay with l, n or r. German stems that have lost an e look alike.
_LOAN_CLUSTER = re.compile(r"(?:[bcdfgpt]r|[bcfp]l|(?<!c)k[lr]|(?<![nr])gl|phr|thr|chr)$")
_LOST_E = re.compile(
    r"(?<!ib(?=le)|ab(?=le))[lnr](?:e[nrs]?|ers|ern|erin|erinnen|ung\w*|i(?:g|ch|ng)\w*|os\w{0,2})$"
)
# Two vowels that are one sound in English and French words, or stand for an umlaut in names.
# Before the stress they often run together in others too: Si-tua-ti-on.
_MAYBE_ONE_SOUND = re.compile(
    r"ea(?:[cdmnrsuv]|gu|k(?!t)|tu|[lt]s?$)|oa(?!l)|ae|oe|ue(?!ll|r$|n$)|ui(?!n|er)|eo(?:pl|rge|u)"
    rf"|ao|y.|.y|ii|.{_V}(?:[^{VOWELS}]|th|ph|[gt]r)(?!e[lmnrs]?s?$|isch){_V}"
)


def syllable_breaks(piece: str, by_origin: bool) -> Iterator[tuple[int, bool]]:
    """Each break in a piece in small letters, and whether the spelling makes it certain."""
    nuclei = [found.span() for found in _NUCLEUS.finditer(piece) if not found.lastgroup]
    for (previous, end), (start, _) in pairwise(nuclei):
        if end == start:
            position = end
            after_diphthong = end - previous > 1 and piece[end - 1] != "y"
            certain = after_diphthong or not _MAYBE_ONE_SOUND.match(piece, end - 1)
        else:
            position = _break_between(piece, end, start, by_origin)
            certain = not _may_hide_a_boundary(piece, end, start, position)
        if 1 < position < len(piece) - 1:
            yield position, certain


def _break_between(piece: str, end: int, start: int, by_origin: bool) -> int:
    """The last consonant between two vowels goes to the next line."""
    consonants = piece[end:start]
    found = _ONE_CONSONANT.search(consonants)
    if by_origin and not _LOST_E.match(piece, start - 1):
        found = _LOAN_CLUSTER.search(consonants) or found
        if found and consonants.endswith("schr"):
            return start - 4
    return end + (found.start() if found else 0)


_STEM_ONSET = re.compile(r"sch[lmnrw]$|(?<=[^s])(?:s[pt]r?|zw|kn|pf[lr])$")
_ENDING = re.compile(
    r"(?:e[lmnrst]*(?:[^aeiouäöü].*|in|innen|e.?|ung.*)?|i(?:g|sch|n|er|k).*|ung.*|[uü]m.*)$"
)


def _may_hide_a_boundary(piece: str, end: int, start: int, position: int) -> bool:
    """Whether the consonants look like the beginning of a stem that was not recognised."""
    found = _STEM_ONSET.search(piece[end:start])
    return bool(found and end + found.start() != position and not _ENDING.match(piece, start))
