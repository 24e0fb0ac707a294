"""Paradigms in GiellaLT's YAML format, checked in both directions."""

from collections.abc import Callable, Iterator
from math import inf
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

import yaml

from twolevel.errors import GrammarError, LimitError, Problem
from twolevel.grammar.record import Grammar
from twolevel.runtime.results import Within
from twolevel.syntax.decoding import Source
from twolevel.workbench.explain.explanation import listed
from twolevel.workbench.testing.outcome import Outcome

_SHAPE = (
    "under `Tests:` stand titles, and under each title lines such as `cat+N+Pl: [cats, ~cates]`"
)
_QUOTES = (
    "indent with spaces, and put quotes round a text that holds `: `, ` #` or starts with a sign"
)

Why = Callable[[str, str], list[str]]
"""Says why an analysis does not have a form."""


class Cell(NamedTuple):
    line: int
    title: str
    analysis: str
    forms: list[str]
    forbidden: list[str]


class NoTests(GrammarError):
    """A YAML file that holds something other than paradigms."""


def read_cells(source: Source) -> list[Cell]:
    """The nodes are read without YAML's types, so `no` and `1.0` stay words."""
    problems: list[Problem] = []

    def complain(node: yaml.Node, message: str) -> None:
        start = node.start_mark
        problems.append(source.problem(message, start.line + 1, start.column + 1, _SHAPE))

    def items(node: yaml.Node, content: str) -> Iterator[tuple[yaml.ScalarNode, yaml.Node]]:
        if isinstance(node, yaml.MappingNode):
            for key, value in node.value:
                if isinstance(key, yaml.ScalarNode):
                    yield key, value
                else:
                    complain(key, "this must be one text; put quotes round it")
        elif not _is_nothing(node):
            complain(node, f"{content} must stand here")

    try:
        # YAML allows a tab in few of the places where people type one. Spaces keep the columns.
        text = "\n".join(map(_without_tabs, source.text.split("\n")))
        documents = list(yaml.compose_all(text, yaml.BaseLoader))
    except yaml.MarkedYAMLError as error:
        mark = error.context_mark if "simple key" in str(error.context) else error.problem_mark
        line, column = (mark.line + 1, mark.column + 1) if mark else (1, 1)
        problem = source.problem(f"this is not YAML: {error.problem}", line, column, _QUOTES)
        raise GrammarError([problem]) from None
    except (yaml.YAMLError, RecursionError) as error:
        message = f"this is not YAML: {str(error).splitlines()[0]}"
        line = text.count("\n", 0, getattr(error, "position", 0))
        raise GrammarError([Problem(message, source.path, line + 1)]) from None
    sections = [item for d in documents if isinstance(d, yaml.MappingNode) for item in d.value]
    if all(key.value != "Tests" for key, _ in sections):
        raise NoTests([Problem("there is no `Tests:` in this file", source.path, hint=_SHAPE)])
    cells: dict[tuple[int, str], Cell] = {}
    for section, tests in sections:
        if section.value not in ("Tests", "Config") and isinstance(tests, yaml.MappingNode):
            complain(section, "this stands outside `Tests:`; indent it")
        for title, group in items(tests, "titles") if section.value == "Tests" else ():
            for key, value in items(group, "a title's `analysis: form` lines"):
                new = Cell(key.start_mark.line + 1, title.value, key.value, [], [])
                cell = cells.setdefault((id(title), key.value), new)
                for form in value.value if isinstance(value, yaml.SequenceNode) else [value]:
                    if not isinstance(form, yaml.ScalarNode):
                        complain(form, "a form must stand here")
                    elif len(form.value) > 1 and form.value[0] == "~":
                        cell.forbidden.append(form.value[1:])
                    elif not _is_nothing(form):
                        cell.forms.append(form.value)
    if problems:
        raise GrammarError(problems)
    return list(cells.values())


def _without_tabs(line: str) -> str:
    content = line.lstrip(" \t")
    return line[: len(line) - len(content)].expandtabs() + content.replace("\t", " ")


def _is_nothing(node: yaml.Node) -> bool:
    return isinstance(node, yaml.ScalarNode) and not node.style and node.value in ("", "~")


class ParadigmTester:
    """With `exact`, a form may have no analysis that its file does not list.

    With `ranked`, the form that is listed first must be the best one.
    """

    def __init__(self, grammar: Grammar, why: Why, *, exact: bool, ranked: bool) -> None:
        self._grammar, self._normal_forms = grammar, grammar.orthography.normal_forms
        self._why, self._exact, self._ranked = why, exact, ranked

    def run(self, source: Source) -> Iterator[Outcome]:
        cells = read_cells(source)
        direction = Path(Path(source.path).stem).suffix.lower()
        readings: dict[str, set[str]] = {}
        for cell in cells:
            for form in cell.forms:
                readings.setdefault(form, set()).add(_composed(cell.analysis))
        for cell in cells:
            try:
                faults = self._generating(cell) if direction != ".ana" else []
                faults += self._analysing(cell, readings, faults) if direction != ".gen" else []
            except LimitError as error:
                faults = [str(error)]
            yield Outcome(cell.line, f"{cell.title}: {cell.analysis}", faults)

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
