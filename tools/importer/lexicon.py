"""Gathers the stems of all word classes from the sources."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from twolevel.morphology.fitting import Pattern

from . import labelled, noun_tables, packages
from .adjectives import PARTICIPLE, AdjectiveFitter, participles_of
from .compounds import Compounds, gender_of
from .frequency import set_weights
from .grammar import LEXC, Grammar
from .names import name_stems, place_adjectives
from .noun_parts import may_end_a_compound
from .nouns import NounFitter, noun_pattern
from .report import Report
from .rivals import rank_rivals
from .spelling import Spelling
from .stems import Stem
from .verbs import VerbFitter

_ADJECTIVAL = 5
"""A participle declined this many times as often as its infinitive is an adjective first."""


class Lexicon:
    def __init__(self, folder: Path, report: Report) -> None:
        self._report = report
        self._counts = packages.word_frequencies()
        self._spelling = Spelling()
        self._grammar = Grammar()
        rows = packages.read_csv(packages.NOUNS, folder)
        self.verbs = self._verbs(packages.read_json(packages.VERBS, folder))
        self.nouns = self._nouns(rows, packages.read_json(packages.MORE_NOUNS, folder))
        self.names = [name for name in name_stems(rows) if not self._is_abbreviation(name.lemma)]
        self._read_adjectives(packages.read_json(packages.ADJECTIVES, folder))
        set_weights(self.stems, self._grammar, self._counts)
        rank_rivals(self.stems, self._verbs_of, self._grammar, self._counts)
        self.compounds = self._compounds()
        for noun, head in self.compounds.odd_genders(self.nouns):
            report.add("has another gender than its last part", noun.lemma, head.lemma)
        for noun in self.nouns:
            if not may_end_a_compound(noun, self.compounds):
                noun.lexicon = "FreeNounStems"

    @property
    def stems(self) -> list[Stem]:
        return self.nouns + self.names + self.verbs + self.adjectives + self.participles

    def _well_spelled(self, lemmas: Iterable[str]) -> set[str]:
        lemmas = set(lemmas)
        objections = {lemma: self._spelling.objection(lemma, lemmas) for lemma in lemmas}
        for lemma, objection in objections.items():
            if objection:
                self._report.add(objection, lemma)
        return {lemma for lemma, objection in objections.items() if not objection}

    def _is_abbreviation(self, lemma: str) -> bool:
        """Those are among the closed classes."""
        readings = self._grammar.closed.transducer.up(lemma)
        return any(re.search(r"\+(NOUN|PROPN).*\+Abbr", text) for text, _ in readings)

    def _verbs(self, tables: Mapping[str, Any]) -> list[Stem]:
        kept = self._well_spelled(tables)
        return VerbFitter(self._grammar, self._counts, self._spelling, self._report).stems(
            {
                lemma: table
                for lemma, table in tables.items()
                if lemma in kept and ("PA2" in table or lemma in self._spelling)
            }
        )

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
        kept = self._well_spelled(table.lemma for table in tables)
        tables = [
            table
            for table in tables
            if table.lemma in kept
            and not table.lemma[0].islower()
            and not table.lemma.endswith(("In", "Innen"))  # The grammar makes inclusive forms.
            and not self._is_abbreviation(table.lemma)
        ]
        fitter = NounFitter(self._grammar, self._counts, self._report)
        corrected = noun_tables.with_corrected_genders(tables)
        nouns = fitter.stems([*corrected, *noun_tables.from_labelled()])
        for noun in nouns:
            if noun.lemma.endswith("ss"):
                self._drop_swiss_look_alikes(noun)
        return nouns

    def _drop_swiss_look_alikes(self, noun: Stem) -> None:
        """Strasse, the plural of Strass, would hide the Swiss spelling of Straße."""
        gender = gender_of(noun)
        for form in sorted(self._grammar.weighted_forms(noun).keys() - {noun.lemma}):
            is_twin = form not in self._spelling and form.replace("ss", "ß") in self._spelling
            if is_twin and form.startswith(noun.lemma):
                self._report.add("has a form that hides a Swiss spelling", noun.lemma, form)
                noun.patterns = [noun_pattern(f"N_{gender}_zero_no-plural")]

    def _read_adjectives(self, tables: Mapping[str, Any]) -> None:
        """A participle is listed if it is seen declined or a source has it; rules make the rest."""
        self._verbs_of = participles_of(self.verbs, self._grammar)
        kept = self._well_spelled(tables)
        own = {
            lemma: table
            for lemma, table in tables.items()
            if lemma in kept
            and not lemma[0].isupper()
            and lemma not in self._verbs_of
            and not self._is_closed_adjective(lemma)
            and (self._is_seen_declined(lemma) or not lemma.endswith(("t", "en", "nd")))
        }
        first_parts = {stem.lemma.lower() for stem in self.nouns} | set(own)
        self.adjectives = AdjectiveFitter(
            self._grammar, self._counts, first_parts, self._report
        ).stems(own)
        listed = {stem.lemma for stem in self.adjectives}
        self.participles = [
            Stem(form, [self._participle_pattern(form)])
            for form in self._verbs_of
            if form not in listed
            and (
                (form in kept and form + "em" in self._spelling)
                or any(f"{form}{end}".casefold() in self._counts for end in ("e", "en", "er", "es"))
            )
        ]
        capitalised = [*kept, *(word for word, _ in labelled.rows("adjectives", 1, 2))]
        places = {word for word in capitalised if re.fullmatch("[A-ZÄÖÜ].*er", word)}
        self.adjectives += place_adjectives(self.names, {n.lemma for n in self.nouns}, places)

    def _participle_pattern(self, form: str) -> Pattern:
        declined = sum(self._counts.get(f"{form}{end}".casefold(), 0) for end in ("er", "es", "em"))
        infinitives = sum(self._counts.get(v.lemma.casefold(), 10) for v in self._verbs_of[form])
        # Those three endings, which no verb form has, make about a fifth of the declined forms.
        is_adjectival = 5 * declined > _ADJECTIVAL * infinitives
        return PARTICIPLE._replace(continuation="A_regular") if is_adjectival else PARTICIPLE

    def _is_closed_adjective(self, lemma: str) -> bool:
        readings = self._grammar.closed.transducer.up(lemma + "em")
        return any(re.match(rf"{lemma}\+(ADJ|DET)", text) for text, _ in readings)

    def _is_seen_declined(self, lemma: str) -> bool:
        """Among the source's adjectives are many ill-formed participles."""
        return lemma + "em" in self._spelling or f"{lemma}er".casefold() in self._counts

    def _compounds(self) -> Compounds:
        bound = (LEXC / "stems" / "bound.lexc").read_text(encoding="utf-8")
        others: dict[str, float] = {}
        for form, weight in [
            *((part, 7) for part in re.findall(r"^(\w+) Link_bound", bound, re.M)),
            *((particle, 3) for particle in labelled.words("particles")),
            *((prefix, 3) for prefix in ("be", "ge", "er", "ver", "zer", "ent", "miss", "un")),
            *((name.lemma, name.weight) for name in self.names if len(name.lemma) > 3),
            *((adjective.lemma, adjective.weight + 2) for adjective in self.adjectives),
            *((re.sub("e?n$", "", verb.lemma), verb.weight + 4) for verb in self.verbs),
        ]:
            others[form] = min(weight, others.get(form, weight))
        known = {f.casefold() for stem in self.stems for f in self._grammar.weighted_forms(stem)}
        unlisted = [w for w in self._counts if len(w) > 7 and w.isalpha() and w not in known]
        adjectives = [stem for stem in self.adjectives if stem.lemma.islower()]
        return Compounds(self.nouns, adjectives, others, unlisted, self._grammar)
