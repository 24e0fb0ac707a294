"""One side of a grammar's lexicons, or one string, as a graph that is read symbol by symbol."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Literal, NamedTuple, Protocol

from twolevel.entries.store import Blueprint
from twolevel.interchange import END, EPSILON, Entry

Side = Literal["upper", "lower"]
Node = tuple[str, str]
"""A lexicon, and what has been read of an entry in it."""
FINAL: Node = (END, "")

_EXPRESSION_STATE = re.compile(r" <\d+> \d+$")
_LAST_CHARACTER = "\U0010ffff"


class Exits(NamedTuple):
    arcs: list[tuple[str, Node]]
    entries: list[Entry]
    """Those that end here."""


class Graph(Protocol):
    @property
    def start(self) -> Node: ...

    def exits(self, node: Node) -> Exits: ...

    def knows(self, symbol: str) -> bool: ...


class StringGraph:
    def __init__(self, symbols: Sequence[str]) -> None:
        nodes = [*(("", str(number)) for number in range(len(symbols))), FINAL]
        self.start = nodes[0]
        self._arcs = dict(zip(nodes, zip(symbols, nodes[1:], strict=True), strict=False))

    def exits(self, node: Node) -> Exits:
        return Exits([self._arcs[node]], [])

    def knows(self, symbol: str) -> bool:
        return True


class EntryGraph:
    """Each lexicon is a trie, kept as a sorted list and unpacked only where it is entered."""

    def __init__(self, blueprint: Blueprint, side: Side, added: Sequence[Entry]) -> None:
        self._blueprint, self._side, self._added = blueprint, side, added
        self.start = blueprint.root, ""
        self._alphabet = set(blueprint.symbols)
        self._sorted: dict[str, tuple[list[str], list[str | Entry]]] = {}
        self._exits: dict[Node, Exits] = {}

    def knows(self, symbol: str) -> bool:
        return symbol in self._alphabet

    def _listing(self, lexicon: str) -> tuple[list[str], list[str | Entry]]:
        if lexicon not in self._sorted:
            blueprint = self._blueprint
            coded = blueprint.coded_upper if self._side == "upper" else blueprint.coded_lower
            added = [entry for entry in self._added if entry.lexicon == lexicon]
            items: list[str | Entry] = [*blueprint.rows(lexicon), *added]
            keys = list(map(coded, blueprint.rows(lexicon)))
            keys += [blueprint.codes.encode(getattr(entry, self._side)) for entry in added]
            order = sorted(range(len(keys)), key=keys.__getitem__)
            self._sorted[lexicon] = [keys[n] for n in order], [items[n] for n in order]
        return self._sorted[lexicon]

    def exits(self, node: Node) -> Exits:
        if node not in self._exits:
            lexicon, read = node
            keys, items = self._listing(lexicon)
            first, number = bisect_left(keys, read), bisect_right(keys, read)
            entries = [
                self._blueprint.entry(lexicon, item) if isinstance(item, str) else item
                for item in items[first:number]
            ]
            arcs = []
            while number < len(keys) and keys[number].startswith(read):
                longer = keys[number][: len(read) + 1]
                arcs.append((self._blueprint.codes.decode(longer[-1])[0], (lexicon, longer)))
                number = bisect_left(keys, longer + _LAST_CHARACTER, number + 1)
            self._exits[node] = Exits(arcs, entries)
        return self._exits[node]


def written_name(lexicon: str) -> str:
    """The lexicon of the source that holds this one, which may be a state of an expression."""
    return _EXPRESSION_STATE.sub("", lexicon)


def is_written(lexicon: str) -> bool:
    return not _EXPRESSION_STATE.search(lexicon)


def slots(entry: Entry) -> Iterator[tuple[str, str]]:
    return zip_longest(entry.upper, entry.lower, fillvalue=EPSILON)


def as_written(entries: Iterable[Entry]) -> list[Entry]:
    """Joins the arcs of each `<expression>` into one entry."""
    joined: list[Entry] = []
    for entry in entries:
        if is_written(entry.lexicon):
            joined.append(entry)
        else:
            first = joined[-1]
            joined[-1] = first._replace(
                upper=first.upper + entry.upper,
                lower=first.lower + entry.lower,
                continuation=entry.continuation,
                weight=first.weight + entry.weight,
            )
    return [entry._replace(continuation=written_name(entry.continuation)) for entry in joined]
