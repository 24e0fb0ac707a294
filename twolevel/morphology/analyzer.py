"""The chain of analysis: listed words, then other spellings and word formation."""

from __future__ import annotations

import math

from twolevel.morphology.relation import Relation, ranked
from twolevel.morphology.settings import Settings
from twolevel.morphology.variants import Orthography, Variants
from twolevel.runtime.walk import Results

_INF = math.inf


class Analyzer:
    def __init__(self, relation: Relation, orthography: Orthography, settings: Settings) -> None:
        self._up = relation.up
        self.orthography = orthography
        self._beam = settings.beam
        self.ceiling = math.nextafter(settings.formation_weight, 0)
        """The most that a listed reading weighs."""
        self._forms_words = settings.formation_weight < _INF

    def results(self, word: str, beam: float = _INF) -> Results:
        """The upper strings for a word, at most `beam` above the best; 0 is enough for a lemma."""
        listed = self._up(word, self.ceiling, beam)
        if listed and word.isascii() and word.islower():
            return listed
        written, *others = self.orthography.normal_forms(word)
        for other in others:
            listed = ranked(listed + self._up(other, self.ceiling, beam))
        as_written = dict.fromkeys([written, *others], 0.0)
        recased: Variants = {}
        for form in as_written:
            recased |= self.orthography.other_cases(form)
        also_listed = self.look_up(recased, self.ceiling, beam)
        if listed:
            return ranked(listed + also_listed) if also_listed else listed
        beam = min(beam, self._beam)
        if also_listed:
            return ranked(also_listed + self._formed(as_written, beam))
        variants = as_written | recased
        respellings = [
            (tags, {standard: weight + added})
            for variant, weight in variants.items()
            for standard, tags, added in self.orthography.standard_spellings(variant)
        ]
        return (
            self._respelled(respellings, self.ceiling, _INF)
            or self._formed(variants, beam)
            or ranked(self._respelled(respellings, _INF, beam), beam)
        )

    def variants(self, word: str) -> Variants:
        """The word in each normal form and letter case that it may stand for."""
        variants = dict.fromkeys(self.orthography.normal_forms(word), 0.0)
        for form in list(variants):
            variants = self.orthography.other_cases(form) | variants
        return variants

    def strict_results(self, word: str) -> Results:
        """The readings of the word in just this case and spelling."""
        as_written = dict.fromkeys(self.orthography.normal_forms(word), 0.0)
        return self.look_up(as_written, self.ceiling, _INF) or self._formed(as_written, 0)

    def _formed(self, variants: Variants, beam: float) -> Results:
        return ranked(self.look_up(variants, _INF, beam), beam) if self._forms_words else []

    def _respelled(
        self, respellings: list[tuple[str, Variants]], ceiling: float, beam: float
    ) -> Results:
        return ranked(
            (text + tags, weight)
            for tags, variants in respellings
            for text, weight in self.look_up(variants, ceiling, beam)
        )

    def look_up(self, variants: Variants, ceiling: float, beam: float) -> Results:
        return [
            (text, weight + added)
            for variant, added in variants.items()
            for text, weight in self._up(variant, ceiling, beam)
        ]
