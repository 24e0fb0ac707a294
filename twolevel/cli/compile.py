import os
from typing import Any

import click

import twolevel
from twolevel.cli import options
from twolevel.errors import UsageError


@click.command("compile")
@click.argument("sources", nargs=-1, required=True)
@options.output_option("The .tlfst file to write.", required=True)
@click.option("--resolve", is_flag=True, help="Resolve <= conflicts, as hfst-twolc -R does.")
@click.option("--strict", is_flag=True, help="Treat warnings as errors.")
@click.option("--directions", is_flag=True, help="Honour the marks Dir/LR and Dir/RL.")
@click.option("--invert", is_flag=True, help="The transducer is an analyser: it reads words.")
@options.encoding_option
def command(sources: tuple[str, ...], output: str, **choices: Any) -> None:
    """Compile SOURCES into one file.

    They are lexc files with at most one twolc file, or a grammar.toml, or AT&T text.
    """
    if os.path.isfile(output) and output.lower().endswith(options.SOURCE_SUFFIXES):
        raise UsageError(f"{output} is a source file and would be overwritten; name a .tlfst file")
    # One thread of linear algebra, which the compiler never uses, saves starting the others.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    twolevel.compile(*sources, **choices).save(output)
