import sys
from functools import partial

import click

from twolevel.cli import options, streams
from twolevel.cli.lookup import best_option

_USUAL_COUNT = 10


def _table(word: str, is_correct: bool, suggestions: list[str]) -> str:
    if is_correct:
        others = ", ".join(suggestions[1:])
        return f"{word}: correct{others and f'; near it: {others}'}\n"
    return f"{word}: {', '.join(suggestions) or 'no suggestion'}\n"


def _plain(word: str, is_correct: bool, suggestions: list[str]) -> str:
    rows = [[suggestion] for suggestion in suggestions] or [["?", "no suggestion"]]
    return "".join(streams.plain_line(word, *row) for row in rows)


def _json(word: str, is_correct: bool, suggestions: list[str]) -> str:
    return streams.json_line({"word": word, "correct": is_correct, "suggestions": suggestions})


_FORMATS = {"table": _table, "plain": _plain, "json": _json}


@click.command("suggest")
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
    """Show corrections for misspelt WORDS, the likeliest first.

    It gives up to ten, and a correct word is its own first one. Without WORDS, it reads one word
    from each line of standard input.
    """
    morphology = options.open_grammar(grammar)
    show = _FORMATS[streams.chosen_format(output_format)]
    suggest = partial(morphology.suggest, limit=min(most or _USUAL_COUNT, sys.maxsize))
    ask = streams.warning_of_texts(suggest, "give one word on each line, or as each argument")

    def answer(word: str) -> str:
        is_correct = word in morphology
        # One that is too long for the search is still its own suggestion.
        return show(word, is_correct, ask(word) or [word] * is_correct)

    streams.answer_words(words, encoding, answer)
