import os
import sys

import click

from twolevel.api.morphology import dictionary_of
from twolevel.api.workbench import exported
from twolevel.cli import options
from twolevel.errors import UsageError
from twolevel.formats.transducers import FORMATS, SIDES, format_for

_KEPT_SUFFIXES = (".toml", ".lexc", ".twolc", ".twol", ".tlfst")


@click.command("export")
@options.grammar_option
@options.output_option("The file to write. [default: standard output]")
@click.option(
    "--format",
    "output_format",
    type=click.Choice([*FORMATS, "hfst"]),
    help="att (or hfst) and foma are AT&T text; hfstol is HFST's optimised lookup; "
    "tsv and csv list all forms. "
    "[default: by the file's suffix, or att]",
)
@click.option(
    "--side",
    type=click.Choice(SIDES),
    help="Which transducer to write. In hfstol, a generator reads analyses. [default: analyser]",
)
@click.option("--limit", type=click.IntRange(0), metavar="N", help="List at most N forms.")
@click.option("--raw", is_flag=True, help="Put no ' before a cell that looks like a formula.")
@click.option("--keep-flags", is_flag=True, help="Leave flags in an OpenFst file, as symbols.")
def command(
    grammar: tuple[str, ...],
    output: str | None,
    output_format: str | None,
    side: str | None,
    limit: int | None,
    raw: bool,
    keep_flags: bool,
) -> None:
    """Write a grammar as AT&T text, an OpenFst or HFST file, or a list of all its forms."""
    output = None if output == "-" else output
    chosen = output_format or (format_for(output) if output else "att")
    chosen = "att" if chosen == "hfst" else chosen
    if output and os.path.isfile(output) and output.lower().endswith(_KEPT_SUFFIXES):
        raise UsageError(f"{output} holds a grammar and would be overwritten; name another file")
    if not output and chosen.startswith(("openfst", "hfstol")) and sys.stdout.isatty():
        raise UsageError(f"the format {chosen} is binary; name a file with -o")
    morphology = options.open_grammar(grammar)
    if output:
        morphology.export(output, chosen, keep_flags=keep_flags, raw=raw, limit=limit, side=side)
    else:
        dictionary = dictionary_of(morphology)
        pieces = exported(
            dictionary, chosen, keep_flags=keep_flags, raw=raw, limit=limit, side=side
        )
        sys.stdout.buffer.writelines(pieces)
