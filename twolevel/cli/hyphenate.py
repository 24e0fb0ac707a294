import sys
from collections.abc import Callable
from functools import partial

import click

from twolevel.api.morphology import dictionary_of
from twolevel.cli import options, streams
from twolevel.errors import UsageError
from twolevel.files import read_bytes, replacing, standard_input
from twolevel.formats.documents.kinds import KINDS
from twolevel.formats.documents.marking import Marked, marked
from twolevel.text.hyphenation import LEVELS, Hyphenation


def _levels(_: click.Context, __: click.Parameter, text: str) -> list[int]:
    items = text.replace(",", " ").split()
    if not items or not set(items) <= set(map(str, LEVELS)):
        raise click.BadParameter("give some of 1, 2 and 3, such as 1,2")
    return list(map(int, items))


def _note(found: Hyphenation) -> str:
    readings = " or ".join(found.readings)
    if found.ambiguous:
        return f"ambiguous: {readings}"
    return "" if found.known else f"unknown: {readings}"


def _answer(found: Hyphenation, output_format: str | None, mark: str, levels: list[int]) -> str:
    joined = found.join(mark, levels=levels)
    if output_format != "json":
        return streams.plain_line(*filter(None, [found.word, joined, _note(found)]))
    breaks = [item._asdict() for item in found.breaks]
    record = {"word": found.word, "hyphenated": joined, "breaks": breaks, "known": found.known}
    return streams.json_line(record | {"ambiguous": found.ambiguous, "readings": found.readings})


@click.command("hyphenate")
@click.argument("arguments", nargs=-1, metavar="[WORDS... | FILE]")
@options.grammar_option
@options.output_option("Where to write a document's copy. [default: standard output]")
@options.defaulted(
    "--levels",
    default="1,2",
    callback=_levels,
    metavar="LIST",
    help="1 is a compound joint, 2 an ordinary break, 3 allowed but misleading.",
)
@options.defaulted(
    "--by",
    type=click.Choice(["origin", "syllable"]),
    default="origin",
    help="Ma-gnet and dar-in, or Mag-net and da-rin.",
)
@click.option(
    "--mark",
    metavar="TEXT",
    help="What to insert. [default: - in words, \\- in LaTeX, else a soft hyphen]",
)
@click.option(
    "--kind",
    type=click.Choice(KINDS),
    help="The kind of document. [default: by its suffix or first lines]",
)
@options.format_option("plain", "json")
@options.encoding_option
def command(
    arguments: tuple[str, ...],
    grammar: tuple[str, ...],
    output: str | None,
    levels: list[int],
    by: str,
    mark: str | None,
    kind: str | None,
    output_format: str | None,
    encoding: str | None,
) -> None:
    """Hyphenate German WORDS, or copy a text, Markdown, HTML or LaTeX FILE with soft hyphens.

    Only safe breaks are marked. A file's ambiguous and unknown words are listed on standard error.
    Standard input is one word on each line, or a document if FILE is -.
    """
    is_document = kind or output or any(map(options.looks_like_file, arguments))
    if is_document and len(arguments) > 1:
        raise UsageError("give either words or one file")
    if is_document and output_format:
        raise UsageError("--format is for words; a document keeps its own format")
    morphology = options.open_grammar(grammar)
    hyphenate = partial(morphology.hyphenate, by=by)
    hyphenate("")  # A grammar that cannot hyphenate says so before any input is read.
    if is_document:
        language = dictionary_of(morphology).grammar.settings.language
        copy = partial(marked, hyphenate=hyphenate, levels=levels, language=language)
        path = arguments[0] if arguments else "-"
        _copy(path, output, partial(copy, kind=kind, mark=mark, encoding=encoding))
    else:
        shown = "-" if mark is None else mark
        answer = partial(_answer, output_format=output_format, mark=shown, levels=levels)
        streams.answer_words(arguments, encoding, lambda word: answer(hyphenate(word)))


def _copy(path: str, output: str | None, marked: Callable[[bytes, str], Marked]) -> None:
    name = "<stdin>" if path == "-" else path
    data = standard_input().read() if path == "-" else read_bytes(path)
    copy = marked(data, name)
    if output in (None, "-"):
        sys.stdout.buffer.write(copy.data)
        sys.stdout.flush()
    else:
        with replacing(str(output)) as file:
            file.write(copy.data)
    for line, found in copy.doubts:
        click.echo(f"{name}:{line}: {_note(found)}", err=True)
