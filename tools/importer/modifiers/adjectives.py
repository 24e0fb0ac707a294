"""Gives each adjective its class, by its attested forms."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping

from twolevel.entries.patterns import Pattern

from ..grammar import Grammar
from ..sources import labelled
from ..sources.wiktionary import Wiktionary
from ..stems import Stem

UNCOMPARED = "_uncompared"
_IRREGULAR = ("A_gut", "A_groß", "A_hoch", "A_nah", "A_viel")
_NOT_INHERITED = ("A_attributive", "A_uninflected")
# Before the last part of a compound, these only look like first parts: k-alt, w-arm.
_SHORTEST_FIRST_PART = 3
_FEMININE, _SUPERLATIVE = "+Pos+Fem+Nom+Sg+Strong", "+Sup+Fem+Nom+Sg+Strong"
_COMPARATIVE = "+Cmp+Fem+Nom+Sg+Strong"
_NO_UMLAUT = str.maketrans("äöü", "aou")
_TELLING = 2000
"""An adjective this common, in 10^9 words, is seen compared if it can be."""


def adjective_pattern(class_name: str, lexicon: str = "AdjectiveStems") -> Pattern:
    plain = class_name.removesuffix(UNCOMPARED)
    return Pattern(lexicon, plain.removeprefix("A_") if plain in _IRREGULAR else "", "", class_name)


def declined_in(wiktionary: Wiktionary) -> Iterator[str]:
    """The lemmas of the words that are attested with the endings of an adjective."""
    forms = wiktionary.forms
    stems = {
        form[:-2]
        for form in forms
        if form.endswith("em") and form[0].islower() and " " not in form
        if form[:-1] + "s" in forms and form[:-1] + "r" in forms
    }

    def is_compared(stem: str) -> bool:
        plain = re.sub("(er|e?st|(?<=größ)t)$", "", stem)
        front, last = re.fullmatch("(.*?)([äöü][^äöü]*|)", plain).groups()  # type: ignore[union-attr]
        positives = plain, front + last.translate(_NO_UMLAUT), _with_e(plain)
        return plain != stem and not stems.isdisjoint(positives)

    for stem in sorted(stems):
        plain = re.sub("hoh$", "hoch", re.sub(r"([tp])\1$", r"\1", stem))
        lemmas = stem, stem + "e", _with_e(stem), plain
        defined = [lemma for lemma in lemmas if lemma in wiktionary.definitions]
        is_superlative = stem.endswith(("st", "größt")) and defined[:1] == [stem + "e"]
        if not (is_compared(stem) or is_compared(_with_e(stem)) or is_superlative):
            yield from defined[:1] or [stem] * (stem in forms)


def _with_e(elided: str) -> str:
    return elided[:-1] + "e" + elided[-1:]


class AdjectiveFitter:
    def __init__(
        self,
        grammar: Grammar,
        wiktionary: Wiktionary,
        counts: Mapping[str, float],
        first_parts: Container[str],
    ) -> None:
        self._grammar, self._wiktionary, self._counts = grammar, wiktionary, counts
        self._first_parts = first_parts
        self._classes = labelled.pairs("comparison")
        self._gradable = {word: kind == "yes" for word, kind in labelled.pairs("gradable").items()}

    def stems(self, lemmas: Iterable[str]) -> list[Stem]:
        # The dictionary cites inner as innere.
        cited = {word + "e" for word, name in self._classes.items() if name == "A_attributive"}
        known = set(lemmas) - cited
        more = dict(labelled.rows("adjectives", 1, 2)) | dict.fromkeys(self._classes, "")
        classes = {
            lemma: "A_uninflected" if more.get(lemma) else self._class(lemma)
            for lemma in sorted(known | {word for word in more if word.islower()})
        }
        compared = {lemma: self.is_compared(lemma, name) for lemma, name in classes.items()}
        habits: dict[str, Counter[bool]] = defaultdict(Counter)
        for lemma, is_compared in compared.items():
            for length in range(2, 9) if is_compared is not None else ():
                habits[lemma[-length:]][bool(is_compared)] += 1
        stems = []
        for lemma, name in classes.items():
            if (is_compared := compared[lemma]) is None:  # Do as the words that end alike.
                alike = (habits[lemma[-length:]] for length in range(8, 1, -1))
                votes = next((seen for seen in alike if seen.total() >= 3), Counter[bool]())
                is_compared = votes[True] >= votes[False]
            name += "" if is_compared or name == "A_uninflected" else UNCOMPARED
            stems.append(Stem(lemma, [adjective_pattern(name)], lemma not in known))
        return stems

    def is_compared(self, lemma: str, class_name: str) -> bool | None:
        """None if neither the dictionary nor the counts tell."""
        if lemma in self._gradable:
            return self._gradable[lemma]
        sounds = self._wiktionary.pronunciations.get(lemma, "").partition("|")[0]
        if sounds.count("ˈ") > 1 and not lemma.startswith("un"):
            return False  # Two main stresses mark an intensifier: éiskált.
        pattern = adjective_pattern(class_name)
        positives, comparatives, superlatives = (
            self._grammar.forms(lemma, pattern, cell)
            for cell in (_FEMININE, _COMPARATIVE, _SUPERLATIVE)
        )
        seen = sum(map(self._count, positives))
        compared = sum(map(self._count, comparatives + superlatives))
        if any(form + "n" in self._wiktionary for form in superlatives):
            # The dictionary also compares many adjectives of origin and kind.
            return compared > 0 or seen < _TELLING or not lemma.endswith("isch")
        if compared > 0.01 * seen:
            return True
        is_declined = any(form + "m" in self._wiktionary for form in positives)
        return False if is_declined or seen >= _TELLING else None

    def _class(self, lemma: str) -> str:
        return self._labelled_class(lemma) or self.attested_class(lemma)

    def _labelled_class(self, lemma: str) -> str | None:
        if lemma in self._classes:
            return self._classes[lemma]
        for head, class_name in self._classes.items():
            first = lemma.removesuffix(head)
            if first != lemma and class_name not in _NOT_INHERITED:
                is_word = first in self._first_parts or first[:-1] in self._first_parts
                if first in ("un", "ur") or (is_word and len(first) >= _SHORTEST_FIRST_PART):
                    return class_name
        return None

    def attested_class(self, lemma: str) -> str:
        def forms(class_name: str, cell: str) -> list[str]:
            return self._grammar.forms(lemma, adjective_pattern(class_name), cell)

        def differs(class_name: str, cell: str) -> bool:
            """Whether the class has an attested form in the cell, and the regular class none."""
            own, regular = (
                any(form + "m" in self._wiktionary for form in forms(name, cell))
                for name in (class_name, "A_regular")
            )
            return own and not regular

        if re.search("[aeiouäöüy].*(?<![ei])e[lrn]$", lemma):
            return self._elision(
                lemma, forms("A_regular", _FEMININE)[0], forms("A_elided", _FEMININE)[0]
            )
        if re.search("[aeiou][tp]$", lemma) and differs(f"A_doubled_{lemma[-1]}", _FEMININE):
            return f"A_doubled_{lemma[-1]}"
        if lemma.endswith("hoch") and differs("A_hoch", _FEMININE):
            return "A_hoch"
        if re.search("[aou][^aeiouäöü]+$", lemma) and differs("A_umlaut", _COMPARATIVE):
            return "A_umlaut"
        looks_unstressed = re.search("(e[lr]t|[elr]nd|isch|[dtmn]et)$", lemma)
        is_stressed = looks_unstressed and self._wiktionary.first_syllable_stress(lemma)[:1] != [
            True
        ]
        return "A_stressed" if is_stressed and differs("A_stressed", _SUPERLATIVE) else "A_regular"

    def _elision(self, lemma: str, full: str, short: str) -> str:
        has_full, has_short = (form + "m" in self._wiktionary for form in (full, short))
        full_count, short_count = self._count(full), self._count(short)
        if lemma.endswith("el"):
            is_full = (has_full and not has_short) or (not has_short and full_count > short_count)
            return "A_regular" if is_full else "A_elided"
        if re.search("[ae]uer$", lemma) or (has_short and not has_full):
            return "A_elided"
        if short_count > full_count and short + "n" not in self._wiktionary.definitions:
            return "A_elided_usual"
        return "A_elided_optional" if has_short or 0 < short_count <= full_count else "A_regular"

    def _count(self, feminine: str) -> float:
        return sum(self._counts.get((feminine + end).casefold(), 0) for end in ("", "n"))
