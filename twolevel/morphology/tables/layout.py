"""Lays a paradigm out in tables, as a grammar book would."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple, cast

from twolevel.grammar.conditions import (
    Features,
    Order,
    each_of,
    fits,
    marks_in,
    value_ranks,
)
from twolevel.grammar.settings import TableLayout
from twolevel.morphology.inflecting.form import Form
from twolevel.morphology.tables.look import ALONE, Company, Look
from twolevel.morphology.tables.wording import Wording

_Heading = tuple[tuple[int, ...], str]
"""What a table, row or column sorts by, and its words."""


class Table(NamedTuple):
    """The first cell of each row is its label. A plain list has no `header`."""

    title: str
    header: list[str]
    rows: list[list[str]]


class _Place(NamedTuple):
    table: _Heading | None
    """None for the list below the tables."""
    row: _Heading
    column: _Heading
    company: Company
    features: Features
    """Those of the form that its place does not show."""
    marks: Features


_Cell = list[tuple[str, _Place]]
_NOWHERE: _Heading = ((), "")


@dataclass(frozen=True)
class Layout:
    """For the forms of one word, whose `own` features are not shown."""

    own: Features
    layouts: Sequence[TableLayout]
    order: Order
    look: Look
    wording: Wording

    def tables(self, forms: Sequence[Form]) -> list[Table]:
        layouts = self.layouts or _default_layouts(forms, self.own)
        grids: dict[_Heading, dict[tuple[_Heading, _Heading], _Cell]] = {}
        listed: dict[str, _Cell] = {}
        for form, places in zip(forms, self._places(forms, layouts), strict=True):
            for place in places:
                if place.table:
                    cell = grids.setdefault(place.table, {}).setdefault(place[1:3], [])
                else:
                    label = place.row[1] if self.order else "".join(form.tags)
                    cell = listed.setdefault(label, [])
                cell.append((form.form, place))
        laid_out = [self._grid(title, cells) for (_, title), cells in sorted(grids.items())]
        rows = [[label, self._text(cell)] for label, cell in listed.items()]
        return [*laid_out, Table("", [], rows)] if rows else laid_out

    def _grid(self, title: str, cells: dict[tuple[_Heading, _Heading], _Cell]) -> Table:
        rows, columns = (sorted(set(axis)) for axis in zip(*cells, strict=True))
        body = [[r[1], *[self._text(cells.get((r, c), [])) for c in columns]] for r in rows]
        return Table(title, ["", *(label for _, label in columns)], body)

    def _text(self, cell: _Cell) -> str:
        """A variant carries, in brackets, the features that set it apart from the first form."""
        entries: dict[str, str] = {}
        for form, place in cell:
            _, before, after = place.company
            text, usual, apart = before + form + after, cell[0][1].features, place.marks
            if place.features != usual:
                apart = {n: v for n, v in place.features.items() if usual.get(n) != v or n in apart}
            note = apart and self.wording.note(apart, {})
            entries.setdefault(text, f"{text} ({note})" if note else text)
        return ", ".join(entries.values())

    def _places(self, forms: Sequence[Form], layouts: Sequence[TableLayout]) -> list[list[_Place]]:
        if not (self.look.full and self.layouts):
            return [list(self._find(form.features, layouts)) for form in forms]
        key = self.wording.key, *self.own.items()
        known = cast("dict[object, list[_Place]]", self.look.places.setdefault(key, {}))
        return [
            known.get(cell := tuple(features.items()))
            or known.setdefault(cell, list(self._find(features, layouts)))
            for features in (form.features for form in forms)
        ]

    def _find(self, features: Features, layouts: Sequence[TableLayout]) -> Iterator[_Place]:
        variants = [features]
        if full := self.look.full:
            variants = each_of(full.each, {**full.unmarked, **features})
        for variant in variants:
            for number, layout in enumerate(layouts):
                axes = layout.rows + layout.columns
                if (not axes or any(n in variant for n in axes)) and fits(variant, layout.where):
                    yield from self._in_grid(variant, number, layout)
                    break
            else:
                shown = {n: v for n, v in features.items() if self.own.get(n) != v}
                label = (), self.wording.note(shown, {})
                yield _Place(None, label, _NOWHERE, self._company(variant), {}, {})

    def _in_grid(self, features: Features, number: int, layout: TableLayout) -> Iterator[_Place]:
        split = {name: features.get(name, "") for name in layout.split}
        title = " ".join(filter(None, [layout.title, self.wording.title(split, {})]))
        table = (number, *value_ranks(split, split.values(), self.order)), title
        is_book = self.wording.marks_all
        shown = {*split, *layout.rows, *layout.columns, *(self.own if is_book else ())}
        others = {name: value for name, value in features.items() if name not in shown}
        marks = marks_in(others, self.look.marks) if is_book else {}
        rows, columns = (self._spread(features, names) for names in (layout.rows, layout.columns))
        for row, column in product(rows, columns):
            left, top = (self._heading(own, split) for own in (row, column))
            company = self._company({**features, **{n: v for n, v in (row | column).items() if v}})
            yield _Place(table, left, top, company, others, marks)

    def _heading(self, shown: Features, context: Features) -> _Heading:
        ranks = value_ranks(shown, shown.values(), self.order)
        return tuple(ranks), self.wording.label(shown, context)

    def _spread(self, features: Features, names: list[str]) -> list[dict[str, str]]:
        """A form stands under each of its values.

        If it has them all, the feature is not shown, unless its company depends on it.
        """
        choices = []
        for name in names:
            values = features.get(name, "").split(",")
            has_all = len(values) == len(self.order[name]) > 1
            is_hidden = has_all and name not in self._company(features).condition
            choices.append([""] if is_hidden else values)
        return [dict(zip(names, values, strict=True)) for values in product(*choices)]

    def _company(self, features: Features) -> Company:
        return self.look.full.company(features) if self.look.full else ALONE


def _default_layouts(forms: Sequence[Form], own: Features) -> list[TableLayout]:
    """A grid, if every form has the same two or three features."""
    names = {tuple(n for n in form.features if n not in own) for form in forms}
    if len(names) != 1 or not 2 <= len(axes := list(names.pop())) <= 3:
        return []
    axes.sort(key=lambda name: -len({form.features[name] for form in forms}))
    return [TableLayout("", {}, [], axes[:-1], axes[-1:])]
