"""The result of one test of a grammar."""

from typing import NamedTuple

from twolevel.errors import Problem


class Outcome(NamedTuple):
    line: int
    title: str
    faults: list[str]
    """The lines that say what went wrong; none if the test passed."""


class Report(NamedTuple):
    """Of one file."""

    outcomes: list[Outcome]
    malformed: list[Problem]
