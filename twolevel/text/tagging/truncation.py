"""Completes a compound that shares a part with its neighbour: Haus- und Hofhund."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain
from math import inf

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

_MOST_CACHED = 2_000
_REACH = 12
_SHORTEST_FRONT = 2
_SHORTEST_HEAD = 3
_FUNCTION_CLASSES = {"ADP", "ADV", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"}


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

        def first(words: Iterable[str], most: float, guess: bool) -> list[Analysis]:
            readings = (self._known(word, guess) for word in words)
            fitting = ([a for a in r if a.pos in classes and a.weight <= most] for r in readings)
            return next(filter(None, fitting), [])

        spellings = list((self._with_head if lacks_head else self._with_front)(part, whole))
        likely = [spelling for spelling, is_word in spellings if is_word]
        others = (
            spelling
            for spelling, is_word in spellings
            if not is_word and may_be_listed(self._dictionary, spelling)
        )
        listed = first(chain(likely, others), self._dictionary.analyzer.ceiling, False)
        return listed or first(likely, inf, False) or first(likely, inf, True)

    def _with_head(self, front: str, whole: str) -> Iterator[tuple[str, bool]]:
        """Each way to complete the word, and whether its head is a word; longest head first."""
        if "-" in whole:
            yield f"{front}-{whole.rpartition('-')[2]}", True
            return
        for start in range(_SHORTEST_FRONT, len(whole) - _SHORTEST_HEAD + 1):
            head = whole[start:]
            cased = head[0].upper() + head[1:] if whole[0].isupper() else head
            is_word = self._is_last_part(whole, cased)
            yield front + head, is_word
            if is_word and not (front.isalpha() and front[1:].islower()):
                yield f"{front}-{cased}", True

    def _with_front(self, head: str, whole: str) -> Iterator[tuple[str, bool]]:
        if "-" in whole:
            yield f"{whole.rpartition('-')[0]}-{head[0].upper()}{head[1:]}", True
            return
        for end in range(_SHORTEST_FRONT, len(whole) - _SHORTEST_HEAD + 1):
            rest = whole[end].upper() + whole[end + 1 :]
            yield whole[:end] + head[0].lower() + head[1:], self._is_last_part(whole, rest)

    def _is_last_part(self, whole: str, rest: str) -> bool:
        """A linking element may stand before it: Landschaft-s-bau."""
        beginnings = self._later_parts(whole)
        return (not beginnings or rest[:2].lower() in beginnings) and bool(self._known(rest))

    def _beginnings(self, whole: str) -> set[str]:
        """Those of a compound's parts after the first."""
        return {
            part[:2].lower() for parts in self._dictionary.split(whole)[:1] for part in parts[1:]
        }
