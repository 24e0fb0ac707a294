"""From words or running text to one reading for each word."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate
from operator import itemgetter
from typing import Any, NamedTuple, cast

from twolevel.morphology.dictionary import Dictionary
from twolevel.native import has_kernel
from twolevel.syntax.decoding import Source
from twolevel.text.tagging.applying.engine import AnyWord, Engine, Kept, PlainEngine
from twolevel.text.tagging.applying.native_engine import NativeEngine
from twolevel.text.tagging.applying.native_rules import fits_kernel
from twolevel.text.tagging.applying.sentence_state import SentenceState
from twolevel.text.tagging.joining import Pairs, Wholes
from twolevel.text.tagging.rules.parser import parse_rules
from twolevel.text.tagging.rules.rule_data import HEADER, Test
from twolevel.text.tagging.vocabulary import Vocabulary, Word
from twolevel.text.tagging.words import Words
from twolevel.text.token import Token
from twolevel.text.tokenising.segments import Segment
from twolevel.text.tokenising.tokenizer import Tokenizer

_TEXT, _WORD, _START = map(itemgetter, range(3))


def stored_rules(dictionary: Dictionary) -> Source:
    """The rules that the grammar brings; it may have none."""
    container = dictionary.grammar.container
    text = container.text("tagger") if "tagger" in container else f"{HEADER}\n"
    return Source(f"the tagger rules of {container.name}", text)


class Tagged(NamedTuple):
    tokens: list[Token]
    """As Universal Dependencies has them: a separated verb has the lemma of what is written."""
    joined: dict[int, Token]
    """By their places, the tokens that differ once separated words are rejoined."""
    separated: set[int]
    """The places of the parts that were joined to another word."""
    engine: Engine[Any]
    words: tuple[AnyWord, ...]
    numbers: list[int]

    def rejoined(self) -> list[Token]:
        tokens = self.tokens.copy()
        for place, token in self.joined.items():
            tokens[place] = token
        return tokens

    def passes(self, place: int, test: Test) -> bool:
        """For the test of a contraction."""
        return self.engine.index_if(self.words[place], self.numbers[place], test) is not None


class Tagger:
    def __init__(self, dictionary: Dictionary, rules: Source | None = None) -> None:
        self.dictionary = dictionary
        self.source = rules or stored_rules(dictionary)
        self.rules = parse_rules(self.source, dictionary.grammar.tagset)
        self.vocabulary = vocabulary = Vocabulary(dictionary, self.rules)
        self.tokenizer = Tokenizer(vocabulary)
        is_native = has_kernel() and fits_kernel(self.rules)
        self._engine: Engine[Any] = (NativeEngine if is_native else PlainEngine)(vocabulary)
        self._words = Words(vocabulary, self._engine, is_lean=False)
        self._lean_words = Words(vocabulary, self._engine, is_lean=True)
        self._wholes = Wholes(vocabulary)

    def tag(self, words: Sequence[str], rejoin: bool = False) -> Tagged:
        """Offsets are those in the words joined by spaces."""
        starts = tuple(accumulate([len(word) + 1 for word in words], initial=0))
        return self._tagged(list(words), tuple(words), starts[:-1], rejoin)

    def sentences(self, blocks: Iterable[str]) -> Iterator[tuple[list[Segment], Tagged]]:
        """The sentences of a text that comes in blocks, each of which ends in white space."""
        for segments in self.tokenizer.sentences(blocks):
            yield segments, self.sentence(segments)

    def sentence(self, segments: list[Segment]) -> Tagged:
        texts, starts = tuple(map(_TEXT, segments)), tuple(map(_START, segments))
        return self._tagged(list(map(_WORD, segments)), texts, starts, rejoin=True)

    def lemmas(
        self, texts: list[str], kept: Kept, with_classes: bool
    ) -> tuple[list[str | None], list[str | None]]:
        """The lemmas that `rejoined` would give, and their classes if asked; it makes no tokens.

        A separated part has None, as has a word whose class is not kept.
        """
        words, is_uncased = self._lean_words.of(texts)
        pairs = Pairs(self._wholes, words, is_uncased)
        numbers = self._engine.choose(words, pairs.join)
        lemmas = self._engine.lemmas(words, numbers, kept)
        classes = self._engine.classes(words, numbers) if with_classes else []
        if not pairs:
            return lemmas, classes
        for head, (_, whole) in pairs.items():
            analysis = whole.analyses[0]
            if not whole.is_clear:
                analysis = self.tag(texts, rejoin=True).joined[head].analysis
            is_kept = kept[self.vocabulary.groups.classes[analysis.pos]]
            lemmas[head] = analysis.lemma if is_kept else None
            if with_classes:
                classes[head] = analysis.pos
        for part, _ in pairs.values():
            lemmas[part] = None
        return lemmas, classes

    def state(self, texts: Sequence[str]) -> SentenceState:
        """The state after the last rule, for training to go on from."""
        engine, table = self._plain
        words, is_uncased = table.of(list(texts))
        join = Pairs(self._wholes, words, is_uncased).join
        return engine.state(cast(tuple[Word, ...], words), join)

    @cached_property
    def _plain(self) -> tuple[PlainEngine, Words]:
        engine = PlainEngine(self.vocabulary)
        return engine, Words(self.vocabulary, engine, is_lean=False)

    def _tagged(
        self, cleaned: list[str], texts: tuple[str, ...], starts: tuple[int, ...], rejoin: bool
    ) -> Tagged:
        words, is_uncased = self._words.of(cleaned)
        pairs = Pairs(self._wholes, words, is_uncased)
        numbers = self._engine.choose(words, pairs.join)
        tokens = self._engine.tokens(words, numbers, texts, starts)
        joined, separated = {}, set()
        for head, (part, whole) in pairs.items() if rejoin else ():
            token = tokens[head]
            analysis = whole.most_like(token.analysis)
            joined[head] = token._replace(analysis=analysis, analyses=(*token.analyses, analysis))
            separated.add(part)
        return Tagged(tokens, joined, separated, self._engine, words, numbers)
