"""Gives each noun its class: the singular and each plural are fitted apart, then paired."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

from twolevel.morphology.fitting import Pattern
from twolevel.morphology.reader import shared_length

from .grammar import Grammar
from .noun_tables import NounTable
from .report import Report
from .stems import Stem

_ADJECTIVAL_ENDINGS = {"masc": "er", "fem": "e", "neut": "es"}


def noun_pattern(class_name: str, upper_end: str = "", lower_end: str = "") -> Pattern:
    return Pattern("NounStems", upper_end, lower_end, class_name)


class NounFitter:
    def __init__(self, grammar: Grammar, frequencies: Mapping[str, float], report: Report) -> None:
        self._grammar, self._frequencies, self._report = grammar, frequencies, report
        self._singulars, self._plurals = (
            {
                gender: [
                    noun_pattern(name)
                    for name in grammar.classes
                    if name.startswith(f"N_{gender}_") and kind in name
                ]
                for gender in _ADJECTIVAL_ENDINGS
            }
            for kind in ("no-plural", "no-singular")
        )

    def stems(self, tables: Iterable[NounTable]) -> list[Stem]:
        by_lemma: dict[str, list[NounTable]] = {}
        for table in tables:
            by_lemma.setdefault(table.lemma, []).append(table)
        stems = []
        for lemma, own in by_lemma.items():
            for table in _distinct(own):
                if table.adjectival:
                    patterns = _adjectival(table, by_lemma)
                else:
                    patterns = self._patterns(table) if table.gender else self._plural_only(table)
                if patterns:
                    stems.append(Stem(lemma, patterns, table.labelled))
        return stems

    def _plural_only(self, table: NounTable) -> list[Pattern]:
        takes_n = table.lemma + "n" in table.dative_plurals or (
            not table.dative_plurals and re.search("e[lr]?$", table.lemma)
        )
        return [noun_pattern("N_plural-only" if takes_n else "N_plural-only_invariant")]

    def _patterns(self, table: NounTable) -> list[Pattern]:
        singulars = self._fit_singulars(table)
        if not singulars:
            self._report.add("fits no class", table.lemma, ", ".join(table.genitives))
            return []
        plurals = list(
            dict.fromkeys(filter(None, (self._fit_plural(table, p) for p in table.plurals)))
        )
        if plurals and not plurals[0].upper_end + plurals[0].lower_end:
            plural_name = plurals[0].continuation.partition("no-singular_")[2]
            paired = singulars[0].continuation.replace("no-plural", plural_name)
            return [noun_pattern(paired), *singulars[1:], *plurals[1:]]
        return singulars + plurals

    def _fit_singulars(self, table: NounTable) -> list[Pattern]:
        """As few classes as give all genitives, and the commonest of them first."""
        lemma = table.lemma
        wanted = [lemma] if table.gender == "fem" else list(dict.fromkeys(table.genitives))
        if not wanted or (wanted == [lemma + "s"] and lemma[-1] in "sßxz"):
            wanted = [lemma + ("es" if lemma[-1] in "sßxz" else "s")]
        if {lemma + "s", lemma + "es"} & set(wanted):
            wanted = self._with_both_genitives(lemma, wanted)
        offers = {
            pattern: self._grammar.forms(lemma, pattern, "+Gen+Sg")
            for pattern in self._singulars[table.gender]
        }
        chosen = []
        while wanted:

            def cost(pattern: Pattern, wanted: list[str] = wanted) -> tuple[int, int, bool]:
                forms = offers[pattern]
                extra, missing = set(forms) - set(wanted), set(wanted) - set(forms)
                return len(extra), len(missing), forms[0] != wanted[0]

            fitting = [pattern for pattern, forms in offers.items() if wanted[0] in forms]
            if fitting:
                chosen.append(min(fitting, key=cost))
            elif chosen or len(wanted) > 1:
                self._report.add("has a variant that fits no class", lemma, wanted[0])
            given = offers[chosen[-1]] if fitting else wanted[:1]
            wanted = [form for form in wanted if form not in given]
        return chosen

    def _with_both_genitives(self, lemma: str, genitives: list[str]) -> list[str]:
        """Where -es is possible, so is -s. A short word prefers -es unless the counts disagree."""
        short, long = lemma + "s", lemma + "es"
        if long not in genitives or lemma[-1] in "sßxz":
            return genitives
        counts = [self._frequencies.get(form.casefold(), 0) for form in (short, long)]
        prefers_short = counts[0] > 2 * counts[1] if any(counts) else genitives[0] == short
        pair = [short, long] if prefers_short else [long, short]
        first = min(genitives.index(form) for form in pair if form in genitives)
        return list(dict.fromkeys(genitives[:first] + pair + genitives[first:]))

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


def _distinct(tables: list[NounTable]) -> list[NounTable]:
    """Rows of one gender are one word unless each has a plural that the other lacks."""
    kept: list[NounTable] = []
    for table in sorted(tables, key=lambda table: -len(table.plurals)):
        for number, other in enumerate(kept):
            alike = (other.gender, other.adjectival) == (table.gender, table.adjectival)
            if alike and set(table.plurals) <= set(other.plurals):
                kept[number] = other._replace(genitives=other.genitives + table.genitives)
                break
        else:
            kept.append(table)
    return kept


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
