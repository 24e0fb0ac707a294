"""Corrections for a misspelt word."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable
from math import inf
from unicodedata import category, normalize

from twolevel.morphology.analyzer import Analyzer
from twolevel.morphology.edit_costs import CONFUSIONS, edit_cost
from twolevel.morphology.settings import Settings
from twolevel.morphology.variants import respelled
from twolevel.runtime.transducer import Direction

_LONGEST_WORD = 64
_ENOUGH = 3
_MOST_SCORED = 150
_SPREAD = 18.0
_FORMED = 4.0
"""What a formed word pays beside a listed one, beyond the weight of its parts."""
_CONFUSIONS = [
    (re.compile(re.escape(written)), meant)
    for pair in CONFUSIONS
    for written, meant in (pair, pair[::-1])
    if len(written + meant) > 2
]


class Speller:
    def __init__(
        self,
        upward: Direction,
        analyzer: Analyzer,
        settings: Settings,
        added_forms: dict[str, float],
    ) -> None:
        self._walker, self._symbols = upward.walker, upward.index.symbols
        self._analyzer, self._settings, self._added_forms = analyzer, settings, added_forms
        self._editable = bytes(
            bool(symbol) and all(category(c)[0] in "LM" or c in "-'’" for c in symbol)
            for symbol in self._symbols
        )

    def suggestions(self, word: str, limit: int) -> list[str]:
        """While it finds little, the search widens: one edit, formed words, two edits."""
        if not word.strip() or len(word) > _LONGEST_WORD:
            return []
        orthography, ceiling = self._analyzer.orthography, self._analyzer.ceiling
        word = normalize(orthography.normal_form, word)
        small = orthography.lower(word)
        starts = list(dict.fromkeys([word, small, small[0].upper() + small[1:]]))
        confused = [other for start in starts for other in self._confused(start)]
        found = self._near(starts, 1, ceiling, inf) | self._near(confused, 0, ceiling, inf)
        found |= {f: w for f, w in self._added_forms.items() if _is_close(f, word)}
        if len(found) < _ENOUGH and ceiling < inf:
            beam = self._settings.beam
            formed = self._near(starts, 1, inf, beam) | self._near(confused, 0, inf, beam)
            found = {
                form: (weight - ceiling + _FORMED) if weight > ceiling else weight
                for form, weight in formed.items()
            } | found
        if len(found) < _ENOUGH and len(word) > 3:
            found = self._near(starts, 2, ceiling, inf) | found
        written = starts[-1] if len(word) > 1 and word.isupper() else word
        scores = {
            form: found[form] + edit_cost(written, form)
            for form in sorted(found, key=found.__getitem__)[:_MOST_SCORED]
        }
        # A spelling that the grammar itself knows as a variant is the likeliest of all.
        for standard in scores.keys() & orthography.standard_spellings(word).keys():
            scores[standard] = min(scores[standard], 0.0)
        worst = min((score for form, score in scores.items() if form != word), default=0) + _SPREAD
        ranking = sorted(scores, key=lambda form: (form != word, scores[form], form))
        return [form for form in ranking if form == word or scores[form] <= worst][:limit]

    def _confused(self, word: str) -> list[str]:
        """Confusions of two letters with one would use up two plain edits."""
        return [
            *self._analyzer.orthography.standard_spellings(word),
            *respelled(word, _CONFUSIONS)[:24],
        ]

    def _near(
        self, words: Iterable[str], edits: int, ceiling: float, beam: float
    ) -> dict[str, float]:
        found: dict[str, float] = {}
        for word in words:
            for read, weight in self._walker.near(word, edits, ceiling, beam, self._editable) or ():
                form = "".join([self._symbols[number] for number in array("H", read)])
                found[form] = min(weight, found.get(form, inf))
        found.pop("", None)
        return found


def _is_close(form: str, word: str) -> bool:
    return (
        abs(len(form) - len(word)) <= 2
        and len(set(form.lower()) ^ set(word.lower())) <= 4
        and edit_cost(word, form) <= 18
    )
