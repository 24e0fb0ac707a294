import sys
from collections.abc import Iterable

import click

from twolevel.cli import options, streams
from twolevel.runtime.batch import answer_blocks
from twolevel.runtime.container import Container
from twolevel.runtime.direction import Direction
from twolevel.runtime.index import Index


def _answer_in_bulk(direction: Direction, blocks: Iterable[str]) -> None:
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


def _answer_singly(container: Container, down: bool, chosen: str, blocks: Iterable[str]) -> None:
    from twolevel.formats.streams import STREAM_FORMATS, reading_of_text
    from twolevel.grammar.record import Grammar

    grammar = Grammar(container)
    look_up = (grammar.downward if down else grammar.upward).walker.lookup

    def answer(word: str) -> str:
        results = look_up(word)
        if chosen == "json":
            records = [{"text": text, "weight": weight} for text, weight in results]
            return streams.json_line({"input": word, "results": records})
        if not word and chosen in ("apertium", "cg"):  # They have no empty word.
            return "\n"
        readings = [reading_of_text(*result, grammar.tagset) for result in results]
        return STREAM_FORMATS[chosen](word, readings)

    streams.answer_each((block.split("\n")[:-1] for block in blocks), answer)


@click.command("lookup")
@click.argument("grammar")
@click.argument("words", nargs=-1)
@click.option("--down", is_flag=True, help="Generate instead of analysing.")
@click.option(
    "--format",
    "output_format",
    type=click.Choice(["hfst", "foma", "apertium", "cg", "json"]),
    default="hfst",
    help="json is JSON Lines. [default: hfst, the fastest]",
)
@options.encoding_option
def command(
    grammar: str, words: tuple[str, ...], down: bool, output_format: str, encoding: str | None
) -> None:
    """Look up lines exactly as given, as hfst-lookup does.

    GRAMMAR is a .tlfst file or a bundled name. Without WORDS, it reads standard input. Each output
    line has the input, a result and its weight; a miss ends in `inf`.
    """
    # A file is opened directly, for the layers above the transducer take time to import.
    if grammar.endswith(".tlfst"):
        container = Container.open(grammar)
    else:
        container = options.open_dictionary([grammar]).grammar.container
    given = streams.argument_text("\n".join(words)) + "\n"
    blocks = [given] if words else streams.input_blocks(encoding)
    if output_format == "hfst" and "additions" not in container:
        index = Index.stored(container, "main.down" if down else "main.up")
        _answer_in_bulk(Direction(index), blocks)
    else:
        _answer_singly(container, down, output_format, blocks)
