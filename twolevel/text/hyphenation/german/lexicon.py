"""The questions that hyphenation asks of the grammar."""

import math
from functools import lru_cache
from typing import NamedTuple

from twolevel.grammar.hyphenation import Exceptions
from twolevel.morphology.dictionary import Dictionary

CACHED = 50_000


class Listed(NamedTuple):
    """A reading of a listed word."""

    weight: float
    pos: str | None
    text: str


class Lexicon:
    def __init__(self, dictionary: Dictionary, exceptions: Exceptions) -> None:
        self.dictionary, self.exceptions = dictionary, exceptions
        self.tagset = dictionary.grammar.tagset
        self.joint = dictionary.grammar.settings.joint
        self.formation_weight = dictionary.grammar.settings.formation_weight
        self.listed = lru_cache(CACHED)(self._listed)
        self.first_part_forms = lru_cache(CACHED)(self._first_part_forms)

    def readings(self, word: str, ceiling: float) -> list[tuple[str, float]]:
        """Those of a word in small letters, and of the same with a capital; best first."""
        variants = dict.fromkeys([word, word.capitalize()], 0.0)
        results = self.dictionary.analyzer.look_up(variants, ceiling, math.inf)
        return sorted(results, key=lambda result: result[1])

    def _listed(self, word: str) -> list[Listed]:
        return [
            Listed(weight, self.tagset.split(text)[1].pos, text)
            for text, weight in self.readings(word, self.dictionary.analyzer.ceiling)
            if "+Abbr" not in text and "+Roman" not in text
        ]

    def weight(self, word: str, *classes: str) -> float:
        """How rare a listed form is, if need be in one of these classes; infinite if unknown."""
        fitting = (r.weight for r in self.listed(word) if not classes or r.pos in classes)
        return next(fitting, math.inf)

    def forms(self, text: str) -> list[str]:
        return [form.lower() for form, _ in self.dictionary.grammar.down(text, math.inf, math.inf)]

    def _first_part_forms(self, part: str) -> list[str]:
        """How a part of an analysis string is spelled before a joint, the longest way first."""
        house = "Haus+NOUN"
        text = f"{part}{self.joint}{house}+Neut+Nom+Sg"
        forms = self.forms(text) or [
            form.removeprefix("haus") for form in self.forms(house + self.joint + text)
        ]
        return sorted({form.removesuffix("haus") for form in forms}, key=len, reverse=True)
