"""A word in its place."""

from typing import NamedTuple

from twolevel.morphology.analysis import Analysis


class Token(NamedTuple):
    text: str
    """As it is written, with any soft hyphen or line break inside it."""
    start: int
    end: int
    analysis: Analysis
    """The reading that was chosen."""
    analyses: tuple[Analysis, ...]
    """The readings to choose from, with the chosen one among them."""

    def __repr__(self) -> str:
        return f"<Token {self.text!r} {self.start}:{self.end} {self.analysis}>"
