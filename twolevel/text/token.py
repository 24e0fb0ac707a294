"""A word in its place."""

from collections.abc import Mapping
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

    @property
    def lemma(self) -> str:
        return self.analysis.lemma

    @property
    def pos(self) -> str | None:
        """The word class; None in a grammar whose tag table gives none."""
        return self.analysis.pos

    @property
    def features(self) -> Mapping[str, str]:
        return self.analysis.features

    def __repr__(self) -> str:
        return f"<Token {self.text!r} {self.start}:{self.end} {self.analysis}>"
