"""Other ways to write a word: Unicode normal forms, letter case, and other spellings."""

import re
from collections.abc import Collection, Iterable
from itertools import combinations, islice
from typing import Literal
from unicodedata import combining, is_normalized, normalize

from twolevel.grammar.required_letters import required_letters
from twolevel.grammar.settings import Settings, Spelling
from twolevel.grammar.toml_table import Replacements

_MOST_EXPANSIONS = 1000
_expansions: dict[object, str] = {}

Variants = dict[str, float]
"""Words to look up, and the weight that each adds."""


def respelled(word: str, replacements: Replacements) -> list[str]:
    """The word with any of the matches replaced: first with all of them, then one, two..."""
    edits = [
        (found.start(), found.end(), _expanded(found, new) if "\\" in new else new)
        for pattern, new in replacements
        for found in pattern.finditer(word)
    ]
    if len(edits) == 1:
        start, end, new = edits[0]
        return [word[:start] + new + word[end:]]
    return _mixtures(word, sorted(edits)) if edits else []


def _mixtures(word: str, edits: list[tuple[int, int, str]]) -> list[str]:
    def edited(chosen: Iterable[tuple[int, int, str]]) -> str:
        pieces, done = [], 0
        for start, end, new in chosen:
            if start >= done:
                pieces += [word[done:start], new]
                done = end
        return "".join(pieces) + word[done:]

    subsets = (chosen for size in range(1, len(edits)) for chosen in combinations(edits, size))
    return list(dict.fromkeys(map(edited, [edits, *islice(subsets, _most_mixtures(word))])))


def _most_mixtures(word: str) -> int:
    """How many ways to replace only some matches are tried. Each costs a search."""
    return 64 if len(word) <= 40 else 12 if len(word) <= 100 else 0


def _expanded(found: re.Match[str], template: str) -> str:
    """`Match.expand` reads its template anew each time, which takes longer than a lookup."""
    key = found.re, template, found[0], found.groups()
    if key not in _expansions:
        if len(_expansions) > _MOST_EXPANSIONS:
            return found.expand(template)
        _expansions[key] = found.expand(template)
    return _expansions[key]


def written(form: str, spelling: Spelling) -> str:
    """A standard form in another spelling."""
    for pattern, replacement in spelling.write:
        form = pattern.sub(replacement, form)
    return form


class Orthography:
    def __init__(self, settings: Settings, alphabet: Collection[str]) -> None:
        self._settings = settings
        self._lowercase = str.maketrans(
            {capital: small for capital, small in settings.lowercase.items() if len(capital) == 1}
        )
        letters = set("".join(alphabet))
        # Hangul's conjoining letters decompose a syllable without being combining marks.
        decomposed = any(combining(letter) or "\u1100" <= letter <= "\u11ff" for letter in letters)
        self._forms = ("NFC", "NFD") if decomposed else ("NFC",)
        self._decomposed = decomposed
        composed = not all(is_normalized("NFD", letter) for letter in letters)
        self.normal_form: Literal["NFC", "NFD"] = "NFD" if decomposed and not composed else "NFC"
        self.is_ordinary = not decomposed and not self._lowercase
        """Whether a word without combining marks has one form, and Unicode's own small letters."""
        self.signs = [
            (letters, pattern.search, number)
            for number, spelling in enumerate(settings.spellings)
            for pattern, _ in spelling.read
            for letters in required_letters(pattern)
        ]
        """What may show another spelling: letters to look for first, a search, and its number."""
        self._doubled_capitals = [
            (re.compile(re.escape(self.lower(letter.upper()))), letter)
            for letter in sorted(letters)
            if len(letter.upper()) > 1 and letter.upper().isascii()
        ]

    def lower(self, text: str) -> str:
        return (text.translate(self._lowercase) if self._lowercase else text).lower()

    def has_one_form(self, word: str) -> bool:
        """Whether no other normal form of the word can be in the grammar."""
        return is_normalized("NFC", word) and (not self._decomposed or is_normalized("NFD", word))

    def normal_forms(self, word: str) -> list[str]:
        if word.isascii():
            return [word]
        return list(dict.fromkeys([word, *(normalize(form, word) for form in self._forms)]))  # type: ignore[arg-type]

    def other_cases(self, word: str) -> Variants:
        """What a word that is capitalised, or all in capitals, may stand for."""
        initial, all_caps = self._settings.sentence_initial, self._settings.all_caps
        variants: Variants = {}
        if not (word.isupper() and len(word) > 1 and all_caps is not None):
            if initial is not None and word[:1].isupper():
                variants[self.lower(word[0]) + word[1:]] = initial
        else:
            lowered = self.lower(word)
            for small in [lowered, *respelled(lowered, self._doubled_capitals)]:
                # An abbreviation spelt like this, or a word without ß, is the likelier one.
                weight = all_caps + (small != lowered)
                variants[small] = variants[word[0] + small[1:]] = weight
                if "-" in small:
                    head = small.rpartition("-")[2]
                    variants["-".join(map(str.capitalize, small.split("-")))] = weight
                    for last in head, head.capitalize():
                        variants[f"{word.rpartition('-')[0]}-{last}"] = weight
            variants.pop(word, None)
        return variants

    def standard_spellings(self, word: str) -> dict[str, tuple[str, float]]:
        """Each standard word that this may be a variant of, with the variant's tags and weight."""
        found: dict[str, tuple[str, float]] = {}
        done = -1
        for letters, search, number in self.signs:
            if letters not in word or number == done or not search(word):
                continue
            spelling, done = self._settings.spellings[number], number
            earlier = [(word, ("", 0.0)), *found.items()]
            for variant, (tags, weight) in earlier[: max(_most_mixtures(word), 4)]:
                for standard in respelled(variant, spelling.read):
                    found.setdefault(standard, (tags + spelling.tag, weight + spelling.weight))
        return found
