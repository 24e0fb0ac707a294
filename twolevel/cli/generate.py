import click

from twolevel.cli import options, streams


def _table(text: str, forms: list[str]) -> str:
    return f"{text}: {', '.join(forms) or 'no form'}\n"


def _plain(text: str, forms: list[str]) -> str:
    rows = [[form] for form in forms] or [["?", "no form"]]
    return "".join(streams.plain_line(text, *row) for row in rows)


def _json(text: str, forms: list[str]) -> str:
    return streams.json_line({"text": text, "forms": forms})


_FORMATS = {"table": _table, "plain": _plain, "json": _json}


@click.command("generate")
@click.argument("analyses", nargs=-1)
@options.grammar_option
@options.format_option(*_FORMATS)
@options.encoding_option
def command(
    analyses: tuple[str, ...],
    grammar: tuple[str, ...],
    output_format: str | None,
    encoding: str | None,
) -> None:
    """Show the forms for ANALYSES, such as Haus+NOUN+Neut+Dat+Pl.

    Without ANALYSES, it reads one from each line of standard input.
    """
    generate = options.open_grammar(grammar).generate
    show = _FORMATS[streams.chosen_format(output_format)]
    streams.answer_words(analyses, encoding, lambda text: show(text, generate(text)))
