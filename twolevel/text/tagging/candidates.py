"""The candidates of a word without the word itself, so that words of one kind share them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from itertools import chain, product
from math import prod
from operator import attrgetter, or_

from twolevel.grammar.tagset import FrozenFeatures, TagSet
from twolevel.morphology.analysis import Analysis
from twolevel.text.tagging.rules.rule_data import FALLBACK_CLASSES, Offer, RuleSet, Test, passes

_MOST_CACHED = 20_000
OFFERED_WEIGHT = 10.0
_FEATURES, _WEIGHT, _FACTS, _POS = map(attrgetter, ("features", "weight", "facts", "pos"))


@dataclass(slots=True)
class Cell:
    """A word class with its features."""

    pos: str | None
    features: Mapping[str, str]
    properties: int
    """A bit for the word class, and one for each value of a feature."""
    facts: int
    points: tuple[int, ...]
    """For each list of features that words agree in, a bit for each combination of values."""
    packed: bytes = b""


class Reading:
    """`index` is that of its analysis, and `lemma` that of the first one with the same lemma."""

    __slots__ = "cell", "facts", "index", "lemma", "points", "pos", "weight"

    def __init__(self, index: int, lemma: int, cell: Cell, facts: int, weight: float) -> None:
        self.index, self.lemma, self.cell = index, lemma, cell
        self.facts, self.weight = facts | cell.facts, weight
        self.pos, self.points = cell.pos, cell.points


class Group:
    """Some readings of one word, best first."""

    __slots__ = "possible", "readings"

    def __init__(self, readings: list[Reading]) -> None:
        self.readings = readings
        some = 0
        for reading in readings:
            some |= reading.facts
        self.possible = some << 1
        """The facts that say what some reading has."""

    def with_facts(self, facts: int, without: int = 0) -> Group:
        return Group(
            [
                Reading(r.index, r.lemma, r.cell, r.facts & ~without | facts, r.weight)
                for r in self.readings
            ]
        )


def positive(test: Test) -> Test:
    """If the facts of all readings together fail this test, each reading fails the given one."""
    return tuple((wanted, wanted) for _, wanted in test)


def word_classes(tagset: TagSet) -> list[str | None]:
    """All that a reading may have."""
    return [*dict.fromkeys([*tagset.classes.values(), *FALLBACK_CLASSES]), None]


class Groups:
    def __init__(self, tagset: TagSet, rules: RuleSet) -> None:
        self._values, self._rules = tagset.values, rules
        self.gaps = [(float(gap), rules.bits[f"gap>{gap}"]) for gap in rules.values("gap>")]
        names = [*tagset.classes.values(), *FALLBACK_CLASSES]
        self.classes = {name: n for n, name in enumerate(word_classes(tagset))}
        names += [f"{name}={value}" for name, values in tagset.values.items() for value in values]
        self.properties = {name: 1 << n for n, name in enumerate(dict.fromkeys(names))}
        self.point_counts = [prod(len(self._values[n]) for n in ns) for ns in rules.agreements]
        tests = [rules.dropped, *(test for _, test, _ in rules.offers)]
        self.relevant = reduce(or_, [care for test in tests for care, _ in test], 0)
        """The facts of a word that decide which candidates it has."""
        self._may_drop = positive(rules.dropped)
        self._offers = [(offer, positive(offer.test)) for offer in rules.offers]
        self._features = lru_cache(_MOST_CACHED)(FrozenFeatures)
        self._points = lru_cache(_MOST_CACHED)(self._combine)
        self._gap_facts = lru_cache(_MOST_CACHED)(self._measure)
        # Analyses with the same ending share their features, so their identity is a quick key.
        self._cells: dict[tuple[str | None, int], Cell] = {}
        self._groups: dict[tuple[object, ...], tuple[Group, Sequence[Analysis]]] = {}

    def of(
        self,
        analyses: Sequence[Analysis],
        gaps: list[float],
        kinds: list[int],
        facts: dict[int, tuple[int, int]],
    ) -> Group:
        """Each analysis has a gap to the best one, and a kind.

        `facts` has, for each kind, a number for the lemma and the facts that a cell lacks.
        """
        key = (
            *map(_POS, analyses),
            *map(id, map(_FEATURES, analyses)),
            *gaps,
            *kinds,
            *chain(*facts.values()),
        )
        if known := self._groups.get(key):
            return known[0]
        if len(self._groups) >= _MOST_CACHED:
            self._groups.clear()
        readings = []
        cells, gap_facts = self._cells, self._gap_facts
        for index, analysis in enumerate(analyses):
            pos, features, gap = analysis.pos, analysis.features, gaps[index]
            cell = cells.get((pos, id(features))) or self.cell(pos, features)
            lemma, own = facts[kinds[index]]
            readings.append(Reading(index, lemma, cell, own | gap_facts(gap), gap))
        readings.sort(key=_WEIGHT)
        group = Group(self._candidates(readings))
        self._groups[key] = group, analyses  # The analyses keep the identities in the key alive.
        return group

    def _candidates(self, readings: list[Reading]) -> list[Reading]:
        some = reduce(or_, map(_FACTS, readings))
        if passes(self._may_drop, some):
            readings = [r for r in readings if not passes(self._rules.dropped, r.facts)] or readings
        for offer, may_offer in self._offers:
            if passes(may_offer, some) and offer.pos not in map(_POS, readings):
                models = [reading for reading in readings if passes(offer.test, reading.facts)]
                readings += [self._offered(model, offer) for model in models]
        return readings

    def _offered(self, model: Reading, offer: Offer) -> Reading:
        facts = model.facts & ~model.cell.facts | self._rules.bits.get("is=offered", 0)
        cell = self.offered_cell(offer, model.cell.features)
        return Reading(model.index, model.lemma, cell, facts, model.weight + OFFERED_WEIGHT)

    def offered_cell(self, offer: Offer, features: Mapping[str, str]) -> Cell:
        if (kept := offer.features) is not None:
            features = self._features(tuple(item for item in features.items() if item[0] in kept))
        return self.cell(offer.pos, features)

    def _measure(self, gap: float) -> int:
        return sum(bit for least, bit in self.gaps if gap > least)

    def cell(self, pos: str | None, features: Mapping[str, str]) -> Cell:
        if known := self._cells.get((pos, id(features))):
            return known
        if len(self._cells) >= _MOST_CACHED:
            self._cells.clear()
        properties = [f"{name}={v}" for name, values in features.items() for v in values.split(",")]
        properties += [pos] if pos else []
        facts = self._rules.facts(properties + [f"{name}=*" for name in features])
        agreements = self._rules.agreements
        points = [self._points(names, *map(features.get, names)) for names in agreements]
        mask = sum(map(self.properties.__getitem__, set(properties)))
        cell = Cell(pos, features, mask, facts, tuple(points))
        self._cells[pos, id(features)] = cell
        return cell

    def _combine(self, names: tuple[str, ...], *values: str | None) -> int:
        """A word that lacks a feature agrees with any value of it."""
        fits = [
            [own is None or value in own.split(",") for value in self._values[name]]
            for name, own in zip(names, values, strict=True)
        ]
        return sum(all(point) << number for number, point in enumerate(product(*fits)))
