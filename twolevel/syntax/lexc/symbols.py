"""Cuts the forms of lexc entries into symbols."""

import re
from collections.abc import Iterable
from itertools import groupby

from twolevel.interchange import EPSILON

_ESCAPE = re.compile("%(.)")
_DIGIT_ZERO = "\0"
"""Stands for `%0` between unescaping and cutting."""


class _Interned(dict[str, str]):
    def __missing__(self, text: str) -> str:
        symbol = self[text] = text.replace(_DIGIT_ZERO, "0")
        return symbol


class SymbolCutter:
    """Cuts by longest match over the declared symbols, and remembers the symbols it has met."""

    def __init__(self, declared: Iterable[str]) -> None:
        def pattern(text: str) -> str:
            return re.escape(text).replace("0", f"[0{_DIGIT_ZERO}]")

        long = sorted((s for s in declared if len(s) > 1), key=lambda s: (s[0], -len(s), s))
        branches = [
            f"{pattern(first)}(?:{'|'.join(pattern(symbol[1:]) for symbol in group)})"
            for first, group in groupby(long, key=lambda symbol: symbol[0])
        ]
        firsts = re.escape("".join({symbol[0] for symbol in long})) + _DIGIT_ZERO
        self._find = re.compile("|".join([f"[^{firsts}]", *branches, "."]), re.DOTALL).findall
        self._has_long = re.compile("|".join(branches) or "(?!)").search
        self._symbols = _Interned({"0": EPSILON})

    def cut(self, form: str) -> tuple[str, ...]:
        """The symbols of a form as lexc writes it. A bare `0` gives `EPSILON`."""
        if "%" in form:
            if "%%" in form:
                form = _ESCAPE.sub(lambda match: match[1].replace("0", _DIGIT_ZERO), form)
            else:
                form = form.replace("%0", _DIGIT_ZERO).replace("%", "")
        return tuple(
            map(self._symbols.__getitem__, self._find(form) if self._has_long(form) else form)
        )

    def symbols_met(self) -> set[str]:
        return set(self._symbols.values()) - {EPSILON}
