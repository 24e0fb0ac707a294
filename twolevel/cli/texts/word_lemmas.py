"""The output of `lemmatize` for a list of words."""

from itertools import chain, islice

from twolevel.api.morphology import dictionary_of
from twolevel.cli.streams import json_line, plain_line
from twolevel.cli.texts.lemmatising import Lemmatising


def is_word(text: str, task: Lemmatising) -> bool:
    """Most words are told without the tagger, which takes a while to load."""
    if text.isalpha():
        return True
    # A clitic is a token of its own.
    others = islice(chain.from_iterable(task.tagger.tokenizer.sentences([text])), 1, None)
    return all(token.kind == "word" and not token.gap for token in others)


def word_answer(word: str, task: Lemmatising) -> str:
    """A line that is no single word is a text of its own."""
    if is_word(word, task):
        lemma, parts = _lemma_and_parts(word, task)
    else:
        lemma, parts = " ".join(task.lemmas(word)), ()
    if task.output_format == "json":
        record = {"word": word, "lemma": lemma}
        return json_line({**record, "parts": parts} if task.parts else record)
    if task.output_format == "table":
        return f"{word}: {', '.join([lemma, *parts])}\n"
    return plain_line(word, lemma, *parts)


def _lemma_and_parts(word: str, task: Lemmatising) -> tuple[str, tuple[str, ...]]:
    morphology = task.morphology
    if not (task.pos or task.parts):
        return morphology.lemmatize(word), ()
    readings, pos = morphology.analyze(word, guess=True), None
    if task.pos:
        is_of_class = dictionary_of(morphology).grammar.tagset.is_of_class
        fitting = (name for a in readings for name in task.pos if is_of_class(a.text, name))
        pos = next(fitting, task.pos[0])
    lemma = morphology.lemmatize(word, pos)
    return lemma, task.parts_of(lemma, next((a.pos for a in readings if a.lemma == lemma), pos))
