"""From the tokens of a sentence to its words with their candidates, each made once."""

from functools import lru_cache, partial
from operator import itemgetter
from typing import Any

from twolevel.native import has_kernel, kernel
from twolevel.text.tagging import letter_case, lookup
from twolevel.text.tagging.applying.engine import AnyWord, Engine
from twolevel.text.tagging.table import Table
from twolevel.text.tagging.truncation import Completions
from twolevel.text.tagging.vocabulary import Vocabulary

_FULL_WORDS, _LEAN_WORDS = 50_000, 150_000
_RARER = 3
"""The other tables are so many times smaller than the one for ordinary words."""
_CACHED_CLUES = 50_000
_TEXT, _IS_TRUNCATED = itemgetter(0), itemgetter(2)


class Words:
    """Lean words may lack their analyses, and then take a fifth of the memory."""

    def __init__(self, vocabulary: Vocabulary, engine: Engine[Any], is_lean: bool) -> None:
        self._vocabulary, self._engine, self._is_lean = vocabulary, engine, is_lean
        self._dictionary, self._rules = vocabulary.dictionary, vocabulary.rules
        self._shapes = Table(letter_case.shape, _CACHED_CLUES)
        self._lacks_capital = lru_cache(_CACHED_CLUES)(self._has_lost_its_capital)
        self._completions = Completions(self._dictionary)
        size = _LEAN_WORDS if is_lean else _FULL_WORDS
        self._cased = (
            Table(self._word, size),
            Table(partial(self._word, is_first=True), size // _RARER),
        )
        """For most places, and for those that explain a capital."""
        self._uncased = [
            Table(partial(self._any_case, first), size // _RARER) for first in (False, True)
        ]
        self._is_native = has_kernel()

    def of(self, texts: list[str]) -> tuple[tuple[AnyWord, ...], bool]:
        """The words, and whether their capitals say nothing."""
        if self._is_native and (common := kernel.cased_words(self._shapes, *self._cased, texts)):
            return common, False
        shapes = "".join(map(self._shapes.__getitem__, texts))
        firsts = letter_case.first_places(shapes)
        is_uncased = self._rules.uncased is not None and letter_case.is_uncased(
            texts, shapes, firsts, self._lacks_capital, self._has_a_needless_capital
        )
        inner, first = self._uncased if is_uncased else self._cased
        tables = [inner] * len(texts)
        for place in firsts:
            if is_uncased or shapes[place] not in "sl":
                tables[place] = first
        words = list(map(dict.__getitem__, tables, texts))
        if any(map(_IS_TRUNCATED, words)):
            self._complete(words, [table is first for table in tables], is_uncased)
        return tuple(words), is_uncased

    def _has_lost_its_capital(self, text: str) -> bool:
        return letter_case.lacks_its_capital(
            self._vocabulary.uncased_readings(lookup.cleaned(text))
        )

    def _has_a_needless_capital(self, text: str) -> bool:
        text = lookup.cleaned(text)
        return letter_case.has_a_needless_capital(self._vocabulary.readings(text))

    def _word(self, text: str, is_first: bool = False) -> AnyWord:
        if not (text.isascii() and text.isalpha()):
            text = lookup.cleaned(text)
        analyses, engine = self._vocabulary.readings(text), self._engine
        word: AnyWord = engine.word(text, analyses, is_first, False, self._is_lean)
        best = engine.index_if(word, 0, self._rules.capitalised) if text.islower() else None
        if best is not None and (
            more := lookup.with_capital(self._dictionary, text, analyses[best].weight)
        ):
            word = engine.word(text, [*analyses, *more], is_first, False, self._is_lean)
        return word

    def _any_case(self, is_first: bool, text: str) -> AnyWord:
        text = lookup.cleaned(text)
        analyses = self._vocabulary.uncased_readings(text)
        word: AnyWord = self._engine.word(text, analyses, is_first, True, self._is_lean)
        return word

    def _complete(self, words: list[AnyWord], firsts: list[bool], is_uncased: bool) -> None:
        texts = list(map(_TEXT, words))
        for place, text in enumerate(texts):
            if _IS_TRUNCATED(words[place]) and (analyses := self._completions.of(texts, place)):
                words[place] = self._engine.word(text, analyses, firsts[place], is_uncased, False)
