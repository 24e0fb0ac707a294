"""The engine in native/tagging. Its words are plain tuples, which program.h describes."""

from collections.abc import Sequence

from twolevel.morphology.analysis import Analysis, origin_of
from twolevel.text.tagging import lookup
from twolevel.text.tagging.applying.engine import AnyWord, Kept
from twolevel.text.tagging.applying.native_rules import NativeRules
from twolevel.text.tagging.applying.rule_loop import Join
from twolevel.text.tagging.rules.rule_data import Test
from twolevel.text.tagging.vocabulary import Vocabulary
from twolevel.text.token import Token

_MOST_SHARED = 30_000


class NativeEngine:
    def __init__(self, vocabulary: Vocabulary) -> None:
        rules = NativeRules(vocabulary)
        self._program, self._atoms, self._cell = rules.program, rules.atoms, rules.cell
        self._tests, self._classes = rules.reading_tests, tuple(vocabulary.groups.classes)
        self._offers, self._offered_cell = vocabulary.rules.offers, vocabulary.groups.offered_cell
        self._describe = vocabulary.facts.describe
        self._tables, self._asks_for_tags = rules.tables, vocabulary.facts.asks_for_tags
        self._shared: dict[bytes, bytes] = {}

    def word(
        self,
        text: str,
        analyses: Sequence[Analysis],
        is_first: bool,
        is_uncased: bool,
        is_lean: bool,
    ) -> AnyWord:
        program, cell, shared = self._program, self._cell, self._shared
        if len(shared) >= _MOST_SHARED:
            shared.clear()
        analyses = tuple(analyses)
        if not (is_uncased or self._asks_for_tags or origin_of(analyses[0]).guessed):
            return program.known_word(text, analyses, is_first, is_lean, self._tables, cell, shared)
        description = self._describe(text, analyses, is_first, is_uncased)
        is_truncated = lookup.lacks_a_part(text, analyses)
        return program.word(
            text, analyses, is_lean, is_truncated, description, self._atoms, cell, shared
        )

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
        return self._program.tokens(words, numbers, self._with_offered, Token, texts, starts)

    def _with_offered(self, analyses: tuple[Analysis, ...], index: int, offers: int) -> object:
        """`offers` has a bit for each offer that led to the reading."""
        pos, features = None, analyses[index].features
        for number, offer in enumerate(self._offers):
            if offers >> number & 1:
                pos, features = offer.pos, self._offered_cell(offer, features).features
        return *analyses, lookup.offered(analyses[index], pos, features)
