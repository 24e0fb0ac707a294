"""Words in, answers out."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TypeVar

import click

from twolevel.cli.windows import END_OF_INPUT
from twolevel.errors import LimitError, UnknownWordError, UsageError
from twolevel.syntax.decoding import read_blocks

_ESCAPES = str.maketrans({"\t": "\\t", "\n": "\\n", "\r": "\\r", "\\": "\\\\"})
_MOST_SHOWN = 40

_T = TypeVar("_T")


def input_blocks(encoding: str | None) -> Iterator[str]:
    """Standard input, in whole lines, as soon as they arrive."""
    if sys.stdin is None:
        raise UsageError("there are no words, and standard input is closed")
    if sys.stdin.isatty():
        click.echo(f"Type one word on each line; {END_OF_INPUT} ends.", err=True)
    return read_blocks(sys.stdin.buffer, "<stdin>", encoding)


def argument_text(argument: str) -> str:
    """Bytes that the locale cannot read arrive as surrogates; they are most likely UTF-8."""
    try:
        return argument.encode(errors="surrogateescape").decode()
    except UnicodeError:
        return argument


def answer_words(words: Sequence[str], encoding: str | None, answer: Callable[[str], str]) -> None:
    """For the arguments, or else for the lines of standard input that are not blank."""
    if not all(word.strip() for word in words):
        raise UsageError("a word is empty")
    lines = (block.split("\n") for block in input_blocks(encoding)) if not words else ()
    batches = lines or [[argument_text(word) for word in words]]
    answer_each((filter(None, map(str.strip, batch)) for batch in batches), answer)


def answer_each(batches: Iterable[Iterable[str]], answer: Callable[[str], str]) -> None:
    """Prints each word's answer. A word that fails is reported, and the rest go on."""
    failed = False
    write = sys.stdout.write
    try:
        for batch in batches:
            for word in batch:
                try:
                    write(answer(word))
                except (LimitError, UnknownWordError) as error:
                    failed = True
                    report(error)
            sys.stdout.flush()
    except BrokenPipeError:
        if not failed:
            raise
    if failed:
        raise click.exceptions.Exit(1)


def warning_of_texts(ask: Callable[[str], list[_T]], cure: str) -> Callable[[str], list[_T]]:
    """As `ask`, with one warning when several words are taken for one and get no answer."""
    has_warned = False

    def asking(word: str) -> list[_T]:
        nonlocal has_warned
        answers = ask(word)
        if not (answers or has_warned) and len(word.split(maxsplit=1)) > 1:
            has_warned = True
            shown = word if len(word) <= _MOST_SHOWN else f"{word[:_MOST_SHOWN]}..."
            sys.stdout.flush()
            click.echo(f"twolevel: warning: {shown!r} is taken for one word; {cure}", err=True)
        return answers

    return asking


def report(error: Exception) -> None:
    sys.stdout.flush()
    click.echo(f"twolevel: error: {error}", err=True)


def chosen_format(asked: str | None) -> str:
    return asked or ("table" if sys.stdout.isatty() else "plain")


def plain_line(*fields: str) -> str:
    """Tab-separated; a tab, line end or backslash inside a field is escaped."""
    line = "\t".join(fields)
    if "\\" in line or "\n" in line or "\r" in line or line.count("\t") >= len(fields):
        line = "\t".join(field.translate(_ESCAPES) for field in fields)
    return line + "\n"


def json_line(value: object) -> str:
    return json.dumps(value, ensure_ascii=False) + "\n"
