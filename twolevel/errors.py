"""The errors and warnings that twolevel raises."""

from collections.abc import Iterable
from typing import NamedTuple

from twolevel.columns import width


class Problem(NamedTuple):
    """One mistake in a file. Lines and columns count from 1; 0 means that there is none."""

    message: str
    path: str = ""
    line: int = 0
    column: int = 0
    source_line: str = ""
    hint: str = ""
    severity: str = "error"

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.path, self.line, self.column) if part)
        lines = [f"{place}{': ' if place else ''}{self.severity}: {self.message}"]
        if self.source_line:
            lines += self._excerpt()
        if self.hint:
            lines.append(f"  hint: {self.hint}")
        return "\n".join(lines)

    def _excerpt(self) -> list[str]:
        column = max(self.column - 1, 0)
        start = max(column - 80, 0)
        excerpt = self.source_line[start : column + 80]
        shown = "".join(c if c.isprintable() else " " for c in excerpt)
        caret = " " * width(shown[: column - start]) + "^"
        return [f"    {shown}", f"    {caret}"] if self.column else [f"    {shown}"]


class TwolevelError(Exception):
    """The base of twolevel's own errors. An argument of the wrong type is a plain `TypeError`."""


class GrammarError(TwolevelError):
    """A grammar, or another file that people write, has mistakes.

    `problems` holds all of them; `path`, `line` and `column` are those of the first.
    """

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)
        first = self.problems[0]
        self.path, self.line, self.column = first.path, first.line, first.column

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class FormatError(TwolevelError):
    """A compiled file is truncated, damaged, foreign or too new."""


class LimitError(TwolevelError):
    """A grammar or a lookup passed one of the documented limits."""


class UnknownWordError(TwolevelError, LookupError):
    """The grammar has no paradigm for a word."""


class UsageError(TwolevelError, ValueError):
    """An argument has a value that makes no sense, such as a misspelt feature."""


class MissingFileError(TwolevelError, FileNotFoundError):
    """A file or a bundled grammar does not exist or cannot be read."""


class GrammarWarning(UserWarning):
    """Something in a file is probably a mistake. `problem` says what and where."""

    def __init__(self, problem: Problem) -> None:
        super().__init__(problem)
        self.problem = problem
