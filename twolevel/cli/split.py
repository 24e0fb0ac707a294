import click

from twolevel.cli import options, streams
from twolevel.cli.lookup import best_option

_Splits = list[tuple[str, ...]]


def _table(word: str, splits: _Splits) -> str:
    return f"{word}: {', '.join(map(' + '.join, splits)) or 'no split'}\n"


def _plain(word: str, splits: _Splits) -> str:
    return "".join(streams.plain_line(word, *parts) for parts in splits or [(word,)])


def _json(word: str, splits: _Splits) -> str:
    return streams.json_line({"word": word, "splits": splits})


_FORMATS = {"table": _table, "plain": _plain, "json": _json}


@click.command("split")
@click.argument("words", nargs=-1)
@options.grammar_option
@options.format_option(*_FORMATS)
@best_option
@options.encoding_option
def command(
    words: tuple[str, ...],
    grammar: tuple[str, ...],
    output_format: str | None,
    most: int | None,
    encoding: str | None,
) -> None:
    """Show each way to split the compounds in WORDS, best first.

    Without WORDS, it reads one word from each line of standard input. In plain lines, a word that
    cannot be split is its own only part.
    """
    split = options.open_grammar(grammar).split
    show = _FORMATS[streams.chosen_format(output_format)]
    ask = streams.warning_of_texts(split, "for the compounds of a text, use `lemmatize --parts`")
    streams.answer_words(words, encoding, lambda word: show(word, ask(word)[:most]))
