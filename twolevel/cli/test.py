from pathlib import Path

import click

from twolevel.api.project_testing import ProjectSuite, project_among
from twolevel.api.testing import Paradigms, Suite
from twolevel.cli import options
from twolevel.errors import GrammarError, UsageError
from twolevel.workbench.explain.explanation import place
from twolevel.workbench.testing.outcome import Outcome

_COLOURS = {"- ": "red", "+ ": "yellow"}


def _show(file: Path, outcome: Outcome) -> None:
    mark = click.style("FAIL", "red", bold=True) if outcome.faults else click.style("ok", "green")
    click.echo(f"{mark} {place(file, outcome.line)}: {outcome.title}")
    for fault in outcome.faults:
        click.secho(f"    {fault}", fg=_COLOURS.get(fault[:2]))


def _tally(passed: int, failed: int, malformed: int) -> str:
    others = ((failed, "failed"), (malformed, "malformed"))
    return f"{passed} passed" + "".join(f", {count} {what}" for count, what in others if count)


@click.command("test")
@click.argument("files", nargs=-1)
@options.grammar_option
@click.option("--exact", is_flag=True, help="Fail if a form has an analysis that is not listed.")
@click.option("--ranked", is_flag=True, help="Fail if the first form listed is not the best one.")
@click.option("--resolve", is_flag=True, help="Resolve <= conflicts for the pair tests.")
@click.option("--shared", multiple=True, metavar="FOLDER", help="A folder that a project needs.")
@click.option("-v", "--verbose", is_flag=True, help="List the tests that pass too.")
@options.encoding_option
def command(
    files: tuple[str, ...],
    grammar: tuple[str, ...],
    exact: bool,
    ranked: bool,
    resolve: bool,
    shared: tuple[str, ...],
    verbose: bool,
    encoding: str | None,
) -> None:
    """Run YAML paradigms, and the tests in the comments of lexc and rule files.

    FILES may be folders. Without FILES, it runs the grammar's sources and the folder `tests`
    beside them. Without -g, the grammar is the one among FILES, or a grammar.toml around them.
    For the folder of an Apertium or GiellaLT project, it runs the project's own tests.
    """
    paradigms = Paradigms(exact=exact, ranked=ranked)
    suite: Suite | ProjectSuite
    if project := project_among(grammar, files):
        if resolve or options.word_lists():
            raise UsageError("a project is tested as it is built, without --resolve or --words")
        suite, names = ProjectSuite(*project, shared, paradigms, encoding), [str(project[0])]
    elif shared:
        raise UsageError("shared folders are for the folder of a project")
    else:
        suite = Suite(
            grammar, files, options.open_grammar, paradigms, resolve=resolve, encoding=encoding
        )
        names = suite.grammar
    found = suite.files()
    suite.prepare(found)
    total = failures = malformed = unread = 0
    for file in found:
        try:
            outcomes, problems = suite.run(file)
        except GrammarError as error:
            click.echo(str(error), err=True)
            unread += 1
            continue
        for problem in problems:
            click.echo(str(problem), err=True)
        for outcome in outcomes:
            if outcome.faults or verbose:
                _show(file, outcome)
        failed = sum(bool(outcome.faults) for outcome in outcomes)
        if (outcomes or problems) and len(found) > 1:
            click.echo(f"{place(file)}: {_tally(len(outcomes) - failed, failed, len(problems))}")
        total, failures = total + len(outcomes), failures + failed
        malformed += len(problems)
    if not (total or malformed or unread):
        raise UsageError(
            f"found no tests in {', '.join(files or names)}: name YAML files, put them in "
            "a folder `tests` beside the grammar, or write `!!€` lines in the lexc or rule files"
        )
    unread_files = f"; {unread} file{'s' * (unread > 1)} could not be run" if unread else ""
    is_default = not grammar and names == ["de"] and "morphology" in vars(suite)
    default = " (with the German grammar; -g picks another)" if failures and is_default else ""
    click.echo(_tally(total - failures, failures, malformed) + default + unread_files)
    if failures or malformed or unread:
        raise click.exceptions.Exit(1)
