"""Technical words that only the frequency list has, and whose suffix shows their class."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Mapping

from twolevel.entries.patterns import Pattern

from .modifiers.adjectives import UNCOMPARED, adjective_pattern
from .nouns.fitting import noun_pattern
from .stems import Stem
from .verbs.patterns import weak_pattern

_LETTERS = "abcdefghijklmnopqrstuvwxyzäöü"
_FEMININE = (
    "ierung|[aiu]tion|ktion|ption|ssion|usion|ität|logie|metrie|skopie|gra(f|ph)ie|pathie|nomie"
    "|ämie|plasie|tomie|phobie|philie|trophie|morphie|lyse|genese"
)
# Each suffix with its class, and the endings of which one must be seen too.
_KINDS: list[tuple[str, Pattern, tuple[str, ...]]] = [
    (_FEMININE, noun_pattern("N_fem_zero_en"), ("",)),
    ("itis", noun_pattern("N_fem_zero_no-plural"), ("",)),
    ("ismus", noun_pattern("N_masc_zero_no-plural"), ("",)),
    ("ieren", weak_pattern("ieren", no_ge=True), ("t", "te", "ten")),
    ("isch|phob|phil", adjective_pattern("A_regular" + UNCOMPARED), ("e", "en")),
]
_COMMONER = 5
"""A word one edit from another that is this many times as common is taken for a slip."""
_SHORTEST_HEAD = 6


def technical_stems(
    counts: Mapping[str, float], english: Mapping[str, float], known: Container[str]
) -> Iterator[Stem]:
    """`known` has the case-folded forms of all listed words."""
    for suffix, pattern, endings in _KINDS:
        matches = re.compile(f"[{_LETTERS}]{{4,}}({suffix})").fullmatch
        for word in sorted(filter(matches, counts)):
            stem = word.removesuffix(pattern.upper_end)
            if (
                word not in known
                and any(stem + ending in counts for ending in endings)
                and english.get(word, 0) < counts[word] / 3
                and not re.search("[^aeiouq](ae|oe|ue)|^(un|nicht)", word)
                and not _is_compound(word, known)
                and not _is_a_slip(word, counts, known)
            ):
                is_noun = pattern.lexicon == "NounStems"
                yield Stem(word.capitalize() if is_noun else word, [pattern])


def _is_compound(word: str, known: Container[str]) -> bool:
    """Word formation reads those, and knows better how they inflect and where ß belongs."""
    return any(
        word[cut:] in known and (word[:cut] in known or word[: cut - 1] in known or cut > 7)
        for cut in range(2, len(word) - _SHORTEST_HEAD + 1)
    )


def _is_a_slip(word: str, counts: Mapping[str, float], known: Container[str]) -> bool:
    halves = [(word[:cut], word[cut:]) for cut in range(len(word))]
    near = {front + rest[1:] for front, rest in halves}
    near |= {front + rest[1::-1] + rest[2:] for front, rest in halves}
    near |= {
        f + letter + rest[skip:] for f, rest in halves for letter in _LETTERS for skip in (0, 1)
    }
    return any(
        counts.get(other, 0) > (1 if other in known else _COMMONER) * counts[word]
        for other in near - {word}
    )
