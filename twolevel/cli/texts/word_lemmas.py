"""The output of `lemmatize` for a list of words."""

from itertools import chain, islice

from twolevel.api.morphology import dictionary_of
from twolevel.cli.streams import json_line, plain_line
from twolevel.cli.texts.lemmatising import Lemmatising
from twolevel.text.compound_parts import compound_parts


def is_word(text: str, task: Lemmatising) -> bool:
    """Most words are told without the tagger, which takes a while to load."""
    if text.isalpha():
        return True
    # A clitic is a token of its own.
    others = islice(chain.from_iterable(task.tagger.tokenizer.sentences([text])), 1, None)
    return all(token.kind == "word" and not token.gap for token in others)


def word_answer(word: str, task: Lemmatising) -> str:
    """A line that is no single word is a text of its own."""
    lemma, *parts = _lemma_and_parts(word, task) if is_word(word, task) else [_joined(word, task)]
    if task.output_format == "json":
        record = {"word": word, "lemma": lemma}
        return json_line({**record, "parts": parts} if task.parts else record)
    if task.output_format == "table":
        return f"{word}: {', '.join([lemma, *parts])}\n"
    return plain_line(word, lemma, *parts)


def _joined(text: str, task: Lemmatising) -> str:
    return " ".join(task.lemmas(text))


def _lemma_and_parts(word: str, task: Lemmatising) -> list[str]:
    morphology = task.morphology
    if not (task.pos or task.parts):
        return [morphology.lemmatize(word)]
    dictionary = dictionary_of(morphology)
    readings, is_of_class = (
        morphology.analyze(word, guess=True),
        dictionary.grammar.tagset.is_of_class,
    )
    pos = None
    if task.pos:
        fitting = (name for a in readings for name in task.pos if is_of_class(a.text, name))
        pos = next(fitting, task.pos[0])
    lemma = morphology.lemmatize(word, pos)
    own_class = next((a.pos for a in readings if a.lemma == lemma), pos)
    return [lemma, *(compound_parts(dictionary, lemma, own_class) if task.parts else ())]
