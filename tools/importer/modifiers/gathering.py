"""Gathers the adjectives, and tells them from participles and function words."""

from __future__ import annotations

import re
from collections.abc import Sequence

from ..grammar import Grammar
from ..nouns.names import place_adjectives
from ..sources import labelled
from ..sources.evidence import Evidence
from ..stems import Stem
from .adjectives import AdjectiveFitter, declined_in
from .participles import participle_stems, participles_of


class AdjectiveGatherer:
    def __init__(self, grammar: Grammar, evidence: Evidence, verbs: Sequence[Stem]) -> None:
        self._grammar, self._evidence = grammar, evidence
        self.verbs_of = participles_of(verbs, grammar)
        """The verbs that have each participle."""

    def stems(self, nouns: Sequence[Stem], names: list[Stem]) -> tuple[list[Stem], list[Stem]]:
        """The adjectives, and the participles."""
        evidence = self._evidence
        kept = evidence.well_spelled(evidence.adjective_tables)
        # Among the source's adjectives are many ill-formed participles.
        sound = {w for w in kept if self._is_declined(w) or not w.endswith(("t", "en", "nd"))}
        attested = filter(self._is_open, evidence.well_spelled(declined_in(evidence.wiktionary)))
        own = {
            lemma
            for lemma in sound.union(attested)
            if not lemma[0].isupper()
            and not self._is_participle(lemma, is_adjective=lemma in sound)
            and not self._is_closed(lemma)
        }
        first_parts = {noun.lemma.lower() for noun in nouns} | own
        fitter = AdjectiveFitter(self._grammar, evidence.wiktionary, evidence.counts, first_parts)
        adjectives = fitter.stems(own)
        listed = {stem.lemma for stem in adjectives}
        unlisted = {form: verbs for form, verbs in self.verbs_of.items() if form not in listed}
        in_dictionary = {word for word in kept if word + "em" in evidence.spelling}
        capitalised = [*kept, *(word for word, _ in labelled.rows("adjectives", 1, 2))]
        places = {word for word in capitalised if re.fullmatch("[A-ZÄÖÜ].*er", word)}
        adjectives += place_adjectives(names, {noun.lemma for noun in nouns}, places)
        return adjectives, participle_stems(unlisted, in_dictionary, fitter, evidence.counts)

    def _is_participle(self, word: str, *, is_adjective: bool) -> bool:
        """A well-known adjective is not the participle of a little known verb: gerecht, rechen."""
        is_adjective &= word in self._evidence.wiktionary.definitions
        known = self._evidence.verb_tables
        return any(not is_adjective or verb.lemma in known for verb in self.verbs_of.get(word, []))

    def _is_closed(self, lemma: str) -> bool:
        readings = self._grammar.closed.transducer.up(lemma + "em")
        return any(re.match(rf"{lemma}\+(ADJ|DET)", text) for text, _ in readings)

    def _is_open(self, lemma: str) -> bool:
        """Determiners and pronouns have the endings of adjectives too."""
        readings = self._grammar.closed.transducer.up(lemma.removesuffix("e") + "em")
        return not any(re.match(r"\w+\+(ADJ|DET|PRON)", text) for text, _ in readings)

    def _is_declined(self, lemma: str) -> bool:
        evidence = self._evidence
        return lemma + "em" in evidence.spelling or f"{lemma}er".casefold() in evidence.counts
