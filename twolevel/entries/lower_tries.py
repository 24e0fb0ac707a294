"""Each lexicon as a trie of its entries' lower sides, built as far as it is walked."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial

from twolevel.entries.store import Blueprint
from twolevel.interchange import EPSILON, Entry


class Node:
    """The entries, among sorted `keys`, whose coded lower side begins with `prefix`."""

    def __init__(
        self,
        keys: Sequence[str],
        entry_at: Callable[[int], Entry],
        decode: Callable[[str], tuple[str, ...]],
        prefix: str = "",
    ) -> None:
        self._keys, self._entry_at, self._decode, self._prefix = keys, entry_at, decode, prefix
        self._first = bisect_left(keys, prefix)
        self._longer = bisect_left(keys, prefix + "\0", self._first)

    @cached_property
    def ended(self) -> list[Entry]:
        return list(map(self._entry_at, range(self._first, self._longer)))

    @cached_property
    def onward(self) -> list[tuple[str, Node]]:
        """Each next symbol, with the node that it leads to."""
        keys, at, found = self._keys, self._longer, []
        while at < len(keys) and keys[at].startswith(self._prefix):
            prefix = keys[at][: len(self._prefix) + 1]
            node = Node(keys, self._entry_at, self._decode, prefix)
            found.append((self._decode(prefix[-1])[0], node))
            at = bisect_left(keys, prefix + chr(0x10FFFF), at + 1)
        return found


class LowerTries:
    def __init__(self, blueprint: Blueprint, added: Iterable[Entry]) -> None:
        self._blueprint = blueprint
        self._added: dict[str, list[Entry]] = {}
        for entry in added:
            self._added.setdefault(entry.lexicon, []).append(entry)
        self._roots: dict[str, Node] = {}

    def root(self, lexicon: str) -> Node:
        if lexicon not in self._roots:
            blueprint, codes = self._blueprint, self._blueprint.codes
            rows, added = blueprint.rows(lexicon), self._added.get(lexicon, [])
            lowers = [*map(blueprint.coded_lower, rows), *(codes.encode(e.lower) for e in added)]
            epsilon = codes.encode([EPSILON])
            keys = [lower.replace(epsilon, "") for lower in lowers]
            order = sorted(range(len(keys)), key=keys.__getitem__)
            entry_at = partial(self._entry_at, lexicon, order)
            self._roots[lexicon] = Node([keys[n] for n in order], entry_at, codes.decode)
        return self._roots[lexicon]

    def _entry_at(self, lexicon: str, order: list[int], place: int) -> Entry:
        rows, number = self._blueprint.rows(lexicon), order[place]
        if number < len(rows):
            return self._blueprint.entry(lexicon, rows[number])
        return self._added[lexicon][number - len(rows)]
