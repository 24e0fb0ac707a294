"""The entries and rules that a transducer was built from, as the compiled file keeps them.

They let plain Python put a new stem through the grammar, and say which line made a form.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain

from twolevel.errors import UsageError
from twolevel.interchange import (
    EDGE,
    EPSILON,
    FLAG_PATTERN,
    IDENTITY,
    Entry,
    Lexicon,
    Rules,
    RuleTable,
)
from twolevel.runtime.container import Container, pack_json, pack_text

_PRIVATE = re.compile("[\0-\x1f\ue000-\uf8ff\U000f0000-\U0010ffff]")


class Codes:
    """Writes each symbol as one character, so that a side of an entry is a short string."""

    def __init__(self, symbols: list[str], tags: Iterable[str]) -> None:
        spare = map(chr, chain(range(0xE000, 0xF900), range(0xF0000, 0x110000)))
        self._codes = {s: next(spare) for s in symbols if len(s) != 1 or _PRIVATE.match(s)}
        self._symbols = {code: symbol for symbol, code in self._codes.items()}
        self.flags = {symbol for symbol in symbols if re.fullmatch(FLAG_PATTERN, symbol)}
        self.tags = frozenset(tags)
        self._no_letters = dict.fromkeys(map(ord, self.encode([EPSILON, *self.flags, *self.tags])))

    def encode(self, symbols: Iterable[str]) -> str:
        code = self._codes.get
        return "".join([code(symbol, symbol) for symbol in symbols])

    def decode(self, coded: str) -> tuple[str, ...]:
        return tuple(map(self._symbols.get, coded, coded))

    def letters(self, coded: str) -> str:
        return coded.translate(self._no_letters)


def blueprint_sections(lexicon: Lexicon, rules: Rules | None, tags: list[str]) -> dict[str, bytes]:
    symbols = list(dict.fromkeys([EPSILON, IDENTITY, *lexicon.symbols, *tags]))
    codes = Codes(symbols, tags)
    encode, letters = codes.encode, codes.letters
    paths: dict[str, int] = {}
    names = {lexicon.root: 0}
    rows: dict[str, list[str]] = {}
    for name, upper, lower, continuation, weight, path, line in lexicon.entries:
        coded = encode(upper)
        key = letters(coded)
        below = "=" if lower == upper else ":" + encode(lower)
        rows.setdefault(name, []).append(
            f"{key}\t{'' if coded == key else coded}\t{below}"
            f"\t{names.setdefault(continuation, len(names))}\t{weight or ''}"
            f"\t{paths.setdefault(path, len(paths))}\t{line}"
        )
    about = {
        "symbols": symbols,
        "tags": tags,
        "paths": list(paths),
        "continuations": list(names),
        "lexicons": list(rows),
    }
    return {
        "lexicon.about": pack_json(about),
        "lexicon.entries": pack_text("\n\n".join("\n".join(sorted(r)) for r in rows.values())),
        "rules": pack_json(rules),
    }


class Blueprint:
    """Unpacks a lexicon only when it is first asked for."""

    def __init__(self, container: Container) -> None:
        if "lexicon.about" not in container:
            raise UsageError(
                f"{container.name} was made from AT&T text, so it has no lexicon entries and rules"
            )
        self._container = container
        try:
            about = container.json("lexicon.about")
            self.symbols: list[str] = about["symbols"]
            self.codes = Codes(self.symbols, about["tags"])
            self._paths: list[str] = about["paths"]
            self._continuations: list[str] = about["continuations"]
            self.root = self._continuations[0]
            blocks = container.text("lexicon.entries").split("\n\n")
            self._blocks: dict[str, str] = dict(zip(about["lexicons"], blocks, strict=False))
        except (LookupError, TypeError):
            raise container.damaged("its lexicon is inconsistent") from None
        self._rows: dict[str, list[str]] = {}

    @property
    def lexicons(self) -> list[str]:
        return list(self._blocks)

    @cached_property
    def rules(self) -> Rules:
        try:
            pairs, tables = self._container.json("rules") or ([(EDGE, ""), (IDENTITY,) * 2], [])
            return Rules([(a, b) for a, b in pairs], [RuleTable(*table) for table in tables])
        except (TypeError, ValueError):
            raise self._container.damaged("its rules are inconsistent") from None

    def rows(self, lexicon: str) -> list[str]:
        """A lexicon's entries, still packed, sorted by their upper letters."""
        if lexicon not in self._rows:
            block = self._blocks.get(lexicon)
            self._rows[lexicon] = block.split("\n") if block else []
        return self._rows[lexicon]

    def entries(self, lexicon: str) -> Iterator[Entry]:
        return (self.entry(lexicon, row) for row in self.rows(lexicon))

    def with_letters(self, lexicon: str, letters: str) -> list[Entry]:
        """The entries whose upper side, without tags and flags, is these coded letters."""
        rows = self.rows(lexicon)
        found = rows[bisect_left(rows, letters + "\t") : bisect_left(rows, letters + "\n")]
        return [self.entry(lexicon, row) for row in found]

    def coded_upper(self, row: str) -> str:
        key, upper, _ = row.split("\t", 2)
        return upper or key

    def coded_lower(self, row: str) -> str:
        key, upper, lower, _ = row.split("\t", 3)
        return (upper or key) if lower == "=" else lower[1:]

    def entry(self, lexicon: str, row: str) -> Entry:
        try:
            key, upper, _, continuation, weight, path, line = row.split("\t")
            return Entry(
                lexicon,
                self.codes.decode(upper or key),
                self.codes.decode(self.coded_lower(row)),
                self._continuations[int(continuation)],
                float(weight or 0),
                self._paths[int(path)],
                int(line),
            )
        except (ValueError, IndexError):
            raise self._container.damaged("its lexicon is inconsistent") from None
