"""Gives each noun its class: the singular and each plural are fitted apart, then paired."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from twolevel.entries.patterns import Pattern
from twolevel.morphology.analysing.interpreter import shared_length

from ..grammar import Grammar
from ..report import Report
from ..stems import Stem
from .tables import NounTable

_ADJECTIVAL_ENDINGS = {"masc": "er", "fem": "e", "neut": "es"}


def noun_pattern(class_name: str, upper_end: str = "", lower_end: str = "") -> Pattern:
    return Pattern("NounStems", upper_end, lower_end, class_name)


def gender_of(noun: Stem) -> str:
    return noun.class_name.split("_")[1]


class NounFitter:
    def __init__(self, grammar: Grammar, report: Report) -> None:
        self._grammar, self._report = grammar, report
        self._singulars, self._second_singulars, self._plurals = (
            {
                gender: [
                    noun_pattern(name)
                    for name in grammar.classes
                    if re.fullmatch(f"N_{gender}_{kind}", name)
                ]
                for gender in _ADJECTIVAL_ENDINGS
            }
            for kind in ("(?!also).*_no-plural", "also.*", "no-singular.*")
        )

    def stems(self, tables: Iterable[NounTable]) -> list[Stem]:
        """Tables of one lemma come in their rank."""
        by_lemma: dict[str, list[NounTable]] = {}
        for table in tables:
            by_lemma.setdefault(table.lemma, []).append(table)
        stems = []
        for lemma, own in by_lemma.items():
            for rank, table in enumerate(own, 1):
                if table.adjectival:
                    styles = dict.fromkeys(_adjectival(table, by_lemma), "")
                elif table.gender:
                    styles = self._patterns(table)
                else:
                    styles = dict.fromkeys(self._plural_only(table), "")
                if styles:
                    marked = {pattern: style for pattern, style in styles.items() if style}
                    stems.append(
                        Stem(lemma, list(styles), table.labelled, rank=rank, styles=marked)
                    )
        return stems

    def _plural_only(self, table: NounTable) -> list[Pattern]:
        takes_n = table.lemma + "n" in table.dative_plurals or (
            not table.dative_plurals and re.search("e[lr]?$", table.lemma)
        )
        return [noun_pattern("N_plural-only" if takes_n else "N_plural-only_invariant")]

    def _patterns(self, table: NounTable) -> dict[Pattern, str]:
        """Each with its style. The first has the singular, and if it can the usual plural."""
        singulars = self._fit_singulars(table)
        if not singulars:
            self._report.add("fits no class", table.lemma, ", ".join(table.genitives))
            return {}
        plurals: dict[Pattern, str] = {}
        for plural in table.plurals:
            if pattern := self._fit_plural(table, plural):
                plurals.setdefault(pattern, table.plural_styles.get(plural, ""))
        singular, first = next(iter(singulars)), next(iter(plurals), None)
        if first and not first.upper_end + first.lower_end and not plurals[first]:
            del singulars[singular], plurals[first]
            plural_name = first.continuation.partition("no-singular_")[2]
            paired = noun_pattern(singular.continuation.replace("no-plural", plural_name))
            singulars = {paired: ""} | singulars
        return {
            pattern: style if table.style in ("", "rare") and style else table.style
            for pattern, style in (singulars | plurals).items()
        }

    def _fit_singulars(self, table: NounTable) -> dict[Pattern, str]:
        """The class that gives most of the usual genitives, then one for each other."""
        lemma = table.lemma
        wanted = [lemma] if table.gender == "fem" else list(dict.fromkeys(table.genitives))
        if not wanted or (wanted == [lemma + "s"] and lemma[-1] in "sßxz"):
            wanted = [lemma + ("es" if lemma[-1] in "sßxz" else "s")]
        chosen: dict[Pattern, str] = {}
        while wanted:
            patterns = (self._second_singulars if chosen else self._singulars)[table.gender]
            offers = {p: self._grammar.forms(lemma, p, "+Gen+Sg") for p in patterns}
            usual = {wanted[0], *(f for f in wanted if not table.genitive_styles.get(f))}
            costs = {
                pattern: (len(set(forms) - usual), len(usual - set(forms)), forms[0] != wanted[0])
                for pattern, forms in offers.items()
                if wanted[0] in forms
            }
            best = min(costs, key=costs.__getitem__, default=None)
            if best and chosen and "also-s_" in best.continuation and _is_weak(next(iter(chosen))):
                best = noun_pattern(f"N_{table.gender}_also-strong_no-plural")
            if best:
                chosen[best] = table.genitive_styles.get(wanted[0], "") if chosen else ""
            elif chosen or len(wanted) > 1:
                self._report.add("has a variant that fits no class", lemma, wanted[0])
            given = offers[best] if best else wanted[:1]
            wanted = [form for form in wanted if form not in given]
        return chosen

    def _fit_plural(self, table: NounTable, plural: str) -> Pattern | None:
        lemma = table.lemma
        lacks_n = plural in table.dative_plurals and plural + "n" not in table.dative_plurals
        if not table.dative_plurals:
            lacks_n = not re.search("e[lr]?$", plural)
        datives = [plural] if lacks_n else [plural + "n", plural]
        for dative in dict.fromkeys([*datives, plural + "n"]):
            for pattern in self._plurals[table.gender]:
                if self._grammar.forms(lemma, pattern, "+Nom+Pl") == [plural] and (
                    self._grammar.forms(lemma, pattern, "+Dat+Pl") == [dative]
                ):
                    return pattern
        shared = shared_length(lemma, plural)
        if shared < 2 or not plural.isalpha():
            self._report.add("has a plural that fits no class", lemma, plural)
            return None
        ending = "zero" if not lacks_n and re.search("e[lr]?$", plural) else "invariant"
        name = f"N_{table.gender}_no-singular_{ending}"
        return noun_pattern(name, lemma[shared:], plural[shared:])


def _is_weak(singular: Pattern) -> bool:
    return singular.continuation.split("_")[2] in ("en", "n", "ns")


def _adjectival(table: NounTable, by_lemma: Mapping[str, list[NounTable]]) -> list[Pattern]:
    """A masculine also takes the forms of its feminine, which stays a headword beside it."""

    def is_listed(lemma: str, gender: str) -> bool:
        return any(t.adjectival and t.gender == gender for t in by_lemma.get(lemma, []))

    ending = _ADJECTIVAL_ENDINGS[table.gender]
    stem = table.lemma.removesuffix(ending)
    if stem == table.lemma:
        return []
    is_person = table.gender == "masc" and (table.labelled or is_listed(stem + "e", "fem"))
    return [noun_pattern(f"N_adjectival_{'person' if is_person else table.gender}", ending)]
