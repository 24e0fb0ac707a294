"""Gathers nouns and names: labelled ones first, then the tables, then bare headwords."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Sequence

from ..grammar import Grammar
from ..sources import labelled
from ..sources.evidence import Evidence
from ..stems import Stem
from . import tables as noun_tables
from .fitting import NounFitter, gender_of, noun_pattern
from .headwords import Headwords
from .names import name_stems
from .variants import Variants


class NounGatherer:
    def __init__(self, grammar: Grammar, evidence: Evidence) -> None:
        self._grammar, self._evidence = grammar, evidence
        self._labelled = {lemma for lemma, *_ in labelled.rows("nouns", 4, 4)}

    def names(self) -> list[Stem]:
        return [
            name for name in name_stems(self._evidence.noun_rows) if self._is_wanted(name.lemma)
        ]

    def nouns(self, infinitives: Container[str]) -> list[Stem]:
        evidence = self._evidence
        tables = list(noun_tables.from_wiktionary(evidence.noun_rows))
        listed = {table.lemma for table in tables}
        names = {row["lemma"] for row in evidence.noun_rows} - listed
        tables += [
            table
            for table in noun_tables.from_pos_dictionary(evidence.noun_tables, infinitives)
            if table.lemma not in listed and (table.lemma not in names or table.plurals)
        ]
        kept = evidence.well_spelled(table.lemma for table in tables) - self._labelled
        tables = [
            table
            for table in noun_tables.with_corrected_genders(tables)
            if table.lemma in kept
            and not table.lemma[0].islower()
            and not table.lemma.endswith(("In", "Innen"))  # The grammar makes inclusive forms.
            and self._is_wanted(table.lemma)
        ]
        tables += noun_tables.from_labelled()
        ranked = Variants(tables, evidence.wiktionary, evidence.counts).ranked()
        nouns = NounFitter(self._grammar, evidence.report).stems(ranked)
        for noun in nouns:
            if noun.lemma.endswith("ss") and not noun.labelled:
                self._drop_swiss_look_alikes(noun)
        return nouns

    def headwords(
        self, nouns: Sequence[Stem], known: Container[str], converted: Container[str]
    ) -> Iterator[Stem]:
        """Those that compete with no `known` form, nor with one that the grammar makes a noun."""
        evidence = self._evidence
        new = evidence.well_spelled(
            word
            for word in evidence.wiktionary.definitions
            if word[0].isupper()
            and " " not in word
            and word not in known
            and word.lower() not in converted
            and not self._grammar.closed.analyze(word)
        )
        headwords = Headwords(nouns, evidence.wiktionary, self._grammar, evidence.report)
        for stem in headwords.stems(sorted(new)):
            is_name = stem.lexicon == "NameStems"
            if not (stem.lemma.lower() in known if is_name else stem.lemma in self._labelled):
                yield stem

    def _is_wanted(self, lemma: str) -> bool:
        """Abbreviations are among the closed classes."""
        readings = self._grammar.closed.transducer.up(lemma)
        is_abbreviation = any(re.search(r"\+(NOUN|PROPN).*\+Abbr", text) for text, _ in readings)
        return not is_abbreviation and not self._evidence.spelling.is_excluded(lemma)

    def _drop_swiss_look_alikes(self, noun: Stem) -> None:
        """Strasse, the plural of Strass, would hide the Swiss spelling of Straße."""
        gender, spelling = gender_of(noun), self._evidence.spelling
        for form in sorted(self._grammar.weighted_forms(noun).keys() - {noun.lemma}):
            is_twin = form not in spelling and form.replace("ss", "ß") in spelling
            if is_twin and form.startswith(noun.lemma):
                self._evidence.report.add(
                    "has a form that hides a Swiss spelling", noun.lemma, form
                )
                noun.patterns = [noun_pattern(f"N_{gender}_zero_no-plural")]
