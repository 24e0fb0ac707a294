"""The result of one test of a grammar."""

from typing import NamedTuple


class Outcome(NamedTuple):
    line: int
    title: str
    faults: list[str]
    """The lines that say what went wrong; none if the test passed."""
