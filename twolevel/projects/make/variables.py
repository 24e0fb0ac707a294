"""Variables, and the expansion of text that refers to them."""

import re
from collections import ChainMap
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from twolevel.projects.make.functions import ON_WORDS, check_length, patsubst, spaced
from twolevel.projects.make.lines import closing_bracket, find_outside, on_one_line
from twolevel.syntax.diagnostics import TooLarge

_DEEPEST = 60
_MOST_WORK = 30_000_000
"""In characters, with a fixed charge for each reference."""
_REFERENCE_COST = 200
_FUNCTION = re.compile(r"([a-z-]+)[ \t]+(.*)", re.DOTALL).fullmatch


class Variable(NamedTuple):
    text: str
    is_expanded: bool = True


def _arguments(text: str, most: int) -> list[str]:
    parts: list[str] = []
    depth = start = 0
    for mark in re.finditer("[(){},]", text):
        depth += (mark[0] in "({") - (mark[0] in ")}")
        if mark[0] == "," and not depth and len(parts) + 1 != most:
            parts.append(text[start : mark.start()])
            start = mark.end()
    return [*parts, text[start:], *[""] * (most - len(parts) - 1)]


class Variables:
    """`outside` has the functions that need more than text, such as `wildcard` and `eval`."""

    def __init__(
        self, values: Mapping[str, str], outside: Mapping[str, Callable[[str], str]]
    ) -> None:
        self._global = {name: Variable(text, is_expanded=False) for name, text in values.items()}
        self._visible = ChainMap(self._global)
        self._outside = outside
        self._depth = self._work = 0

    def names(self) -> list[str]:
        return list(self._global)

    def text_of(self, name: str) -> str:
        return self._visible.get(name, Variable("")).text

    def words(self, name: str) -> list[str]:
        return self._value(name).split()

    def assign(self, name: str, operator: str, text: str) -> None:
        self._global[name] = self.assigned(name, operator, text)

    def assigned(self, name: str, operator: str, text: str) -> Variable:
        """What the variable would be after this assignment."""
        old = self._visible.get(name)
        if operator == "!=":
            return Variable(self._outside["shell"](self.expand(text)))
        if operator.startswith(":"):
            return Variable(self.expand(text))
        if old and operator == "+=":
            added = self.expand(text) if old.is_expanded else text
            return old._replace(text=spaced([old.text, added]))
        return old if old and operator == "?=" else Variable(text, is_expanded=False)

    @contextmanager
    def within(self, scope: dict[str, Variable]) -> Iterator[None]:
        self._visible.maps.insert(0, scope)
        try:
            yield
        finally:
            del self._visible.maps[0]

    def charge(self, characters: int) -> None:
        self._work += characters + _REFERENCE_COST
        if self._work > _MOST_WORK:
            raise TooLarge("its variables take too long to expand")

    def expand(self, text: str) -> str:
        if "$" not in text:
            return text
        if self._depth >= _DEEPEST:
            raise TooLarge(f"a variable refers to itself, or they nest more than {_DEEPEST} deep")
        self._depth += 1
        try:
            return "".join(self._parts(text))
        finally:
            self._depth -= 1

    def _parts(self, text: str) -> list[str]:
        parts: list[str] = []
        start = length = 0
        while 0 <= (dollar := text.find("$", start)) < len(text) - 1:
            end, mark = dollar + 1, text[dollar + 1]
            if mark in "({":
                if (end := closing_bracket(text, end)) < 0:
                    break
                value = self._reference(on_one_line(text[dollar + 2 : end]))
            else:
                value = "$" if mark == "$" else self._value(mark)
            parts += text[start:dollar], value
            self.charge(len(value) + end - start)
            check_length(length := length + len(value))
            start = end + 1
        return [*parts, text[start:]]

    def _value(self, name: str) -> str:
        text, is_expanded = self._visible.get(name, Variable(""))
        return text if is_expanded else self.expand(text)

    def _reference(self, text: str) -> str:
        if (call := _FUNCTION(text)) and (result := self._call(call[1], call[2])) is not None:
            return result
        colon = find_outside(text, ":")
        if colon < 0 or (equals := find_outside(text, "=", colon)) < 0:
            return self._value(self.expand(text))
        name, old, new = map(
            self.expand, (text[:colon], text[colon + 1 : equals], text[equals + 1 :])
        )
        percent = "" if "%" in old else "%"
        return patsubst(percent + old, percent + new, self._value(name))

    def _call(self, function: str, text: str) -> str | None:
        expand = self.expand
        if function in ON_WORDS:
            count, work = ON_WORDS[function]
            return work(*map(expand, _arguments(text, count)))
        if function in self._outside:
            return self._outside[function](expand(text))
        match function:
            case "if":
                condition, then, otherwise = _arguments(text, 3)
                return expand(then if expand(condition).strip() else otherwise)
            case "or" | "and":
                for argument in _arguments(text, 0):
                    if bool(value := expand(argument).strip()) == (function == "or"):
                        break
                return value
            case "foreach":
                name, words, body = _arguments(text, 3)
                name = expand(name).strip()
                return spaced(self._with({name: word}, body) for word in expand(words).split())
            case "call":
                name, *given = map(expand, _arguments(text, 0))
                numbered = enumerate([name, *given, *[""] * (9 - len(given))])
                return self._with({str(n): v for n, v in numbered}, self.text_of(name.strip()))
            case "value":
                return self.text_of(expand(text).strip())
            case "origin":
                return "file" if expand(text).strip() in self._visible else "undefined"
        return None

    def _with(self, values: dict[str, str], body: str) -> str:
        self.charge(len(body))
        with self.within({name: Variable(text) for name, text in values.items()}):
            return self.expand(body)
