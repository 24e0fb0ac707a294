"""One form of a word."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import Any, NamedTuple

from twolevel.grammar.tagset import TagSet

SLOTS = "form", "weight", "_front", "_ending", "_tagset"  # completer.c has this order.


@dataclass(frozen=True, init=False)
class _Fields:
    __slots__ = ()

    form: str
    pos: str | None
    features: Mapping[str, str] = field(hash=False)
    tags: tuple[str, ...]
    text: str
    weight: float


class Form(_Fields):
    """One form of a word, in one cell. `text` is its analysis string.

    The kernel fills in `SLOTS`; the other fields are worked out when they are read.
    """

    __slots__ = SLOTS
    _front: str
    _ending: str
    _tagset: TagSet

    def __init__(
        self,
        form: str,
        pos: str | None,
        features: Mapping[str, str],
        tags: tuple[str, ...],
        text: str,
        weight: float,
    ) -> None:
        known = _Known(pos, features, tags)
        for name, value in zip(SLOTS, (form, weight, text, "", known), strict=True):
            object.__setattr__(self, name, value)

    @property
    def pos(self) -> str | None:
        return self._tagset.ending(self._ending).pos

    @property
    def features(self) -> Mapping[str, str]:
        return self._tagset.ending(self._ending).features

    @property
    def tags(self) -> tuple[str, ...]:
        return self._tagset.tags_in(self.text)

    @property
    def text(self) -> str:
        return self._front + self._ending

    def __getstate__(self) -> list[Any]:
        return [getattr(self, own.name) for own in fields(self)]

    def __setstate__(self, state: list[Any]) -> None:
        Form.__init__(self, *state)

    def __str__(self) -> str:
        return self.form


ending_of: Callable[[Form], str] = attrgetter("_ending")
"""Forms of one grammar with the same ending have the same features, unless it is empty."""


def lazy_form(form: str, weight: float, front: str, ending: str, tagset: TagSet) -> Form:
    """As the kernel makes one."""
    made = object.__new__(Form)
    for name, value in zip(SLOTS, (form, weight, front, ending, tagset), strict=True):
        object.__setattr__(made, name, value)
    return made


class _Known(NamedTuple):
    """Answers in place of a tag set."""

    pos: str | None
    features: Mapping[str, str]
    tags: tuple[str, ...]

    def ending(self, text: str) -> _Known:
        return self

    def tags_in(self, text: str) -> tuple[str, ...]:
        return self.tags
