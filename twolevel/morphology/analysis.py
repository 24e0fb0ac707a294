"""One reading of a word."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Protocol

from twolevel.morphology.tagset import Ending, format_features


class Origin(Protocol):
    """Works out, on request, what few callers ask of an analysis."""

    @property
    def guessed(self) -> bool: ...

    def parts(self, text: str) -> tuple[str, ...]: ...

    def tags(self, text: str) -> tuple[str, ...]: ...


class FixedOrigin:
    """Answers that are known already, as for an analysis from another process."""

    def __init__(self, guessed: bool, parts: tuple[str, ...], tags: tuple[str, ...]) -> None:
        self.guessed, self._parts, self._tags = guessed, parts, tags

    def parts(self, text: str) -> tuple[str, ...]:
        return self._parts

    def tags(self, text: str) -> tuple[str, ...]:
        return self._tags


class Analysis:
    """One reading of a word. It is immutable, hashable and picklable."""

    __slots__ = ("_ending", "_lemma", "_origin", "_text", "_weight", "_word")

    def __init__(
        self, word: str, text: str, weight: float, lemma: str, ending: Ending, origin: Origin
    ) -> None:
        self._word = word
        self._text = text
        self._weight = weight
        self._lemma = lemma
        self._ending = ending
        self._origin = origin

    @property
    def word(self) -> str:
        """The word as it was given."""
        return self._word

    @property
    def lemma(self) -> str:
        return self._lemma

    @property
    def pos(self) -> str | None:
        """The word class; None in a grammar whose tag table gives none."""
        return self._ending.pos

    @property
    def features(self) -> Mapping[str, str]:
        """A feature with several values lists them: `Gender=Fem,Masc`."""
        return self._ending.features

    @property
    def tags(self) -> tuple[str, ...]:
        return self._origin.tags(self._text)

    @property
    def parts(self) -> tuple[str, ...]:
        """The base forms of the parts that this reading joins; for one part, just the lemma."""
        return self._origin.parts(self._text)

    @property
    def text(self) -> str:
        """The transducer's upper string, which `generate` takes."""
        return self._text

    @property
    def weight(self) -> float:
        """Lower is likelier."""
        return self._weight

    @property
    def guessed(self) -> bool:
        return self._origin.guessed

    def _identity(self) -> tuple[str, str, str, float]:
        return self._word, self._text, self._lemma, self._weight

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Analysis) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[type[Analysis], tuple[object, ...]]:
        origin = FixedOrigin(self.guessed, self.parts, self.tags)
        return Analysis, (self._word, self._text, self._weight, self._lemma, self._ending, origin)

    def __str__(self) -> str:
        if not (self.pos or self.features):
            return self._text
        return " ".join(filter(None, [self._lemma, self.pos, format_features(self.features)]))

    def __repr__(self) -> str:
        return f"<Analysis {self}{' (guessed)' if self.guessed else ''}>"
