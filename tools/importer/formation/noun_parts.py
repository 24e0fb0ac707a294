"""Decides what each noun may do in word formation: link, take suffixes, end a compound."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from ..nouns.fitting import gender_of
from ..nouns.heads import SUFFIX_LIKE
from ..nouns.misspellings import misspelt
from ..stems import Stem, alphabetical, entry_line, escape
from .compounds import Compounds
from .first_parts import needs_s, regular_links

PLAIN_WORD = re.compile(r"[A-ZÄÖÜ][^\W\d_A-ZÄÖÜ]+")
_TAKES_NO_SUFFIX = re.compile(r".{3,}(ung|heit|keit|chen|lein|erin|ismus|tät)")
_PERSON_ENDING = re.compile(r".{3,}(er|or|eur|är|ier)")
_FREQUENT = 9
RARE = 15
_LEAST_SHARE = 0.03
_SURE_EVIDENCE = 4
_UNATTESTED = 6
"""What a link adds that is regular for the noun, but not seen with it."""
_LESS_USUAL = 3


def may_end_a_compound(noun: Stem, compounds: Compounds) -> bool:
    """The shorter a noun, the likelier it is to end another word by chance."""
    lemma = noun.lemma
    if not PLAIN_WORD.match(lemma) or SUFFIX_LIKE.fullmatch(lemma):
        return False
    seen = compounds.heads[lemma]
    if len(lemma) == 2:
        return lemma in ("Ei", "Öl")
    if len(lemma) == 3:
        return seen >= 3 and noun.weight <= 12
    if len(lemma) == 4:
        return noun.weight <= _FREQUENT or (seen >= 2 and noun.weight < RARE)
    return len(lemma) > 6 or noun.weight < RARE - 2 or seen >= 1


class NounParts:
    def __init__(self, nouns: Sequence[Stem], compounds: Compounds) -> None:
        self._nouns, self._compounds = nouns, compounds
        self._lemmas = {noun.lemma for noun in nouns}
        self._women = {
            noun.lemma.translate(_NO_UMLAUT): noun.lemma
            for noun in nouns
            if noun.class_name == "N_fem_zero_nen"
        }
        self._habits: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for noun in nouns:
            seen = compounds.links.get(noun.lemma)
            if seen and seen.total() >= 1:
                for kind in _kinds(noun):
                    self._habits[kind][seen.most_common(1)[0][0]] += 1

    def lines(self) -> list[str]:
        weights: dict[tuple[str, str], int] = {}
        for noun in sorted(self._nouns, key=lambda noun: -noun.weight):
            if PLAIN_WORD.fullmatch(noun.lemma) and gender_of(noun) != "adjectival":
                for class_name, weight in [*self._links(noun), *self._suffixes(noun)]:
                    weights[noun.lemma, class_name] = weight
        lines = [
            entry_line(escape(lemma), escape(lemma), class_name, weights[lemma, class_name])
            for lemma, class_name in sorted(weights, key=lambda key: (alphabetical(key[0]), key))
        ]
        return lines + [  # Or Standart- would pass for Stand and Art.
            entry_line(f"{right.lemma}+Misspelt", wrong, class_name, weight)
            for wrong, right in misspelt(self._nouns)
            for class_name, weight in self._links(right)
        ]

    def _is_simple(self, noun: Stem) -> bool:
        """Others need no line of their own, for the grammar builds them from their parts."""
        split = self._compounds.splits.get(noun)
        return not split or noun.weight <= _FREQUENT or len(split.head) < 4 or len(noun.lemma) < 8

    def _is_distinct(self, noun: Stem) -> bool:
        """Whether it is long enough, or seen often enough, not to begin other words by chance."""
        seen = self._compounds.links.get(noun.lemma, Counter()).total()
        if len(noun.lemma) <= 3:
            return seen >= _SURE_EVIDENCE and noun.weight <= 12
        if len(noun.lemma) == 4:
            return seen >= 2 or noun.weight <= _FREQUENT + 2
        return len(noun.lemma) > 6 or noun.weight < RARE - 2 or seen >= 1

    def _links(self, noun: Stem) -> Iterator[tuple[str, int]]:
        if not self._is_distinct(noun):
            return
        seen = self._compounds.links.get(noun.lemma, Counter())
        total = seen.total()
        links = {
            link: -math.log(count / total)
            for link, count in seen.items()
            if count >= _SURE_EVIDENCE or (count >= 1 and count >= _LEAST_SHARE * total)
        }
        if (
            total < _SURE_EVIDENCE
            and self._is_simple(noun)
            and not noun.class_name.endswith("_nen")
        ):
            links.setdefault(self._usual_link(noun), 1)
        if self._is_simple(noun) and noun.weight < RARE:
            possible = regular_links(noun) & self._compounds.possible_links[noun.lemma]
            links = dict.fromkeys(sorted(possible), float(_UNATTESTED)) | links
        if links and needs_s(noun):
            links = {"s": 0} | {link: cost for link, cost in links.items() if link in ("s", "en")}
        if SUFFIX_LIKE.fullmatch(noun.lemma):
            links.pop("none", None)
        if len(noun.lemma) <= 4 and (len(noun.lemma) < 4 or seen["cut"] < 2 * _SURE_EVIDENCE):
            links.pop("cut", None)
        bonus = min(3, math.log(1 + total))
        for link, cost in links.items():
            usual = self._compounds.usual_word(self._compounds.forms.get((noun.lemma, link), ""))
            cost += _LESS_USUAL * (usual not in ("", noun.lemma))
            yield f"Link_{link}", max(1, round(noun.weight - bonus + cost))

    def _usual_link(self, noun: Stem) -> str:
        """What most nouns of its class and ending take."""
        possible = self._compounds.possible_links[noun.lemma]
        for kind in _kinds(noun):
            for link, count in self._habits[kind].most_common(1):
                if count >= 3 and link in possible:
                    return link
        return "none"

    def _suffixes(self, noun: Stem) -> Iterator[tuple[str, int]]:
        lemma, is_simple = noun.lemma, self._is_simple(noun)
        is_base = is_simple and noun.weight < RARE and self._is_distinct(noun)
        if is_base and not _TAKES_NO_SUFFIX.fullmatch(lemma) and lemma[-1] not in "aio":
            yield "Base", noun.weight
            if re.search("[aeiouäöü].*[^aeiouäöü]el$", lemma.lower()):
                yield "Base_el", noun.weight
        if gender_of(noun) == "masc" and len(lemma) > 3:
            plain = lemma.removesuffix("e") + "in"
            woman = self._women.get(plain.translate(_NO_UMLAUT))
            if woman and plain not in self._lemmas and woman.translate(_NO_UMLAUT) == plain:
                yield "Person_umlaut", noun.weight
            elif woman == plain or (is_simple and _may_be_a_person(noun)):
                yield "Person_plain", noun.weight


_NO_UMLAUT = str.maketrans("äöüÄÖÜ", "aouAOU")


def _may_be_a_person(noun: Stem) -> bool:
    is_weak = noun.class_name.startswith("N_masc_en_")
    return is_weak or bool(_PERSON_ENDING.fullmatch(noun.lemma))


def _kinds(noun: Stem) -> list[tuple[str, str]]:
    return [(noun.class_name, noun.lemma[-length:]) for length in (4, 3, 2, 1)]
