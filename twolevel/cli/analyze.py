import click

from twolevel.cli import options, streams
from twolevel.cli.tables import terminal_table
from twolevel.formats.streams import STREAM_FORMATS, reading_of_analysis
from twolevel.grammar.tagset import format_features
from twolevel.morphology.analysis import Analysis


def columns(analysis: Analysis) -> list[str]:
    described = format_features(analysis.features) if analysis.pos else "".join(analysis.tags)
    return [analysis.lemma, analysis.pos or "_", described or "_", *["guessed"] * analysis.guessed]


def _table(word: str, analyses: list[Analysis]) -> str:
    if not analyses:
        return f"{word}: unknown\n\n"
    notes = ["guessed" if a.guessed else " + ".join(a.parts[len(a.parts) < 2 :]) for a in analyses]
    rows = [[*columns(a)[:3], note] for a, note in zip(analyses, notes, strict=True)]
    return terminal_table(word, ["lemma", "class", "features", ""], rows)


def _plain(word: str, analyses: list[Analysis]) -> str:
    rows = list(map(columns, analyses)) or [["?", "_", "unknown"]]
    return "".join(streams.plain_line(word, *row) for row in rows)


def analysis_record(analysis: Analysis) -> dict[str, object]:
    fields = "lemma", "pos", "features", "tags", "parts", "text", "weight", "guessed"
    return {field: getattr(analysis, field) for field in fields}


def _json(word: str, analyses: list[Analysis]) -> str:
    return streams.json_line({"word": word, "analyses": list(map(analysis_record, analyses))})


_FORMATS = {"table": _table, "plain": _plain, "json": _json}


@click.command("analyze")
@click.argument("words", nargs=-1)
@options.grammar_option
@click.option("--guess", is_flag=True, help="Guess the readings of unknown words.")
@options.format_option(*_FORMATS, *STREAM_FORMATS)
@options.encoding_option
def command(
    words: tuple[str, ...],
    grammar: tuple[str, ...],
    guess: bool,
    output_format: str | None,
    encoding: str | None,
) -> None:
    """Show every reading of WORDS, best first.

    Without WORDS, it reads one word from each line of standard input.
    """
    dictionary = options.open_dictionary(grammar)
    analyze, chosen = dictionary.analyze, streams.chosen_format(output_format)

    def as_stream(word: str, analyses: list[Analysis]) -> str:
        tagset = dictionary.grammar.tagset
        readings = [reading_of_analysis(analysis, tagset) for analysis in analyses]
        return STREAM_FORMATS[chosen](word, readings)

    show = _FORMATS.get(chosen, as_stream)
    streams.answer_words(words, encoding, lambda word: show(word, analyze(word, guess=guess)))
