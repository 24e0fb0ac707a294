"""The three questions that the morphology asks of a transducer."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from operator import itemgetter
from typing import Protocol

from twolevel.runtime.transducer import Transducer
from twolevel.runtime.walking.walk import Results, completions

BEST_FIRST = itemgetter(1, 0)

Within = Callable[[str, float, float], Results]
"""Takes a text, a ceiling on the weight, and a beam around the best result."""
Completions = dict[tuple[str, str], float]
"""The weight of each (analysis string, form)."""


class Relation(Protocol):
    @property
    def up(self) -> Within: ...

    @property
    def down(self) -> Within: ...

    def complete(self, text: str, *, inside: bool, ceiling: float = math.inf) -> Completions:
        """All that inflectional tags can make of `text`, added after it or anywhere `inside`."""


class CompiledRelation:
    def __init__(self, transducer: Transducer, inflectional_tags: Iterable[str]) -> None:
        self.up: Within = transducer._upward.walker.within
        self.down: Within = transducer._downward.walker.within
        self._index = transducer._downward.index
        numbers = self._index.numbers
        self._free = frozenset(numbers[tag] for tag in inflectional_tags if tag in numbers)

    def complete(self, text: str, *, inside: bool, ceiling: float = math.inf) -> Completions:
        return completions(self._index, text, self._free, inside=inside, ceiling=ceiling)


def ranked(results: Iterable[tuple[str, float]], beam: float = math.inf) -> Results:
    """Each string once, lowest weight first, and none more than `beam` above the best."""
    lightest: dict[str, float] = {}
    for text, weight in sorted(results, key=BEST_FIRST):
        lightest.setdefault(text, weight)
    bound = min(lightest.values(), default=0.0) + beam
    return [result for result in lightest.items() if result[1] <= bound]
