import sys

import click

from twolevel.cli import options, streams
from twolevel.cli.tables import terminal_table
from twolevel.morphology.paradigm import Paradigm, printed


def _table(paradigm: Paradigm) -> str:
    title, tables = printed(paradigm)
    title = click.style(title, bold=True, underline=True) if sys.stdout.isatty() else title
    return f"{title}\n\n" + "".join(terminal_table(*table) for table in tables)


def _plain(paradigm: Paradigm) -> str:
    return f"{paradigm}\n\n"


def _json(paradigm: Paradigm) -> str:
    return "".join(map(streams.json_line, paradigm.to_records()))


_FORMATS = {"table": _table, "plain": _plain, "json": _json}


@click.command("paradigm")
@click.argument("lemmas", nargs=-1)
@options.grammar_option
@options.pos_option
@options.format_option(*_FORMATS)
@options.encoding_option
def command(
    lemmas: tuple[str, ...],
    grammar: tuple[str, ...],
    pos: str | None,
    output_format: str | None,
    encoding: str | None,
) -> None:
    """Show all forms of LEMMAS, one paradigm for each homograph.

    Without LEMMAS, it reads one from each line of standard input.
    """
    morphology = options.open_grammar(grammar)
    show = _FORMATS[streams.chosen_format(output_format)]

    def answer(lemma: str) -> str:
        paradigms = morphology.paradigms(lemma, pos) or [morphology.paradigm(lemma, pos)]
        return "".join(map(show, paradigms))

    streams.answer_words(lemmas, encoding, answer)
