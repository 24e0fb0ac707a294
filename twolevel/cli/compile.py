import gc
import os
from typing import Any

import click

import twolevel
from twolevel.cli import options
from twolevel.collector import collector_paused
from twolevel.errors import UsageError


@click.command("compile")
@click.argument("sources", nargs=-1, required=True)
@options.output_option("The .tlfst file to write.")
@click.option("--resolve", is_flag=True, help="Resolve <= conflicts, as hfst-twolc -R does.")
@click.option("--strict", is_flag=True, help="Treat warnings as errors.")
@click.option("--directions", is_flag=True, help="Honour the marks Dir/LR and Dir/RL.")
@click.option("--invert", is_flag=True, help="The transducer is an analyser: it reads words.")
@click.option("--shared", multiple=True, metavar="FOLDER", help="A folder such as giella-core.")
@click.option("--variant", metavar="NAME", help="Another of a project's builds, such as gt-norm.")
@click.option("--write-grammar", metavar="FILE", help="Write a project's stages as a grammar.toml.")
@options.encoding_option
def command(
    sources: tuple[str, ...], output: str | None, write_grammar: str | None, **choices: Any
) -> None:
    """Compile SOURCES into one file.

    They are lexc files, a script or a finished transducer, and then any rule files, regular
    expressions and scripts. Or they are a grammar.toml, or the folder of a project.
    """
    if not output and not write_grammar:
        raise click.UsageError("Missing option '-o' / '--output'.")
    if output and output.lower().endswith(options.SOURCE_SUFFIXES):
        if os.path.isfile(output) and not options.is_compiled(output):
            cure = "name a .tlfst file"
            raise UsageError(f"{output} is a source file and would be overwritten; {cure}")
        cure = "`twolevel export` writes other formats"
        click.echo(f"twolevel: warning: {output} will be a .tlfst file; {cure}", err=True)
    # One thread of linear algebra, which the compiler never uses, saves starting the others.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    with collector_paused():
        _compile(sources, output, write_grammar, choices)
        gc.freeze()  # The process ends now, and need not search its many objects for cycles.


def _compile(
    sources: tuple[str, ...], output: str | None, described: str | None, choices: dict[str, Any]
) -> None:
    from twolevel.api.compiling import names_project

    if described:
        from twolevel.api.describing import write_description

        written = write_description(sources, described, is_quiet=bool(output), **choices)
        click.echo(f"Wrote {', '.join(written)}", err=True)
    if output:
        morphology = twolevel.compile(*sources, **choices)
        morphology.save(output)
        if names_project(sources):
            from twolevel.api.describing import stages_of

            click.echo("\n".join(["Built from:", *stages_of(morphology, sources[0])]), err=True)
