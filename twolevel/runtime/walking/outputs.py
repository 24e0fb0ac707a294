"""Reads the results off a lattice."""

import math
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
    edges, remaining = lattice.edges, lattice.remaining
    found: dict[str, float] = {}
    lightest: dict[tuple[int, str], float] = {}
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
        for _, written, added, target in edges[node]:
            total = weight + added
            while len(only := edges[target]) == 1 and not only[0][2]:  # No choice, no step.
                written, target = written + only[0][1], only[0][3]
            if total + remaining[target] > bound or (barred and barred in written):
                continue
            longer = output + written
            steps += 1 + len(longer) // 256
            if total < lightest.get((target, longer), math.inf):
                lightest[target, longer] = total
                stack.append((target, longer, total, depth + 1))
        if steps > 1000:
            lattice.spend(steps)
            steps = 0
    lattice.spend(steps)
    return list(found.items())
