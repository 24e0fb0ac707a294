"""What a lookup gives."""

import math
from collections.abc import Callable, Iterable
from operator import itemgetter

Results = list[tuple[str, float]]
Within = Callable[[str, float, float], Results]
"""Takes a text, a ceiling on the weight, and a beam around the best result."""
Completions = dict[tuple[str, str], float]
"""The weight of each (analysis string, form)."""

BEST_FIRST = itemgetter(1, 0)


def ranked(results: Iterable[tuple[str, float]], beam: float = math.inf) -> Results:
    """Each string once, lowest weight first, and none more than `beam` above the best."""
    lightest: dict[str, float] = {}
    for text, weight in sorted(results, key=BEST_FIRST):
        lightest.setdefault(text, weight)
    bound = min(lightest.values(), default=0.0) + beam
    return [result for result in lightest.items() if result[1] <= bound]
