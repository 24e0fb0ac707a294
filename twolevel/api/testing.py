"""Finds a grammar's test files, and what each of them is run against."""

import os
from collections.abc import Callable, Sequence
from functools import cached_property, partial
from pathlib import Path

from twolevel.api.bundled import bundled_sources
from twolevel.api.morphology import Morphology, dictionary_of
from twolevel.api.rules import rules_alone
from twolevel.errors import MissingFileError, UsageError
from twolevel.grammar.record import Grammar
from twolevel.grammar.sources import Sources, find_grammar
from twolevel.grammar.stages import RULE_SUFFIXES
from twolevel.syntax.decoding import Source, read_source
from twolevel.workbench.explain.rule_checker import RuleChecker
from twolevel.workbench.testing.cells import Cell
from twolevel.workbench.testing.lexc_cells import has_lexc_cells, read_lexc_cells
from twolevel.workbench.testing.outcome import Outcome, Report
from twolevel.workbench.testing.pair_tests import run_pair_tests
from twolevel.workbench.testing.paradigm_tests import ParadigmTester
from twolevel.workbench.testing.yaml_cells import NoTests, read_yaml_cells

_YAML_SUFFIXES = (".yaml", ".yml")
_MOST_EXPLAINED = 20


def _is_rules(path: Path) -> bool:
    return path.suffix.lower() in RULE_SUFFIXES


def _is_lexc(path: Path) -> bool:
    return path.suffix.lower() == ".lexc"


def _names_grammar(path: Path) -> bool:
    return path.suffix.lower() in (".lexc", ".toml", ".tlfst") or (path / "grammar.toml").is_file()


def _files_in(folder: Path) -> list[Path]:
    suffixes = *_YAML_SUFFIXES, *RULE_SUFFIXES, ".lexc"
    return sorted(f for f in folder.rglob("*") if f.suffix.lower() in suffixes and f.is_file())


def _grammar_near(files: list[Path]) -> str:
    """The grammar.toml whose folder holds these files, or German."""
    folder = Path(os.path.abspath(files[0] if files else "."))
    for candidate in folder, *(folder.parents if files else ()):
        if (candidate / "grammar.toml").is_file():
            return os.path.relpath(candidate / "grammar.toml")
    return "de"


class Paradigms:
    """Checks cells, and explains the first failures: that takes time, and people read no more."""

    def __init__(self, *, exact: bool = False, ranked: bool = False) -> None:
        self._exact, self._ranked = exact, ranked
        self._explained = 0

    def run(self, cells: list[Cell], morphology: Morphology) -> list[Outcome]:
        record, why = dictionary_of(morphology).grammar, partial(self._why, morphology)
        return list(ParadigmTester(record, why, exact=self._exact, ranked=self._ranked).run(cells))

    def _why(self, morphology: Morphology, analysis: str, form: str) -> list[str]:
        self._explained += 1
        has_entries = "lexicon.about" in dictionary_of(morphology).grammar.container
        if self._explained > _MOST_EXPLAINED or not has_entries:
            return []
        return [f"why: {reason}" for reason in morphology.explain(form, analysis=analysis).reasons]


class Suite:
    """`grammar` is as on the command line. Without it, `files` may name the grammar too."""

    def __init__(
        self,
        grammar: Sequence[str],
        files: Sequence[str],
        open_grammar: Callable[[Sequence[str]], Morphology],
        paradigms: Paradigms,
        *,
        resolve: bool = False,
        encoding: str | None = None,
    ) -> None:
        paths = list(map(Path, files))
        for path in paths:
            if not path.exists():
                is_bundled = str(path) in bundled_sources()
                cure = f"; for the bundled grammar, write -g {path}" if is_bundled else ""
                raise MissingFileError(f"there is no file {path}{cure}")
        named = [] if grammar else [path for path in paths if _names_grammar(path)]
        self._given = [path for path in paths if path not in named]
        if any(map(_is_lexc, named)):
            named += filter(_is_rules, paths)
        self._named_lexicons = list(filter(_is_lexc, named))
        self.grammar = list(grammar) or list(map(str, named)) or [_grammar_near(paths)]
        self._open_grammar, self._encoding = open_grammar, encoding
        self._paradigms, self._resolve = paradigms, resolve

    @cached_property
    def _sources(self) -> list[Path]:
        bundled = bundled_sources()
        return [Path(bundled.get(name, name)) for name in self.grammar]

    @cached_property
    def _description(self) -> Sources | None:
        first = self._sources[0]
        if first.is_dir() or first.suffix.lower() == ".toml":
            return find_grammar(self._sources, self._encoding, lambda _: None)
        return None

    def files(self) -> list[Path]:
        """The files named, or else the grammar's sources and what its folder `tests` holds."""
        found = [f for p in self._given for f in (_files_in(p) if p.is_dir() else [p])]
        found = self._named_lexicons + found if self._given else self._own_files()
        return [
            file
            for file in dict.fromkeys(found)
            if not self._is_lexicon(file) or has_lexc_cells(self._read_quietly(file))
        ]

    def _own_files(self) -> list[Path]:
        first = self._sources[0]
        if not first.exists():
            self._open_grammar(self.grammar)  # It says which grammars there are.
        if all(map(_is_rules, self._sources)):
            return self._sources
        tests = _files_in((first if first.is_dir() else first.parent) / "tests")
        return self._lexicons + self._rules + tests

    @cached_property
    def _lexicons(self) -> list[Path]:
        if self._description:
            return [Path(source.path) for source in self._description.lexicons]
        return list(filter(_is_lexc, self._sources))

    @cached_property
    def _rules(self) -> list[Path]:
        if self._description and self._description.rules:
            return [Path(self._description.rules.path)]
        return list(filter(_is_rules, self._sources))

    def _is_lexicon(self, file: Path) -> bool:
        """A grammar.toml may name lexicons with any suffix."""
        is_other = _is_rules(file) or file.suffix.lower() in _YAML_SUFFIXES
        return _is_lexc(file) or (not is_other and file in self._lexicons)

    def _read_quietly(self, file: Path) -> Source:
        return read_source(file, self._encoding, lambda _: None)

    @cached_property
    def morphology(self) -> Morphology:
        if all(map(_is_rules, self._sources)):
            raise UsageError("paradigms need a lexicon: name the lexc files too")
        return self._open_grammar(self.grammar)

    @property
    def _record(self) -> Grammar:
        return dictionary_of(self.morphology).grammar

    def prepare(self, files: list[Path]) -> None:
        """Opens the grammar if a file needs it, so that its errors are told just once."""
        if not all(map(_is_rules, files)):
            self.morphology  # noqa: B018

    def run(self, file: Path) -> Report:
        source = read_source(file, self._encoding)
        if _is_rules(file):
            return run_pair_tests(source, self._checker(file))
        read_cells = read_lexc_cells if self._is_lexicon(file) else read_yaml_cells
        try:
            cells, malformed = read_cells(source)
        except NoTests:
            if file in self._given or not self._given:
                raise
            return Report([], [])  # A folder may hold other YAML files.
        return Report(self._paradigms.run(cells, self.morphology), malformed)

    def _checker(self, file: Path) -> RuleChecker:
        own, resolve = self._rules, self._resolve
        if self._description and self._description.rules:
            resolve |= self._description.settings.resolve
        is_compiled = "morphology" in vars(self) or self.grammar[0] in bundled_sources()
        if is_compiled and not self._resolve and own and own[0].samefile(file):
            rules = self._record.entries.rules
            tables = [table._replace(path=str(file)) for table in rules.tables]
            return RuleChecker(rules._replace(tables=tables))
        return RuleChecker(rules_alone(self._read_quietly(file), resolve=resolve))
