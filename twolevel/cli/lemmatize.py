import os
import sys
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import chain

import click

from twolevel.cli import options, streams
from twolevel.cli.texts.lemmatising import Lemmatising
from twolevel.cli.texts.printing import print_texts
from twolevel.cli.texts.reading import PAUSE, text_blocks, whole_lines
from twolevel.cli.texts.word_lemmas import is_word, word_answer
from twolevel.cli.windows import END_OF_INPUT
from twolevel.errors import UsageError
from twolevel.syntax.decoding import read_source

_SAMPLE = 2000
"""The characters at the start of the input that tell a text from a list of words."""


def _classes(_: click.Context, __: click.Parameter, values: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(name.strip() for value in values for name in value.split(","))


@click.command("lemmatize")
@click.argument("arguments", nargs=-1, metavar="[WORDS... | TEXT | FILES...]")
@options.grammar_option
@click.option(
    "--pos",
    metavar="CLASSES",
    multiple=True,
    callback=_classes,
    help="Keep only these word classes of a text, such as NOUN,VERB; read a word as one of them.",
)
@click.option("--parts", is_flag=True, help="Add the parts of each compound after it.")
@click.option("--lines", "by_lines", is_flag=True, help="Answer each line of a text with one line.")
@click.option(
    "--kind",
    type=click.Choice(["words", "text"]),
    help="The kind of input. [default: text, unless its first words are alone on their lines]",
)
@options.rules_option
@options.format_option("table", "plain", "json")
@options.jobs_option
@options.encoding_option
def command(
    arguments: tuple[str, ...],
    grammar: tuple[str, ...],
    pos: tuple[str, ...],
    parts: bool,
    by_lines: bool,
    kind: str | None,
    rules: str | None,
    output_format: str | None,
    jobs: int | None,
    encoding: str | None,
) -> None:
    """Show the lemmas of WORDS, of a TEXT, or of FILES.

    Without arguments, it reads standard input. Each word of a list gets a line with its best
    lemma. Each sentence of a text gets a line with its lemmas in context, without punctuation.
    """
    if by_lines and kind == "words":
        raise UsageError("--lines is for a text; a list of words is always read by lines")
    morphology, chosen = options.open_grammar(grammar), streams.chosen_format(output_format)
    source = None if rules is None else read_source(rules)
    task = Lemmatising(morphology, source, chosen, pos or None, parts, by_lines)
    if pos or source:
        task.check()
    kind = "text" if by_lines else kind
    if all(map(_is_file, arguments)):
        _answer_files(arguments or ["-"], encoding, task, kind, jobs)
    else:
        _answer_arguments(arguments, task, kind)


def _is_file(argument: str) -> bool:
    """A sentence may end in an address."""
    return options.looks_like_file(argument) and (" " not in argument or os.path.exists(argument))


def _answer_arguments(arguments: Sequence[str], task: Lemmatising, kind: str | None) -> None:
    for file in filter(os.path.isfile, arguments):
        if "." in file[1:-1]:
            raise UsageError(f"{file} is a file, and the rest are not; give either words or files")
    given = [streams.argument_text(argument).strip() for argument in arguments]
    if kind == "words" or (not kind and all(is_word(word, task) for word in given if word)):
        streams.answer_words(arguments, None, partial(word_answer, task=task))
        return
    # The shell has cut apart a sentence without quotation marks.
    is_one = not task.by_lines and all(len(text.split()) == 1 for text in given)
    texts = [" ".join(given)] if is_one else given
    print_texts(task, ([f"{text}\n"] for text in texts), 1, "Lemmatising", [])


def _answer_files(
    files: Sequence[str],
    encoding: str | None,
    task: Lemmatising,
    kind: str | None,
    jobs: int | None,
) -> None:
    if "-" in files and sys.stdin is not None and sys.stdin.isatty():
        click.echo(f"Type a word or a sentence on each line; {END_OF_INPUT} ends.", err=True)
        kind = kind or "words"
    texts: Iterator[Iterable[str]] = (text_blocks(file, encoding) for file in files)
    if not kind:
        kind, texts = _sampled(texts)
    if kind == "text":
        print_texts(task, texts, jobs, "Lemmatising", files)
    else:
        batches = (batch for blocks in texts for batch in whole_lines(blocks))
        words = (filter(None, map(str.strip, batch)) for batch in batches)
        streams.answer_each(words, partial(word_answer, task=task))


def _sampled(texts: Iterator[Iterable[str]]) -> tuple[str, Iterator[Iterable[str]]]:
    """The kind of the first file that is not blank, and the texts from that one on."""
    for text in texts:
        blocks, read, sample = iter(text), [], ""
        for block in blocks:
            read.append(block)
            sample = (sample + block).lstrip()[:_SAMPLE]
            if len(sample) == _SAMPLE or (sample and block == PAUSE):
                break
        if sample:
            lengths = [len(words) for words in map(str.split, sample.split("\n")) if words]
            is_text = 2 * lengths.count(1) < sum(lengths)
            return "text" if is_text else "words", chain([chain(read, blocks)], texts)
    return "words", texts
