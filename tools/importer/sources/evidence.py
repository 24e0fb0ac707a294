"""All that the importer reads, apart from the labelled lists."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from ..report import Report
from . import packages
from .spelling import Spelling
from .wiktionary import Wiktionary


class Evidence:
    def __init__(self, folder: Path, report: Report) -> None:
        self.report = report
        self.counts = packages.word_frequencies("de")
        self.english = packages.word_frequencies("en")
        self.spelling = Spelling()
        self.wiktionary = Wiktionary(
            packages.read_columns(packages.WIKTIONARY, folder, "pronunciations"),
            packages.read_columns(packages.WIKTIONARY, folder, "glosses"),
        )
        self.noun_rows = packages.read_csv(packages.NOUNS, folder)
        self.noun_tables = packages.read_json(packages.MORE_NOUNS, folder)
        self.verb_tables = packages.read_json(packages.VERBS, folder)
        self.adjective_tables = packages.read_json(packages.ADJECTIVES, folder)

    def well_spelled(self, lemmas: Iterable[str]) -> set[str]:
        return set(self.spelling.sifted(lemmas, self.report))
