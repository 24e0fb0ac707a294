"""Finds the listed entries that a new word could be modelled on."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache, cached_property, partial
from typing import NamedTuple

from twolevel.entries.entry_generator import EntryGenerator
from twolevel.entries.rule_runner import RuleRunner
from twolevel.interchange import END, Entry
from twolevel.morphology.analysing.interpreter import shared_length
from twolevel.morphology.words import Core

_LETTER_SCORE = 2.0
_LONGEST_ENDING = 6
_MOST_SAMPLED = 400
_SHORTEST_REST = 4


class Model(NamedTuple):
    """A listed word and its stem entries. `prefix` is what other entries spell before them."""

    lemma: str
    entries: list[Entry]
    prefix: str = ""
    score: float = 0.0


class Models:
    def __init__(self, core: Core) -> None:
        self._core, self._tagset = core, core._tagset
        self._blueprint = blueprint = core._blueprint
        self._codes = blueprint.codes
        self._runner = RuleRunner(blueprint.rules)
        self._free = blueprint.codes.tags - core._tagset.formation
        self.generator = self.generator_with([])
        self.listed = cache(partial(self.named, generator=self.generator))
        self._namesakes = cache(self._find_namesakes)
        self._by_ending: dict[tuple[str, str], list[str]] = {}
        self._prefixed: dict[str, list[tuple[int, str, str]]] = {}
        self._classes: dict[str, set[str]] = {}
        self._leads: dict[str, tuple[bool, bool]] = {}

    def generator_with(self, added: list[Entry]) -> EntryGenerator:
        ceiling = self._core._analyzer.ceiling
        return EntryGenerator(self._blueprint, self._runner, self._free, ceiling, added)

    def letters(self, symbols: tuple[str, ...]) -> str:
        return "".join(self._codes.decode(self.generator.letters(symbols)))

    def named(self, lemma: str, generator: EntryGenerator) -> list[Model]:
        """One model for each listed word with this lemma, the likeliest first."""
        words: dict[str, Model] = {}
        for upper, _, _, entries in sorted(
            generator.spell(lemma, inside=True), key=lambda w: w.weight
        ):
            spelling = [entry for entry in entries if self.letters(entry.upper)]
            if spelling:
                front, ending = self._tagset.split(upper)
                key = front + ending.lexical if self._tagset.classes else spelling[-1].lexicon
                prefix = lemma.removesuffix(self.letters(spelling[-1].upper))
                model = words.setdefault(key, Model(lemma, [], prefix))
                if prefix == model.prefix and spelling[-1] not in model.entries:
                    model.entries.append(spelling[-1])
        return list(words.values())

    @cached_property
    def _open_rows(self) -> dict[str, list[str]]:
        """The stems of the lexicons that take new words."""
        names = self._core._settings.guessed_lexicons or [
            name
            for name in self._blueprint.lexicons
            if " " not in name and self.generator.approaches(name)
        ]
        rows = {name: self._blueprint.rows(name) for name in names}
        return {name: listed[bisect_left(listed, "\n") :] for name, listed in rows.items()}

    def _ending_in(self, name: str, backwards: str) -> list[str]:
        """The rows of a lexicon whose letters, read backwards, begin so."""
        if not backwards:
            return self._open_rows[name]
        last = backwards[0]
        if (name, last) not in self._by_ending:
            rows = [row for row in self._open_rows[name] if row[row.index("\t") - 1] == last]
            self._by_ending[name, last] = sorted(rows, key=_backwards)
        rows = self._by_ending[name, last]
        first, end = (bisect_left(rows, backwards + c, key=_backwards) for c in ("", chr(0x10FFFF)))
        return rows[first:end]

    def similar(self, lemma: str, *, every_class: bool) -> list[Model]:
        """A model for each class that words with the lemma's ending have, the likeliest first.

        With `every_class`, the others follow.
        """
        backwards = self.generator.letters(self.generator.cut(lemma))[::-1]
        best: dict[tuple[str, str], tuple[float, str]] = {}
        for name in self._open_rows:
            for length in range(min(_LONGEST_ENDING, len(backwards)), -1, -1):
                rows = self._ending_in(name, backwards[:length])
                step = 1 if every_class and not length else 1 + len(rows) // _MOST_SAMPLED
                groups: dict[str, list[str]] = {}
                for row in rows[::step]:
                    groups.setdefault(self._kind(row, lemma), []).append(row)
                groups.pop("", None)
                for kind, group in groups.items():
                    score = math.log(step * len(group) - 0.5) + _LETTER_SCORE * length
                    if score > best.get((name, kind), (-math.inf, ""))[0]:
                        best[name, kind] = score, min(group[:_MOST_SAMPLED], key=_commonness)
        ranking = sorted(best.items(), key=lambda item: -item[1][0])
        entries = ((self._blueprint.entry(name, row), score) for (name, _), (score, row) in ranking)
        return [Model(self.letters(entry.upper), [entry], "", score) for entry, score in entries]

    @staticmethod
    def _kind(row: str, lemma: str) -> str:
        """Equal for rows that differ only in their open part; empty if the letter case differs."""
        key, upper, lower, continuation, _ = row.split("\t", 4)
        if key[0].isupper() != lemma[0].isupper():
            return ""
        upper = upper or key
        if lower == "=":
            return f"{upper.replace(key, '', 1)}\t{continuation}"
        shared = shared_length(key, lower[1:])
        return f"{upper[shared:]}\t{lower[1 + shared :]}\t{continuation}"

    def homes(self, lemma: str, entry: Entry) -> Iterator[tuple[str, str]]:
        """The lexicons that a beginning of the lemma leads to and that use this entry's class.

        Each comes with the rest of the lemma, the shortest first.
        """
        if lemma not in self._prefixed:
            places = {
                (len(rest), place.lexicon, rest)
                for _, place, rest in self.generator.beginnings(lemma, inside=True)
                if _SHORTEST_REST <= len(rest) < len(lemma) - 1
            }
            self._prefixed = {lemma: sorted(places)}
        for _, lexicon, rest in self._prefixed[lemma]:
            if self._uses(lexicon, entry.continuation):
                yield lexicon, rest

    def open_lexicon(self, entry: Entry) -> str:
        """Where the grammar takes new words of this entry's class, if it says so."""
        guessed = self._core._settings.guessed_lexicons
        if entry.lexicon in guessed:
            return entry.lexicon
        return next((n for n in guessed if self._uses(n, entry.continuation)), entry.lexicon)

    def _uses(self, lexicon: str, continuation: str) -> bool:
        if lexicon not in self._classes:
            rows = self._blueprint.rows(lexicon)
            samples = {row.split("\t", 4)[3]: row for row in rows if row[0] != "\t"}.values()
            self._classes[lexicon] = {
                self._blueprint.entry(lexicon, r).continuation for r in samples
            }
        return continuation in self._classes[lexicon]

    def companions(self, model: Model) -> list[Entry]:
        """The model's entries that serve only word formation, such as its linking element."""
        if model.prefix or not self._tagset.formation:
            return []
        return self._namesakes(self.generator.letters(model.entries[0].upper))

    def _find_namesakes(self, letters: str) -> list[Entry]:
        return [
            entry
            for lexicon in self._blueprint.lexicons
            for entry in self._blueprint.with_letters(lexicon, letters)
            if self._leads_to(entry.continuation) == (False, True)
        ]

    def _leads_to(self, lexicon: str) -> tuple[bool, bool]:
        """Whether tags alone lead from a lexicon to the word's end, and to word formation."""
        if lexicon not in self._leads:
            reached, forms = [lexicon], False
            for name in reached:
                for entry in self._blueprint.with_letters(name, ""):
                    if not self._tagset.formation.isdisjoint(entry.upper):
                        forms = True
                    elif entry.continuation not in reached:
                        reached.append(entry.continuation)
            self._leads[lexicon] = END in reached, forms
        return self._leads[lexicon]


def _backwards(row: str) -> str:
    return row[row.index("\t") - 1 :: -1]


def _commonness(row: str) -> tuple[float, int]:
    key, *_, weight, _, _ = row.split("\t")
    return float(weight or 0), len(key)
