"""Turns new words into the entries that add them to a grammar."""

import copy
import os
from collections.abc import Callable, Collection, Iterable
from dataclasses import replace
from functools import cache, partial
from unicodedata import normalize

from twolevel.errors import GrammarError, UsageError
from twolevel.grammar.additions import Additions
from twolevel.grammar.phrases.phrasing import Phrasing
from twolevel.grammar.phrases.valency import FrameReader, Use, frames_text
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
    valencies = list(additions.valencies)
    reader = cache(lambda: Phrasing(dictionary.grammar.settings).frames)
    add = partial(_add, dictionary, Candidates(dictionary), reader, additions, valencies)
    if not isinstance(words, str | os.PathLike):
        for word in [words] if isinstance(words, Word) else words:
            add(word if isinstance(word, Word) else Word(word), None)
        return additions._replace(valencies=tuple(valencies))
    sheet, listed, problems = read_word_list(words, encoding)
    for line, word in listed:
        try:
            count = len(additions.entries)
            add(word, partial(sheet.warn, line))
            new = additions.entries[count:]
            additions.entries[count:] = [e._replace(path=sheet.source.path, line=line) for e in new]
        except UsageError as error:
            problems.append(sheet.problem(line, str(error)))
    if problems:
        raise GrammarError(sorted(problems, key=lambda problem: problem.line))
    return additions._replace(valencies=tuple(valencies))


def normalized(word: Word, dictionary: Dictionary) -> Word:
    """In the grammar's own Unicode normal form, and its letter case for classes and features."""
    normal = partial(normalize, dictionary.grammar.orthography.normal_form)
    forms, breaks = map(normal, word.forms), word.hyphenation and normal(word.hyphenation)
    tagset = dictionary.grammar.tagset
    pos = word.pos and _recased(word.pos, tagset.classes.values())
    named = {_recased(name, tagset.values): value for name, value in word.features.items()}
    features = {name: _recased(value, tagset.values.get(name, ())) for name, value in named.items()}
    word = replace(word, pos=pos, features=features)
    return replace(word, lemma=normal(word.lemma), forms=forms, hyphenation=breaks)


def _recased(name: str, valid: Collection[str]) -> str:
    alike = {own for own in valid if own.casefold() == str(name).casefold()}
    return alike.pop() if len(alike) == 1 else name


def _uses(word: Word, reader: FrameReader) -> str:
    """Without a class, they are for the word in whichever it has."""
    frames = reader.frames(frames_text(word.valency))
    return "\n".join(str(Use(word.pos or "", frame, {})) for frame in frames)


def _is_known(word: Word, dictionary: Dictionary) -> bool:
    """A verb of several words is known if they are."""
    first, *others = words = word.lemma.split()
    if others:
        return all(map(dictionary.analyze, words))
    return any(a.lemma == first and word.pos in (None, a.pos) for a in dictionary.analyze(first))


def _add(
    dictionary: Dictionary,
    candidates: Candidates,
    reader: Callable[[], FrameReader],
    additions: Additions,
    valencies: list[tuple[str, str]],
    word: Word,
    warn: Callable[[str], None] | None,
) -> None:
    word = normalized(word, dictionary)
    if word.hyphenation:
        additions.hyphenations[word.lemma] = word.hyphenation
    if word.valency:
        try:
            valencies.append((word.lemma, _uses(word, reader())))
        except UsageError as error:
            # A list may have had a column of this name for its own ends.
            if not warn:
                raise
            warn(f"{error}; the valency is ignored")
            word = replace(word, valency=())
    notes = Word(word.lemma, hyphenation=word.hyphenation, valency=word.valency)
    if word.hyphenation and word == notes and dictionary.analyze(word.lemma):
        return
    if word.valency and replace(word, pos=None) == notes and _is_known(word, dictionary):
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
