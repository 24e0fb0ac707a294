import os
from pathlib import Path

import click

from twolevel.cli import options
from twolevel.files import replacing
from twolevel.overwriting import claim
from twolevel.text.tagging.rules.rule_data import HEADER, LEARNED


def _holds_the_written_rules(output: str, rules: str | None) -> bool:
    """Without --rules, the only rule file that is an input is the one that grammar.toml names."""
    if not os.path.isfile(output):
        return False
    if rules:
        return os.path.exists(rules) and os.path.samefile(rules, output)
    return HEADER.encode() in Path(output).read_bytes().splitlines()


@click.command("train")
@click.argument("treebank")
@options.grammar_option
@click.option(
    "--rules", metavar="FILE", help="The written rules to start from. [default: the grammar's own]"
)
@options.output_option("The rule file to write. [default: standard output]")
@options.defaulted(
    "--least-gain", default=5, type=click.IntRange(1), help="How many words a rule must correct."
)
@options.defaulted(
    "--most-rules", default=500, type=click.IntRange(0), help="How many rules to learn at most."
)
@options.encoding_option
def command(
    treebank: str,
    grammar: tuple[str, ...],
    rules: str | None,
    output: str | None,
    least_gain: int,
    most_rules: int,
    encoding: str | None,
) -> None:
    """Learn tagger rules from a CoNLL-U file.

    The result holds the written rules, then the learned ones.
    """
    if output and _holds_the_written_rules(output, rules):
        claim("update", output)
    text = options.open_grammar(grammar).train_tagger(
        treebank, rules=rules, least_gain=least_gain, most_rules=most_rules, encoding=encoding
    )
    if not output or output == "-":
        click.echo(text, nl=False)
        return
    with replacing(output) as file:
        file.write(text.encode())
    count = text.partition(LEARNED)[2].count("\n") - 1
    click.echo(f"{output}: {count} learned rule{'s' * (count != 1)}", err=True)
