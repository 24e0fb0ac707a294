"""Lookup in plain Python: the kernel's twin, and where the kernel sends a word that is too hard."""

import math
from collections.abc import Set

from twolevel.errors import UsageError
from twolevel.runtime import limits
from twolevel.runtime.index import Index
from twolevel.runtime.results import Completions, Results, ranked
from twolevel.runtime.walking.lattice import ACCEPT, START, Lattice
from twolevel.runtime.walking.near import near

_ROUNDING = 1e-6


class PythonWalker:
    def __init__(self, index: Index) -> None:
        self._index = index

    def capsule(self) -> None:
        """The kernel lends its index to other C code; here there is none."""

    def lookup(self, text: str, /) -> Results:
        """Each output once, lowest weight first."""
        return self.within(text, math.inf, math.inf)

    def within(self, text: str, ceiling: float, beam: float, /) -> Results:
        """The outputs that weigh at most `ceiling`, and at most `beam` more than the best."""
        if not isinstance(text, str):
            raise TypeError(f"a word must be a str, not {type(text).__name__}")
        lattice = Lattice(self._index, text, ceiling)
        found = _outputs(lattice, min(ceiling, lattice.remaining[START] + beam) + _ROUNDING)
        return ranked((result for result in found.items() if result[1] <= ceiling), beam)

    def near(
        self, word: str, edits: int, ceiling: float, beam: float, editable: bytes, /
    ) -> list[tuple[bytes, float]] | None:
        with self._index:
            return near(self._index, word, edits, ceiling, beam, editable)

    def lines(self, block: bytes, start: int, /) -> tuple[bytes, int]:
        """The kernel formats many lines at once; here each one is left to the caller."""
        if not 0 <= start <= len(block):
            raise UsageError("the start lies outside the block")
        return b"", start


def _outputs(lattice: Lattice, bound: float) -> dict[str, float]:
    remaining = lattice.remaining
    live = [[e for e in edges if remaining[e.target] < math.inf] for edges in lattice.edges]
    found: dict[str, float] = {}
    lightest: dict[tuple[int, str], float] = {}
    stack = [(START, "", 0.0, 0)] if remaining[START] < math.inf else []
    # Past this depth a path has gone round a cycle; a bound may still end it if the cycle weighs.
    deepest = len(remaining) + (1000 if bound < math.inf else 0)
    steps = 0
    while stack:
        node, output, weight, depth = stack.pop()
        if depth > deepest:
            raise limits.endless(lattice.text)
        for _, written, added, target in live[node]:
            total = weight + added
            if total + remaining[target] > bound:
                continue
            longer = output + written
            while len(only := live[target]) == 1 and not only[0].weight:  # No choice, no step.
                longer, target = longer + only[0].written, only[0].target
            steps += 1 + len(longer) // 256
            if target == ACCEPT:
                found[longer] = min(total, found.get(longer, math.inf))
            elif total < lightest.get((target, longer), math.inf):
                lightest[target, longer] = total
                stack.append((target, longer, total, depth + 1))
        if len(found) > limits.MOST_RESULTS:
            raise limits.too_many_results(lattice.text)
        if steps > limits.MOST_STEPS:
            raise limits.too_many_steps(lattice.text)
    return found


def completions(
    index: Index, text: str, free: Set[int], *, inside: bool, ceiling: float = math.inf
) -> Completions:
    """The weight of each (input, output) whose input is `text` with `free` symbols added.

    They are added after the text, or anywhere if `inside`. No cycle is gone round.
    """
    lattice = Lattice(index, text, ceiling, free, inside)
    remaining = lattice.remaining
    found: Completions = {}
    stack = [(START, "", "", 0.0, 0)]
    path: dict[int, None] = {}
    for _ in range(4 * limits.MOST_STEPS):
        if not stack:
            return found
        node, read, written, weight, depth = stack.pop()
        if node == ACCEPT:
            found[read, written] = min(weight, found.get((read, written), math.inf))
            if len(found) > limits.MOST_RESULTS:
                raise limits.too_many_results(text)
            continue
        while len(path) > depth:
            path.popitem()
        path[node] = None
        for more, output, added, target in reversed(lattice.edges[node]):
            rest = remaining[target]
            if rest < math.inf and weight + added + rest <= ceiling and target not in path:
                stack.append((target, read + more, written + output, weight + added, depth + 1))
    raise limits.too_many_steps(text)
