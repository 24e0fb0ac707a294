"""Gathers the verbs: labelled corrections first, then Wiktionary's forms, then the tables."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from typing import Any

from twolevel.errors import TwolevelError

from ..grammar import Grammar
from ..report import Report
from ..sources import labelled
from ..sources.spelling import Spelling
from ..sources.wiktionary import Wiktionary
from ..stems import Stem
from .attested import AttestedVerbs
from .auxiliaries import Auxiliaries, with_auxiliary
from .patterns import BOUND_BASES, INFINITIVE, PREFIXES, Patterns, Reading, lacks_ge, weak_pattern
from .tables import TableFitter

_STYLES = ("rare", "obsolete", "regional")
Verbs = dict[str, list[Reading]]


class VerbGatherer:
    def __init__(
        self, grammar: Grammar, wiktionary: Wiktionary, spelling: Spelling, report: Report
    ) -> None:
        self._wiktionary, self._spelling, self._report = wiktionary, spelling, report
        self._patterns = Patterns(grammar)
        self._attested = AttestedVerbs(wiktionary, grammar, self._patterns)
        self._tables = TableFitter(grammar, self._patterns, spelling, report)
        self._particles = dict(labelled.rows("particles", 1, 2))

    def stems(self, tables: Mapping[str, Any]) -> list[Stem]:
        verbs: Verbs = {}
        for lemma in self._attested.infinitives():
            if not self._spelling.is_excluded(lemma) and (
                readings := self._attested.readings(lemma)
            ):
                verbs[lemma] = readings
        for lemma in self._kept(tables.keys() - verbs.keys()):
            is_sound = "PA2" in tables[lemma] or lemma in self._spelling
            if is_sound and (readings := self._tables.readings(lemma, tables[lemma])):
                verbs[lemma] = readings
        verbs = {lemma: [self._parted(r) for r in found] for lemma, found in verbs.items()}
        added = self._labelled(verbs)
        verbs |= added
        for lemma in self._kept(self._wiktionary.definitions.keys() - verbs.keys(), quiet=True):
            if readings := self._like_its_base(lemma, verbs):
                verbs[lemma] = readings
        auxiliaries = Auxiliaries()
        return [
            _stem(reading, auxiliaries.of(reading, found), rank + 1 if lemma in added else 0)
            for lemma, found in verbs.items()
            for rank, reading in enumerate(found)
        ]

    def _kept(self, lemmas: Iterable[str], quiet: bool = False) -> list[str]:
        infinitives = sorted(filter(INFINITIVE.fullmatch, lemmas))
        return self._spelling.sifted(infinitives, Report() if quiet else self._report)

    def _parted(self, reading: Reading) -> Reading:
        """Cuts two particles apart, and fixes a first part that is no particle to its verb."""
        if not reading.particles:
            return reading
        (particle,) = reading.particles
        stress = self._wiktionary.first_syllable_stress(particle + reading.base)
        if particle in ("voran", "voraus") and stress[:1] == [True]:  # vóranmelden, voránkommen
            return reading._replace(particles=("vor", particle[3:]))
        if particle in self._particles:
            is_fixed = self._particles[particle] == "fixed"
            is_fixed |= particle in ("über", "unter") and lacks_ge(reading.pattern)
            return reading._replace(is_fixed=is_fixed)
        for first in ("wieder", "mit", "vor", "nach", "neu"):
            second = particle.removeprefix(first)
            if second != particle and second in self._particles:
                return reading._replace(particles=(first, second))
        self._report.add("has a first part that is not labelled", particle + reading.base, particle)
        return reading._replace(is_fixed=True)

    def _labelled(self, verbs: Verbs) -> Verbs:
        found: Verbs = {}
        for marked, kinds in labelled.rows("conjugations", 2, 2):
            found.setdefault(re.sub("[|+]", "", marked), []).append(self._marked(marked, kinds))
        for base in self._patterns.strong_bases:
            if base not in BOUND_BASES and base not in found and base not in verbs:
                found[base] = [self._marked(base, "strong")]
        for marked in sorted(labelled.words("verbs"), key=lambda verb: "|" in verb):
            lemma, base = marked.replace("|", ""), marked.rpartition("|")[2]
            if lemma not in verbs and lemma not in found:
                reading = self._marked(marked, "")
                for like in (found.get(base) or verbs.get(base, []))[:1]:
                    reading = reading if like.particles else reading._replace(pattern=like.pattern)
                found[lemma] = [reading]
        return found

    def _marked(self, marked: str, kinds: str) -> Reading:
        """A line of a labelled list, such as `not+landen` with `weak`."""
        *particles, base = re.split("[|+]", marked)
        words = kinds.split()
        no_ge = "no-ge" in words or ("ge" not in words and self._patterns.looks_unstressed(base))
        patterns = [self._patterns.likeliest(base, no_ge)]
        if "weak" in words:
            patterns = [weak_pattern(base, no_ge)]
        elif "strong" in words:
            patterns = self._patterns.strong(base, no_ge)
        if not patterns or not {"weak", "strong", "ge", "no-ge", *_STYLES}.issuperset(words):
            raise TwolevelError(f"{labelled.FOLDER}: {marked} cannot be {kinds!r}")
        style = next((word for word in words if word in _STYLES), "")
        return Reading(tuple(particles), base, patterns[0], "+" in marked, style)

    def _like_its_base(self, lemma: str, verbs: Verbs) -> list[Reading]:
        """A headword without forms is a verb if its definition and its last part are."""
        first_sense = re.split("[|;,(]", self._wiktionary.definitions[lemma])[0].split()
        is_declined = lemma + "em" in self._wiktionary
        if is_declined or not first_sense or not INFINITIVE.fullmatch(first_sense[-1]):
            return []
        is_stressed = self._wiktionary.first_syllable_stress(lemma)[:1] != [False]
        for cut in range(len(lemma) - 3, 1, -1):
            front, base = lemma[:cut], lemma[cut:]
            bases = [like for like in verbs.get(base, []) if not like.particles]
            if bases and front in self._particles and is_stressed and front != "miss":
                return [self._parted(bases[0]._replace(particles=(front,)))]
            if bases and re.fullmatch(f"{PREFIXES}|über|unter|um|durch", front):
                return [self._marked(lemma, f"{bases[0].kind} no-ge")]
        return [self._marked(lemma, "weak no-ge")] if re.fullmatch(".{4,}ieren", lemma) else []


def _stem(verb: Reading, auxiliary: str, labelled_rank: int) -> Stem:
    name = "_".join(verb.particles)
    lexicon = f"{'Fixed' if verb.is_fixed else ''}Verbs_{name}" if name else "VerbStems"
    pattern = with_auxiliary(verb.pattern, auxiliary)
    return Stem(
        verb.base,
        [pattern],
        labelled=bool(labelled_rank),
        particle="".join(verb.particles),
        lexicon=lexicon,
        rank=labelled_rank,
        styles={pattern: verb.style} if verb.style else {},
    )
