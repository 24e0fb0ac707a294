"""Cuts running text into the longest words that the grammar knows, as `hfst-proc` does."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from twolevel.errors import LimitError
from twolevel.formats.apertium.capitals import recasing
from twolevel.formats.apertium.prefixes import Prefixes
from twolevel.formats.apertium.reading import Passage
from twolevel.formats.readings import Reading, Recase
from twolevel.grammar.record import Grammar

_LONGEST_MULTIWORD = 200
_MOST_CACHED = 20_000
# hfst-proc takes whatever is no space, common punctuation or mathematical sign for a letter.
_NO_LETTERS = r"\s!-/:-@\[-`{-~\xa0-¿×÷\u180e\u2000-\u200d\u2010-\u2060₠-₸∀-⋿\ufeff"
_LETTERS = re.compile(f"[^{_NO_LETTERS}]*")
_BOUNDARY = re.compile(f"(?<![^{_NO_LETTERS}])|(?![^{_NO_LETTERS}])")

LookUp = Callable[[str, Recase | None], Sequence[Reading]]
"""Takes one spelling of a word, and what to do with the letters of its readings."""


class Unit(NamedTuple):
    word: str
    readings: Sequence[Reading]
    written: str


def _end_of_letters(text: str, start: int) -> int:
    letters = _LETTERS.match(text, start)
    return letters.end() if letters else start


class Processor:
    """`guess` is for an unknown word. Without `folds_case`, `look_up` sees to capitals."""

    def __init__(
        self,
        grammar: Grammar,
        look_up: LookUp,
        *,
        folds_case: bool = True,
        guess: Callable[[str], Sequence[Reading]] = lambda word: (),
    ) -> None:
        self.errors: list[LimitError] = []
        """Of the words that passed a limit, and so count as unknown."""
        self._settings, self._look_up = grammar.settings, look_up
        index, lower = grammar.upward.index, grammar.orthography.lower
        self._prefixes = Prefixes(index, lower, obeys_flags=False)
        self._exact_prefixes = Prefixes(index, lower, obeys_flags=True)
        self._folds_case, self._guess = folds_case, guess
        self._known = lru_cache(_MOST_CACHED)(self._readings)

    def knows(self, word: str) -> bool:
        return len(word) <= _LONGEST_MULTIWORD and bool(self._known(word))

    def _guessed(self, word: str) -> Sequence[Reading]:
        try:
            return self._guess(word)
        except LimitError as error:
            self.errors.append(error)
            return ()

    def _readings(self, word: str) -> Sequence[Reading]:
        try:
            if not self._folds_case:
                return self._look_up(word, None)
            recase = recasing(word, self._settings)
            found = [r for s in self._prefixes.spellings(word) for r in self._look_up(s, recase)]
        except LimitError as error:
            self.errors.append(error)
            return ()
        return sorted(found, key=lambda reading: reading.weight)

    def units(self, passage: Passage) -> Iterator[Unit | str]:
        """The words, and as strings the blanks between them."""
        text, written, is_word = passage
        start = done = 0
        while start < len(text):
            end = len(text) if is_word else self._end_of_word(text, start)
            if end == start:
                start += 1
                continue
            word, own = text[start:end], written[start:end]
            yield "".join(written[done:start])
            readings = self._known(word) or self._guessed(word)
            yield Unit(word, readings, "".join(" " if w[0] == "[" else w for w in own))
            yield "".join(w for w in own if w[0] == "[")
            start = done = end
        yield "".join(written[done:])

    def _end_of_word(self, text: str, start: int) -> int:
        """No word ends between two letters. An unknown one goes as far as any word starts so."""
        shortest = _end_of_letters(text, start)
        if shortest == len(text) or text[start].isspace():
            return shortest
        reach = start + self._prefixes.reach(text[start : start + _LONGEST_MULTIWORD])
        for end in range(reach, shortest, -1):
            if _BOUNDARY.match(text, end) and self._known(text[start:end]):
                return end
        if start < shortest < reach and not self._known(text[start:shortest]):
            return _end_of_letters(text, start + self._exact_prefixes.reach(text[start:reach]))
        return shortest
