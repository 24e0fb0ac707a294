"""Turns new words into the entries that add them to a grammar."""

import copy
import os
import warnings
from collections.abc import Callable, Iterable
from dataclasses import replace
from unicodedata import normalize

from twolevel.errors import GrammarError, GrammarWarning, Problem, UsageError
from twolevel.grammar.additions import Additions
from twolevel.morphology.additions.candidates import Candidates
from twolevel.morphology.additions.word import Word
from twolevel.morphology.additions.word_list import read_word_list
from twolevel.morphology.dictionary import Dictionary


def additions_for(
    dictionary: Dictionary,
    words: Iterable[Word | str] | str | os.PathLike[str],
    encoding: str | None,
) -> Additions:
    """The grammar's earlier additions, and these words or the words of this word list."""
    additions = copy.deepcopy(dictionary.grammar.additions)
    candidates = Candidates(dictionary)
    if not isinstance(words, str | os.PathLike):
        for word in [words] if isinstance(words, Word) else words:
            _add(
                dictionary,
                candidates,
                word if isinstance(word, Word) else Word(word),
                additions,
                None,
            )
        return additions
    sheet, listed, problems = read_word_list(words, encoding)
    for line, word in listed:
        place = sheet.problem(line, "", "warning")

        def warn(message: str, place: Problem = place) -> None:
            warnings.warn(GrammarWarning(place._replace(message=message)), stacklevel=5)

        try:
            count = len(additions.entries)
            _add(dictionary, candidates, word, additions, warn)
            additions.entries[count:] = [
                entry._replace(path=place.path, line=line) for entry in additions.entries[count:]
            ]
        except UsageError as error:
            problems.append(place._replace(message=str(error), severity="error"))
    if problems:
        raise GrammarError(sorted(problems, key=lambda problem: problem.line))
    return additions


def normalized(word: Word, dictionary: Dictionary) -> Word:
    """In the grammar's own Unicode normal form."""
    form = dictionary.grammar.orthography.normal_form
    return replace(
        word,
        lemma=normalize(form, word.lemma),
        forms=[normalize(form, text) for text in word.forms],
        hyphenation=word.hyphenation and normalize(form, word.hyphenation),
    )


def _add(
    dictionary: Dictionary,
    candidates: Candidates,
    word: Word,
    additions: Additions,
    warn: Callable[[str], None] | None,
) -> None:
    word = normalized(word, dictionary)
    if word.hyphenation:
        additions.hyphenations[word.lemma] = word.hyphenation
        if word == Word(word.lemma, hyphenation=word.hyphenation) and dictionary.analyze(
            word.lemma
        ):
            return
    additions.lemmas.append(word.lemma)
    try:
        additions.entries.extend(candidates.best(word, additions.entries))
    except UsageError as error:
        # A saved list must stay readable when a later lexicon treats its exemplar differently.
        if not (warn and word.like and word.forms):
            raise
        additions.entries.extend(candidates.best(replace(word, like=None), additions.entries))
        warn(f"{error}; its class was chosen by its forms instead")
