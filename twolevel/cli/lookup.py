from __future__ import annotations

import sys

import click

from twolevel.cli import options, streams
from twolevel.runtime.batch import answer_blocks
from twolevel.runtime.container import Container
from twolevel.runtime.transducer import Direction


@click.command("lookup")
@click.argument("grammar")
@click.argument("words", nargs=-1)
@click.option("--down", is_flag=True, help="Generate instead of analysing.")
@options.encoding_option
def command(grammar: str, words: tuple[str, ...], down: bool, encoding: str | None) -> None:
    """Look up lines exactly as given, as hfst-lookup does.

    GRAMMAR is a .tlfst file or a bundled name. Without WORDS, it reads standard input. Each output
    line has the input, a result and its weight; a miss ends in `inf`.
    """
    # A file is opened directly, for the layers above the transducer take time to import.
    is_file = grammar.endswith(".tlfst")
    container = Container.open(grammar) if is_file else options.open_grammar([grammar])._container
    direction = Direction(container, "main.down" if down else "main.up")
    blocks = ["\n".join(words) + "\n"] if words else streams.input_blocks(encoding)
    failed = False
    for answer in answer_blocks(direction, (block.encode(errors="replace") for block in blocks)):
        if isinstance(answer, bytes):
            sys.stdout.buffer.write(answer)
            sys.stdout.buffer.flush()
        else:
            failed = True
            streams.report(answer)
    if failed:
        raise click.exceptions.Exit(1)
