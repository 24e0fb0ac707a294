"""Reads paradigms in the YAML format of GiellaLT's morph-test."""

from collections.abc import Iterator
from pathlib import Path

import yaml

from twolevel.errors import GrammarError, Problem
from twolevel.syntax.decoding import Source
from twolevel.workbench.testing.cells import Cell, without_tilde
from twolevel.workbench.testing.yaml_documents import read_documents

_SHAPE = (
    "under `Tests:` stand titles, and under each title lines such as `cat+N+Pl: [cats, ~cates]`"
)

_Item = tuple[yaml.ScalarNode, yaml.Node]


class NoTests(GrammarError):
    """A YAML file that holds something other than paradigms."""


def read_yaml_cells(source: Source) -> tuple[list[Cell], list[Problem]]:
    """The tests, and what is wrong with the lines that are none."""
    documents, problems = read_documents(source)
    sections = [item for d in documents if isinstance(d, yaml.MappingNode) for item in d.value]
    if all(key.value != "Tests" for key, _ in sections):
        if problems and "Tests" in source.text:
            raise GrammarError(problems)
        missing = Problem("there is no `Tests:` in this file", source.path, hint=_SHAPE)
        raise NoTests([*problems, missing])
    reader = _Reader(source, problems)
    for section, content in sections:
        if section.value == "Tests":
            for title, group in reader.items(content, "titles"):
                reader.read_group(title.value, group)
        elif section.value != "Config" and isinstance(content, yaml.MappingNode):
            reader.complain(section, "this stands outside `Tests:`; indent it")
    return reader.cells, sorted(set(problems), key=lambda problem: (problem.line, problem.column))


class _Reader:
    def __init__(self, source: Source, problems: list[Problem]) -> None:
        self._source, self._problems = source, problems
        self._direction = Path(Path(source.path).stem).suffix.lower()
        self.cells: list[Cell] = []

    def complain(self, node: yaml.Node, message: str) -> None:
        line, column = node.start_mark.line + 1, node.start_mark.column + 1
        self._problems.append(self._source.problem(message, line, column, _SHAPE))

    def items(self, node: yaml.Node, content: str) -> Iterator[_Item]:
        """A mapping's own items, then those that it merges with `<<` and does not replace."""
        mappings, taken = [node], set[str]()
        for mapping in mappings:
            own = list(self._own_items(mapping, content))
            for key, value in own:
                if key.value == "<<" and not key.style:
                    mappings += [merged for merged in _listed(value) if merged not in mappings]
                elif key.value not in taken:
                    yield key, value
            taken.update(key.value for key, _ in own)

    def _own_items(self, node: yaml.Node, content: str) -> Iterator[_Item]:
        if isinstance(node, yaml.MappingNode):
            for key, value in node.value:
                if isinstance(key, yaml.ScalarNode):
                    yield key, value
                else:
                    self.complain(key, "this must be one text; put quotes round it")
        elif not _is_nothing(node):
            self.complain(node, f"{content} must stand here")

    def read_group(self, title: str, group: yaml.Node) -> None:
        cells: dict[str, Cell] = {}
        for key, value in self.items(group, "a title's `analysis: form` lines"):
            forms = _listed(value)
            if wrong := [form for form in forms if not isinstance(form, yaml.ScalarNode)]:
                self.complain(wrong[0], "a form must stand here")
                continue
            analysis, negated = without_tilde(key.value)
            line = key.start_mark.line + 1
            new = Cell(line, f"{title}: {key.value}", analysis, [], [], self._direction)
            cell = cells.setdefault(key.value, new)
            for form in forms:
                if not _is_nothing(form):
                    cell.add(form.value, negated=negated)
        self.cells += cells.values()


def _listed(node: yaml.Node) -> list[yaml.Node]:
    return node.value if isinstance(node, yaml.SequenceNode) else [node]


def _is_nothing(node: yaml.Node) -> bool:
    return isinstance(node, yaml.ScalarNode) and not node.style and node.value in ("", "~")
