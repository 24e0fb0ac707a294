"""Collects the errors and warnings of one run, and groups the warnings."""

import re
from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

from twolevel.errors import GrammarError, LimitError, Problem
from twolevel.syntax.decoding import Source

SHOWN_PER_KIND = 5
_NAMED_IN_SUMMARY = 40

Hint = str | Callable[[], str]
"""A cure, or a function for one that is slow to find and may never be shown."""


class Place(NamedTuple):
    source: Source
    offset: int


class Mistake(Exception):
    """Ends the parsing of one statement; the parser records it and goes on with the next."""

    def __init__(self, offset: int, message: str, hint: str = "") -> None:
        super().__init__(message)
        self.offset, self.message, self.hint = offset, message, hint


class TooLarge(Exception):
    """A limit was passed. Whoever knows the rule or entry turns this into a `LimitError`."""


class Diagnostics:
    def __init__(self) -> None:
        self.errors: list[Problem] = []
        self._warnings: dict[str, dict[str, tuple[Place, str, Hint]]] = {}
        self._line_starts: dict[Source, list[int]] = {}

    def problem(self, place: Place, message: str, hint: str = "") -> Problem:
        source, offset = place
        if source not in self._line_starts:
            ends = re.finditer("\n", source.text)
            self._line_starts[source] = [0, *(end.end() for end in ends), len(source.text) + 1]
        starts = self._line_starts[source]
        line = bisect_right(starts, offset)
        start = starts[line - 1]
        # Nothing far beyond the caret is shown, and a file may be one huge line.
        column = offset - start + 1
        text = source.text[start : min(starts[line] - 1, offset + 500)] if column < 5000 else ""
        return Problem(message, source.path, line, column, text, hint)

    def describe(self, place: Place) -> str:
        return f"{place.source.path}:{self.problem(place, '').line}"

    def error(self, place: Place, message: str, hint: str = "") -> None:
        self.errors.append(self.problem(place, message, hint))

    def record(self, source: Source, mistake: Mistake) -> None:
        self.error(Place(source, mistake.offset), mistake.message, mistake.hint)

    def limit(self, place: Place, subject: str, cause: TooLarge) -> LimitError:
        return LimitError(f"{self.describe(place)}: {subject} is too large: {cause}")

    def warn(self, kind: str, subject: str, place: Place, message: str, hint: Hint = "") -> None:
        """Note a warning, once per subject. `kind` is a plural that heads the group's summary."""
        self._warnings.setdefault(kind, {}).setdefault(subject, (place, message, hint))

    def take_warnings(self) -> list[Problem]:
        """The first few warnings of each kind in full, and one more that lists the rest."""
        problems = []
        for kind, group in self._warnings.items():
            subjects = list(group)
            shown = SHOWN_PER_KIND + (len(subjects) == SHOWN_PER_KIND + 1)
            for subject in subjects[:shown]:
                place, message, hint = group[subject]
                problems.append(self.problem(place, message, hint() if callable(hint) else hint))
            if rest := subjects[shown:]:
                message = f"{len(rest)} more {kind}, the first of them here: {listing(rest)}"
                problems.append(self.problem(group[rest[0]][0], message))
        self._warnings.clear()
        return [problem._replace(severity="warning") for problem in problems]

    def raise_errors(self) -> None:
        """Raise the errors, if there are any, in the order of their files and lines."""
        if self.errors:
            paths = list(dict.fromkeys(problem.path for problem in self.errors))
            unique = dict.fromkeys(self.errors)
            ordered = sorted(unique, key=lambda p: (paths.index(p.path), p.line, p.column))
            raise GrammarError(ordered)


def listing(names: list[str]) -> str:
    shown = ", ".join(names[:_NAMED_IN_SUMMARY])
    return shown + (", ..." if len(names) > _NAMED_IN_SUMMARY else "")
