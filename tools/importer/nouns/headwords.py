"""Finds a class for the nouns and names that Wiktionary defines, but no source has a table of."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from twolevel.entries.patterns import Pattern

from ..grammar import Grammar
from ..report import Report
from ..sources.wiktionary import Wiktionary
from ..stems import Stem
from .fitting import gender_of
from .heads import Heads

_HEADWORD = re.compile(r"[A-ZÄÖÜ][a-zäöüßéè]{2,}|([^\W_]+-)+[A-ZÄÖÜ][a-zäöüß]+")
_SHORTENED = re.compile(r"Abkürzung|Kennzeichen|kennzeichen|Schreibweise|Plural des|Genitiv")
_PERSON = re.compile(r"(Vor|Nach|Familien|Kose|Ruf)name\b|Koseform|Kurzform des .*[Nn]amens")
PLACE = re.compile(
    r"(\w*[Ss]tadt|\w*[Gg]emeinde|Stadt(teil|bezirk|viertel)|Orts?(teil|chaft|bezirk)|Weiler|Dorf"
    r"|Vorort|Provinz|Bundes(staat|land)|Region|Insel|Kanton|Verwaltungssitz|Siedlung|Ort|Staat"
    r"|Landschaft|Bezirk|Toponym|Kurort|Hauptort|Marktflecken|Republik|Land)"
    r" (in|im|von|der|des|auf|an|am|bei|und)\b"
)
_PROPER = re.compile(r"(Neben|Zu)?[Ff]luss (in|im|der|des)|Berg (in|im)|Gott|Göttin|Figur|Gestalt")
_COMMON_CLASSES = 32
_LONGEST_ENDING = 5
_SURE = 0.7


class Headwords:
    def __init__(
        self, nouns: Sequence[Stem], wiktionary: Wiktionary, grammar: Grammar, report: Report
    ) -> None:
        self._wiktionary, self._grammar, self._report = wiktionary, grammar, report
        self._nouns: dict[str, list[Stem]] = defaultdict(list)
        for noun in nouns:
            if not noun.style:
                self._nouns[noun.lemma].append(noun)
        self._heads = Heads(self._nouns, wiktionary)
        simple = [noun for noun in nouns if not noun.style and not self._heads.of(noun.lemma)]
        classes = Counter(noun.patterns[0] for noun in simple if not noun.patterns[0].upper_end)
        self._patterns = [
            pattern
            for pattern, _ in classes.most_common(_COMMON_CLASSES)
            if "adjectival" not in pattern.continuation
        ]
        self._endings: dict[str, Counter[Pattern]] = defaultdict(Counter)
        for noun in simple:
            for ending in _endings(noun.lemma):
                self._endings[ending][noun.patterns[0]] += 1

    def stems(self, lemmas: Iterable[str]) -> Iterator[Stem]:
        for lemma in filter(_HEADWORD.fullmatch, lemmas):
            sense = self._wiktionary.definitions[lemma].partition(" | ")[0]
            if _SHORTENED.search(sense):
                continue
            if name_class := self._name_class(lemma, sense):
                yield Stem(lemma, [Pattern("NameStems", "", "", name_class)])
            elif noun := self._like_its_head(lemma) or self._by_its_forms(lemma):
                yield noun
            else:
                self._report.add("has no sure class", lemma)

    def _name_class(self, lemma: str, sense: str) -> str:
        sense = re.sub(r"^[^:]{,40}: |^([a-zäöü]\S* )+", "", sense)
        if _PERSON.match(sense):
            return "Name"
        head = self._heads.of(lemma)
        is_noun = bool(head) and (
            self._wiktionary.mentions(lemma, head)
            and not re.search(r"\b(in|von) [A-ZÄÖÜ]\w+,", sense)
        )
        if is_noun or self._has_plural(lemma):
            return ""
        return "Name_place" if PLACE.match(sense) else "Name" if _PROPER.match(sense) else ""

    def _has_plural(self, lemma: str) -> bool:
        forms = (lemma + end for end in ("en", "n", "nen"))
        return any(self._is_inflected(form) for form in forms if not form.endswith("ern"))

    def _is_inflected(self, form: str) -> bool:
        return form in self._wiktionary and form not in self._wiktionary.definitions

    def _like_its_head(self, lemma: str) -> Stem | None:
        """Of heads that are spelled alike, the one whose forms are attested."""
        if not (head := self._heads.of(lemma)):
            return None
        likes = [replace(like, base=lemma, labelled=False, rank=0) for like in self._nouns[head]]
        fitting = [
            like for like in likes if all(lemma.endswith(p.upper_end) for p in like.patterns)
        ]
        return max(fitting, key=self._attested_forms, default=None)

    def _attested_forms(self, noun: Stem) -> int:
        """A word that is seen in no other form is likelier to have none: Himmelskunde."""
        seen = sum(form in self._wiktionary for form in self._grammar.weighted_forms(noun))
        return seen - (seen == 1 and len(self._grammar.weighted_forms(noun)) > 1)

    def _by_its_forms(self, lemma: str) -> Stem | None:
        """The class that its ending, its attested forms and its articles make likeliest."""
        forms = {p: self._grammar.all_forms(lemma, p).keys() - {lemma} for p in self._patterns}
        seen = {form for own in forms.values() for form in own if self._is_inflected(form)}
        articles = self._wiktionary.genders.get(lemma, Counter())
        chances: dict[Pattern, float] = {}
        for pattern, chance in self._chances_by_ending(lemma).items():
            own, gender = forms[pattern], gender_of(Stem(lemma, [pattern]))
            unseen = sum(form not in self._wiktionary for form in own) if seen else 0
            chances[pattern] = (
                chance * 0.2**unseen * 0.01 ** len(seen - own) * 5 ** min(3, articles[gender])
            )
        best = max(chances, key=chances.__getitem__)
        gender = gender_of(Stem(lemma, [best]))
        alike = (c for p, c in chances.items() if gender_of(Stem(lemma, [p])) == gender)
        return Stem(lemma, [best]) if math.fsum(alike) >= _SURE * sum(chances.values()) else None

    def _chances_by_ending(self, lemma: str) -> dict[Pattern, float]:
        """Each longer ending refines what the shorter one says."""
        chances = dict.fromkeys(self._patterns, 1 / len(self._patterns))
        for ending in _endings(lemma):
            if seen := self._endings.get(ending):
                chances = {p: (seen[p] + 3 * c) / (seen.total() + 3) for p, c in chances.items()}
        return chances


def _endings(lemma: str) -> list[str]:
    return [lemma[len(lemma) - n :] for n in range(min(_LONGEST_ENDING, len(lemma) - 1) + 1)]
