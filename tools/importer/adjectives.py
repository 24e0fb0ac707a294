"""Gives each adjective its class, and lists the participles that are in use as adjectives."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable, Mapping
from typing import Any

from twolevel.morphology.fitting import Pattern

from . import labelled
from .grammar import Grammar
from .report import Report
from .stems import Stem

_FEMININE = "+Pos+Fem+Nom+Sg+Strong"
_NOT_INHERITED = ("A_attributive", "A_uninflected")
# Before the last part of a compound, these only look like first parts: k-alt, w-arm.
_SHORTEST_FIRST_PART = 3
PARTICIPLE = Pattern("ParticipleStems", "", "", "A_participle")


def _pattern(class_name: str) -> Pattern:
    irregular = class_name.removeprefix("A_") if class_name in _IRREGULAR else ""
    return Pattern("AdjectiveStems", irregular, "", class_name)


_IRREGULAR = ("A_gut", "A_groß", "A_hoch", "A_nah", "A_viel")


class AdjectiveFitter:
    def __init__(
        self,
        grammar: Grammar,
        frequencies: Mapping[str, float],
        first_parts: Container[str],
        report: Report,
    ) -> None:
        self._grammar, self._frequencies, self._report = grammar, frequencies, report
        self._first_parts = first_parts
        self._comparison = labelled.pairs("comparison")

    def stems(self, tables: Mapping[str, Any]) -> list[Stem]:
        stems = {}
        for lemma, table in tables.items():
            feminine = table.get("NOM", {}).get("SOL", {}).get("F")
            if pattern := self._labelled_pattern(lemma) or self._fit(lemma, feminine):
                stems[lemma] = Stem(lemma, [pattern])
            else:
                self._report.add("fits no class", lemma, str(feminine))
        more = [*labelled.rows("adjectives", 1, 2), *([word, ""] for word in self._comparison)]
        for lemma, kind in more:
            if lemma not in stems and lemma.islower():
                pattern = self._labelled_pattern(lemma) or self._fit(lemma, lemma if kind else None)
                assert pattern is not None
                stems[lemma] = Stem(lemma, [_pattern("A_uninflected") if kind else pattern], True)
        return list(stems.values())

    def _labelled_pattern(self, lemma: str) -> Pattern | None:
        if lemma in self._comparison:
            return _pattern(self._comparison[lemma])
        for head, class_name in self._comparison.items():
            first = lemma.removesuffix(head)
            if first != lemma and class_name not in _NOT_INHERITED:
                is_word = first in self._first_parts or first[:-1] in self._first_parts
                if first in ("un", "ur") or (is_word and len(first) >= _SHORTEST_FIRST_PART):
                    return _pattern(class_name)
        return None

    def _fit(self, lemma: str, feminine: str | None) -> Pattern | None:
        """Tables show one of heitere and heitre, or nothing; the frequencies show the rest."""
        regular, elided = _pattern("A_regular"), _pattern("A_elided")
        (full,), (short,) = (self._grammar.forms(lemma, p, _FEMININE) for p in (regular, elided))
        if feminine not in (None, full, short):
            return _pattern("A_uninflected") if feminine == lemma else None
        if short == full or not re.search("[aeiouäöüy].*(?<![ei])e[lrn]$", lemma):
            return regular
        full_count, short_count = (self._count(form) for form in (full, short))
        if lemma.endswith("el"):
            is_elided = short_count >= full_count if feminine is None else feminine == short
            return elided if is_elided else regular
        if re.search("[ae]uer$", lemma):
            return elided
        is_elided = feminine == short or (short_count > 0 and short_count < full_count)
        return _pattern("A_elided_optional") if is_elided else regular

    def _count(self, feminine: str) -> float:
        return sum(self._frequencies.get((feminine + end).casefold(), 0) for end in ("", "n"))


def participles_of(verbs: Iterable[Stem], grammar: Grammar) -> dict[str, list[Stem]]:
    found: dict[str, list[Stem]] = {}
    for verb in verbs:
        for cell in ("+Part+Past", "+Part+Pres"):
            for form in grammar.forms(verb.base, verb.patterns[0], cell):
                found.setdefault(verb.particle + form, []).append(verb)
    return found
