from __future__ import annotations

import sys
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

import click

from twolevel.cli import options, streams
from twolevel.runtime.batch import answer_blocks
from twolevel.runtime.container import Container
from twolevel.runtime.direction import Direction
from twolevel.runtime.index import Index

if TYPE_CHECKING:
    from twolevel.formats.apertium.processing import Processor
    from twolevel.formats.readings import Reading, Recase

lines_option = click.option(
    "--lines",
    "by_lines",
    is_flag=True,
    help="Take each line as one word, where apertium and cg would read running text.",
)


best_option = click.option(
    "-n",
    "--best",
    "most",
    metavar="N",
    type=click.IntRange(1),
    help="Show only the N best results of each word.",
)


def answer_as_hfst_proc(
    processor: Processor, chosen: str, blocks: Iterable[str], by_lines: bool, most: int | None
) -> None:
    """A word that passes a limit is reported, and written as unknown so that no text is lost."""
    from twolevel.formats.apertium.reading import passages, word_passage
    from twolevel.formats.streams import running_text

    def lines() -> Iterator[str]:
        for block in blocks:
            yield from block.split("\n")[:-1]
            sys.stdout.flush()

    failed = False
    read = map(word_passage, lines()) if by_lines else passages(lines(), "<stdin>", processor.knows)
    try:
        for passage in read:
            sys.stdout.write(running_text(chosen, processor.units(passage), most))
            while processor.errors:
                failed = True
                streams.report(processor.errors.pop(0))
    except BrokenPipeError:
        if not failed:
            raise
    if failed:
        raise click.exceptions.Exit(1)


def _first_lines(answers: bytes, most: int) -> bytes:
    """Of each word's answer, which ends in a blank line."""
    most = min(most, len(answers))
    kept = (b"\n".join(answer.split(b"\n", most)[:most]) for answer in answers.split(b"\n\n"))
    return b"\n\n".join(kept)


def _answer_in_bulk(direction: Direction, blocks: Iterable[str], most: int | None) -> None:
    failed = False
    for answer in answer_blocks(direction, (block.encode(errors="replace") for block in blocks)):
        if isinstance(answer, bytes):
            sys.stdout.buffer.write(_first_lines(answer, most) if most else answer)
            sys.stdout.buffer.flush()
        else:
            failed = True
            streams.report(answer)
    if failed:
        raise click.exceptions.Exit(1)


def _answer_singly(
    container: Container,
    down: bool,
    chosen: str,
    blocks: Iterable[str],
    by_lines: bool,
    most: int | None,
) -> None:
    from twolevel.formats.apertium.processing import Processor
    from twolevel.formats.readings import reading_of_text
    from twolevel.formats.streams import follows_hfst_proc, word_writer
    from twolevel.grammar.record import Grammar

    grammar = Grammar(container)
    look_up, tagset = (grammar.downward if down else grammar.upward).walker.lookup, grammar.tagset

    def readings(word: str, recase: Recase | None = None) -> list[Reading]:
        return [reading_of_text(word, *result, tagset, recase) for result in look_up(word)]

    def as_json(word: str) -> str:
        records = [{"text": text, "weight": weight} for text, weight in look_up(word)[:most]]
        return streams.json_line({"input": word, "results": records})

    def as_stream(word: str) -> str:
        if not word and chosen in ("apertium", "cg"):  # They have no empty word.
            return "\n"
        return write(word, readings(word))

    lines = (block.split("\n")[:-1] for block in blocks)
    if chosen == "json":
        streams.answer_each(lines, as_json)
    elif follows_hfst_proc(chosen, tagset) and not down:
        answer_as_hfst_proc(Processor(grammar, readings), chosen, blocks, by_lines, most)
    else:
        write = word_writer(chosen, tagset, most)
        streams.answer_each(lines, as_stream)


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
@best_option
@lines_option
@options.encoding_option
def command(
    grammar: str,
    words: tuple[str, ...],
    down: bool,
    output_format: str,
    most: int | None,
    by_lines: bool,
    encoding: str | None,
) -> None:
    """Look up lines exactly as given, as hfst-lookup does.

    GRAMMAR is a .tlfst file or a bundled name. Without WORDS, it reads standard input. Each output
    line has the input, a result and its weight; a miss ends in `inf`. With `--format apertium`, it
    reads running text and capitals as hfst-proc does.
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
        # Results are counted by their lines, unless one can hold a line end.
        if not most or b"\n" not in bytes(index.raw_text):
            _answer_in_bulk(Direction(index), blocks, most)
            return
    _answer_singly(container, down, output_format, blocks, by_lines or bool(words), most)
