"""Reads a verb's particle and class off its forms and its stress in Wiktionary."""

from __future__ import annotations

import re
from collections.abc import Iterator

from twolevel.entries.patterns import Pattern

from ..grammar import Grammar
from ..sources.wiktionary import Wiktionary
from .patterns import (
    INFINITIVE,
    PREFIXES,
    TWO_WAY_PARTICLES,
    Patterns,
    Reading,
    lacks_ge,
    weak_pattern,
)

_PAST, _PARTICIPLE = "+Ind+Past+3+Sg", "+Part+Past"
_VOWEL = "[aeiouyäöü]"
_TWO_SYLLABLES = re.compile(f".*{_VOWEL}[^aeiouyäöü]+{_VOWEL}|(be|ge)[aeouäöü].")


def _with_d(infinitive: str) -> str:
    return re.sub("(?<=tu)n$", "en", infinitive) + "d"


class AttestedVerbs:
    def __init__(self, wiktionary: Wiktionary, grammar: Grammar, patterns: Patterns) -> None:
        self._forms, self._grammar, self._patterns = wiktionary, grammar, patterns

    def infinitives(self) -> list[str]:
        """The words that have a present participle, or a past in the second person."""
        forms = self._forms
        return sorted(
            word
            for word in forms.forms
            if INFINITIVE.fullmatch(word)
            and (
                (_with_d(word) in forms and (word in forms.definitions or self._has_du_form(word)))
                or (word in forms.definitions and self._has_du_form(word))
            )
        )

    def _has_du_form(self, infinitive: str) -> bool:
        stem = re.sub("e?n$", "", infinitive)
        return any(stem + end in self._forms for end in ("test", "etest"))

    def readings(self, lemma: str) -> list[Reading]:
        """The separable verb, the inseparable or both; none if too few forms are attested."""
        particle = self._particle(lemma)
        base = lemma.removeprefix(particle)
        separable = list(self._of(particle, base, self._lacks_ge(particle, base)))
        if not separable and re.sub("e?n$", "t", lemma) in self._forms:
            pattern = self._patterns.likeliest(base, self._lacks_ge(particle, base))
            separable = [Reading((particle,) if particle else (), base, pattern)]
        if not particle:
            return separable
        if self._has_ge(lemma):
            return [*separable, *self._of("", lemma, False)]  # staubgesaugt, gestaubsaugt
        if particle in TWO_WAY_PARTICLES and self._is_inseparable_too(particle, base):
            both = [separable, list(self._of("", lemma, True))]
            return [r for found in both for r in list(filter(self._has_participle, found)) or found]
        return separable

    def _particle(self, lemma: str) -> str:
        """What ge- or zu is seen to follow."""
        cuts = [n for n in range(len(lemma) - 3, 1, -1) if INFINITIVE.fullmatch(lemma[n:])]
        parts = [(lemma[:n], lemma[n:]) for n in cuts if not re.fullmatch(PREFIXES, lemma[:n])]
        if lemma.startswith("miss"):
            parts.append(("miss", lemma[4:]))
        for particle, base in parts:
            if f"{particle}zu{base}" in self._forms:
                return particle
        return next((p for p, base in parts if p != "miss" and self._has_ge(base, p)), "")

    def _has_ge(self, base: str, particle: str = "") -> bool:
        if (
            f"{particle}ge{base}" in self._forms.definitions
            and f"{particle}ge{base}d" in self._forms
        ):
            return not self._patterns.looks_unstressed(base) and base[:2] != "ge"  # hören, gehören
        stem = re.sub("e?n$", "", base)
        return any(f"{particle}ge{stem}{end}" in self._forms for end in ("t", "et", "ed")) or any(
            particle + form in self._forms
            for pattern in self._patterns.strong(base, False)
            for form in self._grammar.forms(base, pattern, _PARTICIPLE)
        )

    def _lacks_ge(self, particle: str, base: str) -> bool:
        stress = self._forms.first_syllable_stress(base)
        if re.fullmatch(f".*{_VOWEL}.*ieren|({PREFIXES})tun", base) or (stress and not any(stress)):
            return True
        if self._has_ge(base, particle) or not _TWO_SYLLABLES.match(re.sub("e[lr]?n$", "", base)):
            return False
        # The participle would be attested where the past is.
        is_conjugated = self._has_du_form(particle + base)
        return is_conjugated or self._patterns.looks_unstressed(base)

    def _is_inseparable_too(self, particle: str, base: str) -> bool:
        stress = self._forms.first_syllable_stress(particle + base)
        if particle == "wieder":  # Several separable verbs stress the base: wiederbeleben.
            return base == "holen"
        return not self._lacks_ge(particle, base) and (
            not all(stress) or any(map(self._has_participle, self._of("", particle + base, True)))
        )

    def _of(self, particle: str, base: str, no_ge: bool) -> Iterator[Reading]:
        """The strong verb, the weak or both, whichever has forms that the other lacks."""
        particles = (particle,) if particle else ()
        weak = Reading(particles, base, weak_pattern(base, no_ge))
        weak_past = self._cell(base, weak.pattern, _PAST)
        for pattern in self._patterns.strong(base, no_ge):
            strong = Reading(particles, base, pattern)
            front = base.removesuffix(pattern.upper_end.partition("+")[0])
            if (not front or re.search(_VOWEL, front)) and self._is_strong(strong, weak):
                yield strong
                if not self._grammar.all_forms(base, pattern).keys().isdisjoint(weak_past):
                    return  # sendete, and the subjunctive kennte
                if self._has_past(weak):
                    yield weak
                return
        if self._has_past(weak) or self._has_participle(weak):
            yield weak

    def _is_strong(self, strong: Reading, weak: Reading) -> bool:
        pasts = [self._cell(strong.base, reading.pattern, _PAST) for reading in (strong, weak)]
        if pasts[0][:1] != pasts[1][:1]:
            return self._has_past(strong) or (
                self._has_participle(strong) and not self._has_past(weak)
            )
        # Where the usual past is weak, the class serves the plain verb and strong participles.
        front = strong.base.removesuffix(strong.pattern.upper_end.partition("+")[0])
        is_prefixed = re.fullmatch(f"{PREFIXES}|{'|'.join(TWO_WAY_PARTICLES)}", front)
        return not front or bool(is_prefixed and self._has_participle(strong))

    def _has_past(self, reading: Reading) -> bool:
        """One person alone may be a form of another word."""
        front = "".join(reading.particles)
        return all(
            any(
                front + form in self._forms
                for form in self._cell(reading.base, reading.pattern, cell)[:1]
            )
            for cell in (_PAST, "+Ind+Past+2+Pl")
        )

    def _has_participle(self, reading: Reading) -> bool:
        """Without ge-, only a declined participle is sure to be no other form."""
        ending = "em" if lacks_ge(reading.pattern) else ""
        forms = self._cell(reading.base, reading.pattern, _PARTICIPLE)
        return any("".join(reading.particles) + form + ending in self._forms for form in forms)

    def _cell(self, base: str, pattern: Pattern, cell: str) -> list[str]:
        return self._grammar.forms(base, pattern, cell) if INFINITIVE.fullmatch(base) else []
