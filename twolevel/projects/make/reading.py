"""Reads the lines of a makefile into variables and rules, as GNU make does."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from twolevel.errors import LimitError, Problem
from twolevel.projects.checkout import Checkout, joined
from twolevel.projects.make.functions import spaced, stem_of
from twolevel.projects.make.lines import (
    Line,
    find_outside,
    logical_lines,
    on_one_line,
    physical_lines,
    without_comment,
)
from twolevel.projects.make.rules import Rule, plain_name
from twolevel.projects.make.variables import Variable, Variables
from twolevel.syntax.diagnostics import TooLarge

DEEPEST_INCLUDE = 20
_MOST_NAMES = 2_000_000
_BUILT_IN = {"MAKE": "make", "RM": "rm -f", "CPP": "cpp", "CC": "cc", "SHELL": "sh"}
_MODIFIERS = re.compile(r"^\s*(?:(?:export|override|private)\s+(?![:+?!]*=))*")
_DIRECTIVE = re.compile(r"([a-z-]+)(?:\s+(?![\s:+?!]*=)|$|(?=\())(.*)", re.DOTALL).fullmatch
_OPERATOR = re.compile(r"(?::{1,3}|[+?!])?=")
_CONDITIONS = "ifeq", "ifneq", "ifdef", "ifndef"
_QUOTED_PAIR = re.compile(r"""(["'])(.*?)\1\s*(["'])(.*?)\3""").fullmatch


class Assignment(NamedTuple):
    name: str
    operator: str
    text: str


def too_large(line: Line, cause: TooLarge) -> LimitError:
    problem = line.problem("")
    return LimitError(f"{problem.path}:{problem.line}: this line is too large: {cause}")


def missing_include(checkout: Checkout, path: str, line: Line) -> Problem:
    message = f"there is no file {checkout.shown(path)}, so its rules are missing"
    return line.problem(message, severity="warning")


def _assignment(text: str) -> Assignment | None:
    mark = find_outside(text, ":=")
    if mark > 0 and text[mark] == "=" and text[mark - 1] in "+?!":
        mark -= 1
    if mark > 0 and (operator := _OPERATOR.match(text, mark)):
        return Assignment(text[:mark].strip(), operator[0], text[operator.end() :].lstrip())
    return None


class Makefile:
    """`output_of` gives what a command would print, for `$(shell ...)`."""

    def __init__(
        self,
        checkout: Checkout,
        folder: str,
        values: Mapping[str, str],
        output_of: Callable[[str, Line], str],
    ) -> None:
        self._checkout, self.folder = checkout, folder
        outside: dict[str, Callable[[str], str]] = {
            "eval": self._evaluate,
            "shell": lambda command: spaced(output_of(command, self.line).split("\n")),
            "wildcard": lambda text: spaced(
                name for pattern in text.split() for name in checkout.matching(folder, pattern)
            ),
            "abspath": self._absolute,
            "realpath": self._absolute,
        }
        self.variables = Variables({**_BUILT_IN, "CURDIR": folder, **values}, outside)
        self.rules: list[Rule] = []
        self.line: Line
        """The one that is being read or run."""
        self._specific: list[tuple[str, Assignment]] = []
        self._depth = self._names = 0

    def _absolute(self, text: str) -> str:
        return spaced(joined(self.folder, name) for name in text.split())

    def variables_for(self, target: str) -> dict[str, Variable]:
        """Those that are set for this target, or for a pattern that it fits."""
        fitting = [pair for pair in self._specific if stem_of(pair[0], target) is not None]
        scope: dict[str, Variable] = {}
        with self.variables.within(scope):
            for _, each in sorted(fitting, key=lambda pair: ("%" not in pair[0], len(pair[0]))):
                scope[each.name] = self.variables.assigned(*each)
        return scope

    def read_file(self, path: str) -> None:
        self.read(logical_lines(physical_lines(self._checkout.build_file(path))))

    def _evaluate(self, text: str) -> str:
        line = self.line
        self.read(logical_lines(line._replace(text=each) for each in text.split("\n")))
        self.line = line
        return ""

    def read(self, lines: Iterable[Line]) -> None:
        if self._depth > DEEPEST_INCLUDE:
            raise self.line.error("this includes or evaluates itself")
        self._depth += 1
        try:
            self._read(iter(lines))
        except TooLarge as cause:
            raise too_large(self.line, cause) from None
        finally:
            self._depth -= 1

    def _read(self, lines: Iterator[Line]) -> None:
        recipe: list[Line] | None = None
        # For each open conditional: True in its chosen branch, None before it, False after it.
        branches: list[bool | None] = []
        for line in lines:
            self.line = line
            self.variables.charge(len(line.text))
            if line.text.startswith("\t") and recipe is not None:
                if all(branches):
                    recipe.append(line._replace(text=line.text[1:].replace("\n\t", "\n")))
                continue
            text = _MODIFIERS.sub("", without_comment(on_one_line(line.text)))
            word, rest = found.groups() if (found := _DIRECTIVE(text)) else ("", "")
            if word in (*_CONDITIONS, "else", "endif"):
                self._branch(branches, word, rest.strip())
            elif word == "define":
                body = self._body(lines)
                if all(branches):
                    name, operator, _ = _assignment(rest) or (rest, "=", "")
                    self.variables.assign(self.variables.expand(name).strip(), operator, body)
            elif text.strip() and all(branches):
                recipe = self._statement(text, word, rest)
        if branches:
            raise self.line.error("a conditional is still open at the end", "add `endif`")

    def _body(self, lines: Iterator[Line]) -> str:
        body: list[str] = []
        depth = 1
        for line in lines:
            word = "" if line.text.startswith("\t") else "".join(line.text.split()[:1])
            if not (depth := depth + (word == "define") - (word == "endef")):
                return "\n".join(body)
            body.append(on_one_line(line.text))
        raise self.line.error("this `define` is never closed", "add `endef`")

    def _branch(self, branches: list[bool | None], word: str, rest: str) -> None:
        if word in _CONDITIONS:
            branches.append((self._holds(word, rest) or None) if all(branches) else False)
        elif not branches:
            raise self.line.error(f"this `{word}` belongs to no conditional")
        elif word == "endif":
            branches.pop()
        elif branches[-1] is not None:
            branches[-1] = False
        else:
            further = _DIRECTIVE(rest)
            branches[-1] = not further or self._holds(further[1], further[2]) or None

    def _holds(self, word: str, text: str) -> bool:
        expand = self.variables.expand
        if word.endswith("def"):
            return bool(self.variables.text_of(expand(text).strip())) == (word == "ifdef")
        if quoted := _QUOTED_PAIR(text):
            left, right = quoted[2], quoted[4]
        elif text.startswith("(") and text.endswith(")") and (comma := find_outside(text, ",")) > 0:
            left, right = text[1:comma].rstrip(), text[comma + 1 : -1].lstrip()
        else:
            raise self.line.error("this condition cannot be read", f"write `{word} (a,b)`")
        return (expand(left) == expand(right)) == (word == "ifeq")

    def _statement(self, text: str, word: str, rest: str) -> list[Line] | None:
        """Gives the recipe that the next lines add to, if this is a rule."""
        expand = self.variables.expand
        if word in ("include", "-include", "sinclude"):
            self._include(expand(rest).split(), is_needed=word == "include")
        elif found := _assignment(text):
            self.variables.assign(expand(found.name).strip(), found.operator, found.text)
        elif word not in ("vpath", "unexport", "undefine"):
            if find_outside(text, ":") < 0:
                text = expand(text).replace("$", "$$")
            if find_outside(text, ":") >= 0:
                return self._rule(text)
        return None

    def _include(self, names: list[str], *, is_needed: bool) -> None:
        line = self.line
        for name in names:
            if self._checkout.is_file(path := joined(self.folder, name)):
                self.read_file(path)
            elif is_needed:
                self._checkout.report(missing_include(self._checkout, path, line))

    def _names_in(self, text: str) -> tuple[str, ...]:
        names: list[str] = []
        for name in text.split():
            found = self._checkout.matching(self.folder, name) if re.search("[*?]", name) else []
            names += map(plain_name, found or [name])
        return tuple(names)

    def _rule(self, text: str) -> list[Line] | None:
        line, expand = self.line, self.variables.expand
        colon = find_outside(text, ":")
        targets = self._names_in(expand(text[:colon]).removesuffix("&"))
        is_terminal = text.startswith("::", colon)
        rest = text[colon + 1 + is_terminal :]
        recipe = []
        if (semicolon := find_outside(rest, ";=")) >= 0 and rest[semicolon] == ";":
            rest, recipe = rest[:semicolon], [line._replace(text=rest[semicolon + 1 :])]
        elif found := _assignment(_MODIFIERS.sub("", rest)):
            self._specific += ((target, found) for target in targets)
            return None
        pattern, is_static, rest = expand(rest).rpartition(":")
        normal, order_only = map(self._names_in, rest.partition("|")[::2])
        self._names += len(targets) * (len(normal) + len(order_only) + 10)
        if self._names > _MOST_NAMES:
            raise TooLarge(f"the rules name more than {_MOST_NAMES:,} files")
        for target in targets:
            rule = Rule(target, normal, order_only, recipe, line, is_terminal=is_terminal)
            if not is_static:
                self.rules.append(rule)
            elif (stem := stem_of(plain_name(pattern.strip()), target)) is not None:
                self.rules.append(rule.applied(target, stem))
        return recipe
