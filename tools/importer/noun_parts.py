"""Decides what each noun may do in word formation: link, take suffixes, end a compound."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence

from .compounds import SUFFIX_LIKE, Compounds, gender_of
from .stems import Stem, alphabetical, entry_line, escape

_PLAIN_WORD = re.compile(r"[A-ZÄÖÜ][^\W\d_A-ZÄÖÜ]+")
_NEEDS_S = re.compile(r"fem .*[aeiouäöüy].*(ung|heit|keit|schaft|ion|tät)|masc .{3,}ling|.*.{4}tum")
_TAKES_NO_SUFFIX = re.compile(r".{3,}(ung|heit|keit|chen|lein|erin|ismus|tät)")
_PERSON_ENDING = re.compile(r".{3,}(er|or|eur|är|ier)")
_FREQUENT = 9
_RARE = 15
_LEAST_SHARE = 0.03
_SURE_EVIDENCE = 4


def may_end_a_compound(noun: Stem, compounds: Compounds) -> bool:
    """The shorter a noun, the likelier it is to end another word by chance."""
    lemma = noun.lemma
    if not _PLAIN_WORD.match(lemma) or SUFFIX_LIKE.fullmatch(lemma):
        return False
    seen = compounds.heads[lemma]
    if len(lemma) == 2:
        return lemma in ("Ei", "Öl")
    if len(lemma) == 3:
        return seen >= 3 and noun.weight <= 12
    return len(lemma) > 4 or noun.weight <= _FREQUENT or (seen >= 2 and noun.weight < _RARE)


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
            if _PLAIN_WORD.fullmatch(noun.lemma) and gender_of(noun) != "adjectival":
                for class_name, weight in [*self._links(noun), *self._suffixes(noun)]:
                    weights[noun.lemma, class_name] = weight
        return [
            entry_line(escape(lemma), escape(lemma), class_name, weights[lemma, class_name])
            for lemma, class_name in sorted(weights, key=lambda key: (alphabetical(key[0]), key))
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
        return len(noun.lemma) > 4 or seen >= 2 or noun.weight <= _FREQUENT + 2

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
        if (
            links
            and _NEEDS_S.fullmatch(f"{gender_of(noun)} {noun.lemma}")
            and "sprung" not in noun.lemma
        ):
            links = {"s": 0} | {link: cost for link, cost in links.items() if link in ("s", "en")}
        if SUFFIX_LIKE.fullmatch(noun.lemma):
            links.pop("none", None)
        bonus = min(3, math.log(1 + total))
        for link, cost in links.items():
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
        is_base = is_simple and noun.weight < _RARE and self._is_distinct(noun)
        if is_base and not _TAKES_NO_SUFFIX.fullmatch(lemma) and lemma[-1] not in "aio":
            yield "Base", noun.weight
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


def name_part_lines(names: Sequence[Stem]) -> list[str]:
    """Names that are common enough to begin a compound without a hyphen: Goethestraße."""
    weights: Mapping[str, int] = {
        name.lemma: name.weight
        for name in sorted(names, key=lambda name: -name.weight)
        if _PLAIN_WORD.fullmatch(name.lemma)
        and not SUFFIX_LIKE.fullmatch(name.lemma)
        and name.weight <= {2: 0, 3: 0, 4: 10, 5: 12}.get(len(name.lemma), _RARE)
    }
    return [
        entry_line(name, name, "Link_name", weights[name])
        for name in sorted(weights, key=alphabetical)
    ]
