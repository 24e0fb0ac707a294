"""Lays a paradigm out in tables, as a grammar book would."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from twolevel.grammar.settings import Features, TableLayout
from twolevel.morphology.inflecting.form import Form

_Key = tuple[str, ...]
Order = Mapping[str, Sequence[str]]
"""The values of each feature, as the tag table lists them."""


class Table(NamedTuple):
    """The first cell of each row is its label. A plain list has no `header`."""

    title: str
    header: list[str]
    rows: list[list[str]]


def value_ranks(names: Iterable[str], values: Iterable[str], order: Order) -> list[int]:
    """Sorts by the tag table's order: a missing value first, and a list of values last."""
    return [
        -1 if not value else order[name].index(value) if value in order[name] else len(order[name])
        for name, value in zip(names, values, strict=True)
    ]


def tables(
    every: Sequence[Form], own: Features, layouts: Sequence[TableLayout], order: Order
) -> list[Table]:
    """`own` are the features of the word itself."""
    left = list(every)
    laid_out = []
    for layout in layouts or _default_layouts(every, own):
        taken = [form for form in left if _belongs(form, layout)]
        left = [form for form in left if not _belongs(form, layout)]
        for key in _keys(taken, layout.split, order):
            forms = [form for form in taken if _key(form, layout.split) == key]
            title = " ".join(filter(None, [layout.title, *key]))
            laid_out.append(_grid(title, forms, layout, order))
    if left:
        cells: dict[str, list[Form]] = {}
        for form in left:
            cells.setdefault(_label(form, own, order), []).append(form)
        rows = [[label, _cell(forms, [])] for label, forms in cells.items()]
        laid_out.append(Table("", [], rows))
    return laid_out


def _default_layouts(forms: Sequence[Form], own: Features) -> list[TableLayout]:
    """A grid, if every form has the same two or three features."""
    names = {tuple(n for n in form.features if n not in own) for form in forms}
    if len(names) != 1 or not 2 <= len(axes := list(names.pop())) <= 3:
        return []
    axes.sort(key=lambda name: -len({form.features[name] for form in forms}))
    return [TableLayout("", {}, [], axes[:-1], axes[-1:])]


def _belongs(form: Form, layout: TableLayout) -> bool:
    axes = layout.rows + layout.columns
    return (not axes or any(name in form.features for name in axes)) and all(
        set(values.split(",")) & set(form.features.get(name, "").split(","))
        for name, values in layout.where.items()
    )


def _key(form: Form, names: list[str]) -> _Key:
    return tuple(form.features.get(name, "") for name in names)


def _keys(forms: list[Form], names: list[str], order: Order) -> list[_Key]:
    keys = dict.fromkeys(_key(form, names) for form in forms)
    return sorted(keys, key=lambda key: value_ranks(names, key, order))


def _places(form: Form, names: list[str], order: Order) -> list[_Key]:
    """A form stands under each of its values; if it has them all, the feature is not shown."""
    choices = []
    for name, listed in zip(names, _key(form, names), strict=True):
        values = listed.split(",")
        choices.append([""] if len(values) == len(order[name]) > 1 else values)
    return list(product(*choices))


def _grid(title: str, forms: list[Form], layout: TableLayout, order: Order) -> Table:
    cells: dict[tuple[_Key, _Key], list[Form]] = {}
    for form in forms:
        axes = _places(form, layout.rows, order), _places(form, layout.columns, order)
        for place in product(*axes):
            cells.setdefault(place, []).append(form)
    rows = sorted({r for r, _ in cells}, key=lambda key: value_ranks(layout.rows, key, order))
    columns = sorted({c for _, c in cells}, key=lambda key: value_ranks(layout.columns, key, order))
    shown = layout.split + layout.rows + layout.columns
    body = [[_words(r), *(_cell(cells.get((r, c), []), shown) for c in columns)] for r in rows]
    return Table(title, ["", *map(_words, columns)], body)


def _words(values: Iterable[str]) -> str:
    return " ".join(filter(None, values))


def _label(form: Form, own: Features, order: Order) -> str:
    return _apart(form, own, []) if order else "".join(form.tags)


def _apart(form: Form, usual: Features, shown: list[str]) -> str:
    """A feature whose value says nothing alone, such as `Poss=Yes`, goes by its name."""
    own = [(n, value) for n, value in form.features.items() if usual.get(n) != value]
    return _words(name if value == "Yes" else value for name, value in own if name not in shown)


def _cell(forms: list[Form], shown: list[str]) -> str:
    """A variant carries, in brackets, the features that set it apart from the cell's first form."""
    entries: dict[str, str] = {}
    for form in forms:
        apart = _apart(form, forms[0].features, shown)
        entries.setdefault(form.form, f"{form.form} ({apart})" if apart else form.form)
    return ", ".join(entries.values())
