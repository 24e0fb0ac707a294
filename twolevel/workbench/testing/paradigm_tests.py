"""Checks the cells of paradigms in both directions."""

from collections.abc import Callable, Iterator
from math import inf
from unicodedata import normalize

from twolevel.errors import LimitError
from twolevel.grammar.record import Grammar
from twolevel.runtime.results import Within
from twolevel.workbench.explain.explanation import listed
from twolevel.workbench.testing.cells import Cell
from twolevel.workbench.testing.outcome import Outcome

Why = Callable[[str, str], list[str]]
"""Says why an analysis does not have a form."""


class ParadigmTester:
    """With `exact`, a form may have no analysis that its file does not list.

    With `ranked`, the form that is listed first must be the best one.
    """

    def __init__(self, grammar: Grammar, why: Why, *, exact: bool, ranked: bool) -> None:
        self._grammar, self._normal_forms = grammar, grammar.orthography.normal_forms
        self._why, self._exact, self._ranked = why, exact, ranked

    def run(self, cells: list[Cell]) -> Iterator[Outcome]:
        readings: dict[str, set[str]] = {}
        for cell in cells:
            for form in cell.forms:
                readings.setdefault(form, set()).add(_composed(cell.analysis))
        for cell in cells:
            try:
                faults = self._generating(cell) if cell.direction != ".ana" else []
                faults += (
                    self._analysing(cell, readings, faults) if cell.direction != ".gen" else []
                )
            except LimitError as error:
                faults = [str(error)]
            yield Outcome(cell.line, cell.title, faults)

    def _results(self, look_up: Within, text: str) -> list[str]:
        results = (r for form in self._normal_forms(text) for r, _ in look_up(form, inf, inf))
        return list(dict.fromkeys(map(_composed, results)))

    def _generating(self, cell: Cell) -> list[str]:
        found = self._results(self._grammar.down, cell.analysis)
        forms, forbidden = (list(map(_composed, texts)) for texts in (cell.forms, cell.forbidden))
        missing = [form for form in forms if form not in found]
        faults = [f"- {form}  (missing)" for form in missing]
        for form in found:
            if form in forbidden:
                faults.append(f"+ {form}  (forbidden)")
            elif form not in forms and (forms or not forbidden):
                faults.append(f"+ {form}  (unexpected)")
        if self._ranked and forms and not faults and found[0] != forms[0]:
            faults.append(f"{found[0]} ranks before {forms[0]}")
        return faults + (self._why(cell.analysis, missing[0]) if missing else [])

    def _analysing(self, cell: Cell, readings: dict[str, set[str]], known: list[str]) -> list[str]:
        """`known` are the faults of generation, which need not be told again."""
        faults = []
        analysis = _composed(cell.analysis)
        for form in cell.forms:
            found = self._results(self._grammar.up, form)
            if analysis not in found and f"- {_composed(form)}  (missing)" not in known:
                instead = f"only as {listed(found, 4)}" if found else "nor as anything else"
                faults.append(f"- {form}  (not analysed as this, {instead})")
                faults += self._why(cell.analysis, form)
            if self._exact and (others := [a for a in found if a not in readings[form]]):
                faults.append(f"+ {form}  (also analysed as {listed(others, 4)})")
        for form in cell.forbidden:
            is_known = f"+ {_composed(form)}  (forbidden)" in known
            if not is_known and analysis in self._results(self._grammar.up, form):
                faults.append(f"+ {form}  (forbidden, but analysed as this)")
        return faults


def _composed(text: str) -> str:
    return normalize("NFC", text)
