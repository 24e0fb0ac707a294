"""All the forms of one word."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from twolevel.grammar.settings import TableLayout
from twolevel.morphology.inflecting.form import Form
from twolevel.morphology.inflecting.rendering import as_html, as_text
from twolevel.morphology.inflecting.tables import Table, tables

__all__ = ["Form", "Paradigm", "heading", "tables_of"]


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
        return f"<Paradigm {heading(self)}, {len(self)} forms>"

    def __str__(self) -> str:
        return as_text(heading(self), self._tables())

    def _repr_html_(self) -> str:
        return as_html(heading(self), self._tables())

    def _tables(self) -> list[Table]:
        return tables(self.forms, self.features, self._layouts, self._value_order)


tables_of = Paradigm._tables  # noqa: SLF001 (for the package, but no public method)


def heading(paradigm: Paradigm) -> str:
    features = [f"{name}={value}" for name, value in paradigm.features.items()]
    notes = [paradigm.pos, *features, "guessed" if paradigm.guessed else ""]
    return paradigm.lemma + (f" ({', '.join(filter(None, notes))})" if any(notes) else "")
