"""From source files to a `Morphology`."""

import os
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from twolevel.api.building import build
from twolevel.api.morphology import Morphology, dictionary_of
from twolevel.errors import GrammarError, GrammarWarning, Problem
from twolevel.grammar.sources import Choices, Sources, find_grammar, plain_grammar
from twolevel.syntax.decoding import Report, source_from_text


def compile(
    *paths: str | os.PathLike[str],
    resolve: bool = False,
    strict: bool = False,
    encoding: str | None = None,
    directions: bool = False,
    invert: bool = False,
) -> Morphology:
    """Compiles lexc files, a script or a transducer, with the stages after it; or a grammar.toml.

    `resolve` resolves `<=` conflicts as `hfst-twolc -R` does. `strict` makes warnings errors.
    `directions` honours `Dir/LR` and `Dir/RL`. `invert` is for a transducer that analyses.
    """
    with _reporting(strict) as report:
        sources = find_grammar(paths, encoding, report, Choices(resolve, invert, directions))
        morphology = Morphology(build(sources, resolve, report))
        if "patterns" in sources.values:
            _check_parts(morphology, sources, report)
    return morphology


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
    with _reporting(strict) as report:
        grammar = plain_grammar([source_from_text(lexc_text, "<lexc>")], rules)
        container = build(grammar, resolve, report)
    return Morphology(container)


@contextmanager
def _reporting(strict: bool) -> Iterator[Report]:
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
