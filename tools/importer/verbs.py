"""Gives each verb its particle, its class and its perfect auxiliary."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import Any

from twolevel.morphology.fitting import Attested, Pattern

from . import labelled
from .grammar import Grammar
from .report import Report
from .spelling import Spelling
from .stems import Stem

_PREFIXES = "be|ge|er|ver|zer|ent|emp|miss"
_TWO_WAY_PARTICLES = ("durch", "hinter", "über", "um", "unter", "voll", "wider", "wieder")
_INSEPARABLE = re.compile(f"({_PREFIXES}|{'|'.join(_TWO_WAY_PARTICLES)})+")
_TAKES_NO_GE = re.compile(rf"{_INSEPARABLE.pattern}(?=.*[aeiouäöüy].*(en|eln|ern)$)|.{{3,}}ieren$")
_DIRECTIONS = re.compile("her.|hin.|da[hvz]|empor|fort|umher|vor[abüw]|weg|weiter|zurück|r[aeuü]")
_WEAK_KINDS = {"weak": "en", "eln": "n", "ern": "n"}
_AUXILIARY_TAGS = {"haben": "+Haben", "sein": "+Sein", "haben,sein": "+HabenSein"}
_BOUND_BASES = {"deihen", "derben", "drießen", "gessen", "kiesen", "lingen", "schehen"}
_UNSTRESSED_BASES = {"beginnen", "befehlen", "bewegen", "empfehlen", "gebären", "genesen"}
_UNSTRESSED_BASES |= {"genießen", "gewinnen", "verlieren"}

_PARTICIPLE = {"VerbForm": "Part", "Tense": "Past"}
_FINITE_CELLS = [
    ("PRÄ", "1", {"Mood": "Ind", "Tense": "Pres"}),
    ("PRÄ", "2", {"Mood": "Ind", "Tense": "Pres"}),
    ("PRÄ", "3", {"Mood": "Ind", "Tense": "Pres"}),
    ("PRT", "1", {"Mood": "Ind", "Tense": "Past"}),
    ("PRT", "3", {"Mood": "Ind", "Tense": "Past"}),
]


class VerbFitter:
    def __init__(
        self, grammar: Grammar, frequencies: Mapping[str, float], spelling: Spelling, report: Report
    ) -> None:
        self._spelling = spelling
        self._grammar, self._frequencies, self._report = grammar, frequencies, report
        self._classes = set(grammar.classes)
        self._particles = set(labelled.words("particles"))
        self._auxiliaries = labelled.pairs("auxiliaries")
        self._conjugations = labelled.pairs("conjugations")
        names = (re.fullmatch(r"V_([^_]+)", name) for name in grammar.classes)
        bases = [name[1] for name in names if name and name[1] not in _WEAK_KINDS]
        self._strong_bases = sorted(bases, key=len, reverse=True)

    def stems(self, tables: Mapping[str, Any]) -> list[Stem]:
        stems: dict[tuple[str, str], list[Stem]] = {}
        for lemma, table in tables.items():
            if not re.fullmatch(r"[a-zäöüß]{2,}(en|eln|ern)|.*(tun|sein)", lemma):
                self._report.add("is no infinitive", lemma)
                continue
            for particle, attested in self._readings(lemma, table):
                base = lemma.removeprefix(particle)
                modern = [(self._spelling.modern(form), cell) for form, cell in attested]
                patterns = self._fit(lemma, base, modern)
                stems[particle, base] = [self._stem(particle, base, p) for p in patterns]
        for base in self._strong_bases:
            known = stems.setdefault(("", base), [])
            if base not in _BOUND_BASES and not any(
                "+VERB" in s.patterns[0].upper_end for s in known
            ):
                pattern = self._strong_pattern(base, base in _UNSTRESSED_BASES)
                known.append(self._stem("", base, pattern, is_labelled=True))
        for verb in sorted(labelled.words("verbs"), key=lambda verb: "|" in verb):
            particle, _, base = verb.rpartition("|")
            if not stems.get((particle, base)):
                like = [_without_auxiliary(s.patterns[0]) for s in stems.get(("", base), [])]
                pattern = like[0] if like else self._likeliest_pattern(base)
                stems[particle, base] = [self._stem(particle, base, pattern, is_labelled=True)]
        return [stem for found in stems.values() if found for stem in self._corrected(found)]

    def _corrected(self, stems: list[Stem]) -> list[Stem]:
        particle, base = stems[0].particle, stems[0].base
        kinds = self._conjugations.get(f"{particle}|{base}") or self._conjugations.get(base)
        if not kinds:
            return stems
        patterns = {
            "strong": self._likeliest_pattern(base),
            "weak": Pattern("VerbStems", "en", "", _class_name("weak", self._is_unstressed(base))),
        }
        return [self._stem(particle, base, patterns[kind], True) for kind in kinds.split(",")]

    def _readings(
        self, lemma: str, table: Mapping[str, Any]
    ) -> Iterator[tuple[str, list[Attested]]]:
        """The separable verb, the inseparable or both, each with its forms less the particle."""
        forms = _joined_forms(table)
        participles = table.get("PA2", [])
        particle = self._particle(lemma, table)
        if re.fullmatch(_PREFIXES, particle) or any(
            p.startswith("ge" + particle) for p in participles
        ):
            particle = ""
        inseparable = participles
        if particle:
            base = lemma.removeprefix(particle)
            inseparable = [
                form
                for form in participles
                if particle in _TWO_WAY_PARTICLES
                and not form.startswith(particle + ("geg" if base.startswith("ge") else "ge"))
                and not self._is_unstressed(base)
            ]
            separable = [form for form in participles if form not in inseparable]
            if separable or not inseparable:
                attested = forms + [(form, _PARTICIPLE) for form in separable]
                yield particle, [(form.removeprefix(particle), cell) for form, cell in attested]
        if inseparable or not particle:
            yield "", forms + [(form, _PARTICIPLE) for form in inseparable]

    def _particle(self, lemma: str, table: Mapping[str, Any]) -> str:
        """The zu-infinitive shows it best; the tables often part the finite forms wrongly."""
        cuts = range(2, len(lemma) - 2)
        if found := [lemma[:n] for n in cuts if table.get("EIZ") == f"{lemma[:n]}zu{lemma[n:]}"]:
            return max(found, key=lambda particle: (particle in self._particles, len(particle)))
        for n in reversed(cuts):
            if any(form.startswith(f"{lemma[:n]}ge{lemma[n]}") for form in table.get("PA2", [])):
                return lemma[:n]
        return ""

    def _fit(self, lemma: str, base: str, attested: list[Attested]) -> list[Pattern]:
        """The best class, and a second one where the table merges a weak verb and a strong."""
        likeliest = self._likeliest_pattern(base)
        best, *others = self._grammar.fit(base, attested, [likeliest, *self._patterns(base)])
        if not best.missing:
            return [best.pattern]
        participles = [item for item in best.missing if item[1] is _PARTICIPLE]
        for other in others:
            differs = _kind(other.pattern) != _kind(best.pattern)
            if differs and any(item not in other.missing for item in participles):
                return [best.pattern, other.pattern]
        missing = ", ".join(form for form, _ in best.missing)
        if 2 * len(best.missing) > len(attested):
            self._report.add("fits no class", lemma, missing)
            return [likeliest] if lemma in self._spelling else []
        self._report.add("has a variant that fits no class", lemma, missing)
        return [best.pattern]

    def _patterns(self, base: str) -> Iterator[Pattern]:
        for no_ge in (False, True):
            for kind, ending in _WEAK_KINDS.items():
                if base.endswith("en" if kind == "weak" else kind):
                    yield Pattern("VerbStems", ending, "", _class_name(kind, no_ge))
            if base.endswith("knien"):
                yield Pattern("VerbStems", "n", "", _class_name("weak", no_ge))
            for strong in self._strong_bases:
                if base.endswith(strong) and _class_name(strong, no_ge) in self._classes:
                    yield self._strong_pattern(strong, no_ge)

    def _strong_pattern(self, strong: str, no_ge: bool) -> Pattern:
        return Pattern("VerbStems", strong + "+VERB+Haben", "", _class_name(strong, no_ge))

    def _is_unstressed(self, base: str) -> bool:
        """Whether it takes no ge-. A prefix may only seem to be one, as in ernten and bellen."""
        if base in self._strong_bases:
            return base in _UNSTRESSED_BASES
        if not _TAKES_NO_GE.match(base):
            return False
        stem = re.sub("e?n$", "", base)
        with_ge, without = (
            sum(self._frequencies.get(f"{ge}{stem}{end}".casefold(), 0) for end in ("t", "et"))
            for ge in ("ge", "")
        )
        return 10 * with_ge <= without or not with_ge

    def _likeliest_pattern(self, base: str) -> Pattern:
        no_ge = self._is_unstressed(base)
        for strong in self._strong_bases:
            prefix = base.removesuffix(strong)
            if prefix != base and (not prefix or _INSEPARABLE.fullmatch(prefix)):
                no_ge = bool(prefix) or strong in _UNSTRESSED_BASES
                if _class_name(strong, no_ge) in self._classes:
                    return self._strong_pattern(strong, no_ge)
        kind = base[-3:] if base[-3:] in _WEAK_KINDS else "weak"
        return Pattern("VerbStems", _WEAK_KINDS[kind], "", _class_name(kind, no_ge))

    def _stem(self, particle: str, base: str, pattern: Pattern, is_labelled: bool = False) -> Stem:
        auxiliary = self._auxiliary(particle, base)
        if "+Haben" in pattern.upper_end:
            upper_end = pattern.upper_end.replace("+Haben", _AUXILIARY_TAGS[auxiliary])
            pattern = pattern._replace(upper_end=upper_end)
        elif auxiliary != "haben":
            kind = f"V_{_kind(pattern)}"
            name = pattern.continuation.replace(kind, f"{kind}_{auxiliary.replace(',', '/')}")
            pattern = pattern._replace(continuation=name)
        lexicon = f"Verbs_{particle}" if particle else "VerbStems"
        return Stem(base, [pattern], is_labelled, particle, lexicon=lexicon)

    def _auxiliary(self, particle: str, base: str) -> str:
        """A verb of motion that is not labelled with this particle keeps its base's auxiliary."""
        inherited = self._auxiliaries.get(base) if _DIRECTIONS.match(particle) else None
        return self._auxiliaries.get(particle + base, inherited or "haben")


def _class_name(kind: str, no_ge: bool) -> str:
    return f"V_{kind}_no-ge" if no_ge else f"V_{kind}"


def _kind(pattern: Pattern) -> str:
    return pattern.continuation.split("_")[1]


def _without_auxiliary(pattern: Pattern) -> Pattern:
    return pattern._replace(
        upper_end=re.sub(r"\+(Haben)?Sein", "+Haben", pattern.upper_end),
        continuation=re.sub("(?<!V)_(haben/)?sein", "", pattern.continuation),
    )


def _joined_forms(table: Mapping[str, Any]) -> list[Attested]:
    forms: list[Attested] = []
    for tense, person, features in _FINITE_CELLS:
        if form := table.get(tense, {}).get("S", {}).get(person):
            joined = form if isinstance(form, str) else form[1] + form[0]
            forms.append((joined, features | {"Person": person, "Number": "Sing"}))
    return forms
