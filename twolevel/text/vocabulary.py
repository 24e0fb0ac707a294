"""Each distinct word's candidate readings, with their facts and the rules that can concern it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import product
from operator import attrgetter
from typing import NamedTuple

from twolevel.morphology.analysis import Analysis, FixedOrigin
from twolevel.morphology.core import Core
from twolevel.text import lookup
from twolevel.text.rules import RuleSet, Test, passes
from twolevel.text.triggers import Triggers

_CACHED_WORDS = 50_000
_CACHED_CELLS = 20_000
_OFFERED_WEIGHT = 10.0
_WEIGHT = attrgetter("weight")


class Cell(NamedTuple):
    """A word class with its features."""

    pos: str | None
    features: Mapping[str, str]
    properties: frozenset[str]
    facts: int
    points: tuple[int, ...]
    """For each list of features that words agree in, a bit for each combination of values."""


class Reading:
    __slots__ = "cell", "facts", "points", "source", "weight"

    def __init__(self, source: Analysis, cell: Cell, facts: int, weight: float) -> None:
        self.source, self.cell, self.facts, self.weight = source, cell, facts, weight
        self.points = cell.points

    @property
    def analysis(self) -> Analysis:
        """An offered reading is a guess: another reading, under a new word class."""
        a, pos = self.source, self.cell.pos
        if pos == a.pos:
            return a
        lemma, parts = (a.word, (a.word,)) if lookup.is_lowered(a) else (a.lemma, a.parts)
        origin = FixedOrigin(True, parts, a.tags)
        return Analysis(a.word, a.text, self.weight, lemma, pos, a.features, origin)


class Word(NamedTuple):
    text: str
    analyses: tuple[Analysis, ...]
    readings: list[Reading]
    """Best first."""
    possible: int
    """The facts that say what some reading has."""
    rules: tuple[int, ...]


class Vocabulary:
    def __init__(self, morphology: Core, rules: RuleSet) -> None:
        self._morphology, self._rules, self._bits = morphology, rules, rules.bits
        self._cells: dict[tuple[str | None, int], Cell] = {}
        self._ending_lengths = {len(ending) for ending in rules.values("end=")}
        self._asks_for_tags = bool(rules.values("tag="))
        self._measures = [rules.values("weight>"), rules.values("gap>")]
        self._triggers = Triggers(rules.rules)
        self._weight_facts = lru_cache(_CACHED_CELLS)(self._weigh)
        self._points = lru_cache(_CACHED_CELLS)(self._combine)
        self.word = lru_cache(_CACHED_WORDS)(self._look_up)
        self.edge = self._facts(["is=edge"])

    def _facts(self, properties: Iterable[str]) -> int:
        facts = 0
        for name in properties:
            facts |= self._bits.get(name, 0)
        return facts

    def _look_up(self, text: str, is_first: bool) -> Word:
        text = lookup.cleaned(text)
        return self.word_of(text, lookup.readings(self._morphology, text), is_first)

    def together(self, head: Word, part: Word, test: Test) -> list[Analysis]:
        """The readings that pass the test, of a word whose parts are written apart."""
        readings = self.word(f"{head.text} {part.text}", head.text[:1].isupper()).readings
        return [r.source for r in readings if passes(test, r.facts) and not r.source.guessed]

    def word_of(self, text: str, analyses: Sequence[Analysis], is_first: bool) -> Word:
        """`is_first` says that the place of the word explains a capital letter."""
        readings = self._readings(text, analyses, is_first)
        if dropped := self._rules.dropped:
            readings = [r for r in readings if not passes(dropped, r.facts)] or readings
        for pos, test in self._rules.offers:
            models = [r for r in readings if passes(test, r.facts)]
            if models and all(r.cell.pos != pos for r in readings):
                readings += [self._offered(model, pos) for model in models]
        some, every = 0, -1
        for reading in readings:
            some |= reading.facts
            every &= reading.facts
        return Word(text, tuple(analyses), readings, some << 1, self._triggers.of(some, every))

    def _readings(self, text: str, analyses: Sequence[Analysis], is_first: bool) -> list[Reading]:
        bit, cells = self._bits.get, self._cells
        folded = text.casefold()
        shared = bit("word=" + folded, 0) | (bit("is=first", 0) if is_first else 0)
        for length in self._ending_lengths:
            shared |= bit("end=" + folded[-length:], 0)
        if is_capitalised := text[:1].isupper():
            shared |= bit("is=capitalised", 0) | (bit("is=capitals", 0) if text.isupper() else 0)
        if analyses[0].guessed:
            shared |= bit("is=guessed", 0)
        readings = []
        lemma, facts, refund = None, 0, 0.0
        for analysis in analyses:
            if analysis.lemma != lemma:
                lemma, refund = analysis.lemma, 0.0
                facts = shared | bit("lemma=" + lemma, 0)
                if lemma == text:
                    facts |= bit("is=lemma", 0)
                elif is_capitalised and lookup.is_lowered(analysis):
                    facts |= bit("is=lowered", 0)
                    if is_first and not text.isupper():
                        refund = self._morphology._settings.sentence_initial or 0.0
            pos, features = analysis.pos, analysis.features
            cell = cells.get((pos, id(features))) or self._cell(pos, features)
            readings.append(Reading(analysis, cell, facts | cell.facts, analysis.weight - refund))
        if is_first:
            readings.sort(key=_WEIGHT)
        best = readings[0].weight
        for reading in readings:
            reading.facts |= self._weight_facts(reading.weight, best)
            if self._asks_for_tags:
                reading.facts |= self._facts(f"tag={tag}" for tag in reading.source.tags)
        return readings

    def _weigh(self, weight: float, best: float) -> int:
        weights, gaps = self._measures
        return self._facts(f"weight>{n}" for n in weights if weight > float(n)) | self._facts(
            f"gap>{n}" for n in gaps if weight - best > float(n)
        )

    def _offered(self, model: Reading, pos: str) -> Reading:
        features = model.cell.features
        cell = self._cells.get((pos, id(features))) or self._cell(pos, features)
        facts = model.facts & ~model.cell.facts | cell.facts | self._bits.get("is=offered", 0)
        return Reading(model.source, cell, facts, model.weight + _OFFERED_WEIGHT)

    def _cell(self, pos: str | None, features: Mapping[str, str]) -> Cell:
        """Analyses with the same ending share their features, and the cell keeps those alive."""
        properties = {pos} if pos else set()
        for name, values in features.items():
            properties.update(f"{name}={value}" for value in values.split(","))
        facts = self._facts([*properties, *(f"{name}=*" for name in features)])
        points = tuple(
            self._points(names, tuple(map(features.get, names))) for names in self._rules.agreements
        )
        if len(self._cells) >= _CACHED_CELLS:
            self._cells.clear()
        cell = Cell(pos, features, frozenset(properties), facts, points)
        self._cells[pos, id(features)] = cell
        return cell

    def _combine(self, names: tuple[str, ...], values: tuple[str | None, ...]) -> int:
        """A word that lacks a feature agrees with any value of it."""
        valid = self._morphology._tagset.values
        fits = [
            [own is None or value in own.split(",") for value in valid[name]]
            for name, own in zip(names, values, strict=True)
        ]
        return sum(all(point) << number for number, point in enumerate(product(*fits)))
