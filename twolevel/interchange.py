"""The plain data that the compiler hands to the runtime. Neither imports the other."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

EPSILON = ""
UNKNOWN = "@_UNKNOWN_SYMBOL_@"
"""Any symbol outside the alphabet; paired with itself, two different ones."""
IDENTITY = "@_IDENTITY_SYMBOL_@"
"""Any symbol outside the alphabet, the same on both sides."""
EDGE = "@#@"
"""The word's edge, as rules see it."""
END = "#"
"""The continuation that ends a word."""

FLAG_PATTERN = r"@([PNRDCU])\.([^.@]+)(?:\.([^@]+))?@"
"""A flag diacritic: operation, feature, value."""
is_flag = re.compile(FLAG_PATTERN).fullmatch


class Entry(NamedTuple):
    """One line of a lexicon, cut into symbols. `EPSILON` holds the slot of a written `0`.

    A `<regex>` entry becomes one `Entry` per arc, between lexicons whose names hold a space.
    """

    lexicon: str
    upper: tuple[str, ...]
    lower: tuple[str, ...]
    continuation: str
    weight: float = 0.0
    path: str = ""
    line: int = 0


class Lexicon(NamedTuple):
    """All entries of a grammar. `symbols` is the whole alphabet, which `IDENTITY` excludes."""

    root: str
    entries: list[Entry]
    symbols: list[str]


class RuleTable(NamedTuple):
    """One constraint as a deterministic acceptor of pair strings that starts in state 0.

    A rule of the source may give several: one per `where` case and arrow direction.
    """

    name: str
    path: str
    line: int
    arrow: str
    """`=>`, `<=` or `/<=`."""
    centres: list[int]
    """The pairs that the rule is about, as indexes into `Rules.pairs`."""
    columns: list[int]
    """For each of `Rules.pairs`, its column in `transitions`."""
    transitions: list[list[int]]
    """The next state, by state and column; -1 where the rule blocks."""
    accepting: list[bool]


class Rules(NamedTuple):
    """Two-level rules. A word holds if every table accepts: edge, the word's pairs, edge.

    `pairs[0]` is `(EDGE, EPSILON)`. `pairs[1]` is `(IDENTITY, IDENTITY)`, which stands for every
    symbol that is in no pair, except flags: the tables never see a flag that is in no pair.
    """

    pairs: list[tuple[str, str]]
    tables: list[RuleTable]


class Network(NamedTuple):
    """A transducer as flat arrays. State `s` owns arcs `first_arc[s]` to `first_arc[s + 1]`.

    `symbols` begins with `EPSILON`, `UNKNOWN` and `IDENTITY`, and holds the whole alphabet.
    There is always at least one state.
    """

    symbols: list[str]
    start: int
    final_weight: NDArray[np.float32]
    """Infinite where the state is not final."""
    first_arc: NDArray[np.int64]
    upper: NDArray[np.int32]
    lower: NDArray[np.int32]
    weight: NDArray[np.float32]
    target: NDArray[np.int32]

    def sources(self) -> NDArray[np.int64]:
        """The state that each arc leaves."""
        import numpy as np  # noqa: PLC0415 (lookup runs without it)

        return np.arange(len(self.final_weight), dtype=np.int64).repeat(np.diff(self.first_arc))


class Stage(NamedTuple):
    """One step from a grammar's lexicon towards its analyser or generator."""

    name: str
    path: str
    line: int
    kind: str
    """`rules`, `composition`, `twosided flags`, `eliminate flags` or `reweight`; or `other`, for
    one that cannot be followed."""
    side: str = ""
    """For rules and compositions, `upper` or `lower`."""
    rules: Rules | None = None
    """Their lexical side meets the grammar."""
    network: Network | None = None
    """It is composed above or below the grammar as it stands."""
    settings: tuple[Any, ...] = ()
    """A composition's `Flags`, the feature of the flags to eliminate, a `Reweighting`, or the
    files that an `other` stage brings in."""


def pairs_meant(upper: str, lower: str, symbols: list[str]) -> list[tuple[str, str]]:
    """What a pair means once `symbols` join the alphabet, and so leave the unknown ones."""
    if upper == IDENTITY:
        return [(upper, lower), *((symbol, symbol) for symbol in symbols)]
    uppers = [upper, *symbols] if upper == UNKNOWN else [upper]
    lowers = [lower, *symbols] if lower == UNKNOWN else [lower]
    return [(a, b) for a in uppers for b in lowers if a != b or (a, b) == (upper, lower)]


def reachable(starts: set[str], links: Iterable[tuple[str, str]]) -> set[str]:
    """The lexicons that these continuations lead to, with the `starts`."""
    onward: dict[str, list[str]] = {}
    for source, target in links:
        onward.setdefault(source, []).append(target)
    reached, queue = set(starts), list(starts)
    for name in queue:
        queue += [target for target in onward.get(name, []) if target not in reached]
        reached.update(onward.get(name, []))
    return reached
