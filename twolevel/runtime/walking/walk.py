"""Lookup in plain Python: the kernel's twin, and where the kernel sends a word that is too hard."""

from __future__ import annotations

import math
from collections.abc import Set

from twolevel.collector import collector_paused
from twolevel.errors import UsageError
from twolevel.native import kernel
from twolevel.runtime import limits
from twolevel.runtime.budget import BUDGET
from twolevel.runtime.index import Index
from twolevel.runtime.results import Completions, Results, ranked
from twolevel.runtime.walking.lattice import ACCEPT, ROUNDING, START, Lattice
from twolevel.runtime.walking.near import near
from twolevel.runtime.walking.outputs import outputs
from twolevel.runtime.walking.splits import best_splits

_GIVING_UP = 100_000
"""About the steps that the kernel's depth-first walk wastes on a word that is too hard for it."""


class PythonWalker:
    """With a `joint`, `within` keeps only the best splits of a word that is long or has many."""

    def __init__(self, index: Index, joint: str = "") -> None:
        self._index, self._joint = index, joint

    def capsule(self) -> None:
        """The kernel lends its index to other C code; here there is none."""

    def lookup(self, text: str, /) -> Results:
        """Each output once, lowest weight first."""
        return self.answer(text, math.inf, math.inf, True, None)

    def within(self, text: str, ceiling: float, beam: float, /) -> Results:
        """The outputs that weigh at most `ceiling`, and at most `beam` more than the best."""
        return self.answer(text, ceiling, beam, False, None)

    def answer(
        self, text: str, ceiling: float, beam: float, is_exact: bool, native: kernel.Walker | None
    ) -> Results:
        if not isinstance(text, str):
            raise TypeError(f"a word must be a str, not {type(text).__name__}")
        with BUDGET as budget:
            budget.spend(_GIVING_UP if native and len(text) <= limits.LONG_WORD else 0, text)
            lattice = Lattice(self._index, native, budget, text, ceiling)
            bound = min(ceiling, lattice.remaining[START] + beam) + ROUNDING
            found = _results(lattice, bound, "" if is_exact else self._joint)
        return ranked((result for result in found if result[1] <= ceiling), beam)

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


@collector_paused()
def _results(lattice: Lattice, bound: float, joint: str) -> Results:
    if not joint or len(lattice.text) <= limits.LONG_WORD:
        most = limits.MOST_SPLITS if joint else limits.MOST_RESULTS
        if len(found := outputs(lattice, [(START, "", 0.0)], bound, most)) <= most:
            return found
    if not joint:
        raise limits.too_many_results(lattice.text)
    return best_splits(lattice, bound, joint)


def completions(
    index: Index,
    native: kernel.Walker | None,
    text: str,
    free: Set[int],
    *,
    start: int = 0,
    ceiling: float = math.inf,
) -> Completions:
    """The weight of each (input, output) whose input is `text` with `free` symbols added.

    They are added anywhere from `start` on. No cycle is gone round.
    """
    with BUDGET as budget:
        lattice = Lattice(index, native, budget, text, ceiling, free, start < len(text))
        return _completions(lattice, text[:start], ceiling)


def _completions(lattice: Lattice, fixed: str, ceiling: float) -> Completions:
    found: Completions = {}
    stack = [(START, "", "", 0.0, 0)]
    path: dict[int, None] = {}
    while stack:
        node, read, written, weight, depth = stack.pop()
        lattice.spend(4 + len(read) // 64, 1)
        if node == ACCEPT:
            found[read, written] = min(weight, found.get((read, written), math.inf))
            if len(found) > limits.MOST_RESULTS:
                raise limits.too_many_results(lattice.text)
            continue
        while len(path) > depth:
            path.popitem()
        path[node], left = None, len(fixed) - len(read)
        for more, output, added, target in reversed(lattice.edges[node]):
            if left > 0 and not fixed.startswith(more[:left], len(read)):
                continue
            if weight + added + lattice.remaining[target] <= ceiling and target not in path:
                stack.append((target, read + more, written + output, weight + added, depth + 1))
    return found
