"""All the forms of one word."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, fields

from twolevel.grammar.conditions import Features, Order, marks_in
from twolevel.grammar.settings import TableLayout
from twolevel.morphology.inflecting.form import Form
from twolevel.morphology.tables.layout import Layout, Table
from twolevel.morphology.tables.look import PLAIN, Look
from twolevel.morphology.tables.rendering import as_html, as_html_section, as_markdown, as_text
from twolevel.morphology.tables.wording import Wording, wording_for

__all__ = ["Form", "Paradigm", "heading", "labelled", "printed", "shown"]

Shown = tuple[str, list[Table]]
"""A heading, and the tables below it."""


@dataclass(frozen=True)
class Paradigm:
    """The forms of one word in the order of its tables. `features` are those of the word itself."""

    lemma: str
    pos: str | None
    features: Features = field(hash=False)
    forms: tuple[Form, ...]
    guessed: bool
    _layouts: Sequence[TableLayout] = field(compare=False)
    _value_order: Order = field(compare=False)
    _look: Look = field(default=PLAIN, compare=False)
    _sign: str = field(default="", compare=False)
    """The forms that tell it from its homographs, if its class and features do not."""

    def __iter__(self) -> Iterator[Form]:
        return iter(self.forms)

    def __len__(self) -> int:
        return len(self.forms)

    def to_records(self) -> list[dict[str, object]]:
        """One plain dict for each form, with a key for each feature: for pandas and JSON.

        In a full paradigm, `phrase` is the form with its pronoun or article.
        """
        return [
            {"lemma": self.lemma, "pos": self.pos, "form": form.form}
            | self._phrase(form)
            | dict(form.features)
            | {"text": form.text, "guessed": self.guessed}
            for form in self.forms
        ]

    def to_html(self, *, labels: str | None = None) -> str:
        """A `<section>` of tables. `labels` names one of the grammar's sets, such as `"de"`."""
        return as_html_section(*self._shown(labels))

    def to_markdown(self, *, labels: str | None = None) -> str:
        """A heading and tables. `labels` names one of the grammar's sets, such as `"de"`."""
        return as_markdown(*self._shown(labels))

    def __repr__(self) -> str:
        return f"<Paradigm {heading(self)}, {len(self)} forms>"

    def __str__(self) -> str:
        return as_text(*self._printed())

    def _repr_html_(self) -> str:
        return as_html(*self._printed())

    def __getstate__(self) -> list[object]:
        return [getattr(self, own.name) for own in fields(self)]

    def __setstate__(self, state: list[object]) -> None:
        """Stored ones may lack the fields that have a default."""
        vars(self).update(zip((own.name for own in fields(self)), state, strict=False))

    def _phrase(self, form: Form) -> dict[str, object]:
        if not self._look.full:
            return {}
        _, before, after = self._look.full.company(form.features)
        return {"phrase": before + form.form + after}

    def _labelled(self, labels: str | None) -> list[dict[str, object]]:
        """The records, with a label in place of each value that has one."""
        records = self.to_records()
        if labels is not None:
            wording = wording_for(self._look, self._value_order, labels)
            for record, form in zip(records, self.forms, strict=True):
                features = form.features
                record["pos"] = self.pos and wording.name(self.pos)
                record |= {n: wording.label({n: v}, features) for n, v in features.items()}
        return records

    def _printed(self) -> Shown:
        """Programs read what a simple paradigm prints, so that has neither marks nor signs."""
        if self._look.full:
            return self._shown(None)
        return heading(self), self._tables(self.features, Wording())

    def _shown(self, labels: str | None) -> Shown:
        wording = wording_for(self._look, self._value_order, labels)
        marks = marks_in(self.forms[0].features if self.forms else {}, self._look.marks).items()
        shared = {n: v for n, v in marks if all(f.features.get(n) == v for f in self.forms)}
        own = {**self.features, **shared}
        title = _heading(self, own, wording) + (f": {self._sign}" if self._sign else "")
        return title, self._tables(own, wording)

    def _tables(self, own: Features, wording: Wording) -> list[Table]:
        return Layout(own, self._layouts, self._value_order, self._look, wording).tables(self.forms)


# For the package, but no public methods.
shown, printed, labelled = Paradigm._shown, Paradigm._printed, Paradigm._labelled  # noqa: SLF001


def heading(paradigm: Paradigm) -> str:
    return _heading(paradigm, paradigm.features, Wording())


def _heading(paradigm: Paradigm, own: Features, wording: Wording) -> str:
    notes = [wording.name(paradigm.pos or ""), *wording.traits(own)]
    notes += [wording.name("guessed")] * paradigm.guessed
    return paradigm.lemma + (f" ({', '.join(filter(None, notes))})" if any(notes) else "")
