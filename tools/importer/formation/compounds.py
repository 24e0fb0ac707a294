"""Splits known compounds in two, to see which words begin them, and with which linking element."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from ..grammar import Grammar
from ..nouns.fitting import gender_of
from ..nouns.heads import SUFFIX_LIKE
from ..sources import labelled
from ..sources.wiktionary import Wiktionary
from ..stems import Stem
from .first_parts import VERB_LINK, link_forms, verb_forms

_LINK_COSTS = {"none": 0, "s": 1, "en": 1, "cut": 4, "cut-s": 5, "es": 3, VERB_LINK: 3}
_UNLISTED_EVIDENCE = 0.5
"""A word of the frequency list may be a name or a slip, so it counts for half a listed compound."""
_DOUBTFUL_COST = 26
"""A split into parts this rare is more likely chance."""
_NAMED = 8
"""What a split gains if the compound's definition names its first part."""
_INFINITIVE = re.compile(r"\b(zum|beim|das|vom) (\w+en )?[A-ZÄÖÜ]\w+n\b")


class FirstPart(NamedTuple):
    lemma: str
    """Empty for a first part that is neither noun nor verb."""
    link: str
    form: str
    cost: float


class Split(NamedTuple):
    cost: float
    first: FirstPart
    head: str
    is_named: bool


class Compounds:
    """`splits` has the best split of each listed compound; `links` the evidence for each word's
    links, and `heads` the number of listed compounds that end in each noun."""

    def __init__(
        self,
        words: Sequence[Stem],
        other_first_parts: Mapping[str, float],
        unlisted_words: Iterable[str],
        grammar: Grammar,
        wiktionary: Wiktionary,
    ) -> None:
        self._wiktionary = wiktionary
        self.first_parts: dict[str, list[FirstPart]] = defaultdict(list)
        self.possible_links: dict[str, set[str]] = defaultdict(set)
        self.forms: dict[tuple[str, str], str] = {}
        """How each noun is spelled with each link."""
        self._mentions: dict[str, set[str]] = defaultdict(set)
        for word in words:
            self._add_first_parts(word, grammar)
        for form, weight in other_first_parts.items():
            self.first_parts[form.casefold()].append(FirstPart("", "", form, weight))
        ends = [word for word in words if word.patterns[0].lexicon != "VerbStems"]
        lemmas: dict[str, dict[str, Stem]] = defaultdict(dict)
        forms: dict[str, Stem] = {}
        for stem in sorted(ends, key=lambda stem: -stem.weight):
            if len(stem.lemma) > 2 and not SUFFIX_LIKE.fullmatch(stem.lemma):
                lemmas[_kind(stem)][stem.lemma.casefold()] = stem
                if len(stem.lemma) > 3 and stem.weight < 14:
                    forms |= {form.casefold(): stem for form in grammar.weighted_forms(stem)}
        unlisted = list(unlisted_words)
        self.links: dict[str, Counter[str]] = {}
        self._usual = {
            form.casefold(): word for form, word in labelled.pairs("first_parts").items()
        }
        for _ in range(2):  # The second round prefers what the first has seen.
            found = {word: self._best_split(word.lemma, lemmas[_kind(word)]) for word in ends}
            self.splits = {word: split for word, split in found.items() if split}
            self._usual = self._named_first_parts() | self._usual
            more = (self._best_split(word, forms) for word in unlisted)
            self.links = _count_links(self.splits.values(), more)
        self.heads = Counter(split.head for split in self.splits.values())

    def usual_word(self, form: str) -> str:
        """Of the words that give a first part, the one that definitions mostly name; or none."""
        return self._usual.get(form.casefold(), "")

    def odd_genders(self, nouns: Sequence[Stem]) -> Iterator[tuple[Stem, Stem]]:
        """The nouns that split only before a common noun of another gender, with that noun."""
        heads = {
            noun.lemma.casefold(): noun
            for noun in nouns
            if len(noun.lemma) > 3 and noun.weight <= 10 and not SUFFIX_LIKE.fullmatch(noun.lemma)
        }
        split_lemmas = {word.lemma for word in self.splits}
        for noun in nouns:
            split = noun.lemma not in split_lemmas and self._best_split(noun.lemma, heads)
            if split and split.first.lemma:
                yield noun, heads[split.head.casefold()]

    def _add_first_parts(self, word: Stem, grammar: Grammar) -> None:
        lemma, pattern = word.lemma, word.patterns[0]
        if pattern.lexicon == "VerbStems":
            links = [(VERB_LINK, form) for form in verb_forms(word)]
            cells = "+Inf", "+Part+Past", "+Ind+Pres+3+Sg"
            self._mentions[lemma].update(grammar.verb_cells(word, *cells))
        elif pattern.lexicon == "NounStems" and (len(lemma) > 2 or lemma in ("Ei", "Öl")):
            links = list(link_forms(word, grammar))
            self._mentions[lemma] |= grammar.weighted_forms(word).keys()
        else:
            return
        for link, form in links:
            cost = word.weight + _LINK_COSTS.get(link, 2)
            self.first_parts[form.casefold()].append(FirstPart(lemma, link, form, cost))
            self.possible_links[lemma].add(link)
            self.forms[lemma, link] = form

    def _named_first_parts(self) -> dict[str, str]:
        votes: dict[str, Counter[str]] = defaultdict(Counter)
        for split in self.splits.values():
            if split.is_named:
                votes[split.first.form.casefold()][split.first.lemma] += 1
        return {form: seen.most_common(1)[0][0] for form, seen in votes.items()}

    def _best_split(self, word: str, heads: Mapping[str, Stem]) -> Split | None:
        definition = self._wiktionary.definitions.get(word, "")
        defining = set(re.findall(r"\w+", _INFINITIVE.sub(lambda m: m[0].lower(), definition)))
        folded, splits = word.casefold(), []
        for cut in range(2, len(folded) - 2):
            head = heads.get(folded[cut:])
            firsts = self.first_parts.get(folded[:cut], []) if head else []
            if head and firsts and self._wiktionary.is_compound(word, head.lemma) is not False:
                usual = self._usual.get(folded[:cut])
                least = min(first.cost for first in firsts)
                for first in firsts:
                    is_named = not defining.isdisjoint(self._mentions.get(first.lemma, ()))
                    cost = least - 1 if first.lemma == usual else first.cost + self._surprise(first)
                    cost += head.weight - _NAMED * is_named
                    splits.append(Split(cost, first, head.lemma, is_named))
        best = min(splits, default=None)
        return best if best and best.cost < _DOUBTFUL_COST + len(word) / 2 else None

    def _surprise(self, first: FirstPart) -> float:
        seen = self.links.get(first.lemma)
        return -math.log((seen[_evidence_key(first)] + 0.5) / (seen.total() + 0.5)) if seen else 0


def _kind(word: Stem) -> str:
    """What a compound shares with its head."""
    return gender_of(word) if word.patterns[0].lexicon == "NounStems" else "adjective"


def _count_links(
    listed: Iterable[Split], unlisted: Iterable[Split | None]
) -> dict[str, Counter[str]]:
    evidence = {
        (split.first, split.head): worth
        for splits, worth in [(unlisted, _UNLISTED_EVIDENCE), (listed, 1.0)]
        for split in splits
        if split and split.first.lemma
    }
    links: dict[str, Counter[str]] = {}
    for (first, _), worth in evidence.items():
        links.setdefault(first.lemma, Counter())[_evidence_key(first)] += worth  # type: ignore[assignment]
    return links


def _evidence_key(first: FirstPart) -> str:
    """A verb's links are told apart by their forms."""
    return first.form if first.link == VERB_LINK else first.link
