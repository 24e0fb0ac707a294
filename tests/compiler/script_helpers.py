"""Runs scripts from strings. In a script, `¶` is a line's end."""

import pytest
from compiler.helpers import weighted_relation

from twolevel.compiler.evaluating import Evaluator
from twolevel.errors import GrammarError
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics
from twolevel.syntax.script import Files, run_script


def network(folder, script, dialect="foma", report=lambda problem: None):
    diagnostics, source = Diagnostics(), Source(str(folder / "main"), script.replace("¶", "\n"))
    stack = run_script(source, Files(folder), diagnostics, dialect=dialect)
    for warning in diagnostics.take_warnings():
        report(warning)
    diagnostics.raise_errors()
    return Evaluator(report).networks([stack[-1]])[0]


def relation(folder, script, dialect="foma"):
    return set(weighted_relation(network(folder, script, dialect)))


def errors(folder, script, dialect="foma"):
    with pytest.raises(GrammarError) as raised:
        network(folder, script, dialect)
    return raised.value.problems


def warnings(folder, script, dialect="foma"):
    problems = []
    network(folder, script, dialect, problems.append)
    return problems


def write(folder, **files):
    """The last `_` of a name is its dot."""
    for name, text in files.items():
        (folder / ".".join(name.rsplit("_", 1))).write_text(text.replace("¶", "\n"), "utf-8")
