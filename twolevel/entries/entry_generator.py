"""Generates from lexicon entries and rules directly, for stems that no transducer holds."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Set
from typing import NamedTuple

from twolevel.entries.rule_runner import RuleRunner, State
from twolevel.entries.store import Blueprint
from twolevel.interchange import END, EPSILON, Entry
from twolevel.runtime import limits
from twolevel.runtime.flags import NamedSettings, after_flags
from twolevel.runtime.symbols import symbol_cutter


class Place(NamedTuple):
    """Where a path stands between two entries."""

    lexicon: str
    state: State
    settings: NamedSettings


class Stretch(NamedTuple):
    """A path, or a part of one."""

    upper: str = ""
    surface: str = ""
    weight: float = 0.0
    entries: tuple[Entry, ...] = ()

    def then(self, other: Stretch) -> Stretch:
        return Stretch(
            self.upper + other.upper,
            self.surface + other.surface,
            self.weight + other.weight,
            self.entries + other.entries,
        )


class EntryGenerator:
    """`free` tags may be added to a text. No entry heavier than `ceiling` is taken."""

    def __init__(
        self,
        blueprint: Blueprint,
        runner: RuleRunner,
        free: Set[str] = frozenset(),
        ceiling: float = math.inf,
        added: Iterable[Entry] = (),
    ) -> None:
        self._blueprint, self._runner, self._codes = blueprint, runner, blueprint.codes
        self._free, self._ceiling = free, ceiling
        self.cut = symbol_cutter(blueprint.symbols)
        self._added: dict[tuple[str, str], list[Entry]] = {}
        for entry in added:
            self._added.setdefault((entry.lexicon, self.letters(entry.upper)), []).append(entry)
        self._letterless: dict[str, list[Entry]] = {}
        self._tails: dict[Place, list[Stretch]] = {}
        self._approaches: dict[str, list[tuple[Stretch, Place]]] | None = None

    def letters(self, symbols: Iterable[str]) -> str:
        """Coded, as `Blueprint.with_letters` takes them."""
        return self._codes.letters(self._codes.encode(symbols))

    def _starts(self) -> list[Place]:
        start = self._runner.start
        return [] if start is None else [Place(self._blueprint.root, start, frozenset())]

    def _entries(self, lexicon: str, letters: str) -> list[Entry]:
        if not letters and lexicon in self._letterless:
            return self._letterless[lexicon]
        listed = self._blueprint.with_letters(lexicon, letters)
        found = [e for e in listed if e.weight <= self._ceiling]
        found += self._added.get((lexicon, letters), [])
        if not letters:
            self._letterless[lexicon] = found
        return found

    def _shown(self, entry: Entry) -> list[str]:
        return [s for s in entry.upper if s != EPSILON and s not in self._codes.flags]

    def through(self, entry: Entry, place: Place) -> Iterator[tuple[Stretch, Place]]:
        """The ways across one entry that its flags and the rules allow."""
        settings = after_flags(entry.upper, place.settings)
        if settings is not None:
            upper = "".join(self._shown(entry))
            for surface, state in self._runner.run(place.state, entry.lower):
                stretch = Stretch(upper, surface, entry.weight, (entry,))
                yield stretch, Place(entry.continuation, state, settings)

    def _by_free_tags(self, place: Place) -> Iterator[tuple[Stretch, Place]]:
        for entry in self._entries(place.lexicon, ""):
            if self._free >= set(self._shown(entry)):
                yield from self.through(entry, place)

    def approaches(self, lexicon: str) -> list[tuple[Stretch, Place]]:
        """The ways from the root to a lexicon that add nothing but free tags."""
        if self._approaches is None:
            found: dict[str, list[tuple[Stretch, Place]]] = {}
            queue = [(Stretch(), place) for place in self._starts()]
            for stretch, place in queue:
                if len(queue) > limits.MOST_RESULTS:
                    raise limits.too_many_results(lexicon)
                found.setdefault(place.lexicon, []).append((stretch, place))
                passed = {place.lexicon, *(entry.lexicon for entry in stretch.entries)}
                queue += [
                    (stretch.then(step), after)
                    for step, after in self._by_free_tags(place)
                    if after.lexicon not in passed
                ]
            self._approaches = found
        return self._approaches.get(lexicon, [])

    def tails(self, place: Place, passed: frozenset[str] = frozenset()) -> list[Stretch]:
        """The ways to end a word from here by free tags. No cycle is gone round."""
        if place not in self._tails:
            if place.lexicon == END:
                found = [Stretch("", ending) for ending in self._runner.endings(place.state)]
            else:
                passed |= {place.lexicon}
                found = [
                    step.then(tail)
                    for step, after in self._by_free_tags(place)
                    if after.lexicon not in passed
                    for tail in self.tails(after, passed)
                ]
            if len(found) > limits.MOST_RESULTS:
                raise limits.too_many_results(place.lexicon)
            self._tails[place] = found
        return self._tails[place]

    def words_of(self, entry: Entry) -> list[Stretch]:
        """Every word that is this entry with nothing but free tags around it."""
        words: list[Stretch] = []
        for approach, place in self.approaches(entry.lexicon):
            for step, after in self.through(entry, place):
                if tails := self.tails(after):
                    words += map(approach.then(step).then, tails)
        return words

    def spell(self, text: str, *, inside: bool = False) -> list[Stretch]:
        """The paths whose upper side is `text` with free tags after it, or anywhere `inside`."""
        return [
            stretch.then(tail)
            for stretch, place, rest in self.beginnings(text, inside=inside)
            if not rest
            for tail in self.tails(place)
        ]

    def beginnings(self, text: str, *, inside: bool) -> Iterator[tuple[Stretch, Place, str]]:
        """The paths that spell some beginning of a text, each with the rest of the text."""
        symbols = self.cut(text)
        stack = [(Stretch(), place, 0, frozenset[str]()) for place in self._starts()]
        for _ in range(limits.MOST_STEPS // 10):
            if not stack:
                return
            stretch, place, position, passed = stack.pop()
            yield stretch, place, "".join(symbols[position:])
            if position == len(symbols):
                continue
            letters = self.letters(symbols[position:])
            for length in range(len(letters) + 1):
                for entry in self._entries(place.lexicon, letters[:length]):
                    reached = self._match(entry, symbols, position, inside)
                    since = passed | {place.lexicon} if reached == position else frozenset()
                    if reached is not None and entry.continuation not in since:
                        stack += [
                            (stretch.then(step), after, reached, since)
                            for step, after in self.through(entry, place)
                        ]
        raise limits.too_many_steps(text)

    def _match(self, entry: Entry, symbols: list[str], position: int, inside: bool) -> int | None:
        for symbol in self._shown(entry):
            if position < len(symbols) and symbols[position] == symbol:
                position += 1
            elif symbol not in self._free or not (inside or position == len(symbols)):
                return None
        return position
