import sys

import click

from twolevel.cli import options, streams
from twolevel.cli.texts.printing import print_texts
from twolevel.cli.texts.reading import text_blocks
from twolevel.cli.texts.tagging import FORMATS, Tagging
from twolevel.cli.windows import END_OF_INPUT
from twolevel.syntax.decoding import read_source


@click.command("tag")
@click.argument("files", nargs=-1)
@options.grammar_option
@options.rules_option
@click.option("--lines", "by_lines", is_flag=True, help="End a sentence at each line's end.")
@options.format_option(*FORMATS)
@options.jobs_option
@options.encoding_option
def command(
    files: tuple[str, ...],
    grammar: tuple[str, ...],
    rules: str | None,
    by_lines: bool,
    output_format: str | None,
    jobs: int | None,
    encoding: str | None,
) -> None:
    """Choose one reading for each word of the text in FILES, or on standard input."""
    morphology, chosen = options.open_grammar(grammar), streams.chosen_format(output_format)
    task = Tagging(morphology, None if rules is None else read_source(rules), chosen)
    task.check()
    if not files and sys.stdin is not None and sys.stdin.isatty():
        click.echo(f"Type a text; {END_OF_INPUT} ends.", err=True)
    line_end = "\u2029" if by_lines else "\n"
    texts = (
        (block.replace("\n", line_end) for block in text_blocks(file, encoding))
        for file in files or ["-"]
    )
    # A table is fitted to the terminal, which workers do not see.
    print_texts(task, texts, 1 if chosen == "table" else jobs, "Tagging", files)
