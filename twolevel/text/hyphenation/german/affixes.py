"""The prefixes of listed words, which their readings do not show."""

from __future__ import annotations

import re

from twolevel.text.hyphenation.german.compounds import rarity
from twolevel.text.hyphenation.german.cuts import VOWELS, has_vowel
from twolevel.text.hyphenation.german.lexicon import Lexicon

_PREFIXES = re.findall(
    r"\w+",
    """zusammen hinter nieder wieder zurück außer durch gegen unter wider fort miss nach rück über
    voll auf aus bei dar ein emp ent für her hin mit ver vor weg zer ab an be er ge in ob um un ur
    zu""",
)
_ENDINGS = re.compile(
    r"(?:e[lmnr]?|n?d|s?t|s|n|ung|nis|lich|ig|isch|bar|sam|heit|keit|schaft|haft|los|ling|in|ler"
    r"|tum|sal){0,4}"
)
_ONSET = re.compile(rf"(?:sch[lmnrw]|s[pt]r?|pf[lr]?|[bfgkp][lr]|[dt]r|[gk]n|zw|h)[{VOWELS}]")
_UMLAUTS = str.maketrans("äöü", "aou")
_NO_PREFIX = re.compile(
    r"abend|abenteu|aber(?!k)|abit|ander|andr|angl[eio]|angst|an[aioy]|anthr|einig|eine[mnrs]?$"
    r"|einst(?:ig|mals|weil.*)?$|einzel|erst(?:e[mnrs]?|ens|mal.*|ling.*)?$|ernst|erz[^aäeiouw]"
    r"|best(?:e[mnrs]?|ens|ie|ial.*|seller)?$|bein(?!halt)|bei[clßz]|beu[glt]|gest(?:e|ern|rig|ik.*)$"
    r"|gei(?!mpf)|gegend$|gegn|uni(?!nt|nformi)|ur[ai]n$|inn|in[dt]|mitt(?:el|e$|ag|l|woch)|missi"
    r"|herr|herz(?!u)|hint(?!er)|ob[ejs]|ente$|empir|empor|empör|fürst|wege|vorder|darm|außerd|unter$"
)


def prefix_length(lemma: str, pos: str, lexicon: Lexicon) -> tuple[int, bool]:
    """That of the prefix of a lemma in small letters, or 0; and whether a verb vouches for it."""
    if _NO_PREFIX.match(lemma):
        return 0, False
    for prefix in _PREFIXES:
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
