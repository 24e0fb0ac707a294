from __future__ import annotations

from collections.abc import Iterator
from itertools import chain, islice

import click
import regex

from twolevel.api.morphology import Morphology
from twolevel.cli import options, streams
from twolevel.text import evaluation
from twolevel.text.lines import file_lines
from twolevel.text.treebank import read_treebank

_WORD = regex.compile(r"[\p{L}\p{M}\p{N}]+(?:[-'’][\p{L}\p{M}\p{N}]+)*")
_SAMPLED_LINES = 200


def _kind(sample: list[str]) -> str:
    lines = [line.strip() for line in sample if line.strip() and not line.startswith("#")]
    if lines and regex.match(r"\d+(-\d+)?\t.*\t.*\t", lines[0]):
        return "conllu"
    if lines and all(line.count("\t") == 2 for line in lines):
        return "inflection"
    return "words" if all(len(line.split()) == 1 for line in lines) else "text"


def _figures(
    morphology: Morphology, kind: str, lines: Iterator[str], path: str, most_unknown: int
) -> evaluation.Figures:
    if kind == "inflection":
        return evaluation.inflection_figures(morphology, lines, path)
    if kind == "conllu":
        gold = [word for sentence in read_treebank(lines, path) for word in sentence]
        figures = evaluation.word_figures(morphology, (word.form for word in gold), most_unknown)
        return figures | {"accuracy": evaluation.accuracy(morphology, gold)}
    if kind == "words":
        return evaluation.word_figures(
            morphology, filter(None, map(str.strip, lines)), most_unknown
        )
    words = (word for line in lines for word in _WORD.findall(line))
    return evaluation.word_figures(morphology, words, most_unknown)


def _rows(figures: evaluation.Figures) -> Iterator[tuple[str, list[str], list[list[str]]]]:
    yield "", [], [[name, str(v)] for name, v in figures.items() if not isinstance(v, dict)]
    if groups := figures.get("accuracy"):
        names = list(groups["all"])
        rows = [[group, *(str(v.get(name, "-")) for name in names)] for group, v in groups.items()]
        yield "accuracy in %", ["", *names], rows
    if unknown := figures.get("unknown"):
        yield "commonest unknown words", [], [[word, str(n)] for word, n in unknown.items()]


@click.command("evaluate")
@click.argument("file", default="-")
@options.grammar_option
@click.option(
    "--kind",
    type=click.Choice(["text", "words", "conllu", "inflection"]),
    help="What FILE holds. [default: judged by its first lines]",
)
@click.option(
    "--unknown", default=20, type=click.IntRange(0), help="How many unknown words to list."
)
@options.format_option("table", "plain", "json")
@options.encoding_option
def command(
    file: str,
    grammar: tuple[str, ...],
    kind: str | None,
    unknown: int,
    output_format: str | None,
    encoding: str | None,
) -> None:
    """Measure coverage, ambiguity, speed and, with gold data, accuracy.

    FILE is a text, a word list, a CoNLL-U file, or lines of lemma, form and UniMorph tags.
    """
    morphology = options.open_grammar(grammar)
    lines = file_lines(file, encoding)
    sample = list(islice(lines, _SAMPLED_LINES))
    kind = kind or ("conllu" if file.endswith(".conllu") else _kind(sample))
    figures = {"kind": kind} | _figures(morphology, kind, chain(sample, lines), file, unknown)
    output_format = streams.chosen_format(output_format)
    if output_format == "json":
        click.echo(streams.json_line(figures), nl=False)
        return
    for title, header, rows in _rows(figures):
        if output_format == "table":
            click.echo(streams.terminal_table(title, header, rows), nl=False)
        else:
            shown = filter(None, [[f"# {title}"] if title else [], header, *rows])
            click.echo("".join(streams.plain_line(*row) for row in shown))
