"""Compiles the files that a plan names, each once, and collects their problems."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from twolevel.compiler.evaluating.selections import whole_of, without_entries
from twolevel.compiler.lexicon.aligning import with_flags_aligned
from twolevel.compiler.lexicon.checks import check_lexicon
from twolevel.compiler.lexicon.entries import make_lexicon
from twolevel.compiler.rules.cache import cache_file, load_rules, store_rules
from twolevel.compiler.rules.tables import compile_rules
from twolevel.errors import Problem
from twolevel.interchange import Lexicon, Rules
from twolevel.syntax.characters import check_characters, check_normal_forms
from twolevel.syntax.decoding import Report
from twolevel.syntax.diagnostics import Diagnostics
from twolevel.syntax.lexc.foma import read_lexicon
from twolevel.syntax.lexc.parser import LexcGrammar
from twolevel.syntax.plans import LexiconFiles, RuleFile

Progress = Callable[[str, float], None]
"""Receives the name of a stage and how much of that stage is done, from 0 to 1."""


class SourceFiles:
    """Errors wait for `raise_errors`, so that one run shows those of all files."""

    def __init__(self, report: Report, progress: Progress | None, cache: Path | None) -> None:
        self.progress: Progress = progress or (lambda stage, done: None)
        self._report, self._cache = report, cache
        self._errors = Diagnostics()
        self._lexicons: dict[LexiconFiles, Lexicon] = {}
        self._unchecked: dict[LexiconFiles, tuple[LexcGrammar, Diagnostics]] = {}
        self._wholes: dict[LexiconFiles, LexiconFiles] = {}
        self._rules: dict[RuleFile, Rules | None] = {}
        self._rule_warnings: list[Problem] = []
        self._reported: set[tuple[str, str, int]] = set()

    def lexicon(self, files: LexiconFiles) -> Lexicon:
        if files not in self._lexicons:
            diagnostics = Diagnostics()
            self.progress("Reading the lexicon", 0.0)
            grammar = read_lexicon(files, diagnostics)
            self.progress("Reading the lexicon", 0.4)
            lexicon = make_lexicon(grammar, diagnostics)
            self._lexicons[files] = with_flags_aligned(lexicon) if files.align else lexicon
            self.progress("Reading the lexicon", 1.0)
            self._unchecked[files] = grammar, diagnostics
        return self._lexicons[files]

    def read_together(self, selections: Sequence[LexiconFiles]) -> None:
        """Saves work if these are selections of one text, such as those for the two directions."""
        selections = [files for files in dict.fromkeys(selections) if files not in self._lexicons]
        if not selections[1:] or not (found := whole_of(selections)):
            return
        whole, lacking = found
        lexicon = self.lexicon(whole)
        for files, lines in zip(selections, lacking, strict=True):
            if selected := without_entries(lexicon, lines) if lines else lexicon:
                self._lexicons[files], self._wholes[files] = selected, whole

    def rules(self, file: RuleFile) -> Rules | None:
        """None if it has errors."""
        if file not in self._rules:
            self._rules[file], warnings = self._compiled(file)
            self._rule_warnings += warnings
        return self._rules[file]

    def _compiled(self, file: RuleFile) -> tuple[Rules | None, list[Problem]]:
        stored = cache_file(self._cache, file.source, resolve=file.resolve) if self._cache else None
        if cached := load_rules(stored) if stored else None:
            return cached
        diagnostics, advance = Diagnostics(), partial(self.progress, "Compiling the rules")
        compiled = compile_rules(file.source, diagnostics, resolve=file.resolve, progress=advance)
        warnings = diagnostics.take_warnings()
        self._errors.errors += diagnostics.errors
        if stored and compiled:
            store_rules(stored, compiled, warnings)
        return compiled, warnings

    def check(self, files: LexiconFiles, rules: RuleFile | None) -> None:
        """Finds what is doubtful in a lexicon, alone and beside the rules that apply to it."""
        files = self._wholes.get(files, files)
        lexicon, compiled = self.lexicon(files), self.rules(rules) if rules else None
        if files not in self._unchecked:
            return
        grammar, diagnostics = self._unchecked.pop(files)
        check_characters(files.sources, diagnostics)
        check_normal_forms([*files.sources, *([rules.source] if rules else [])], diagnostics)
        check_lexicon(grammar, lexicon, compiled, diagnostics)
        self._errors.errors[:0] = diagnostics.errors
        self._warn(diagnostics.take_warnings())

    def raise_errors(self) -> None:
        self._warn(self._rule_warnings)
        self._errors.raise_errors()

    def _warn(self, warnings: list[Problem]) -> None:
        """A lexicon that is read once for each direction would give each warning twice."""
        known = set(self._reported)
        for warning in warnings:
            if (key := (warning.message, warning.path, warning.line)) not in known:
                self._reported.add(key)
                self._report(warning)
