import re
from collections.abc import Iterator
from itertools import chain, islice

import click

from twolevel.api.tagging import Taggers
from twolevel.cli import options, streams
from twolevel.cli.tables import terminal_table
from twolevel.formats.treebank import read_treebank, written_tokens
from twolevel.syntax.lines import file_lines
from twolevel.text.tagging.tagger import Tagger
from twolevel.workbench.evaluation import word_figures
from twolevel.workbench.evaluation.context_figures import boundary_figures, tagging_figures

_SAMPLED_LINES = 200


def _kind(sample: list[str]) -> str:
    lines = [line.strip() for line in sample if line.strip() and not line.startswith("#")]
    if lines and re.match(r"\d+(-\d+)?\t.*\t.*\t", lines[0]):
        return "conllu"
    if lines and all(line.count("\t") == 2 for line in lines):
        return "inflection"
    return "words" if all(len(line.split()) == 1 for line in lines) else "text"


def _figures(
    tagger: Tagger, kind: str, lines: Iterator[str], path: str, most_unknown: int
) -> word_figures.Figures:
    dictionary = tagger.dictionary
    if kind == "inflection":
        return word_figures.inflection_figures(dictionary, lines, path)
    if kind == "conllu":
        kept = list(lines)
        sentences = list(read_treebank(kept, path))
        gold = [word for sentence in sentences for word in sentence]
        figures = word_figures.word_figures(dictionary, (word.form for word in gold), most_unknown)
        in_context = tagging_figures(tagger, sentences)
        in_context |= boundary_figures(tagger.tokenizer, list(written_tokens(kept, path)))
        accuracy = word_figures.accuracy(dictionary, gold)
        return figures | {"accuracy": accuracy, "context": in_context}
    if kind == "words":
        listed = filter(None, map(str.strip, lines))
        return word_figures.word_figures(dictionary, listed, most_unknown)
    tokens = tagger.tokenizer.tokens(line + "\n" for line in lines)
    words = (token.word for token in tokens if token.kind in ("word", "number"))
    return word_figures.word_figures(dictionary, words, most_unknown)


def _rows(figures: word_figures.Figures) -> Iterator[tuple[str, list[str], list[list[str]]]]:
    yield "", [], [[name, str(v)] for name, v in figures.items() if not isinstance(v, dict)]
    if groups := figures.get("accuracy"):
        names = list(groups["all"])
        rows = [[group, *(str(v.get(name, "-")) for name in names)] for group, v in groups.items()]
        yield "accuracy in %", ["", *names], rows
    if in_context := figures.get("context"):
        yield "in context, in %", [], [[name, str(value)] for name, value in in_context.items()]
    if unknown := figures.get("unknown"):
        yield "commonest unknown words", [], [[word, str(n)] for word, n in unknown.items()]


@click.command("evaluate")
@click.argument("file", default="-")
@options.grammar_option
@options.rules_option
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
    rules: str | None,
    kind: str | None,
    unknown: int,
    output_format: str | None,
    encoding: str | None,
) -> None:
    """Measure coverage, ambiguity, speed and, with gold data, accuracy.

    FILE is a text, a word list, a CoNLL-U file, or lines of lemma, form and UniMorph tags.
    """
    tagger = Taggers(options.open_dictionary(grammar)).get(rules)
    lines = file_lines(file, encoding)
    sample = list(islice(lines, _SAMPLED_LINES))
    kind = kind or ("conllu" if file.endswith(".conllu") else _kind(sample))
    figures = {"kind": kind} | _figures(tagger, kind, chain(sample, lines), file, unknown)
    output_format = streams.chosen_format(output_format)
    if output_format == "json":
        click.echo(streams.json_line(figures), nl=False)
        return
    for title, header, rows in _rows(figures):
        if output_format == "table":
            click.echo(terminal_table(title, header, rows), nl=False)
        else:
            shown = filter(None, [[f"# {title}"] if title else [], header, *rows])
            click.echo("".join(streams.plain_line(*row) for row in shown))
