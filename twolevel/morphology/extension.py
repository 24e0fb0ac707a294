"""A compiled transducer together with entries that were added later."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence, Set
from functools import cached_property

from twolevel.entries.entry_analyzer import EntryAnalyzer
from twolevel.entries.entry_generator import EntryGenerator
from twolevel.entries.rule_runner import RuleRunner
from twolevel.entries.store import Blueprint
from twolevel.interchange import Entry
from twolevel.morphology.relation import Completions, Relation, ranked
from twolevel.runtime.walking.walk import Results


class _Signs:
    """Tells quickly whether a text holds any of many strings."""

    def __init__(self, signs: Iterable[str]) -> None:
        self._signs = {sign.casefold() for sign in signs}
        self._lengths = sorted(set(map(len, self._signs)))

    def occur_in(self, text: str) -> bool:
        text = text.casefold()
        return any(
            text[start : start + length] in self._signs
            for length in self._lengths
            for start in range(len(text) - length + 1)
        )


class ExtendedRelation:
    """Only a text that may hold an added stem takes the slow way, through entries and rules."""

    def __init__(
        self, base: Relation, blueprint: Blueprint, added: Sequence[Entry], free: Set[str]
    ) -> None:
        self._base, self._blueprint, self._added, self._free = base, blueprint, added, free
        self._runner = RuleRunner(blueprint.rules)
        self._generators: dict[float, EntryGenerator] = {}
        self._exact = EntryGenerator(blueprint, self._runner, added=added)
        self._lemmas = _Signs(self._exact.letters(entry.upper) for entry in added)

    def _generator(self, ceiling: float) -> EntryGenerator:
        if ceiling not in self._generators:
            self._generators[ceiling] = EntryGenerator(
                self._blueprint, self._runner, self._free, ceiling, self._added
            )
        return self._generators[ceiling]

    @cached_property
    def _analyzer(self) -> EntryAnalyzer:
        return EntryAnalyzer(self._blueprint, self._runner, self._added)

    @cached_property
    def _stems(self) -> _Signs:
        """Each way in which the rules may spell an added stem, with any spelling of its start."""
        runner, generator = self._runner, self._generator(math.inf)
        signs: set[str] = set()
        for entry in self._added:
            states = {place.state for _, place in generator.approaches(entry.lexicon)}
            lower = [symbol for symbol in entry.lower if runner.sees(symbol)]
            starts = (
                {surface for _, surface in runner.pairs_of(lower[0]) if surface} if lower else ()
            )
            for state in states or ([] if runner.start is None else [runner.start]):
                for surface, _ in runner.run(state, lower):
                    signs.update([surface], (start + surface[1:] for start in starts))
        return _Signs(signs)

    def _holds_lemma(self, text: str) -> bool:
        return self._lemmas.occur_in(self._exact.letters(self._exact.cut(text)))

    def up(self, word: str, ceiling: float, beam: float) -> Results:
        results = self._base.up(word, ceiling, beam)
        if not self._stems.occur_in(word):
            return results
        return ranked([*results, *self._analyzer.analyses(word, ceiling, beam).items()], beam)

    def down(self, text: str, ceiling: float, beam: float) -> Results:
        results = self._base.down(text, ceiling, beam)
        if not self._holds_lemma(text):
            return results
        more = [(w.surface, w.weight) for w in self._exact.spell(text) if w.weight <= ceiling]
        return ranked(results + more, beam)

    def complete(self, text: str, *, inside: bool, ceiling: float = math.inf) -> Completions:
        found = self._base.complete(text, inside=inside, ceiling=ceiling)
        if self._holds_lemma(text):
            for upper, form, weight, _ in self._generator(ceiling).spell(text, inside=inside):
                if weight <= min(ceiling, found.get((upper, form), math.inf)):
                    found[upper, form] = weight
        return found


class ExtendedTransducer:
    """The exact layer of a grammar with added words."""

    def __init__(self, relation: Relation) -> None:
        self._relation = relation

    def up(self, word: str) -> Results:
        return self._relation.up(word, math.inf, math.inf)

    def down(self, text: str) -> Results:
        return self._relation.down(text, math.inf, math.inf)
