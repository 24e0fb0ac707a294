"""All the forms of one word."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from twolevel.grammar.settings import TableLayout


@dataclass(frozen=True, slots=True)
class Form:
    """One form of a word, in one cell. `text` is its analysis string."""

    form: str
    pos: str | None
    features: Mapping[str, str] = field(hash=False)
    tags: tuple[str, ...]
    text: str
    weight: float

    def __str__(self) -> str:
        return self.form


@dataclass(frozen=True, slots=True)
class Paradigm:
    """The forms of one word in the order of its tables. `features` are those of the word itself."""

    lemma: str
    pos: str | None
    features: Mapping[str, str] = field(hash=False)
    forms: tuple[Form, ...]
    guessed: bool
    _layouts: Sequence[TableLayout] = field(compare=False)
    _value_order: Mapping[str, Sequence[str]] = field(compare=False)

    def __iter__(self) -> Iterator[Form]:
        return iter(self.forms)

    def __len__(self) -> int:
        return len(self.forms)

    def to_records(self) -> list[dict[str, object]]:
        """One plain dict for each form, with a key for each feature: for pandas and JSON."""
        return [
            {"lemma": self.lemma, "pos": self.pos, "form": form.form}
            | dict(form.features)
            | {"text": form.text, "guessed": self.guessed}
            for form in self.forms
        ]

    def __repr__(self) -> str:
        from twolevel.morphology.inflecting.tables import heading

        return f"<Paradigm {heading(self)}, {len(self)} forms>"

    def __str__(self) -> str:
        from twolevel.morphology.inflecting.rendering import as_text

        return as_text(self)

    def _repr_html_(self) -> str:
        from twolevel.morphology.inflecting.rendering import as_html

        return as_html(self)
