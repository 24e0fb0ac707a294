"""Finds a grammar's sources and settings, from a grammar.toml or from plain files."""

import glob
import os
import re
import tomllib
from collections.abc import Sequence
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from twolevel.errors import GrammarError, Problem, UsageError
from twolevel.grammar.phrases.phrasing import Phrasing
from twolevel.grammar.settings import FORMAT, Settings
from twolevel.grammar.stage_settings import described_stage, read_marks, stage_tables
from twolevel.grammar.stages import APERTIUM_MARKS, Marks, Planner, Stage, read_stage
from twolevel.grammar.toml_table import Complain
from twolevel.syntax.decoding import Report, Source, read_source
from twolevel.syntax.plans import Build, LexiconFiles


class Choices(NamedTuple):
    """The arguments of `compile` that shape a plan."""

    resolve: bool = False
    invert: bool = False
    directions: bool = False


class Sources(NamedTuple):
    lexicons: list[Source]
    rules: Source | None
    values: dict[str, Any]
    """The content of grammar.toml."""
    settings: Settings
    description: Source | None = None
    """grammar.toml itself."""
    tagger: Source | None = None
    splits: Source | None = None
    hyphenation: Source | None = None
    valency: Sequence[Source] = ()
    build: Build | None = None
    """For a grammar that is more than lexicons and one rule file. `rules` is then its first."""

    def problem(self, keys: tuple[str, ...], message: str, severity: str = "error") -> Problem:
        """A problem with a setting."""
        return problem_in(self.description or Source("", ""), keys, message, severity)


def plain_grammar(lexicons: list[Source], rules: Source | None) -> Sources:
    values = {"format": FORMAT}
    return Sources(lexicons, rules, values, Settings(values, lambda *_: None))


def find_grammar(
    paths: Sequence[str | os.PathLike[str]],
    encoding: str | None,
    report: Report,
    choices: Choices | None = None,
) -> Sources:
    """The grammar in these files, or the one that a grammar.toml or its folder names."""
    choices = choices or Choices()
    files = [path / "grammar.toml" if path.is_dir() else path for path in map(Path, paths)]
    if any(file.suffix.lower() == ".toml" for file in files):
        if len(files) > 1:
            raise UsageError("a grammar.toml names all its files: give it alone")
        return _described_grammar(read_source(files[0], report=report), encoding, report, choices)
    lexicons, stages = _lexicons_and_stages([read_stage(f, encoding, report) for f in files])
    if not lexicons and all(stage.kind == "rules" for stage in stages):
        return plain_grammar([], None)
    grammar = plain_grammar(lexicons, None)
    return _with_stages(grammar, stages, Marks(), choices, Planner(encoding, report))


def _lexicons_and_stages(files: list[Stage]) -> tuple[list[Source], list[Stage]]:
    lexicons = [file.source for file in files if file.kind == "lexc"]
    stored = [file for file in files if file.kind == "stored"]
    if stored and (lexicons or stored[1:]):
        raise UsageError(
            f"{stored[-1].source.path} is a whole transducer: give no other lexicon. "
            "A script can join several, and a grammar.toml can name one as a stage"
        )
    return lexicons, stored + [file for file in files if file.kind not in ("lexc", "stored")]


def _with_stages(
    grammar: Sources, stages: list[Stage], marks: Marks, choices: Choices, planner: Planner
) -> Sources:
    """A lexicon with one rule file on its lower side needs no plan."""
    if choices.directions and not any(marks):
        marks = APERTIUM_MARKS
    if any(marks) and not grammar.lexicons:
        raise UsageError("marks for one direction are read in lexc files, and none is named")
    is_marked = any(m in source.text for m in chain(*marks) for source in grammar.lexicons)
    resolves = choices.resolve or grammar.settings.resolve
    is_plain = all(s == Stage("rules", s.source) for s in stages) and not stages[1:]
    if grammar.lexicons and is_plain and not (is_marked or choices.invert):
        return grammar._replace(rules=stages[0].source if stages else None)
    stages = [s._replace(resolve=True) if resolves and s.kind == "rules" else s for s in stages]
    if choices.invert:
        if grammar.lexicons or stages[0].kind == "rules":
            raise UsageError(
                "only a finished transducer or a script can be inverted, not a lexicon"
            )
        stages[0] = stages[0]._replace(invert=not stages[0].invert)
    rules = next((stage.source for stage in stages if stage.kind == "rules"), None)
    lexicons = LexiconFiles(tuple(grammar.lexicons), align=grammar.settings.align)
    return grammar._replace(rules=rules, build=planner.build(lexicons, marks, stages))


def _described_grammar(
    source: Source, encoding: str | None, report: Report, choices: Choices
) -> Sources:
    problems: list[Problem] = []

    def complaining_of(text: Source) -> Complain:
        return lambda keys, message: problems.append(problem_in(text, keys, message, "error"))

    def read(path: Path) -> Source:
        return read_source(path, encoding, report=report)

    def matching(key: str, pattern: str, text: Source = source) -> list[Path]:
        folder = Path(source.path).parent
        exact = [pattern] if (folder / pattern).is_file() else []
        found = (
            exact
            if exact or "\0" in pattern
            else glob.glob(pattern, root_dir=folder, recursive=True)
        )
        names = sorted(name.replace(os.sep, "/") for name in found)  # One order on all systems.
        if not names:
            message = f"names {pattern}, but {folder / pattern} matches no file"
            complaining_of(text)(tuple(key.split(".")), message)
        return [Path(os.path.normpath(folder / name)) for name in names]

    def one(key: str, pattern: str, text: Source = source) -> Path | None:
        files = matching(key, pattern, text) if pattern else []
        if len(files) > 1:
            complaining_of(text)(tuple(key.split(".")), "must name one file")
        return files[0] if files else None

    def stage_file(text: Source, pattern: str) -> Stage | None:
        file = one("stages.file", pattern, text)
        return read_stage(file, encoding, report) if file else None

    values, complain = read_toml(source), complaining_of(source)
    settings = Settings(values, complain)
    # To hear of their mistakes now.
    settings.slips(), settings.stand_ins(), settings.hints(), Phrasing(settings)
    marks = read_marks(settings.top)
    described = [
        described_stage(text, table, partial(stage_file, text))
        for text, table in stage_tables(source, settings.top, complaining_of)
    ]
    if not values.get("lexicons") and not described:
        complain(("lexicons",), 'is missing: name the lexc files, as in lexicons = ["root.lexc"]')
    lexicons = [file for pattern in settings.lexicons for file in matching("lexicons", pattern)]
    rules, tagger = one("rules", settings.rules), one("tagger", settings.tagger)
    splits = one("word_formation.splits", settings.splits)
    hyphenation = one("hyphenation_exceptions", settings.hyphenation_exceptions)
    valency = [f for pattern in settings.valency_files for f in matching("valency.files", pattern)]
    if problems:
        raise GrammarError(dict.fromkeys(problems))
    bases = [read_stage(file, encoding, report) for file in dict.fromkeys(lexicons)]
    # Under `lexicons`, a suffix does not make a rule file.
    lexc, stages = _lexicons_and_stages(
        [base._replace(kind="lexc") if base.kind == "rules" else base for base in bases]
    )
    stages += [Stage("rules", read(rules))] if rules else []
    tags, parts, breaks = (read(file) if file else None for file in (tagger, splits, hyphenation))
    frames = [read(file) for file in dict.fromkeys(valency)]
    grammar = Sources(lexc, None, values, settings, source, tags, parts, breaks, frames)
    stages += filter(None, described)
    return _with_stages(grammar, stages, marks, choices, Planner(encoding, report))


def read_toml(source: Source) -> dict[str, Any]:
    try:
        return tomllib.loads(source.text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        message, _, place = str(error).partition(" (at ")
        lines = source.text.rstrip("\n").split("\n")
        line, column = map(int, re.findall(r"\d+", place) or (len(lines), len(lines[-1]) + 1))
        problem = source.problem(f"this is not TOML: {message}", line, column)
        raise GrammarError([problem]) from None


def problem_in(source: Source, keys: tuple[str, ...], message: str, severity: str) -> Problem:
    """tomllib keeps no positions, so the keys are searched for, one after the other."""
    offset = 0
    for key in keys:
        written = re.compile(rf"""^[^#\n]*?(?<![\w+])({re.escape(key)})["']?\s*[=.\]]""", re.M)
        if found := written.search(source.text, source.text.rfind("\n", 0, offset) + 1):
            offset = found.start(1)
    line = source.text.count("\n", 0, offset)
    column = offset - source.text.rfind("\n", 0, offset)
    return source.problem(f"{'.'.join(keys)} {message}", line + 1, column, "", severity)
