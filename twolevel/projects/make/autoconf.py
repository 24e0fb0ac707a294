"""What `configure` would decide without options, on a machine that has every program.

It follows autoconf's macros and the project's own, and plain assignments. It passes over all
other shell code, and over the branches of a condition that is more than a `test`.
"""

import re
import shlex
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from twolevel.errors import LimitError
from twolevel.projects.checkout import ROOT, Checkout, joined
from twolevel.projects.make.conditions import holds

_MOST_WORK = 20_000_000
_DEEPEST = 40
_LONGEST_VALUE = 10_000
_TOKEN = re.compile(
    r"(?:(?<![$\w{])#|\bdnl\b).*"
    r"|^[ \t]*(?P<name>[A-Za-z_]\w*)=(?P<value>\"[^\"]*\"|'[^']*'|[^\s;#]*)"
    r"|(?:^|(?<=;))[ \t]*(?P<block>if|case|for|while|fi|esac|done)\b"
    r"|(?<![$\w])(?P<macro>[A-Za-z_]\w*)",
    re.MULTILINE,
)
_VARIABLE = re.compile(r"(?<!\\)\$(?:\{(\w+)\}|(\w+))")
_PROGRAMS = re.compile(r"AC_(?:PATH|CHECK)_(?:PROGS?|TOOL)").fullmatch
_USUAL = {
    "AWK": "awk",
    "GAWK": "gawk",
    "SED": "sed",
    "GREP": "grep",
    "EGREP": "grep -E",
    "FGREP": "grep -F",
    "LN_S": "ln -s",
    "MKDIR_P": "mkdir -p",
    "PYTHON": "python3",
    "AM_V": "1",
    "AM_DEFAULT_V": "1",
    "AM_V_P": ":",
    "ap_include": "",
}


class Configuration(NamedTuple):
    values: dict[str, str]
    conditionals: dict[str, bool]

    def filled(self, text: str) -> str:
        """With the values in the places of `@NAME@`. `@NAME_TRUE@` is `#` unless it holds."""

        def value(found: re.Match[str]) -> str:
            name, _, truth = found[1].rpartition("_")
            if name in self.conditionals and truth in ("TRUE", "FALSE"):
                return "#" * (self.conditionals[name] != (truth == "TRUE"))
            return self.values.get(found[1], found[0])

        return re.sub(r"@(\w+)@", value, text) if "@" in text else text


Handler = Callable[[list[str], Configuration], None]
"""Stands in for a macro."""


def _arguments(text: str, start: int) -> tuple[list[str], int]:
    """Of the call whose bracket is at `start`, without their outer quotes; and its end."""
    arguments, parts, quotes, brackets, position = [], [], 0, 0, start + 1
    for mark in re.compile(r"[][(),]").finditer(text, position):
        quotes -= mark[0] == "]" and quotes > 0
        if not quotes and mark[0] in "[]":
            parts.append(text[position : mark.start()])
            position = mark.end()
        elif not quotes and not brackets and mark[0] in ",)":
            arguments.append("".join([*parts, text[position : mark.start()]]).strip())
            parts, position = [], mark.end()
            if mark[0] == ")":
                return arguments, position
        elif not quotes:
            brackets += (mark[0] == "(") - (mark[0] == ")")
        quotes += mark[0] == "["
    return arguments, len(text)


def configuration_of(
    checkout: Checkout, fixed: Mapping[str, str], handlers: Mapping[str, Handler]
) -> Configuration:
    """`fixed` are variables whose values the caller knows better."""
    reader = _Reader(fixed, handlers)
    macros = checkout.matching(ROOT, "m4/*.m4")
    for name in *macros, "acinclude.m4", "configure.ac", "configure.in":
        if checkout.is_file(path := joined(ROOT, name)):
            reader.path = checkout.shown(path)
            reader.read(checkout.build_file(path).text, 0)
    return reader.found


class _Reader:
    def __init__(self, fixed: Mapping[str, str], handlers: Mapping[str, Handler]) -> None:
        self._fixed, self._handlers = fixed, handlers
        self.found = Configuration({**_USUAL, **fixed}, {})
        self._shell = dict(self.found.values)
        self._macros: dict[str, str] = {}
        self._work = 0
        self.path = ""

    def _expanded(self, text: str) -> str:
        self._charge(len(text) + _LONGEST_VALUE * text.count("$") // 100)
        return _VARIABLE.sub(lambda name: self._shell.get(name[1] or name[2], ""), text)

    def _charge(self, work: int, depth: int = 0) -> None:
        self._work += work + 100
        if self._work > _MOST_WORK or depth > _DEEPEST:
            raise LimitError(f"{self.path}: its macros call themselves, or expand too far")

    def _set(self, name: str, text: str, *, is_substituted: bool = False) -> None:
        if name not in self._fixed:
            is_literal = text.startswith("'")
            text = text[1:-1] if text[:1] in ("'", '"') and text.endswith(text[0]) else text
            value = (
                text if is_literal else self._expanded(text[:_LONGEST_VALUE]).replace("\\$", "$")
            )
            self._shell[name] = " ".join(value[:_LONGEST_VALUE].replace("\\\n", "").split())
            if is_substituted or name in self.found.values:
                self.found.values[name] = self._shell[name]

    def _calls(self, text: str) -> Iterator[tuple[str, list[str]]]:
        position = open_blocks = 0
        while token := _TOKEN.search(text, position):
            position = token.end()
            if token["block"]:
                open_blocks += -1 if token["block"] in ("fi", "esac", "done") else 1
            elif token["name"] and open_blocks <= 0:
                self._set(token["name"], token["value"])
            elif token["macro"]:
                arguments: list[str] = []
                if text.startswith("(", position):
                    arguments, position = _arguments(text, position)
                yield token["macro"], arguments

    def read(self, text: str, depth: int) -> None:
        self._charge(len(text), depth)
        for macro, arguments in self._calls(text):
            if following := self._follow(macro, arguments):
                self.read(following, depth + 1)

    def _follow(self, macro: str, arguments: list[str]) -> str:
        """Gives the text that is to be read in the call's place."""
        first, second, _, fourth, *_ = padded = [*arguments, *[""] * 9]
        if macro in self._handlers:
            self._handlers[macro](padded, self.found)
            self._shell |= self.found.values
        elif macro == "AC_DEFUN":
            self._macros[first] = second
        elif macro == "AC_INIT":
            self._set("PACKAGE_NAME", first, is_substituted=True)
            self._set("PACKAGE", fourth or first, is_substituted=True)
        elif macro in ("AC_SUBST", "AC_ARG_VAR"):
            value = second if macro == "AC_SUBST" and second else f"${first}"
            self._set(first, value, is_substituted=True)
        elif _PROGRAMS(macro):
            self._set(first, "".join(second.split()[:1]), is_substituted=True)
        elif macro == "AM_CONDITIONAL":
            self.found.conditionals[first] = bool(self._holds(second))
        elif macro in ("AC_ARG_ENABLE", "AC_ARG_WITH"):
            return fourth
        elif macro == "AS_IF":
            for condition, branch in zip(arguments[::2], arguments[1::2], strict=False):
                if (is_chosen := self._holds(condition)) is not False:
                    return branch if is_chosen else ""
            return arguments[-1] if len(arguments) % 2 else ""
        elif body := self._macros.get(macro):
            self._charge(body.count("$") * max(map(len, padded)))
            return re.sub(r"\$([1-9])", lambda number: padded[int(number[1]) - 1], body)
        return ""

    def _holds(self, condition: str) -> bool | None:
        try:
            name, *words = shlex.split(self._expanded(condition.replace("\\\n", " ")))
        except ValueError:
            return None
        if name != "test":
            return {"true": True, ":": True, "false": False}.get(name)
        words = [{"&&": "-a", "||": "-o"}.get(word, word) for word in words if word != "test"]
        return holds(words, lambda *_: False)
