"""One reading of a word."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from operator import attrgetter
from typing import NoReturn, Protocol

from twolevel.grammar.tagset import format_features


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


SLOTS = "word", "text", "weight", "lemma", "pos", "features", "_origin"  # As in analyzer.c.


class Analysis:
    """One reading of a word. It is immutable, hashable and picklable."""

    __slots__ = SLOTS

    word: str
    """The word as it was given."""
    text: str
    """The transducer's upper string, which `generate` takes."""
    weight: float
    """Lower is likelier."""
    lemma: str
    pos: str | None
    """The word class; None in a grammar whose tag table gives none."""
    features: Mapping[str, str]
    """A feature with several values lists them: `Gender=Fem,Masc`."""
    _origin: Origin

    def __init__(
        self,
        word: str,
        text: str,
        weight: float,
        lemma: str,
        pos: str | None,
        features: Mapping[str, str],
        origin: Origin,
    ) -> None:
        values = word, text, weight, lemma, pos, features, origin
        for name, value in zip(SLOTS, values, strict=True):
            object.__setattr__(self, name, value)

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise AttributeError(f"an Analysis is immutable, so {name} cannot be changed")

    __delattr__ = __setattr__

    @property
    def tags(self) -> tuple[str, ...]:
        return self._origin.tags(self.text)

    @property
    def parts(self) -> tuple[str, ...]:
        """The base forms of the parts that this reading joins; for one part, just the lemma."""
        return self._origin.parts(self.text)

    @property
    def guessed(self) -> bool:
        return self._origin.guessed

    def _identity(self) -> tuple[str, str, str, float]:
        return self.word, self.text, self.lemma, self.weight

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Analysis) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __reduce__(self) -> tuple[type[Analysis], tuple[object, ...]]:
        origin = FixedOrigin(self.guessed, self.parts, self.tags)
        return Analysis, (*(getattr(self, name) for name in SLOTS[:-1]), origin)

    def __str__(self) -> str:
        if not (self.pos or self.features):
            return self.text
        return " ".join(filter(None, [self.lemma, self.pos, format_features(self.features)]))

    def __repr__(self) -> str:
        return f"<Analysis {self}{' (guessed)' if self.guessed else ''}>"


origin_of: Callable[[Analysis], Origin] = attrgetter("_origin")
