"""The engine in native/tagging. Its words are plain tuples, which program.h describes."""

from collections.abc import Sequence

from twolevel.morphology.analysis import Analysis
from twolevel.text.tagging import lookup
from twolevel.text.tagging.applying.engine import AnyWord, Kept
from twolevel.text.tagging.applying.native_rules import NativeRules
from twolevel.text.tagging.applying.rule_loop import Join
from twolevel.text.tagging.rules.rule_data import Test
from twolevel.text.tagging.vocabulary import Vocabulary
from twolevel.text.token import Token

_SHARED_GROUPS = 30_000


def _with_offered(analyses: tuple[Analysis, ...], model: Analysis, pos: str) -> object:
    return *analyses, lookup.offered(model, pos)


class NativeEngine:
    def __init__(self, vocabulary: Vocabulary) -> None:
        rules = NativeRules(vocabulary)
        self._program, self._atoms, self._cell = rules.program, rules.atoms, rules.cell
        self._tests, self._classes = rules.reading_tests, tuple(vocabulary.groups.classes)
        self._describe = vocabulary.facts.describe
        self._groups: dict[bytes, bytes] = {}

    def word(
        self,
        text: str,
        analyses: Sequence[Analysis],
        is_first: bool,
        is_uncased: bool,
        is_lean: bool,
    ) -> AnyWord:
        weights, least, own, facts_of = self._describe(text, analyses, is_first, is_uncased)
        analyses, atoms = tuple(analyses), self._atoms
        if len(self._groups) >= _SHARED_GROUPS:
            self._groups.clear()
        readings, facts, lemmas = self._program.candidates(
            analyses, weights, least, own, facts_of, atoms, self._cell, self._groups
        )
        is_truncated = lookup.lacks_a_part(text, analyses)
        return text, None if is_lean else analyses, is_truncated, readings, facts, lemmas

    def choose(self, words: tuple[AnyWord, ...], join: Join) -> list[int]:
        return self._program.choose(words, join, self._atoms)

    def index_if(self, word: AnyWord, number: int, test: Test) -> int | None:
        return self._program.index_if(word, number, self._tests[test])

    def classes(self, words: tuple[AnyWord, ...], numbers: list[int]) -> list[str | None]:
        return self._program.classes(words, numbers, self._classes)

    def lemmas(
        self, words: tuple[AnyWord, ...], numbers: list[int], kept: Kept
    ) -> list[str | None]:
        return self._program.lemmas(words, numbers, kept, lookup.offered_lemma)

    def tokens(
        self,
        words: tuple[AnyWord, ...],
        numbers: list[int],
        texts: tuple[str, ...],
        starts: tuple[int, ...],
    ) -> list[Token]:
        return self._program.tokens(
            words, numbers, self._classes, _with_offered, Token, texts, starts
        )
