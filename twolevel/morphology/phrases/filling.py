"""Puts a word's own forms into the ready-made texts of its cells of several words."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple, cast

from twolevel.grammar.conditions import Features
from twolevel.grammar.tagset import FrozenFeatures, TagSet
from twolevel.morphology.inflecting.form import SLOTS, Form, lazy_form
from twolevel.native import has_kernel, kernel

OWN_FIRST, OWN_REST, OTHER_WORDS = "\1", "\2", "\3"
"""The gaps in a text: the first word of the form, its other words, and those of the phrase."""


Carried = tuple[str | None, tuple[tuple[str, str], ...]]
"""The word class of a form, and the features that it passes on to a cell."""


class Meaning(NamedTuple):
    pos: str | None
    features: FrozenFeatures


class Cell:
    """Answers a form in place of a tag set, since no tags say what the cell is.

    The form's whole analysis string is its ending. That tells the rest of its features when they
    are read, so that one cell serves all words.
    """

    __slots__ = ("_carried", "_meanings", "features", "tags_in")

    def __init__(
        self, features: Features, carried: Callable[[str], Carried], tagset: TagSet
    ) -> None:
        self.features, self._carried, self.tags_in = features, carried, tagset.tags_in
        self._meanings: dict[Carried, Meaning] = {}

    def ending(self, text: str) -> Meaning:
        pos, items = key = self._carried(text)
        if key not in self._meanings:
            self._meanings[key] = Meaning(pos, FrozenFeatures({**dict(items), **self.features}))
        return self._meanings[key]


Row = tuple[bytes, Cell]
"""Gaps, and words that each end in a space."""
Batch = tuple[int, tuple[Row, ...]]
"""The number of a source, and the rows that it fills."""
Source = tuple[str, float, str]
"""The text, weight and analysis string of a form."""
Filler = Callable[[tuple[Batch, ...], list[Source], str], tuple[Form, ...]]


def with_gaps(words: Sequence[str]) -> bytes:
    gaps = OWN_FIRST, OWN_REST, OTHER_WORDS
    return "".join([w if w in gaps else f"{w} " for w in words if w]).encode()


def filled(batches: tuple[Batch, ...], sources: list[Source], others: str) -> tuple[Form, ...]:
    """native/words/filling.c is its twin."""
    forms = []
    for number, rows in batches:
        form, weight, text = sources[number]
        words = (*form.partition(" ")[::2], others)
        gaps = {gap: word and f"{word} " for gap, word in enumerate(words, 1)}
        for pattern, cell in rows:
            whole = pattern.decode().translate(gaps)[:-1]
            forms.append(lazy_form(whole, weight, "", text, cast("TagSet", cell)))
    return tuple(forms)


def filled_in_kernel(
    batches: tuple[Batch, ...], sources: list[Source], others: str
) -> tuple[Form, ...]:
    forms = kernel.filled(Form, SLOTS, batches, sources, others)
    return filled(batches, sources, others) if forms is None else forms


def filler() -> Filler:
    return filled_in_kernel if has_kernel() else filled
