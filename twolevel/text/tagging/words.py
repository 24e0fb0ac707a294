"""From the tokens of a sentence to its words with their candidates, each made once."""

from collections.abc import Mapping
from functools import lru_cache, partial
from operator import itemgetter
from typing import Any

from twolevel.morphology.analysis import Analysis
from twolevel.native import has_kernel, kernel
from twolevel.text.tagging import letter_case, lookup
from twolevel.text.tagging.applying.engine import AnyWord, Engine
from twolevel.text.tagging.table import Table
from twolevel.text.tagging.truncation import Completions
from twolevel.text.tagging.vocabulary import Vocabulary

_Key = str | tuple[str]
"""A token; in a tuple, if its place explains a capital."""

_FULL_WORDS, _LEAN_WORDS = 50_000, 150_000
_CACHED_CLUES = 50_000
_TEXT, _IS_TRUNCATED = itemgetter(0), itemgetter(2)


def _shapes(shapes: Mapping[str, str], texts: list[str]) -> str:
    return "".join(map(shapes.__getitem__, texts))


class Words:
    def __init__(self, vocabulary: Vocabulary, engine: Engine[Any]) -> None:
        self._vocabulary, self._engine = vocabulary, engine
        self._dictionary, self._rules = vocabulary.dictionary, vocabulary.rules
        self._shapes = partial(
            kernel.shapes if has_kernel() else _shapes, Table(letter_case.shape, _CACHED_CLUES)
        )
        self._lacks_capital = lru_cache(_CACHED_CLUES)(self._has_lost_its_capital)
        self._completions = Completions(self._dictionary)
        sizes = (False, _FULL_WORDS), (True, _LEAN_WORDS)
        self._tables = [
            [Table(partial(make, is_lean), size).__getitem__ for is_lean, size in sizes]
            for make in (self._cased, self._uncased)
        ]

    def of(self, texts: list[str], is_lean: bool) -> tuple[tuple[AnyWord, ...], bool]:
        """The words, and whether their capitals say nothing. A lean word may lack its analyses."""
        shapes = self._shapes(texts)
        firsts = letter_case.first_places(shapes)
        is_uncased = self._rules.uncased is not None and letter_case.is_uncased(
            texts, shapes, firsts, self._lacks_capital, self._has_a_needless_capital
        )
        keys: list[_Key] = [*texts]
        for place in firsts:
            if is_uncased or shapes[place] not in "sl":
                keys[place] = (texts[place],)
        words = tuple(map(self._tables[is_uncased][is_lean], keys))
        if any(map(_IS_TRUNCATED, words)):
            words = self._completed(words, keys, is_uncased)
        return words, is_uncased

    def _has_lost_its_capital(self, text: str) -> bool:
        return letter_case.lacks_its_capital(
            self._vocabulary.uncased_readings(lookup.cleaned(text))
        )

    def _has_a_needless_capital(self, text: str) -> bool:
        text = lookup.cleaned(text)
        return letter_case.has_a_needless_capital(self._vocabulary.readings(text))

    def _cased(self, is_lean: bool, key: _Key) -> AnyWord:
        is_first = not isinstance(key, str)
        text = lookup.cleaned(key if isinstance(key, str) else key[0])
        analyses, engine = self._vocabulary.readings(text), self._engine
        word: AnyWord = engine.word(text, analyses, is_first, False, is_lean)
        best = engine.index_if(word, 0, self._rules.capitalised) if text.islower() else None
        if best is not None and (
            more := lookup.with_capital(self._dictionary, text, analyses[best].weight)
        ):
            word = engine.word(text, [*analyses, *more], is_first, False, is_lean)
        return word

    def _uncased(self, is_lean: bool, key: _Key) -> AnyWord:
        is_first = not isinstance(key, str)
        text = lookup.cleaned(key if isinstance(key, str) else key[0])
        analyses = self._vocabulary.uncased_readings(text)
        word: AnyWord = self._engine.word(text, analyses, is_first, True, is_lean)
        return word

    def _completed(
        self, words: tuple[AnyWord, ...], keys: list[_Key], is_uncased: bool
    ) -> tuple[AnyWord, ...]:
        texts, whole = list(map(_TEXT, words)), list(words)
        for place, word in enumerate(words):
            analyses: list[Analysis]
            if _IS_TRUNCATED(word) and (analyses := self._completions.of(texts, place)):
                is_first = not isinstance(keys[place], str)
                whole[place] = self._engine.word(
                    texts[place], analyses, is_first, is_uncased, False
                )
        return tuple(whole)
