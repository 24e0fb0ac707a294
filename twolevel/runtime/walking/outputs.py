"""Reads the results off a lattice."""

import math
from collections import defaultdict
from collections.abc import Iterable

from twolevel.runtime import limits
from twolevel.runtime.results import Results
from twolevel.runtime.walking.lattice import ACCEPT, Lattice

Beginning = tuple[int, str, float]
"""A node, with the output and weight of a way to it."""


def outputs(
    lattice: Lattice, beginnings: Iterable[Beginning], bound: float, most: int, barred: str = ""
) -> Results:
    """Those that weigh at most `bound`, by edges that do not write `barred`.

    It stops as soon as it has more than `most`.
    """
    remaining = lattice.remaining
    choices_at: dict[int, list[tuple[str, float, int]]] = {}
    found: dict[str, float] = {}
    lightest: dict[int, dict[str, float]] = defaultdict(dict)
    stack = [(*beginning, 0) for beginning in beginnings]
    # Past this depth a path has gone round a cycle; a bound may still end it if the cycle weighs.
    deepest = len(remaining) + (1000 if bound < math.inf else 0)
    steps = 0
    while stack and len(found) <= most:
        node, output, weight, depth = stack.pop()
        if depth > deepest:
            raise limits.endless(lattice.text)
        if node == ACCEPT:
            found[output] = min(weight, found.get(output, math.inf))
        if (choices := choices_at.get(node)) is None:
            choices = choices_at[node] = _choices(lattice, node, barred)
        for written, added, target in choices:
            total = weight + added
            if total + remaining[target] > bound:
                continue
            longer = output + written
            steps += 1 + len(longer) // 128
            if total < lightest[target].get(longer, math.inf):
                lightest[target][longer] = total
                stack.append((target, longer, total, depth + 1))
        if steps > 1000:
            lattice.spend(steps)
            steps = 0
    lattice.spend(steps)
    return list(found.items())


def _choices(lattice: Lattice, node: int, barred: str) -> list[tuple[str, float, int]]:
    """The output, weight and target of each edge, followed up to the next choice or weight."""
    edges, choices = lattice.edges, []
    for _, written, added, target in edges[node]:
        while len(only := edges[target]) == 1 and not only[0][2]:
            written, target = written + only[0][1], only[0][3]
        if not barred or barred not in written:
            choices.append((written, added, target))
    return choices
