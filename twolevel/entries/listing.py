"""Lists every analysis with its forms, one at a time, and goes round no cycle."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence, Set
from functools import lru_cache
from itertools import chain

from twolevel.entries.entry_generator import EntryGenerator, Place
from twolevel.entries.rule_runner import RuleRunner
from twolevel.entries.store import Blueprint
from twolevel.interchange import END, IDENTITY, UNKNOWN, Entry
from twolevel.runtime import layout, limits
from twolevel.runtime.flags import after_flag
from twolevel.runtime.index import Action, Index, Settings

Pairs = Iterator[tuple[str, str]]
"""Analyses and forms."""

_MOST_CACHED = 100_000
_LARGEST_CACHED_LEXICON = 500


class _Stop:
    """A place between two entries, with the ways on from it once they are known."""

    __slots__ = ("lexicon", "place", "steps")

    def __init__(self, place: Place) -> None:
        self.place, self.lexicon = place, place.lexicon
        self.steps: list[_Step] | None = None


_Step = tuple[str, str, float, _Stop | None]
"""Upper string, surface string, weight, and the next stop; None at the word's end."""


class EntryListing:
    """No path enters a lexicon twice, has a `barred` symbol, or weighs more than `ceiling`.

    Nor has it two entries of digits: `1,000.5` is spelled without a cycle, but in as many ways.
    """

    def __init__(
        self, blueprint: Blueprint, added: Sequence[Entry], barred: Set[str], ceiling: float
    ) -> None:
        self._blueprint, self._added, self._ceiling = blueprint, added, ceiling
        self._barred = {*barred, IDENTITY, UNKNOWN}
        self._runner = RuleRunner(blueprint.rules)
        self._through = EntryGenerator(blueprint, self._runner).through
        self._stop = lru_cache(_MOST_CACHED)(_Stop)

    def _find_steps(self, place: Place) -> Iterator[_Step]:
        if place.lexicon == END:
            yield from (("", ending, 0.0, None) for ending in self._runner.endings(place.state))
        added = [entry for entry in self._added if entry.lexicon == place.lexicon]
        for entry in chain(self._blueprint.entries(place.lexicon), added):
            if entry.weight <= self._ceiling and self._barred.isdisjoint(entry.upper + entry.lower):
                for step, after in self._through(entry, place):
                    yield step.upper, step.surface, step.weight, self._stop(after)

    def _steps(self, stop: _Stop) -> Iterator[_Step]:
        if stop.steps is None:
            if len(self._blueprint.rows(stop.lexicon)) > _LARGEST_CACHED_LEXICON:
                return self._find_steps(stop.place)
            stop.steps = list(self._find_steps(stop.place))
        return iter(stop.steps)

    def __iter__(self) -> Pairs:
        if self._runner.start is None:
            return
        root = self._stop(Place(self._blueprint.root, self._runner.start, frozenset()))
        stack = [("", "", 0.0, False, self._steps(root))]
        passed = {root.lexicon: None}
        while stack:
            text, form, weight, has_digits, steps = stack[-1]
            for upper, surface, added, stop in steps:
                if stop is None:
                    yield text, form + surface
                elif stop.lexicon not in passed and weight + added <= self._ceiling:
                    if (is_digits := upper.isdecimal()) and has_digits:
                        continue
                    passed[stop.lexicon] = None
                    longer = text + upper, form + surface, weight + added, has_digits or is_digits
                    stack.append((*longer, self._steps(stop)))
                    break
            else:
                stack.pop()
                passed.popitem()


def index_pairs(index: Index, barred: Iterable[str], ceiling: float) -> Pairs:
    """The same for a transducer that has no entries: no path enters a state twice."""
    unread = {layout.OTHER_SYMBOL, *(index.numbers.get(tag, -1) for tag in barred)}

    @lru_cache(_MOST_CACHED)
    def arcs(state: int) -> list[tuple[int | None, Action, int]]:
        return [arc for arc in index.arcs(state) if arc[0] not in unread]

    stack = [("", "", 0.0, index.unset, iter(arcs(index.start)))]
    passed = {index.start: None}
    idle = 0
    while stack:
        text, form, weight, settings, onward = stack[-1]
        for symbol, action, target in onward:
            after = _after(action, settings) if action.operation else settings
            if after is None or target in passed or weight + action.weight > ceiling:
                continue
            if symbol == layout.END_OF_INPUT:
                idle = 0
                yield text, form + action.text
                continue
            if (idle := idle + 1) > 20 * limits.MOST_STEPS:
                raise limits.past_limit(text, "leads into cycles that are too tangled to list")
            passed[target] = None
            read = text + index.symbols[symbol or 0]
            stack.append(
                (read, form + action.text, weight + action.weight, after, iter(arcs(target)))
            )
            break
        else:
            stack.pop()
            passed.popitem()


def _after(action: Action, settings: Settings) -> Settings | None:
    setting = after_flag(action.operation, action.value, settings[action.feature])
    if setting is None:
        return None
    return (*settings[: action.feature], setting, *settings[action.feature + 1 :])
