"""The entries and rules that a transducer was built from, as the compiled file keeps them.

They put a new stem through the grammar, and say which line made a form, without OpenFst.
"""

import re
from array import array
from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain, repeat
from typing import Any

from twolevel.errors import FormatError, UsageError
from twolevel.interchange import (
    EDGE,
    EPSILON,
    IDENTITY,
    UNKNOWN,
    Entry,
    Lexicon,
    Rules,
    RuleTable,
    is_flag,
    pairs_meant,
)
from twolevel.runtime.container import Container, pack_json, pack_text

NO_RULES = Rules([(EDGE, EPSILON), (IDENTITY, IDENTITY)], [])
_PRIVATE = re.compile("[\0-\x1f\ue000-\uf8ff\U000f0000-\U0010ffff]")


class Codes:
    """Writes each symbol as one character, so that a side of an entry is a short string."""

    def __init__(self, symbols: list[str], tags: Iterable[str]) -> None:
        spare = map(chr, chain(range(0xE000, 0xF900), range(0xF0000, 0x110000)))
        self._codes = {s: next(spare) for s in symbols if len(s) != 1 or _PRIVATE.match(s)}
        self._symbols = {code: symbol for symbol, code in self._codes.items()}
        self.flags = {symbol for symbol in symbols if is_flag(symbol)}
        self.tags = frozenset(tags)
        self.not_letters = {EPSILON, *self.flags, *self.tags}
        self._dropped = dict.fromkeys(map(ord, self.encode(self.not_letters)))
        self._keeps_print = not any(chr(code).isprintable() for code in self._dropped)

    def encode(self, symbols: Collection[str]) -> str:
        if self._codes.keys().isdisjoint(symbols):
            return "".join(symbols)
        code = self._codes.get
        return "".join([code(symbol, symbol) for symbol in symbols])

    def letters_of(self, symbols: Collection[str]) -> str:
        return self.letters(self.encode(symbols))

    def decode(self, coded: str) -> tuple[str, ...]:
        return tuple(map(self._symbols.get, coded, coded))

    def letters(self, coded: str) -> str:
        return (
            coded if self._keeps_print and coded.isprintable() else coded.translate(self._dropped)
        )


def _rows(
    entries: Iterable[Entry], codes: Codes, names: dict[str, int], paths: dict[str, int]
) -> dict[str, list[str]]:
    """By lexicon. `names` and `paths` number the continuations and files, and gain new ones."""
    encode, letters = codes.encode, codes.letters
    rows: dict[str, list[str]] = {}
    for name, upper, lower, continuation, weight, path, line in entries:
        coded = encode(upper)
        key = letters(coded)
        below = "=" if lower == upper else ":" + encode(lower)
        rows.setdefault(name, []).append(
            f"{key}\t{'' if coded == key else coded}\t{below}"
            f"\t{names.setdefault(continuation, len(names))}\t{weight or ''}"
            f"\t{paths.setdefault(path, len(paths))}\t{line}"
        )
    return rows


def _is_whole(table: RuleTable, pairs: int) -> bool:
    """The kernel and explanations rely on this."""
    (width,), states = set(map(len, table.transitions)), len(table.transitions)
    return (
        (len(table.columns), len(table.accepting)) == (pairs, states)
        and list(map(type, table[:4])) == [str, str, int, str]
        and set(array("i", table.centres)) <= set(range(pairs))
        and set(array("i", table.columns)) <= set(range(width))
        and set(array("i", chain(*table.transitions))) <= set(range(-1, states))
    )


def checked_rules(stored: Any) -> Rules:
    """From JSON. What is inconsistent raises a `TypeError`, `ValueError` or `OverflowError`."""
    pairs, tables = stored
    rules = Rules([(a + "", b + "") for a, b in pairs], [RuleTable(*table) for table in tables])
    if len(pairs) < 2 or not all(_is_whole(table, len(pairs)) for table in rules.tables):
        raise ValueError
    return rules


def coded_sides(row: str) -> tuple[str, str]:
    key, upper, lower, _ = row.split("\t", 3)
    return upper or key, (upper or key) if lower == "=" else lower[1:]


def entry_sections(lexicon: Lexicon, rules: Rules | None, tags: list[str]) -> dict[str, bytes]:
    symbols = list(dict.fromkeys([EPSILON, IDENTITY, *lexicon.symbols, *tags]))
    names, paths = {lexicon.root: 0}, dict[str, int]()
    rows = _rows(lexicon.entries, Codes(symbols, tags), names, paths)
    about = {"symbols": symbols, "tags": tags, "paths": list(paths)}
    return {
        "lexicon.about": pack_json(about | {"continuations": list(names), "lexicons": list(rows)}),
        "lexicon.entries": pack_text("\n\n".join("\n".join(sorted(r)) for r in rows.values())),
        "rules": pack_json(rules),
    }


class EntryStore:
    """Holds the `added` entries too. It unpacks a lexicon only when that is first asked for."""

    def __init__(self, container: Container, added: Sequence[Entry] = ()) -> None:
        if "lexicon.about" not in container:
            raise UsageError(
                f"{container.name} was made from AT&T text, a binary or an expression, "
                "so it has no lexicon entries and rules"
            )
        self._container = container
        self._rows: dict[str, list[str]] = {}
        try:
            about = container.json("lexicon.about")
            listed: list[str] = about["symbols"]
            used = [symbol for entry in added for symbol in entry.upper + entry.lower]
            ruled = [s for pair in self.rules.pairs[2:] for s in pair]
            self.symbols = list(dict.fromkeys([*listed, *used, *ruled, UNKNOWN]))
            self.codes = Codes(self.symbols, about["tags"])
            blocks = container.text("lexicon.entries").split("\n\n")
            names = [name + "" for name in about["lexicons"]]
            self.blocks: dict[str, str] = dict(zip(names, blocks, strict=False))
            self._paths: list[str] = [path + "" for path in about["paths"]]
            self.continuations: list[str] = [name + "" for name in about["continuations"]]
            self.root = self.continuations[0]
            new = [s for s in self.symbols[len(listed) : -1] if not is_flag(s)]
            self._add([*added, *self._spelled_out(new)])
        except (LookupError, TypeError):
            raise self.damaged() from None

    def _spelled_out(self, symbols: list[str]) -> Iterator[Entry]:
        """What each `?` of an expression meant for these symbols, before they were known."""
        unknown = re.compile(f"[{self.codes.encode([IDENTITY, UNKNOWN])}]").search
        for name, block in self.blocks.items():
            for entry in self.entries(name) if " " in name and unknown(block) else ():
                pair = "".join(entry.upper), "".join(entry.lower)
                for upper, lower in pairs_meant(*pair, symbols)[1:]:
                    yield entry._replace(upper=(upper,), lower=(lower,))

    def _add(self, entries: list[Entry]) -> None:
        names = {name: number for number, name in enumerate(self.continuations)}
        paths = {path: number for number, path in enumerate(self._paths)}
        for name, rows in _rows(entries, self.codes, names, paths).items():
            self.blocks[name] = "\n".join(filter(None, [self.blocks.get(name), *rows]))
            self._rows.pop(name, None)
        self.continuations, self._paths = list(names), list(paths)

    def damaged(self) -> FormatError:
        return self._container.damaged("its lexicon is inconsistent")

    @cached_property
    def rules(self) -> Rules:
        with suppress(TypeError, ValueError, OverflowError):
            return checked_rules(self._container.json("rules") or NO_RULES)
        raise self._container.damaged("its rules are inconsistent")

    def rows(self, lexicon: str) -> list[str]:
        """A lexicon's entries, still packed, sorted by their upper letters."""
        if lexicon not in self._rows:
            block = self.blocks.get(lexicon)
            rows = sorted(block.split("\n")) if block else []
            if set(map(str.count, rows, repeat("\t"))) - {6}:
                raise self.damaged()
            self._rows[lexicon] = rows
        return self._rows[lexicon]

    def entries(self, lexicon: str) -> Iterator[Entry]:
        return (self.entry(lexicon, row) for row in self.rows(lexicon))

    def lexicon(self) -> Lexicon:
        """All entries, for the compiler."""
        entries = [entry for name in self.blocks for entry in self.entries(name)]
        return Lexicon(self.root, entries, sorted({*self.symbols} - {EPSILON, IDENTITY, UNKNOWN}))

    @property
    def written_rules(self) -> Rules | None:
        """None for a grammar that has no rule file."""
        return self.rules if self.rules.pairs[2:] or self.rules.tables else None

    def with_letters(self, lexicon: str, letters: str) -> list[Entry]:
        """The entries whose upper side, without tags and flags, is these coded letters."""
        rows = self.rows(lexicon)
        found = rows[bisect_left(rows, letters + "\t") : bisect_left(rows, letters + "\n")]
        return [self.entry(lexicon, row) for row in found]

    def entry(self, lexicon: str, row: str) -> Entry:
        try:
            _, _, _, continuation, weight, path, line = row.split("\t")
            upper, lower = map(self.codes.decode, coded_sides(row))
            after, file = self.continuations[int(continuation)], self._paths[int(path)]
            return Entry(lexicon, upper, lower, after, float(weight or 0), file, int(line))
        except (ValueError, IndexError):
            raise self.damaged() from None
