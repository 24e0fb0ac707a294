"""Splits known compounds in two, to see which linking elements each noun takes."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from .grammar import Grammar
from .nouns import noun_pattern
from .stems import Stem

_PLURAL_LINKS = {"e", "en", "er", "nen", "ien", "cut-en", "cut-a"}
_PLURAL_LINKS |= {"umlaut", "umlaut-e", "umlaut-er"}
_LINK_COSTS = {"none": 0, "s": 1, "en": 1, "cut": 4, "cut-s": 5, "es": 3}
_UNLISTED_EVIDENCE = 0.5
"""A word of the frequency list may be a name or a slip, so it counts for half a listed compound."""
_DOUBTFUL_COST = 26
"""A split into parts this rare is more likely chance."""

# Nouns that look like a suffix or an ending, and would split every word that has it.
SUFFIX_LIKE = re.compile(
    "ade|age|ale|ane|ant|are|ase|ate|chen|elle|end|ent|ere|erg|ern|ess|est|ette|eur|ger|ien|ing|inn"
    "|innen|ion|ist|ite|itis|lein|ler|lich|ling|lon|ner|nis|one|ose|ren|rin|sal|schaft|sen|ste|tar|ten|ter"
    "|tin|tum|ung|ur",
    re.IGNORECASE,
)


class FirstPart(NamedTuple):
    noun: str
    """Empty for a first part that is no noun."""
    link: str
    cost: float


class Split(NamedTuple):
    cost: float
    first: FirstPart
    head: str


def gender_of(noun: Stem) -> str:
    return noun.class_name.split("_")[1]


def link_forms(noun: Stem, grammar: Grammar) -> Iterator[tuple[str, str]]:
    """Each linking element that the noun's inflection allows, and the first part that it gives."""
    lemma, gender = noun.lemma, gender_of(noun)
    if gender == "adjectival":
        return
    yield "none", lemma
    if lemma[-1] not in "sßxz":
        yield "s", lemma + "s"
    if re.search("[^aeiou]e$", lemma):
        yield "cut", lemma[:-1]
        if lemma[-2] not in "sßxz":
            yield "cut-s", lemma[:-1] + "s"
    if "_es" in noun.class_name or "/es" in noun.class_name:
        yield "es", lemma + "es"
    if re.search("_e?ns_", noun.class_name) or lemma.endswith("erz"):
        yield "ens", lemma.removesuffix("e") + "ens"
    plurals = {pattern.continuation.rpartition("_")[2] for pattern in noun.patterns}
    if "e" in plurals or lemma.endswith("e"):
        plurals.add("en")  # Sternenhimmel, Schwanensee
    for link in sorted(plurals & _PLURAL_LINKS):
        pattern = noun_pattern(f"N_masc_no-singular_{link}")
        for form in grammar.forms(lemma, pattern, "+Nom+Pl"):
            if form != lemma:
                yield link, form


class Compounds:
    """`splits` has the best split of each listed noun; `links` the evidence for each noun's links,
    and `heads` the number of listed compounds that end in it."""

    def __init__(
        self,
        nouns: Sequence[Stem],
        adjectives: Sequence[Stem],
        other_first_parts: Mapping[str, float],
        unlisted_words: Iterable[str],
        grammar: Grammar,
    ) -> None:
        self._firsts: dict[str, list[FirstPart]] = defaultdict(list)
        self.possible_links: dict[str, set[str]] = defaultdict(set)
        for noun in nouns:
            if len(noun.lemma) > 2 or noun.lemma in ("Ei", "Öl"):
                for link, form in link_forms(noun, grammar):
                    cost = noun.weight + _LINK_COSTS.get(link, 2)
                    self._firsts[form.casefold()].append(FirstPart(noun.lemma, link, cost))
                    self.possible_links[noun.lemma].add(link)
        for form, weight in other_first_parts.items():
            self._firsts[form.casefold()].append(FirstPart("", "", weight))
        lemmas: dict[str, dict[str, Stem]] = defaultdict(dict)
        forms: dict[str, Stem] = {}
        for stem in sorted([*nouns, *adjectives], key=lambda stem: -stem.weight):
            if len(stem.lemma) > 2 and not SUFFIX_LIKE.fullmatch(stem.lemma):
                is_noun = stem.lemma[0].isupper()
                lemmas[gender_of(stem) if is_noun else ""][stem.lemma.casefold()] = stem
                if len(stem.lemma) > 3 and stem.weight < 14:
                    forms |= {form.casefold(): stem for form in grammar.weighted_forms(stem)}
        unlisted = list(unlisted_words)
        self.links: dict[str, Counter[str]] = {}
        for _ in range(2):  # The second round prefers the links that the first has seen.
            self.splits = {
                noun: split
                for noun in nouns
                if (split := self._best_split(noun.lemma, lemmas[gender_of(noun)]))
            }
            listed = [
                *self.splits.values(),
                *(self._best_split(a.lemma, lemmas[""]) for a in adjectives),
            ]
            self.links = _count_links(listed, (self._best_split(word, forms) for word in unlisted))
        self.heads = Counter(split.head for split in self.splits.values())

    def odd_genders(self, nouns: Sequence[Stem]) -> Iterator[tuple[Stem, Stem]]:
        """The nouns that split only before a common noun of another gender, with that noun."""
        heads = {
            noun.lemma.casefold(): noun
            for noun in nouns
            if len(noun.lemma) > 3 and noun.weight <= 10 and not SUFFIX_LIKE.fullmatch(noun.lemma)
        }
        for noun in nouns:
            split = noun not in self.splits and self._best_split(noun.lemma, heads)
            if split and split.first.noun:
                yield noun, heads[split.head.casefold()]

    def _best_split(self, word: str, heads: Mapping[str, Stem]) -> Split | None:
        word = word.casefold()
        splits = [
            Split(first.cost + self._surprise(first) + head.weight, first, head.lemma)
            for cut in range(2, len(word) - 2)
            if (head := heads.get(word[cut:]))
            for first in self._firsts.get(word[:cut], [])
        ]
        best = min(splits, default=None)
        return best if best and best.cost < _DOUBTFUL_COST + len(word) / 2 else None

    def _surprise(self, first: FirstPart) -> float:
        seen = self.links.get(first.noun)
        return -math.log((seen[first.link] + 0.5) / (seen.total() + 0.5)) if seen else 0


def _count_links(
    listed: Iterable[Split | None], unlisted: Iterable[Split | None]
) -> dict[str, Counter[str]]:
    evidence = {
        (split.first.noun, split.first.link, split.head): worth
        for splits, worth in [(unlisted, _UNLISTED_EVIDENCE), (listed, 1.0)]
        for split in splits
        if split and split.first.noun
    }
    links: dict[str, Counter[str]] = {}
    for (noun, link, _), worth in evidence.items():
        links.setdefault(noun, Counter())[link] += worth  # type: ignore[assignment]
    return links
