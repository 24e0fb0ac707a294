"""Typed, checked access to the tables of a TOML file."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable
from typing import Any

from twolevel.hints import valid_names

NEVER = "(?!)"

Replacements = list[tuple[re.Pattern[str], str]]
Complain = Callable[[tuple[str, ...], str], None]
"""Takes the keys that lead to a wrong value, and what is wrong with it."""


class Table:
    """Typed access to one TOML table; a wrong value is complained of and replaced by a default."""

    def __init__(self, values: object, keys: tuple[str, ...], complain: Complain) -> None:
        self._keys, self._complain = keys, complain
        if not isinstance(values, dict):
            complain(keys, "must be a table")
        self.values: dict[str, Any] = values if isinstance(values, dict) else {}

    def complain(self, key: str, message: str) -> None:
        self._complain((*self._keys, key), message)

    def only(self, *known: str) -> Table:
        for key in self.values:
            if key not in known:
                self.complain(key, f"is not a setting; {valid_names(key, known)}")
        return self

    def _checked(self, key: str, default: Any, kind: str, holds: Callable[[Any], bool]) -> Any:
        if key in self.values and not holds(self.values[key]):
            self.complain(key, f"must be {kind}")
            return default
        return self.values.get(key, default)

    def table(self, key: str) -> Table:
        return Table(self.values.get(key, {}), (*self._keys, key), self._complain)

    def tables(self, key: str) -> list[Table]:
        listed = self._checked(key, [], "a list of tables", lambda v: isinstance(v, list))
        return [Table(values, (*self._keys, key), self._complain) for values in listed]

    def text(self, key: str) -> str:
        return str(self._checked(key, "", "a string", lambda v: isinstance(v, str)))

    def mapping(self, key: str) -> dict[str, str]:
        table = self.table(key)
        return {name: table.text(name) for name in table.values}

    def switch(self, key: str) -> bool:
        return bool(self._checked(key, False, "true or false", lambda v: isinstance(v, bool)))

    def weight(self, key: str, default: float) -> float:
        def holds(value: Any) -> bool:
            return type(value) in (int, float) and 0 <= value < 1e30

        return float(self._checked(key, default, "a number that is not negative", holds))

    def optional_weight(self, key: str) -> float | None:
        return self.weight(key, 0) if key in self.values else None

    def texts(self, key: str) -> list[str]:
        texts = self._checked(key, [], "a list of strings", lambda v: _texts([v]) or _texts(v))
        return [texts] if isinstance(texts, str) else list(texts)

    def names(self, key: str, valid: Collection[str]) -> list[str]:
        """A list of `Name` or `Name=Value` with names among `valid`."""
        items = self.texts(key)
        self.check_names(key, (item.partition("=")[0] for item in items), valid)
        return items

    def check_names(self, key: str, names: Iterable[str], valid: Collection[str]) -> None:
        for name in names:
            if name not in valid:
                self.complain(key, f"names {name}, which [tags] lacks; {valid_names(name, valid)}")

    def compiled(self, key: str, pattern: str, replacement: str = "") -> re.Pattern[str]:
        try:
            re.sub(pattern, replacement, "")
            return re.compile(pattern)
        except (re.error, IndexError, OverflowError) as error:
            verb = "is" if isinstance(self.values.get(key), str) else "has"
            self.complain(key, f"{verb} a wrong regular expression, {pattern!r}: {error}")
            return re.compile(NEVER)

    def pattern(self, key: str, default: str) -> re.Pattern[str]:
        return self.compiled(key, self.text(key) or default)

    def any_pattern(self, key: str) -> re.Pattern[str]:
        return self.compiled(key, "|".join(self.texts(key)) or NEVER)

    def pairs(self, key: str, kind: str = "a list of pairs of strings") -> list[tuple[str, str]]:
        def holds(pairs: Any) -> bool:
            return isinstance(pairs, list) and all(_texts(p) and len(p) == 2 for p in pairs)

        return [(one, other) for one, other in self._checked(key, [], kind, holds)]

    def replacements(self, key: str) -> Replacements:
        pairs = self.pairs(key, "[pattern, replacement] pairs")
        return [(self.compiled(key, pattern, new), new) for pattern, new in pairs]


def _texts(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)
