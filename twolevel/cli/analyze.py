from collections.abc import Callable

import click

from twolevel.cli import options, streams
from twolevel.cli.lookup import answer_as_hfst_proc, best_option, lines_option
from twolevel.cli.tables import terminal_table
from twolevel.errors import UsageError
from twolevel.formats.apertium.processing import Processor
from twolevel.formats.readings import Reading, Recase, reading_of_analysis
from twolevel.formats.streams import STREAM_FORMATS, follows_hfst_proc, word_writer
from twolevel.grammar.tagset import format_features
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary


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


def _processor(dictionary: Dictionary, guess: bool) -> Processor:
    """A grammar with `[case]` settings has its own way with capitals."""
    grammar = dictionary.grammar

    def known(word: str, recase: Recase | None) -> list[Reading]:
        return [reading_of_analysis(a, grammar.tagset, recase) for a in dictionary.analyze(word)]

    def guessed(word: str) -> list[Reading]:
        guesses = dictionary.guesser.analyses(word) if guess and dictionary.guesser else []
        return [reading_of_analysis(analysis, grammar.tagset) for analysis in guesses]

    has_cases = (grammar.settings.sentence_initial, grammar.settings.all_caps) != (None, None)
    return Processor(grammar, known, folds_case=not has_cases, guess=guessed)


@click.command("analyze")
@click.argument("words", nargs=-1)
@options.grammar_option
@click.option("--guess", is_flag=True, help="Guess the readings of unknown words.")
@options.format_option(*_FORMATS, *STREAM_FORMATS)
@best_option
@lines_option
@options.encoding_option
def command(
    words: tuple[str, ...],
    grammar: tuple[str, ...],
    guess: bool,
    output_format: str | None,
    most: int | None,
    by_lines: bool,
    encoding: str | None,
) -> None:
    """Show every reading of WORDS, best first.

    Without WORDS, it reads one word from each line of standard input. With
    `--format apertium`, it reads running text as hfst-proc does.
    """
    dictionary = options.open_dictionary(grammar)
    analyze, chosen = dictionary.analyze, streams.chosen_format(output_format)
    tagset = dictionary.grammar.tagset
    if follows_hfst_proc(chosen, tagset):
        if not all(word.strip() for word in words):
            raise UsageError("a word is empty")
        given = [streams.argument_text(word).strip() + "\n" for word in words]
        blocks = given or streams.input_blocks(encoding)
        processor = _processor(dictionary, guess)
        answer_as_hfst_proc(processor, chosen, blocks, by_lines or bool(words), most)
        return

    def as_stream(word: str, analyses: list[Analysis]) -> str:
        return write(word, [reading_of_analysis(analysis, tagset) for analysis in analyses])

    def shortened(word: str, analyses: list[Analysis]) -> str:
        return _FORMATS[chosen](word, analyses[:most])

    show: Callable[[str, list[Analysis]], str]
    if chosen in STREAM_FORMATS:
        write, show = word_writer(chosen, tagset, most), as_stream
    else:
        show = shortened if most else _FORMATS[chosen]
    streams.answer_words(words, encoding, lambda word: show(word, analyze(word, guess=guess)))
