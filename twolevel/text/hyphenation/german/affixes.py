"""The prefixes of listed words, which their readings do not show."""

import re

from twolevel.text.hyphenation.german.compounds import rarity
from twolevel.text.hyphenation.german.cuts import VOWELS, has_vowel
from twolevel.text.hyphenation.german.lexicon import Lexicon

_ENDINGS = re.compile(
    r"(?:e[lmnr]?|n?d|s?t|s|n|ung|nis|lich|ig|isch|bar|sam|heit|keit|schaft|haft|los|ling|in|ler"
    r"|tum|sal){0,4}"
)
_ONSET = re.compile(rf"(?:sch[lmnrw]|s[pt]r?|pf[lr]?|[bfgkp][lr]|[dt]r|[gk]n|zw|h)[{VOWELS}]")
_UMLAUTS = str.maketrans("äöü", "aou")


def prefix_length(lemma: str, pos: str, lexicon: Lexicon) -> tuple[int, bool]:
    """That of the prefix of a lemma in small letters, or 0; and whether a verb vouches for it."""
    if lexicon.exceptions.has_no_prefix(lemma):
        return 0, False
    for prefix in lexicon.exceptions.prefixes:
        rest = lemma.removeprefix(prefix)
        if rest == lemma or len(rest) < 3 or not has_vowel(rest):
            continue
        is_loan = pos == "PROPN" or prefix in ("in", "ob")
        most = rarity(lemma, pos, lexicon) + len(rest) - 4 * is_loan
        if _stem_weight(rest, lexicon) <= most and not (is_loan and len(rest) < 5):
            verbs = (lexicon.weight(word, "VERB") for word in (lemma, lemma + "en", rest))
            return len(prefix), min(verbs) < lexicon.formation_weight or prefix == "ge"
        if not is_loan and _ONSET.match(rest):
            return len(prefix), False
    return 0, False


def _stem_weight(text: str, lexicon: Lexicon) -> float:
    """That of the commonest listed word that `text` may be made of by endings and umlaut."""
    best = lexicon.weight(text)
    for length in range(max(3, len(text) - 16), len(text) + 1):
        if _ENDINGS.fullmatch(text, length):
            for stem in {text[:length], text[:length].translate(_UMLAUTS)}:
                verb = min(lexicon.weight(stem + ending, "VERB") for ending in ("en", "n"))
                best = min(best, verb, lexicon.weight(stem, "NOUN", "ADJ", "VERB"))
    return best
