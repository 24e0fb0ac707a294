import sys

import click

from twolevel.api.morphology import Morphology, dictionary_of
from twolevel.cli import options, streams
from twolevel.cli.tables import terminal_table
from twolevel.morphology.paradigm import Paradigm, labelled, printed, shown
from twolevel.morphology.tables.rendering import as_text
from twolevel.morphology.tables.wording import check_labels


def _table(paradigm: Paradigm, labels: str | None) -> str:
    is_terminal = sys.stdout.isatty()
    title, tables = shown(paradigm, labels) if labels or is_terminal else printed(paradigm)
    title = click.style(title, bold=True, underline=True) if is_terminal else title
    return f"{title}\n\n" + "".join(terminal_table(*table) for table in tables)


def _plain(paradigm: Paradigm, labels: str | None) -> str:
    return as_text(*(shown(paradigm, labels) if labels else printed(paradigm))) + "\n\n"


def _json(paradigm: Paradigm, labels: str | None) -> str:
    return "".join(map(streams.json_line, labelled(paradigm, labels)))


def _markdown(paradigm: Paradigm, labels: str | None) -> str:
    return paradigm.to_markdown(labels=labels) + "\n"


_FORMATS = {"table": _table, "plain": _plain, "json": _json, "markdown": _markdown}
_DOCUMENTS = "csv", "html"
"""These are written when all words have been read."""


def _offer_other_case(morphology: Morphology, lemma: str, found: list[Paradigm]) -> None:
    """For a word that is no listed lemma as it was typed, but is with a capital."""
    other, pos = lemma[:1].upper() + lemma[1:], click.get_current_context().params["pos"]
    if other == lemma or any(p.lemma == lemma and not p.guessed for p in found):
        return
    if any(a.lemma == other and pos in (None, a.pos) for a in morphology.analyze(other)):
        taken = "is guessed" if found[0].guessed else f"is taken for a form of {found[0].lemma}"
        sys.stdout.flush()
        click.echo(f"twolevel: warning: {lemma} {taken}; did you mean {other}?", err=True)


@click.command("paradigm")
@click.argument("lemmas", nargs=-1)
@options.grammar_option
@options.pos_option
@click.option("--full", is_flag=True, help="Add compound tenses, pronouns and articles.")
@click.option("--labels", metavar="NAME", help="Name the cells in words: de or en for German.")
@options.format_option(*_FORMATS, *_DOCUMENTS)
@options.encoding_option
def command(
    lemmas: tuple[str, ...],
    grammar: tuple[str, ...],
    pos: str | None,
    full: bool,
    labels: str | None,
    output_format: str | None,
    encoding: str | None,
) -> None:
    """Show all forms of LEMMAS, one paradigm for each homograph.

    Without LEMMAS, it reads one from each line of standard input.
    """
    morphology = options.open_grammar(grammar)
    settings = dictionary_of(morphology).grammar.settings
    if labels is not None:
        check_labels(labels, list(settings.labels))
    show, gathered = _FORMATS.get(streams.chosen_format(output_format)), list[Paradigm]()

    def answer(lemma: str) -> str:
        found = morphology.paradigms(lemma, pos, full=full)
        found = found or [morphology.paradigm(lemma, pos, full=full)]
        _offer_other_case(morphology, lemma, found)
        if show:
            return "".join(show(paradigm, labels) for paradigm in found)
        gathered.extend(found)
        return ""

    try:
        streams.answer_words(lemmas, encoding, answer)
    finally:
        if gathered:
            from twolevel.formats.paradigms import csv_table, html_page

            page = html_page(gathered, labels, settings.language * settings.names_language)
            sys.stdout.writelines(csv_table(gathered, labels) if output_format == "csv" else page)
