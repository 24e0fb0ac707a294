"""Completes a compound that shares a part with its neighbour: Haus- und Hofhund."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain
from math import inf
from typing import NamedTuple

from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary
from twolevel.runtime.budget import budgeted
from twolevel.text.tagging.lookup import (
    HYPHENS,
    LONGEST_WORD,
    is_truncated,
    known,
    may_be_listed,
    respelt,
)

_MOST_CACHED = 5_000
_REACH = 12
_SHORTEST_FRONT = 2
_SHORTEST_HEAD = 3
_FUNCTION_CLASSES = {"ADP", "ADV", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"}


class _Spelling(NamedTuple):
    word: str
    rest: str
    """The last part of the whole word, if this is the right way; empty after a hyphen."""
    is_closed: bool = True
    """False if it has a hyphen that the whole word lacks."""


def _with_head(front: str, whole: str) -> Iterator[_Spelling]:
    """Each way to complete the word; longest head first."""
    if "-" in whole:
        yield _Spelling(f"{front}-{whole.rpartition('-')[2]}", "")
        return
    for start in range(_SHORTEST_FRONT, len(whole) - _SHORTEST_HEAD + 1):
        head = whole[start:]
        cased = head[0].upper() + head[1:] if whole[0].isupper() else head
        yield _Spelling(front + head, cased)
        if not (front.isalpha() and front[1:].islower()):
            yield _Spelling(f"{front}-{cased}", cased, is_closed=False)


def _with_front(head: str, whole: str) -> Iterator[_Spelling]:
    if "-" in whole:
        yield _Spelling(f"{whole.rpartition('-')[0]}-{head[0].upper()}{head[1:]}", "")
        return
    for end in range(_SHORTEST_FRONT, len(whole) - _SHORTEST_HEAD + 1):
        rest = whole[end].upper() + whole[end + 1 :]
        yield _Spelling(whole[:end] + head[0].lower() + head[1:], rest)


class Completions:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._known = partial(known, dictionary)
        self._with_whole = lru_cache(_MOST_CACHED)(self._complete)
        self._later_parts = lru_cache(_MOST_CACHED)(self._beginnings)

    @budgeted
    def of(self, words: Sequence[str], place: int) -> list[Analysis]:
        """The readings of the whole compound; failing that, those of the part that is written."""
        word = words[place]
        lacks_head = word[-1] in HYPHENS
        part = word.strip(HYPHENS)
        after, before = words[place + 1 : place + _REACH], words[max(place - _REACH, 0) : place]
        found: list[Analysis] | None = None
        for whole in after if lacks_head else reversed(before):
            fits = _SHORTEST_FRONT + _SHORTEST_HEAD <= len(whole) <= LONGEST_WORD
            if fits and not is_truncated(whole):
                found = self._with_whole(part, whole, lacks_head)
                if found or (found is not None and whole[0].isupper()):
                    break
        return [respelt(analysis, word) for analysis in found or self._known(part, True)]

    def _complete(self, part: str, whole: str, lacks_head: bool) -> list[Analysis] | None:
        """A listed word is best, then a compound of known words, then a guess.

        None if `whole` is no word to share a part with.
        """
        analyses = self._known(whole, True)
        if not analyses or analyses[0].pos in _FUNCTION_CLASSES:
            return None
        classes = {analysis.pos for analysis in analyses}

        def first(spellings: Iterable[_Spelling], most: float, guess: bool) -> list[Analysis]:
            readings = (self._known(spelling.word, guess) for spelling in spellings)
            fitting = ([a for a in r if a.pos in classes and a.weight <= most] for r in readings)
            return next(filter(None, fitting), [])

        ceiling = self._dictionary.analyzer.ceiling
        spellings = list((_with_head if lacks_head else _with_front)(part, whole))
        listed = self._perhaps_listed(spellings, part, whole)
        # Splitting the whole word is slow, and only a choice needs it.
        if len(listed) == 1 and listed[0].is_closed and (found := first(listed, ceiling, False)):
            return found
        likely = [s for s in spellings if not s.rest or self._is_last_part(whole, s.rest)]
        others = (s for s in listed if s.is_closed and s not in likely)
        found = first(chain(filter(listed.__contains__, likely), others), ceiling, False)
        return found or first(likely, inf, False) or first(likely, inf, True)

    def _perhaps_listed(self, spellings: list[_Spelling], *words: str) -> list[_Spelling]:
        dictionary = self._dictionary
        varies = any(map(dictionary.analyzer.other_spellings, words))
        return [
            spelling
            for spelling in spellings
            if not spelling.word.isalpha()
            or may_be_listed(dictionary, spelling.word, in_other_spelling=varies)
        ]

    def _is_last_part(self, whole: str, rest: str) -> bool:
        """A linking element may stand before it: Landschaft-s-bau."""
        beginnings = self._later_parts(whole)
        return (not beginnings or rest[:2].lower() in beginnings) and bool(self._known(rest))

    def _beginnings(self, whole: str) -> set[str]:
        """Those of a compound's parts after the first."""
        return {part[:2].lower() for part in self._dictionary.best_split(whole)[1:]}
