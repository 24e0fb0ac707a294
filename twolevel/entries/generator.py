"""Generates from entries and rules, where it matters which entries make a word."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence, Set
from functools import cached_property, lru_cache
from itertools import islice
from math import inf
from operator import attrgetter
from typing import NamedTuple

from twolevel.entries.graph import EntryGraph, Junction, Step
from twolevel.entries.search import search
from twolevel.interchange import Entry
from twolevel.runtime import limits
from twolevel.runtime.results import Completions
from twolevel.runtime.symbols import symbol_cutter

_MOST_CACHED = 100_000


class Path(NamedTuple):
    reached: Junction
    upper: str = ""
    surface: str = ""
    weight: float = 0.0
    entries: tuple[Entry, ...] = ()
    position: int = 0
    """How many symbols of a text it has spelled."""
    passed: tuple[str, ...] = ()
    """The lexicons since the last of those."""
    cost: int = 0

    def then(self, step: Step, position: int = 0) -> Path:
        passed = (*self.passed, self.reached.lexicon) if position == self.position else ()
        upper, surface = self.upper + step.upper, self.surface + step.surface
        weight, entries = self.weight + step.weight, self.entries + step.entries
        return Path(step.target, upper, surface, weight, entries, position, passed)


def _length(path: Path) -> int:
    return len(path.entries)


class Generator:
    """`free` tags may be added to a text. No path is heavier than `ceiling`, or has a cycle.

    With a `sample`, a search takes the paths of fewest entries first, and ends after that many.
    """

    def __init__(
        self, graph: EntryGraph, free: Set[str], ceiling: float, sample: int | None = None
    ) -> None:
        self._graph, self._free, self._ceiling, self._sample = graph, free, ceiling, sample
        self._letters = graph.store.codes.letters_of
        self.cut = symbol_cutter(graph.store.symbols)
        self.sampled = 0
        """How many paths and words the samples have had so far."""
        self._tails = lru_cache(_MOST_CACHED)(self._ends_from)

    def _paths(
        self, starts: list[Junction], text: str, added: Sequence[Entry] = ()
    ) -> Iterator[Path]:
        """Those that spell some beginning of the text."""
        symbols, graph = self.cut(text), self._graph
        more = [(self._letters(entry.upper), entry) for entry in added]
        more = [(own, entry) for own, entry in more if own in self._letters(symbols)]

        def longer(path: Path) -> Iterator[Path]:
            junction, letters = path.reached, self._letters(symbols[path.position :])
            for length in range(len(letters) + 1):
                here = letters[:length], junction.lexicon
                own = [entry for key, entry in more if (key, entry.lexicon) == here]
                for step in *graph.steps(junction, letters[:length]), *graph.across(own, junction):
                    if path.weight + step.weight <= self._ceiling:
                        position = self._match(step.symbols, symbols, path.position)
                        if position is not None:
                            new = path.then(step, position)
                            yield from () if new.reached.lexicon in new.passed else (new,)

        cost = _length if self._sample else attrgetter("cost")
        paths = islice(search(map(Path, starts), longer, cost=cost), self._sample)
        for steps, path in enumerate(paths):
            if steps > limits.MOST_STEPS:
                raise limits.too_many_steps(text)
            self.sampled += bool(self._sample)
            yield path

    def _match(self, spelled: Iterable[str], symbols: list[str], position: int) -> int | None:
        for symbol in spelled:
            if position < len(symbols) and symbols[position] == symbol:
                position += 1
            elif symbol not in self._free:
                return None
        return position

    def beginnings(self, text: str) -> Iterator[tuple[str, str]]:
        """Each lexicon that a beginning of the text leads to, with the rest of the text."""
        symbols = self.cut(text)
        for path in self._paths(self._graph.starts, text):
            yield path.reached.lexicon, "".join(symbols[path.position :])

    def spell(self, text: str, added: Sequence[Entry] = ()) -> list[Path]:
        """The words whose upper side is `text` with free tags anywhere."""
        length, paths = len(self.cut(text)), self._paths(self._graph.starts, text, added)
        return [
            path._replace(upper=upper, surface=surface, weight=weight)
            for path in paths
            if path.position == length and not path.reached.lexicon
            for upper, surface, weight in self._graph.words(path.upper, path.surface, path.weight)
        ]

    @cached_property
    def approaches(self) -> dict[str, list[Path]]:
        """The ways from the root to each lexicon that add nothing but free tags."""
        found: dict[str, list[Path]] = {}
        for path in self._paths(self._graph.starts, ""):
            found.setdefault(path.reached.lexicon, []).append(path)
        return found

    def _ends_from(self, junction: Junction) -> list[Path]:
        return [path for path in self._paths([junction], "") if not path.reached.lexicon]

    def words_of(self, entry: Entry) -> Completions:
        """Every word that is this entry with nothing but free tags around it."""
        words: Completions = {}
        for approach in self.approaches.get(entry.lexicon, ()):
            for step in self._graph.across([entry], approach.reached):
                if tails := self._tails(step.target):
                    _, upper, surface, weight, *_ = approach.then(step)
                    for tail in tails:
                        whole = upper + tail.upper, surface + tail.surface, weight + tail.weight
                        for text, form, total in self._graph.words(*whole):
                            words[text, form] = min(total, words.get((text, form), inf))
        self.sampled += len(words) if self._sample else 0
        return words
