"""The importer's steps: gather the stems, weigh them, and see how they form compounds."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from .classes import UNCOMPARED_IN_COMPOUNDS
from .formation.compounds import Compounds
from .formation.noun_parts import may_end_a_compound
from .formation.other_parts import ends_words_by_chance, heads_of_uncompared
from .grammar import LEXC, Grammar
from .modifiers.adjectives import adjective_pattern
from .modifiers.adverbs import uninflected_stems
from .modifiers.gathering import AdjectiveGatherer
from .nouns.first_names import give_genders
from .nouns.gathering import NounGatherer
from .sources import labelled
from .sources.evidence import Evidence
from .stems import Stem
from .technical import technical_stems
from .verbs.gathering import VerbGatherer
from .weights.corrections import correct_weights
from .weights.frequency import set_weights
from .weights.homographs import put_persons_first, put_places_first, rank_verbs
from .weights.rivals import put_behind_nouns, rank_rivals


class Lexicon:
    def __init__(self, evidence: Evidence) -> None:
        self.evidence = evidence
        self._grammar = grammar = Grammar()
        verbs = VerbGatherer(grammar, evidence.wiktionary, evidence.spelling, evidence.report)
        self.verbs = verbs.stems(evidence.verb_tables)
        rank_verbs(self.verbs, grammar, evidence.counts)
        nouns = NounGatherer(grammar, evidence)
        self.nouns, self.names = nouns.nouns({verb.lemma for verb in self.verbs}), nouns.names()
        adjectives = AdjectiveGatherer(grammar, evidence, self.verbs)
        self.adjectives, self.participles = adjectives.stems(self.nouns, self.names)
        self.adverbs: list[Stem] = []
        self._add_headwords(nouns)
        self._add_technical_words()
        self._weigh(adjectives.verbs_of)
        self.compounds = self._compounds()
        self._restrict_heads()
        little_known = [verb for verb in self.verbs if verb.lemma not in evidence.verb_tables]
        put_behind_nouns(little_known, self.nouns, grammar, evidence.counts)
        self.names += give_genders(self.names, evidence)
        correct_weights(self.stems)

    @property
    def stems(self) -> list[Stem]:
        modifiers = self.adjectives + self.participles + self.adverbs
        return self.nouns + self.names + self.verbs + modifiers

    def _forms(self, stems: Iterable[Stem]) -> set[str]:
        return {form for stem in stems for form in self._grammar.weighted_forms(stem)}

    def _add_headwords(self, nouns: NounGatherer) -> None:
        known = self._forms(self.stems)
        adverbs = uninflected_stems(self.evidence.wiktionary, known, self._grammar)
        self.adverbs = [
            word for word in adverbs if not self.evidence.spelling.objection(word.lemma)
        ]
        adjectives = self.adjectives + self.participles
        declined = {
            form for stem in adjectives for form in self._forms([stem]) if form != stem.lemma
        }
        converted = declined | {verb.lemma for verb in self.verbs}
        for stem in list(nouns.headwords(self.nouns, known, converted)):
            (self.names if stem.lexicon == "NameStems" else self.nouns).append(stem)

    def _add_technical_words(self) -> None:
        lists = {"NounStems": self.nouns, "VerbStems": self.verbs}
        known = set(map(str.casefold, self._forms(self.stems)))
        for stem in technical_stems(self.evidence.counts, self.evidence.english, known):
            if not self.evidence.spelling.is_excluded(stem.lemma):
                lists.get(stem.lexicon, self.adjectives).append(stem)

    def _weigh(self, verbs_of: Mapping[str, list[Stem]]) -> None:
        counts, wiktionary = self.evidence.counts, self.evidence.wiktionary
        set_weights(self.stems, self._grammar, counts)
        rank_rivals(self.stems, verbs_of, self._grammar, counts)
        put_places_first(self.names, self.nouns, wiktionary)
        put_persons_first(self.nouns, self.adjectives + self.participles, wiktionary)

    def _compounds(self) -> Compounds:
        bound = (LEXC / "stems" / "bound.lexc").read_text(encoding="utf-8")
        others: dict[str, float] = {}
        for form, weight in [
            *((part, 7) for part in re.findall(r"^(\w+) Link_bound", bound, re.M)),
            *((particle, 3) for particle, kind in labelled.rows("particles", 1, 2) if not kind),
            *((prefix, 3) for prefix in ("be", "ge", "er", "ver", "zer", "ent", "miss", "un")),
            *((name.lemma, name.weight) for name in self.names if len(name.lemma) > 3),
            *((adjective.lemma, adjective.weight + 2) for adjective in self.adjectives),
        ]:
            others[form] = min(weight, others.get(form, weight))
        known = set(map(str.casefold, self._forms(self.stems)))
        unlisted = [
            w for w in self.evidence.counts if len(w) > 7 and w.isalpha() and w not in known
        ]
        adjectives = [stem for stem in self.adjectives if stem.lemma.islower()]
        words = [noun for noun in self.nouns if not noun.style] + adjectives + self.verbs
        return Compounds(words, others, unlisted, self._grammar, self.evidence.wiktionary)

    def _restrict_heads(self) -> None:
        for noun, head in self.compounds.odd_genders(self.nouns):
            self.evidence.report.add(
                "has another gender than its last part", noun.lemma, head.lemma
            )
        for noun in self.nouns:
            if noun.style or not may_end_a_compound(noun, self.compounds):
                noun.lexicon = "FreeNounStems"
        uncompared = heads_of_uncompared(self.compounds)
        for stem in self.adjectives:
            if stem.class_name == "A_regular" and stem.lemma in uncompared:
                stem.patterns = [adjective_pattern(UNCOMPARED_IN_COMPOUNDS)]
            if stem.lexicon == "AdjectiveStems" and ends_words_by_chance(stem, self.compounds):
                stem.lexicon = "FreeAdjectiveStems"
