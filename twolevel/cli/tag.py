import os
import sys
from collections.abc import Callable, Iterator
from contextlib import nullcontext

import click

from twolevel.api.tagging import Taggers
from twolevel.cli import options, streams
from twolevel.cli.analyze import columns
from twolevel.cli.tables import terminal_table
from twolevel.formats.conllu import Writer
from twolevel.progress import progress_bar
from twolevel.syntax.lines import file_blocks
from twolevel.text.tagging.tagger import Tagged
from twolevel.text.tokenising.segments import Segment

rules_option = click.option(
    "--rules", metavar="FILE", help="Tagger rules to use in place of the grammar's own."
)


def _rows(segments: list[Segment], tagged: Tagged) -> Iterator[list[str]]:
    for segment, token in zip(segments, tagged.rejoined(), strict=True):
        yield [segment.word, *columns(token.analysis)]


def _table(number: int, segments: list[Segment], tagged: Tagged) -> str:
    header = ["word", "lemma", "class", "features", ""]
    return terminal_table("", header, _rows(segments, tagged))


def _plain(number: int, segments: list[Segment], tagged: Tagged) -> str:
    return "".join(streams.plain_line(*row) for row in _rows(segments, tagged)) + "\n"


def _json(number: int, segments: list[Segment], tagged: Tagged) -> str:
    return "".join(
        streams.json_line(
            {"sentence": number, "text": text, "start": start, "end": end, "lemma": a.lemma}
            | {"pos": a.pos, "features": a.features, "analysis": a.text, "guessed": a.guessed}
        )
        for text, start, end, a, _ in tagged.rejoined()
    )


_FORMATS = {"table": _table, "plain": _plain, "json": _json}


def _blocks(
    file: str, encoding: str | None, by_lines: bool, progress: Callable[[str, float], None]
) -> Iterator[str]:
    size = os.path.getsize(file) if os.path.isfile(file) else 0
    done = 0
    for block in file_blocks(file, encoding):
        yield block.replace("\n", "\u2029") if by_lines else block
        sys.stdout.flush()
        done += len(block)
        progress(f"{done:,} characters", min(done / size, 1.0) if size else 0.0)


@click.command("tag")
@click.argument("files", nargs=-1)
@options.grammar_option
@rules_option
@click.option("--lines", "by_lines", is_flag=True, help="End a sentence at each line's end.")
@options.format_option(*_FORMATS, "conllu")
@options.encoding_option
def command(
    files: tuple[str, ...],
    grammar: tuple[str, ...],
    rules: str | None,
    by_lines: bool,
    output_format: str | None,
    encoding: str | None,
) -> None:
    """Choose one reading for each word of the text in FILES, or on standard input."""
    tagger = Taggers(options.open_dictionary(grammar)).get(rules)
    output_format = streams.chosen_format(output_format)
    show = Writer(tagger).sentence if output_format == "conllu" else _FORMATS[output_format]
    if not files and sys.stdin is not None and sys.stdin.isatty():
        click.echo("Type a text; Ctrl-D ends.", err=True)
    number = 0
    # On a terminal, the output itself shows the progress.
    quiet = nullcontext(lambda step, share: None)
    with quiet if sys.stdout.isatty() else progress_bar("Tagging") as progress:
        for file in files or ["-"]:
            for segments, tagged in tagger.sentences(_blocks(file, encoding, by_lines, progress)):
                number += 1
                sys.stdout.write(show(number, segments, tagged))
