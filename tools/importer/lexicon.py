"""Gathers the stems of all word classes from the sources."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Mapping
from pathlib import Path
from typing import Any

from .formation.compounds import Compounds
from .formation.noun_parts import may_end_a_compound
from .formation.other_parts import ends_words_by_chance
from .grammar import LEXC, Grammar
from .modifiers.adjectives import AdjectiveFitter, declined_in
from .modifiers.adverbs import uninflected_stems
from .modifiers.participles import participle_stems, participles_of
from .nouns import tables as noun_tables
from .nouns.fitting import NounFitter, gender_of, noun_pattern
from .nouns.headwords import Headwords
from .nouns.names import name_stems, place_adjectives
from .nouns.variants import Variants
from .report import Report
from .sources import labelled, packages
from .sources.spelling import Spelling
from .sources.wiktionary import Wiktionary
from .stems import Stem
from .technical import technical_stems
from .verbs.gathering import VerbGatherer
from .weights.frequency import set_weights
from .weights.homographs import put_persons_first, put_places_first, rank_verbs
from .weights.rivals import put_behind_nouns, rank_rivals


class Lexicon:
    def __init__(self, folder: Path, report: Report) -> None:
        self._report = report
        self.counts = packages.word_frequencies()
        self.english = packages.word_frequencies("en")
        self._spelling = Spelling()
        self._labelled_nouns = {lemma for lemma, *_ in labelled.rows("nouns", 4, 4)}
        self.grammar = Grammar()
        self.wiktionary = Wiktionary(
            packages.read_columns(packages.WIKTIONARY, folder, "pronunciations"),
            packages.read_columns(packages.WIKTIONARY, folder, "glosses"),
        )
        rows = packages.read_csv(packages.NOUNS, folder)
        gatherer = VerbGatherer(self.grammar, self.wiktionary, self._spelling, report)
        verb_tables = packages.read_json(packages.VERBS, folder)
        self.verbs = gatherer.stems(verb_tables)
        rank_verbs(self.verbs, self.grammar, self.counts)
        self.nouns = self._nouns(rows, packages.read_json(packages.MORE_NOUNS, folder))
        self.names = [name for name in name_stems(rows) if self._is_wanted(name.lemma)]
        self._read_adjectives(packages.read_json(packages.ADJECTIVES, folder), verb_tables)
        self.adverbs: list[Stem] = []
        self._add_headwords()
        self._add_technical_words()
        set_weights(self.stems, self.grammar, self.counts)
        rank_rivals(self.stems, self._verbs_of, self.grammar, self.counts)
        put_places_first(self.names, self.nouns, self.wiktionary)
        put_persons_first(self.nouns, self.adjectives + self.participles, self.wiktionary)
        self.compounds = self._compounds()
        little_known = [verb for verb in self.verbs if verb.lemma not in verb_tables]
        put_behind_nouns(little_known, self.nouns, self.grammar, self.counts)
        for noun, head in self.compounds.odd_genders(self.nouns):
            report.add("has another gender than its last part", noun.lemma, head.lemma)
        for noun in self.nouns:
            if noun.style or not may_end_a_compound(noun, self.compounds):
                noun.lexicon = "FreeNounStems"
        for adjective in self.adjectives:
            if adjective.lexicon == "AdjectiveStems" and ends_words_by_chance(
                adjective, self.compounds
            ):
                adjective.lexicon = "FreeAdjectiveStems"

    @property
    def stems(self) -> list[Stem]:
        modifiers = self.adjectives + self.participles + self.adverbs
        return self.nouns + self.names + self.verbs + modifiers

    def _well_spelled(self, lemmas: Iterable[str]) -> set[str]:
        return set(self._spelling.sifted(lemmas, self._report))

    def _is_wanted(self, lemma: str) -> bool:
        """Abbreviations are among the closed classes."""
        readings = self.grammar.closed.transducer.up(lemma)
        is_abbreviation = any(re.search(r"\+(NOUN|PROPN).*\+Abbr", text) for text, _ in readings)
        return not is_abbreviation and not self._spelling.is_excluded(lemma)

    def _nouns(self, rows: list[dict[str, str]], more: Mapping[str, Any]) -> list[Stem]:
        tables = list(noun_tables.from_wiktionary(rows))
        listed = {table.lemma for table in tables}
        names = {row["lemma"] for row in rows} - listed
        infinitives = {verb.lemma for verb in self.verbs}
        tables += [
            table
            for table in noun_tables.from_pos_dictionary(more, infinitives)
            if table.lemma not in listed and (table.lemma not in names or table.plurals)
        ]
        corrections = list(noun_tables.from_labelled())
        kept = self._well_spelled(table.lemma for table in tables) - self._labelled_nouns
        tables = [
            table
            for table in noun_tables.with_corrected_genders(tables)
            if table.lemma in kept
            and not table.lemma[0].islower()
            and not table.lemma.endswith(("In", "Innen"))  # The grammar makes inclusive forms.
            and self._is_wanted(table.lemma)
        ]
        ranked = Variants(tables + corrections, self.wiktionary, self.counts).ranked()
        nouns = NounFitter(self.grammar, self._report).stems(ranked)
        for noun in nouns:
            if noun.lemma.endswith("ss") and not noun.labelled:
                self._drop_swiss_look_alikes(noun)
        return nouns

    def _drop_swiss_look_alikes(self, noun: Stem) -> None:
        """Strasse, the plural of Strass, would hide the Swiss spelling of Straße."""
        gender = gender_of(noun)
        for form in sorted(self.grammar.weighted_forms(noun).keys() - {noun.lemma}):
            is_twin = form not in self._spelling and form.replace("ss", "ß") in self._spelling
            if is_twin and form.startswith(noun.lemma):
                self._report.add("has a form that hides a Swiss spelling", noun.lemma, form)
                noun.patterns = [noun_pattern(f"N_{gender}_zero_no-plural")]

    def _read_adjectives(self, tables: Mapping[str, Any], known_verbs: Container[str]) -> None:
        self._verbs_of = participles_of(self.verbs, self.grammar)
        kept = self._well_spelled(tables)
        # Among the source's adjectives are many ill-formed participles.
        sound = {w for w in kept if self._is_declined(w) or not w.endswith(("t", "en", "nd"))}
        attested = {w for w in self._well_spelled(declined_in(self.wiktionary)) if self._is_open(w)}
        own = {
            lemma
            for lemma in sound | attested
            if not lemma[0].isupper()
            and not self._is_participle(lemma, lemma in sound, known_verbs)
            and not self._is_closed_adjective(lemma)
        }
        first_parts = {stem.lemma.lower() for stem in self.nouns} | own
        fitter = AdjectiveFitter(self.grammar, self.wiktionary, self.counts, first_parts)
        self.adjectives = fitter.stems(own)
        listed = {stem.lemma for stem in self.adjectives}
        unlisted = {form: verbs for form, verbs in self._verbs_of.items() if form not in listed}
        in_dictionary = {word for word in kept if word + "em" in self._spelling}
        self.participles = participle_stems(unlisted, in_dictionary, fitter, self.counts)
        capitalised = [*kept, *(word for word, _ in labelled.rows("adjectives", 1, 2))]
        places = {word for word in capitalised if re.fullmatch("[A-ZÄÖÜ].*er", word)}
        self.adjectives += place_adjectives(self.names, {n.lemma for n in self.nouns}, places)

    def _is_participle(self, word: str, is_adjective: bool, known_verbs: Container[str]) -> bool:
        """A well-known adjective is not the participle of a little known verb: gerecht, rechen."""
        is_adjective &= word in self.wiktionary.definitions
        return any(not is_adjective or v.lemma in known_verbs for v in self._verbs_of.get(word, []))

    def _is_closed_adjective(self, lemma: str) -> bool:
        readings = self.grammar.closed.transducer.up(lemma + "em")
        return any(re.match(rf"{lemma}\+(ADJ|DET)", text) for text, _ in readings)

    def _is_open(self, lemma: str) -> bool:
        """Determiners and pronouns have the endings of adjectives too."""
        readings = self.grammar.closed.transducer.up(lemma.removesuffix("e") + "em")
        return not any(re.match(r"\w+\+(ADJ|DET|PRON)", text) for text, _ in readings)

    def _is_declined(self, lemma: str) -> bool:
        return lemma + "em" in self._spelling or f"{lemma}er".casefold() in self.counts

    def _add_headwords(self) -> None:
        """Wiktionary's other headwords, unless they would compete with a form that is known."""
        known = {form for stem in self.stems for form in self.grammar.weighted_forms(stem)}
        self.adverbs = [
            adverb
            for adverb in uninflected_stems(self.wiktionary, known, self.grammar)
            if not self._spelling.objection(adverb.lemma)
        ]
        # The grammar makes nouns of infinitives and declined adjectives.
        converted = {verb.lemma for verb in self.verbs} | {
            form
            for adjective in self.adjectives + self.participles
            for form in self.grammar.weighted_forms(adjective)
            if form != adjective.lemma
        }
        new = self._well_spelled(
            word
            for word in self.wiktionary.definitions
            if word[0].isupper()
            and " " not in word
            and word not in known
            and word.lower() not in converted
            and not self.grammar.closed.analyze(word)
        )
        headwords = Headwords(self.nouns, self.wiktionary, self.grammar, self._report)
        for stem in headwords.stems(sorted(new)):
            if stem.lexicon == "NameStems" and stem.lemma.lower() not in known:
                self.names.append(stem)
            elif stem.lexicon != "NameStems" and stem.lemma not in self._labelled_nouns:
                self.nouns.append(stem)

    def _add_technical_words(self) -> None:
        lists = {"NounStems": self.nouns, "VerbStems": self.verbs}
        known = self._folded_forms()
        for stem in technical_stems(self.counts, self.english, known):
            if not self._spelling.is_excluded(stem.lemma):
                lists.get(stem.lexicon, self.adjectives).append(stem)

    def _folded_forms(self) -> set[str]:
        return {f.casefold() for stem in self.stems for f in self.grammar.weighted_forms(stem)}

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
        known = self._folded_forms()
        unlisted = [w for w in self.counts if len(w) > 7 and w.isalpha() and w not in known]
        adjectives = [stem for stem in self.adjectives if stem.lemma.islower()]
        nouns = [noun for noun in self.nouns if not noun.style]
        words = nouns + adjectives + self.verbs
        return Compounds(words, others, unlisted, self.grammar, self.wiktionary)
