"""The readings, lemma and parts of single words."""

import re
import warnings
from collections.abc import Callable
from functools import cached_property, lru_cache

from twolevel.grammar.record import Grammar
from twolevel.morphology.analysing.analyzer import Analyzer
from twolevel.morphology.analysing.interpreter import Interpreter
from twolevel.morphology.analysing.native_analyzer import native_analyzer
from twolevel.morphology.analysing.splitting import splits
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.guessing.guesser import Guesser
from twolevel.native import has_kernel, kernel
from twolevel.runtime.budget import BUDGET

_CACHED_LEMMAS = 100_000
_CLITIC = re.compile(r"([^\W_]{2,})['’][^\W\d_]?")


class Dictionary:
    """What the rest of the morphology, the text tools and the workbench build on."""

    def __init__(self, grammar: Grammar) -> None:
        self.grammar, self.analyzer = grammar, Analyzer(grammar)
        self.interpreter = Interpreter(grammar.down, grammar.tagset)
        self._native = native_analyzer(grammar, self.analyzer, self.interpreter)
        self.lemmatize = lru_cache(_CACHED_LEMMAS)(self._lemma)
        self.lemma: Callable[[str], str] = self.lemmatize
        """The same without a word class, and faster."""
        if has_kernel():
            self.lemma = kernel.Recent(self._native.lemma, self._lemma, self.lemmatize).get

    @cached_property
    def guesser(self) -> Guesser | None:
        if "guesser.beginnings" not in self.grammar.container:
            return None
        return Guesser(self.grammar, self.analyzer, self.interpreter)

    def analyze(self, word: str, guess: bool = False) -> list[Analysis]:
        analyses = self._native.analyze(word)
        if analyses or (analyses is not None and not guess):
            return analyses
        with BUDGET:
            if analyses is None:
                results = self.analyzer.results(word)
                analyses = self._native.analyses(word, results)
                analyses = analyses or self.interpreter.analyses(word, results)
            if guess and not analyses and self.guesser:
                return self.guesser.analyses(word)
        return analyses

    def _lemma(self, word: str, pos: str | None = None, is_unknown: bool = False) -> str:
        """The kernel's cache has asked `_native` already, and says if the word `is_unknown`."""
        if pos is None and not is_unknown:
            if lemma := self._native.lemma(word):
                return lemma
            is_unknown = lemma is not None
        with BUDGET:
            if not is_unknown:
                if pos is None:
                    results = self.analyzer.results(word, 0)
                else:
                    self.grammar.tagset.check_pos(pos)
                    results = self.grammar.tagset.of_class(self.analyzer.results(word), pos)
                if results:
                    return self.interpreter.lemma(results[0][0], word)
            if not word.isalpha():
                _warn_of_a_text(word)
                if self.guesser and (clitic := _CLITIC.fullmatch(word)):
                    return self._lemma(clitic[1], pos)
            return self.guesser.lemma(word, pos) if self.guesser else word

    def split(self, word: str, refines: bool = True) -> list[tuple[str, ...]]:
        tools = self.analyzer, self.interpreter, self.grammar.settings
        with BUDGET:
            return splits(checked(word), *tools, self._firsts, refines)

    def best_split(self, word: str) -> tuple[str, ...]:
        """The first of `split`, or nothing."""
        return next(iter(self.split(word, False)), ())

    @cached_property
    def _firsts(self) -> dict[str, str]:
        """The first part of each word that the grammar's file of splits names."""
        container = self.grammar.container
        firsts = container.json("splits") if "splits" in container else {}
        if not isinstance(firsts, dict):
            raise container.damaged("its splits are no table")
        return firsts


def _warn_of_a_text(unknown: str) -> None:
    """The message is always the same, so that Python shows it once for a column of texts."""
    if len(unknown.split(maxsplit=1)) > 1:
        cure = "for running text, use lemmas(text)"
        warnings.warn(f"lemmatize takes one word, and got several; {cure}", stacklevel=4)


def checked(word: str) -> str:
    if not isinstance(word, str):
        raise TypeError(f"a word must be a str, not {type(word).__name__}")
    return word
