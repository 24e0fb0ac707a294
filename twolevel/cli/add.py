from collections import Counter
from dataclasses import replace
from pathlib import Path

import click

from twolevel.cli import options
from twolevel.cli.streams import argument_text
from twolevel.errors import UsageError
from twolevel.grammar.conditions import features_in
from twolevel.morphology.additions.candidates import Candidate, Candidates
from twolevel.morphology.additions.extending import normalized
from twolevel.morphology.additions.questions import Question, next_question, telling_forms
from twolevel.morphology.additions.word import Word
from twolevel.morphology.additions.word_list import append_word, read_word_list
from twolevel.morphology.paradigm import heading
from twolevel.overwriting import claim

_MOST_CANDIDATES = 24
_SHOWN = 8
_FEWEST = 4
_PLAUSIBLE = 6.0  # In nats below the likeliest; a typed form still finds the others.


def _plausible(search: Candidates, word: Word) -> list[Candidate]:
    candidates = search.ranked(word, [], _MOST_CANDIDATES)
    lowest = candidates[0].exemplar.score - _PLAUSIBLE
    return [c for rank, c in enumerate(candidates) if rank < _FEWEST or c.exemplar.score >= lowest]


def _show(candidates: list[Candidate]) -> None:
    sightings = Counter(form for candidate in candidates for form in candidate.forms())
    for candidate in candidates[:_SHOWN]:
        forms = list(dict.fromkeys(form.form for form in candidate.paradigm))
        telling = sorted(forms[1:], key=sightings.__getitem__)[:7]
        forms.sort(key=lambda form: form != candidate.paradigm.lemma and form not in telling)
        listed = ", ".join(forms[:8]) + (", ..." if len(forms) > 8 else "")
        click.echo(f"{heading(candidate.paradigm)}, like {candidate.exemplar.lemma}: {listed}")
    if len(candidates) > _SHOWN:
        click.echo(f"and {len(candidates) - _SHOWN} more")


def _ask(question: Question) -> str:
    """One of the answers, or else whatever was typed."""
    answers = list(question.answers)
    choices = "  ".join(f"{number}) {answer}" for number, answer in enumerate(answers, 1))
    typed = str(click.prompt(f"{question.subject}?  {choices} ", default="1")).strip()
    numbered = {str(number): answer for number, answer in enumerate(answers, 1)}
    folded = {} if question.asks_for_form else {answer.casefold(): answer for answer in answers}
    return numbered.get(typed) or folded.get(typed.casefold()) or typed


def _choose(search: Candidates, word: Word, candidates: list[Candidate]) -> Candidate:
    while question := next_question(candidates):
        answer = _ask(question)
        if answer in question.answers:
            candidates = question.answers[answer]
        elif not question.asks_for_form:
            click.echo(f"{answer!r} is none of these.")
        else:
            known = candidates[0].paradigm
            forms = [*word.forms, answer]
            wider = replace(word, pos=known.pos, features=known.features, forms=forms)
            try:
                word, candidates = wider, _plausible(search, wider)
            except UsageError as error:
                click.echo(str(error))
    return candidates[0]


@click.command("add")
@click.argument("lemma")
@options.bare_grammar_option
@options.defaulted(
    "--words",
    "word_list",
    default="words.tsv",
    type=click.Path(dir_okay=False, path_type=Path),
    help="The word list to append to.",
)
@click.option("--like", metavar="LEMMA", help="A listed word that inflects the same way.")
@options.pos_option
@click.option("--form", "forms", multiple=True, help="One of its forms; may be repeated.")
@click.option("--features", default="", help="Those of the word itself, such as Gender=Fem.")
@click.option("-y", "--yes", is_flag=True, help="Take the likeliest paradigm without asking.")
@options.encoding_option
def command(
    lemma: str,
    grammar: tuple[str, ...],
    word_list: Path,
    like: str | None,
    pos: str | None,
    forms: tuple[str, ...],
    features: str,
    yes: bool,
    encoding: str | None,
) -> None:
    """Find the paradigm of a new word, and append the word to a word list."""
    dictionary = options.open_dictionary(grammar)
    claim("output", word_list)  # It must be none of the grammar's files.
    claim("update", word_list)
    if not (wanted := features_in(features)) and features:
        raise UsageError(f"features are written like Gender=Fem, not {features!r}")
    like, given = like and argument_text(like), map(argument_text, forms)
    word = Word(argument_text(lemma), like=like, pos=pos, forms=given, features=wanted)
    word = normalized(word, dictionary)
    listed = read_word_list(word_list, encoding)[1] if word_list.exists() else []
    search = Candidates(dictionary)
    candidates = _plausible(search, word)
    _show(candidates[:1] if yes else candidates)
    chosen = candidates[0] if yes else _choose(search, word, candidates)
    telling = list(dict.fromkeys([*word.forms, *telling_forms(chosen, candidates)]))
    pos, own = chosen.paradigm.pos or pos, chosen.paradigm.features
    word = replace(word, like=chosen.exemplar.lemma, pos=pos, features=own, forms=telling)
    click.echo(f"\n{chosen.paradigm}\n")
    if any(word == other for _, other in listed):
        click.echo(f"{word_list} has {word.lemma} already.")
    else:
        append_word(word_list, word, encoding)
        click.echo(f"Added {word.lemma} to {word_list}. Use it with --words {word_list}.")
