"""What the expressions of a script can refer to."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from os.path import realpath
from typing import Literal, NamedTuple

from twolevel.errors import GrammarError, MissingFileError
from twolevel.syntax import plans
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Mistake, Place, TooLarge
from twolevel.syntax.script.files import Files
from twolevel.syntax.tree import Node, Token
from twolevel.syntax.xerox.tokens import Dialect

FILE_DEPTH = 20
EXPANSIONS = 20_000
"""Calls of functions and included files, which can multiply without any cycle."""


class Function(NamedTuple):
    parameters: list[str]
    source: Source
    body: list[Token]
    end: int


@dataclass
class Scope:
    files: Files
    diagnostics: Diagnostics
    dialect: Dialect
    flags: plans.Flags = "symbols"
    definitions: dict[str, Node] = field(default_factory=dict)
    functions: dict[tuple[str, int], Function] = field(default_factory=dict)
    lists: dict[str, list[str]] = field(default_factory=dict)
    defined_at: dict[str, Place] = field(default_factory=dict)
    bare_symbols: dict[str, Place] = field(default_factory=dict)
    """Symbols of several letters that were written like the names of definitions."""
    open_files: list[str] = field(default_factory=list)
    unwritten: set[str] = field(default_factory=set)
    """Files that a skipped command would have written."""
    expansions: int = 0

    def named(
        self, plan: Node, name: str, place: Place, text: str = "", *, is_command: bool = False
    ) -> Node:
        kind: Literal["command", "expression"] = "command" if is_command else "expression"
        return plans.named(plan, plans.Origin(name, place, kind, text, self.dialect))

    def count_expansion(self) -> None:
        self.expansions += 1
        if self.expansions > EXPANSIONS:
            raise TooLarge(f"it calls functions and includes files over {EXPANSIONS:,} times")

    def text(self, name: str, offset: int) -> Source:
        if name in self.unwritten:
            message = f"`{name}` is the output of an earlier command, and scripts write no files"
            raise Mistake(offset, message, "keep the network with `define` or `save stack`")
        with self._reading(offset):
            return self.files.text(name)

    def networks(self, name: str, offset: int) -> list[Node]:
        with self._reading(offset):
            return self.files.networks(name)

    @contextmanager
    def _reading(self, offset: int) -> Iterator[None]:
        try:
            yield
        except MissingFileError as error:
            raise Mistake(offset, str(error), "paths are relative to the script") from None
        except GrammarError as error:
            problem = error.problems[0]
            where = f"{problem.path}:{problem.line}" if problem.line else problem.path
            raise Mistake(offset, f"{where}: {problem.message}", problem.hint) from None

    @contextmanager
    def inside(self, source: Source, offset: int) -> Iterator[None]:
        """While a file is read. `offset` is where another one names it."""
        key = realpath(source.path)
        if key in self.open_files:
            hint = "remove this, or move what both need to a file of its own"
            raise Mistake(offset, f"{source.path} includes itself, in a cycle", hint)
        if len(self.open_files) > FILE_DEPTH:
            raise TooLarge(f"its files include each other more than {FILE_DEPTH} deep")
        self.count_expansion()
        self.open_files.append(key)
        try:
            yield
        finally:
            self.open_files.pop()

    def warn_of_bare_symbols(self) -> None:
        for symbol, place in self.bare_symbols.items():
            if defined := self.defined_at.get(symbol):
                where = self.diagnostics.describe(defined)
                message = f"`{symbol}` is a symbol here: its definition at {where} is not in force"
                hint = f'define it before this line, or write `"{symbol}"` for the symbol'
            elif len(symbol) > 3 and (close := get_close_matches(symbol, self.defined_at, 1, 0.8)):
                message = f"`{symbol}` is not defined, so it is one symbol"
                hint = f'did you mean `{close[0]}`? If not, write `"{symbol}"`'
            else:
                continue
            self.diagnostics.warn(
                "symbols that look like definitions", symbol, place, message, hint
            )
        self.bare_symbols.clear()
