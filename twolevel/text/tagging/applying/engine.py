"""What makes words and chooses their readings: plain Python here, and its twin in the kernel."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, Protocol, TypeVar

from twolevel.morphology.analysis import Analysis
from twolevel.text.tagging.applying.rule_loop import Join, apply_rules
from twolevel.text.tagging.applying.sentence_state import SentenceState
from twolevel.text.tagging.candidates import Group
from twolevel.text.tagging.rules.rule_data import Test
from twolevel.text.tagging.vocabulary import Vocabulary, Word
from twolevel.text.token import Token

AnyWord = tuple[Any, ...]
"""The word of any engine begins with its text, its analyses, and whether it is truncated."""
Kept = tuple[bool, ...]
"""For each of `Groups.classes`."""

_W = TypeVar("_W", bound=AnyWord)
_CACHED_GROUPS = 50_000


class Engine(Protocol[_W]):
    def word(
        self,
        text: str,
        analyses: Sequence[Analysis],
        is_first: bool,
        is_uncased: bool,
        is_lean: bool,
    ) -> _W:
        """A lean word serves for all but `tokens`."""

    def choose(self, words: tuple[_W, ...], join: Join) -> list[int]:
        """The number of the reading that each word gets."""

    def index_if(self, word: _W, number: int, test: Test) -> int | None:
        """That of a reading's analysis, if it passes the test for `capitalise` or a contraction."""

    def classes(self, words: tuple[_W, ...], numbers: list[int]) -> list[str | None]: ...

    def lemmas(self, words: tuple[_W, ...], numbers: list[int], kept: Kept) -> list[str | None]:
        """None where the word class is not kept."""

    def tokens(
        self,
        words: tuple[_W, ...],
        numbers: list[int],
        texts: tuple[str, ...],
        starts: tuple[int, ...],
    ) -> list[Token]: ...


class PlainEngine:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._candidates = lru_cache(_CACHED_GROUPS)(Group.with_facts)

    def word(
        self,
        text: str,
        analyses: Sequence[Analysis],
        is_first: bool,
        is_uncased: bool,
        is_lean: bool,
    ) -> Word:
        return self._vocabulary.word_of(text, analyses, is_first, is_uncased)

    def state(self, words: Sequence[Word], join: Join) -> SentenceState:
        """The state after the last rule."""
        state = SentenceState(list(words), [self._candidates(w.group, w.facts) for w in words])
        apply_rules(state, self._vocabulary.rules, self._vocabulary.facts.all_frames, join)
        return state

    def choose(self, words: tuple[Word, ...], join: Join) -> list[int]:
        state = self.state(words, join)
        choices = zip(state.candidates, state.chosen, strict=True)
        return [group.readings.index(chosen) for group, chosen in choices]

    def index_if(self, word: Word, number: int, test: Test) -> int | None:
        reading = word.group.readings[number]
        return reading.index if word.passes(test, reading) else None

    def classes(self, words: tuple[Word, ...], numbers: list[int]) -> list[str | None]:
        return [word.group.readings[n].pos for word, n in zip(words, numbers, strict=True)]

    def lemmas(self, words: tuple[Word, ...], numbers: list[int], kept: Kept) -> list[str | None]:
        classes = self._vocabulary.groups.classes
        chosen = (w.analysis(w.group.readings[n]) for w, n in zip(words, numbers, strict=True))
        return [a.lemma if kept[classes[a.pos]] else None for a in chosen]

    def tokens(
        self,
        words: tuple[Word, ...],
        numbers: list[int],
        texts: tuple[str, ...],
        starts: tuple[int, ...],
    ) -> list[Token]:
        tokens = []
        for word, number, text, start in zip(words, numbers, texts, starts, strict=True):
            reading = word.group.readings[number]
            analysis, analyses = word.analysis(reading), word.analyses
            if analysis is not analyses[reading.index]:
                analyses += (analysis,)
            tokens.append(Token(text, start, start + len(text), analysis, analyses))
        return tokens
