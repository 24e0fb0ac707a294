"""Rules with no lexicon."""

import os
from functools import partial

from twolevel.api.building import require_compiler, rule_cache
from twolevel.errors import Problem
from twolevel.interchange import Rules
from twolevel.syntax.decoding import Source, read_source, warn
from twolevel.workbench.explain.rule_set import RuleSet


def compile_rules(
    path: str | os.PathLike[str], *, resolve: bool = False, encoding: str | None = None
) -> RuleSet:
    """Compiles a twolc file alone, so that `explain` can try it on lexical strings."""
    return RuleSet(rules_alone(read_source(path, encoding), resolve=resolve))


def rules_alone(source: Source, *, resolve: bool) -> Rules:
    require_compiler()
    from twolevel import compiler
    from twolevel.progress import progress_bar

    problems: list[Problem] = []
    read = partial(compiler.read_grammar, resolve=resolve, cache=rule_cache())
    no_words = Source(source.path, "LEXICON Root\n# ;\n")
    try:
        with progress_bar("Compiling") as progress:
            _, rules = read([no_words], source, report=problems.append, progress=progress)
    finally:
        for problem in problems:
            warn(problem)
    assert rules is not None
    return rules
