"""The search through entries and rules. Its callers say which steps a path may take."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator
from heapq import heappop, heappush
from itertools import count
from operator import attrgetter
from typing import Any, Protocol, TypeVar


class Ranked(Protocol):
    @property
    def cost(self) -> Any: ...

    @property
    def reached(self) -> Hashable: ...


P = TypeVar("P", bound=Ranked)


def search(
    starts: Iterable[P],
    longer: Callable[[P], Iterable[P]],
    ways: int = 0,
    cost: Callable[[P], Any] = attrgetter("cost"),
) -> Iterator[P]:
    """Each path and each beginning of one: the cheapest first, and of equals the newest.

    `starts` and `longer` give their paths cheapest first, and are read only as far as needed.
    With `ways`, no more paths than that go on from one place, so the search is polynomial.
    """
    heap: list[tuple[Any, int, P, Iterator[P]]] = []
    visits: Counter[Hashable] = Counter()
    age = count(0, -1)
    sources: tuple[Iterator[P], ...] = (iter(starts),)
    while True:
        for source in sources:
            for path in source:
                heappush(heap, (cost(path), next(age), path, source))
                break
        if not heap:
            return
        _, _, path, siblings = heappop(heap)
        sources = (siblings,)
        if ways:
            visits[path.reached] += 1
            if visits[path.reached] > ways:
                continue
        yield path
        sources = siblings, iter(longer(path))
