"""Finds a grammar's sources and settings, from a grammar.toml or from plain files."""

import glob
import os
import re
import tomllib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from twolevel.errors import GrammarError, Problem, UsageError
from twolevel.grammar.phrases.phrasing import Phrasing
from twolevel.grammar.settings import FORMAT, Settings
from twolevel.syntax.decoding import Source, read_source

RULE_SUFFIXES = (".twolc", ".twol")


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

    def problem(self, keys: tuple[str, ...], message: str, severity: str = "error") -> Problem:
        """A problem with a setting."""
        return problem_in(self.description or Source("", ""), keys, message, severity)


def plain_grammar(lexicons: list[Source], rules: Source | None) -> Sources:
    values = {"format": FORMAT}
    return Sources(lexicons, rules, values, Settings(values, lambda *_: None))


def find_grammar(
    paths: Sequence[str | os.PathLike[str]], encoding: str | None, report: Callable[[Problem], None]
) -> Sources:
    """The grammar in lexc and twolc files, or the one that a grammar.toml or its folder names."""

    def read(path: Path) -> Source:
        return read_source(path, encoding, report=report)

    files = [path / "grammar.toml" if path.is_dir() else path for path in map(Path, paths)]
    if any(file.suffix.lower() == ".toml" for file in files):
        if len(files) > 1:
            raise UsageError("a grammar.toml names all its files: give it alone")
        return _described_grammar(read_source(files[0], report=report), read)
    rules = [file for file in files if file.suffix.lower() in RULE_SUFFIXES]
    if len(rules) > 1:
        raise UsageError(f"a grammar has one rule file, not {' and '.join(map(str, rules))}")
    lexicons = [read(file) for file in files if file not in rules]
    return plain_grammar(lexicons, read(rules[0]) if rules else None)


def _described_grammar(source: Source, read: Callable[[Path], Source]) -> Sources:
    problems: list[Problem] = []

    def complain(keys: tuple[str, ...], message: str) -> None:
        problems.append(problem_in(source, keys, message, "error"))

    def matching(key: str, pattern: str) -> list[Path]:
        folder = Path(source.path).parent
        exact = [pattern] if (folder / pattern).is_file() else []
        found = exact or glob.glob(pattern, root_dir=folder, recursive=True)
        names = sorted(name.replace(os.sep, "/") for name in found)  # One order on all systems.
        if not names:
            message = f"names {pattern}, but {folder / pattern} matches no file"
            complain(tuple(key.split(".")), message)
        return [Path(os.path.normpath(folder / name)) for name in names]

    def one(key: str, pattern: str) -> Path | None:
        files = matching(key, pattern) if pattern else []
        if len(files) > 1:
            complain(tuple(key.split(".")), "must name one file")
        return files[0] if files else None

    values = read_toml(source)
    settings = Settings(values, complain)
    # To hear of their mistakes now.
    settings.slips(), settings.stand_ins(), settings.hints(), Phrasing(settings)
    if not values.get("lexicons"):
        complain(("lexicons",), 'is missing: name the lexc files, as in lexicons = ["root.lexc"]')
    lexicons = [file for pattern in settings.lexicons for file in matching("lexicons", pattern)]
    rules, tagger = one("rules", settings.rules), one("tagger", settings.tagger)
    splits = one("word_formation.splits", settings.splits)
    hyphenation = one("hyphenation_exceptions", settings.hyphenation_exceptions)
    valency = [f for pattern in settings.valency_files for f in matching("valency.files", pattern)]
    if problems:
        raise GrammarError(dict.fromkeys(problems))
    read_lexicons = [read(file) for file in dict.fromkeys(lexicons)]
    own, tags, parts, breaks = (
        read(file) if file else None for file in (rules, tagger, splits, hyphenation)
    )
    frames = [read(file) for file in dict.fromkeys(valency)]
    return Sources(read_lexicons, own, values, settings, source, tags, parts, breaks, frames)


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
