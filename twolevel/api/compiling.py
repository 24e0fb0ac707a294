"""From source files to a `Morphology`."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from twolevel.api.building import build
from twolevel.api.morphology import Morphology, dictionary_of
from twolevel.errors import GrammarError, GrammarWarning, Problem, UsageError
from twolevel.grammar.sources import Choices, Sources, find_grammar, plain_grammar
from twolevel.syntax.decoding import Report, source_from_text

if TYPE_CHECKING:
    from twolevel.api.projects import Paths, ProjectBuilder


def compile(
    *paths: str | os.PathLike[str],
    resolve: bool = False,
    strict: bool = False,
    encoding: str | None = None,
    directions: bool = False,
    invert: bool = False,
    shared: Sequence[str | os.PathLike[str]] = (),
    variant: str | None = None,
) -> Morphology:
    """Compiles a lexicon, script or transducer with its stages, a grammar.toml, or a project.

    `resolve` resolves `<=` conflicts as `hfst-twolc -R` does. `strict` makes warnings errors.
    `directions` honours `Dir/LR` and `Dir/RL`. `invert` is for a transducer that analyses.
    A project may need `shared` folders, and may have another `variant` than its usual one.
    """
    choices = Choices(resolve, invert, directions)
    with reporting(strict) as report:
        if names_project(paths):
            return opened_project(paths, shared, encoding, report, choices).compile(variant)
        if shared or variant:
            raise UsageError("shared folders and variants are for the folder of a project")
        sources = find_grammar(paths, encoding, report, choices)
        morphology = Morphology(build(sources, resolve, report))
        if "patterns" in sources.values:
            _check_parts(morphology, sources, report)
    return morphology


def names_project(paths: Sequence[str | os.PathLike[str]]) -> bool:
    """Whether the first is a folder without a grammar.toml."""
    return any(os.path.isdir(p) and not Path(p, "grammar.toml").exists() for p in paths[:1])


def opened_project(
    paths: Paths, shared: Paths, encoding: str | None, report: Report, choices: Choices
) -> ProjectBuilder:
    from twolevel.api.projects import project_in

    if choices.resolve or choices.invert:
        raise UsageError("a project's makefiles say what to resolve and to invert")
    folders = [shared] if isinstance(shared, str | os.PathLike) else shared
    return project_in(paths, folders, encoding, report)


def _check_parts(morphology: Morphology, sources: Sources, report: Report) -> None:
    """A part without a form would silently take away the cells that have it."""
    from twolevel.morphology.inflecting.inflector import Inflector
    from twolevel.morphology.phrases.inflector import PhraseInflector

    dictionary = dictionary_of(morphology)
    groups = PhraseInflector(dictionary, Inflector(dictionary)).groups.values()
    for group in dict.fromkeys(groups):
        for name, lemma in group.rows.empty_parts():
            keys = "patterns", group.patterns.name, "parts", name
            report(sources.problem(keys, f"finds no such form of {lemma}", "warning"))


def compile_text(
    lexc_text: str, rules_text: str | None = None, *, resolve: bool = False, strict: bool = False
) -> Morphology:
    """Compiles a lexicon and rules given as strings."""
    rules = source_from_text(rules_text, "<twolc>") if rules_text and rules_text.strip() else None
    with reporting(strict) as report:
        grammar = plain_grammar([source_from_text(lexc_text, "<lexc>")], rules)
        container = build(grammar, resolve, report)
    return Morphology(container)


@contextmanager
def reporting(strict: bool) -> Iterator[Report]:
    """Collects warnings, and gives them out once the progress bar has gone."""
    problems: list[Problem] = []
    errors: list[Problem] = []
    try:
        yield problems.append
    except GrammarError as error:
        errors += error.problems
    if strict:
        errors += [problem._replace(severity="error") for problem in problems]
    else:
        for problem in problems:
            warnings.warn(GrammarWarning(problem), stacklevel=4)
    if errors:
        raise GrammarError(errors)
