"""What the spelling of a lemma shows, where the lexicon has no word for one of its parts."""

from __future__ import annotations

import re

from twolevel.text.hyphenation.german.cuts import VOWELS, Cut, Cuts, has_vowel
from twolevel.text.hyphenation.german.lexicon import Lexicon

_V = f"[{VOWELS}]"
_C = f"[^{VOWELS}]"
_PREPOSITION = "(?:ab|an|auf|aus|ein|in|ob|um|unter|über)"
_UNIT = "(?:ein|zwei|drei|vier|fünf|sechs|sieben|acht|neun)"


def _boundaries(*pairs: tuple[str, str]) -> list[re.Pattern[str]]:
    """Each pair is what comes before a boundary, and what comes after it."""
    return [re.compile(f"(?:{before})(?={after})") for before, after in pairs]


_AFFIXES = _boundaries(
    (_C, r"(?<!sc)(?:heit|haft)|(?:lich|ling|lein|los|nis)$|lich(?:keit|en)$"),
    (_UNIT, "und[zdvfsan]"),
    ("hundert|tausend", "und|ein|acht|elf|erst"),
    (f"hundert|tausend|(?:{_UNIT}|hundert|tausend)und", "zw|dr|acht"),
    ("[^n]|an|gen|ben", "einander"),
    ("einander", "..."),
    ("^(?:nord|süd)", "ost|öst"),
    ("^trans", "[^ceikz]"),
    ("^bis", "her|chen"),
    ("^(?:des|wes)", "halb"),
    ("^irgend", "..."),
    ("^(?:buch|werk|wal|herb)", "st[aä]"),
    ("^hilf|^knob", "[lr]"),
    ("^er", "inner|eig|ober"),
    ("^ko", "oper|ordin|exist"),
    ("^an", "alphab|organ|aerob"),
    ("^(?:her|vor|hier|wo|da)", "bei"),
)
_NAME_HEADS = _boundaries(
    (
        "...",
        "(?:stadt|stedt|stein|st[eä]tten|heim|hausen|haus|hofen|hof|horst|hagen|hafen|haven|brück"
        "|brücken|bruck|bronn|brunn|fried|land|hold|helm|hoven|slawien)$",
    ),
    ("[^c]", "(?:hard|hardt|heinz)$"),
)
# The rules let these go by syllable too, since few people still see the parts.
_FADED = _boundaries(
    ("^(?:dar|her|hin|wor|war)", _PREPOSITION + "(?:hin)?$"),
    ("^vor", "(?:an|aus|über)$"),
    ("ein", "ander"),
    ("inter", "ess|im"),
    ("päd|dem|syn", "agog"),
    ("syn|an|pseud|hom", "onym"),
    (
        "^(?:re)?(?:kon|in|de|re|di|ob|sub)",
        "str[aeiu]|spe[kz]|spir|stan[tdz]|stit|stall|stinkt|szen|stell",
    ),
    ("per|pro|re|^a", "spekt"),
    ("atmo|hemi|strato|bio", "sphär"),
    ("mikro|tele|horo|endo|stetho", "skop"),
    ("kata|apo", "stroph"),
    ("heliko", "pter"),
    ("chir", "urg"),
    ("nost|neur", "algi"),
    ("psych|päd|ger", "iat[er]"),
    ("mon|olig|hier|^an", "arch"),
    ("^ex", "amen|empl|empel|akt"),
    ("^in", "iti"),
    ("^par", "allel|odie"),
    ("vit", "amin"),
    ("^pan", "oram"),
    ("^prot", "agon"),
    ("^hekt", "ar"),
    ("^ab", "itur"),
    ("^ant", "arkt|agon"),
    ("^(?:re|pro|korre)", "staur|stit|spond"),
    ("^sym", "ptom"),
    ("manu", "skript"),
    ("^(?:dia|pro)", "gnos"),
    ("^ma|pa|ta|sa", "gne(?:[st]|r?$)"),
    ("^alex", "and"),
    ("^(?:si|resi|i)", "gn(?:al|at|ier|ifi|or)"),
)
only_seems_complex = re.compile(
    "minister$|magister$|transport$|redakt(?:ion|eur)$|assistent$|lebendig$|hoffentlich$|mittel$"
    "|vergessen$|allergie$|engag|fantast|momentan$|gemeinsam$|besonder|türkei$|applaus$"
    "|allein$|alleine$|quadrat$|matratze$|kathol|legende$|arabien$|discount|memoiren$|fetisch$"
    "|alarm$|ballast$|marmor$|siegel$|monopol$|uran$|mongolei$|bescheid|generation$"
    "|herbei$|support$|desaster$"
).match

_MUTE_E = re.compile(
    rf"(?<={_V})(?={_C}e$)|(?<={_C})(?=[cg]e$)|(?=[bgpt][lr]e$)|(?<=[bgpt])(?=[lr]e$)"
)
_ENGLISH = re.compile("(?:on|off)line$|live$|safe$|(?:soft|hard|free|mal)ware$|(?:ice|nce|dge)$")
# A name may hide a joint, or follow another language, where it has such consonants.
_UNCLEAR_IN_NAMES = re.compile(
    rf"(?>sch|ch|ck|{_C}){{3,}}(?={_V})|(?<=[aeo])w|[gdst]h|gn|(?<={_V})st|(?<=[^s])c(?![hk])"
)


def spelled_cuts(lemma: str, pos: str, lexicon: Lexicon) -> Cuts:
    """Those of a lemma in small letters."""
    cuts = {(position, Cut.AFFIX) for position in _positions(_AFFIXES, lemma)}
    if pos == "PROPN":
        cuts |= {(position, Cut.JOINT) for position in _positions(_NAME_HEADS, lemma)}
        for found in _UNCLEAR_IN_NAMES.finditer(lemma):
            cuts |= {(position, Cut.UNSURE) for position in range(found.start(), found.end() + 1)}
    if lemma.endswith("e") and (pos == "PROPN" or _is_english_or_french(lemma, lexicon)):
        cuts |= {(found.end(), Cut.UNSURE) for found in _MUTE_E.finditer(lemma)}
    return frozenset(cuts)


def _is_english_or_french(lemma: str, lexicon: Lexicon) -> bool:
    """Then its final e may be mute. A plural in -s tells Code from Mode."""
    plurals = (r for r in lexicon.listed(lemma + "s") if r.pos == "NOUN" and "+Pl" in r.text)
    return bool(_ENGLISH.search(lemma)) or any(plurals)


def faded_boundaries(lemma: str) -> set[int]:
    """The places that are boundaries only by origin."""
    return _positions(_FADED, lemma)


def _positions(patterns: list[re.Pattern[str]], lemma: str) -> set[int]:
    ends = (found.end() for pattern in patterns for found in pattern.finditer(lemma))
    return {end for end in ends if has_vowel(lemma, 0, end)}
