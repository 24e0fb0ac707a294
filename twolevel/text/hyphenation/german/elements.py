"""What the spelling of a lemma shows, where the lexicon has no word for one of its parts."""

import re

from twolevel.text.hyphenation.german.cuts import VOWELS, Cut, Cuts, has_vowel
from twolevel.text.hyphenation.german.lexicon import Lexicon

_V = f"[{VOWELS}]"
_C = f"[^{VOWELS}]"

_MUTE_E = re.compile(
    rf"(?<={_V})(?={_C}e$)|(?<={_C})(?=[cg]e$)|(?=[bgpt][lr]e$)|(?<=[bgpt])(?=[lr]e$)"
)
# A name may hide a joint, or follow another language, where it has such consonants.
_UNCLEAR_IN_NAMES = re.compile(
    rf"(?>sch|ch|ck|{_C}){{3,}}(?={_V})|(?<=[aeo])w|[gdst]h|gn|(?<={_V})st|(?<=[^s])c(?![hk])"
)


def spelled_cuts(lemma: str, pos: str, lexicon: Lexicon) -> Cuts:
    """Those of a lemma in small letters."""
    cuts = {(position, Cut.AFFIX) for position in positions(lexicon.exceptions.boundaries, lemma)}
    if pos == "PROPN":
        cuts |= {(at, Cut.JOINT) for at in positions(lexicon.exceptions.name_joints, lemma)}
        for found in _UNCLEAR_IN_NAMES.finditer(lemma):
            cuts |= {(position, Cut.UNSURE) for position in range(found.start(), found.end() + 1)}
    if lemma.endswith("e") and (pos == "PROPN" or _is_english_or_french(lemma, lexicon)):
        cuts |= {(found.end(), Cut.UNSURE) for found in _MUTE_E.finditer(lemma)}
    return frozenset(cuts)


def _is_english_or_french(lemma: str, lexicon: Lexicon) -> bool:
    """Then its final e may be mute. A plural in -s tells Code from Mode."""
    plurals = (r for r in lexicon.listed(lemma + "s") if r.pos == "NOUN" and "+Pl" in r.text)
    return bool(lexicon.exceptions.has_mute_e(lemma)) or any(plurals)


def positions(patterns: list[re.Pattern[str]], lemma: str) -> set[int]:
    ends = (found.end() for pattern in patterns for found in pattern.finditer(lemma))
    return {end for end in ends if has_vowel(lemma, 0, end)}
