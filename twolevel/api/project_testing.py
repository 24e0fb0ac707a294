"""Runs a project's own tests, each against the variant that it is written for."""

import os
import re
from collections.abc import Sequence
from functools import cached_property
from itertools import groupby
from pathlib import Path

from twolevel.api.compiling import names_project
from twolevel.api.morphology import Morphology, dictionary_of
from twolevel.api.projects import ProjectBuilder
from twolevel.api.rules import rules_alone
from twolevel.api.testing import Paradigms
from twolevel.errors import GrammarError, MissingFileError, Problem, UsageError
from twolevel.projects import OwnTest, is_project
from twolevel.syntax.decoding import Source, read_source, warn
from twolevel.workbench.explain.rule_checker import RuleChecker
from twolevel.workbench.testing.cells import Cell
from twolevel.workbench.testing.lexc_cells import read_lexc_cells
from twolevel.workbench.testing.outcome import Report
from twolevel.workbench.testing.pair_tests import has_pair_tests, run_pair_tests
from twolevel.workbench.testing.regressions import run_recorded_analyses, run_recorded_generations
from twolevel.workbench.testing.yaml_cells import NoTests, read_yaml_cells

_YAML_SUFFIXES = ".yaml", ".yml"


def _is_below(path: Path, folder: Path) -> bool:
    return path.resolve().is_relative_to(folder.resolve())


def project_among(grammar: Sequence[str], files: Sequence[str]) -> tuple[Path, list[Path]] | None:
    """The project that `twolevel test` is given, or that lies around its files; and the rest."""
    first, *rest = [*grammar, *files] or ["."]
    if names_project([first]) and is_project(Path(first)):
        return Path(first), list(map(Path, rest))
    paths = list(map(Path, files))
    if paths and not grammar and all(p.is_dir() or p.suffix in _YAML_SUFFIXES for p in paths):
        for folder in (start := Path(os.path.abspath(first))), *start.parents:
            if (folder / "grammar.toml").is_file():
                break
            if (folder / "configure.ac").is_file() and is_project(folder):
                return Path(os.path.relpath(folder)), paths
    return None


class ProjectSuite:
    """Of `others`, the folders outside the project are shared ones; the rest choose tests."""

    def __init__(
        self,
        folder: Path,
        others: Sequence[Path],
        shared: Sequence[str],
        paradigms: Paradigms,
        encoding: str | None,
    ) -> None:
        for path in others:
            if not path.exists():
                raise MissingFileError(f"there is no file {path}")
        outside = [path for path in others if path.is_dir() and not _is_below(path, folder)]
        self._chosen = [path for path in others if path not in outside]
        self._told: set[Problem] = set()
        self._builder = ProjectBuilder(folder, [*outside, *shared], encoding, self._warn_once)
        self._paradigms, self._encoding = paradigms, encoding
        self._variants: dict[str | None, Morphology | None] = {}

    def _warn_once(self, problem: Problem) -> None:
        if problem not in self._told:
            self._told.add(problem)
            warn(problem)

    @cached_property
    def _tests(self) -> dict[Path, OwnTest]:
        tests = self._builder.project.tests()
        if self._chosen:
            tests = [t for t in tests if any(_is_below(t.path, path) for path in self._chosen)]
            known = {test.path.resolve() for test in tests}
            further = (p for p in self._chosen if p.is_file() and p.resolve() not in known)
            tests += (OwnTest("paradigms", path) for path in further)
        return {t.path: t for t in tests if t.kind != "pairs" or has_pair_tests(self._pairs(t))}

    def files(self) -> list[Path]:
        return list(self._tests)

    def prepare(self, files: list[Path]) -> None:
        """Builds the main variant if it is needed, so that its errors are told just once."""
        tests = (self._tests[file] for file in files)
        for variant in {test.variant for test in tests if not test.rules} & {None, "gt-norm"}:
            self._variants[variant] = self._builder.compile(variant)

    def _morphology(self, variant: str | None, file: Path) -> Morphology:
        if variant not in self._variants:
            self._variants[variant] = None
            try:
                self._variants[variant] = self._builder.compile(variant)
            except UsageError as error:
                raise GrammarError([Problem(str(error), str(file))]) from None
        if (morphology := self._variants[variant]) is None:
            raise GrammarError([Problem(f"{variant} could not be built", str(file))])
        return morphology

    def _pairs(self, test: OwnTest) -> Source:
        """Apertium writes `!@` before a pair string, or has a file with nothing else."""
        assert test.rules
        if str(test.path) == test.rules.source.path:
            source, start = test.rules.source, r"^!@(?= )"
        else:
            source, start = read_source(test.path, self._encoding), r"^(?=[^!\s])"
        return source._replace(text=re.sub(start, "!€ ", source.text, flags=re.MULTILINE))

    def run(self, file: Path) -> Report:
        test = self._tests[file]
        if test.rules:
            rules = rules_alone(test.rules.source, resolve=test.rules.resolve)
            return run_pair_tests(self._pairs(test), RuleChecker(rules))
        source = read_source(file, self._encoding)
        if test.kind in ("paradigms", "lexicon"):
            return self._run_cells(test, source)
        grammar = dictionary_of(self._morphology(test.variant, file)).grammar
        if test.kind == "generations" and test.inputs:
            inputs = read_source(test.inputs, self._encoding)
            return run_recorded_generations(source, inputs, grammar)
        return run_recorded_analyses(source, grammar)

    def _run_cells(self, test: OwnTest, source: Source) -> Report:
        def variant_of(cell: Cell) -> str | None:
            return cell.variant if "gt-" in cell.variant else test.variant

        read_cells = read_lexc_cells if test.kind == "lexicon" else read_yaml_cells
        try:
            cells, malformed = read_cells(source)
        except NoTests:
            if test.path in self._chosen:
                raise
            return Report([], [])
        outcomes = []
        for variant, group in groupby(cells, variant_of):
            outcomes += self._paradigms.run(list(group), self._morphology(variant, test.path))
        return Report(outcomes, malformed)
