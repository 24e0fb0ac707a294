"""From words or running text to one reading for each word."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property, partial
from importlib import import_module
from types import ModuleType
from typing import TYPE_CHECKING, NamedTuple

from twolevel.morphology.analysis import Analysis
from twolevel.morphology.core import Core
from twolevel.runtime.transducer import kernel_walker
from twolevel.syntax.decoding import Source
from twolevel.text import lookup
from twolevel.text.choices import Choices
from twolevel.text.choosing import Join, choose
from twolevel.text.packing import Packer
from twolevel.text.rule_parser import parse_rules
from twolevel.text.rules import HEADER
from twolevel.text.shapes import Reading
from twolevel.text.token import Token
from twolevel.text.triggers import Triggers
from twolevel.text.truncation import completed, is_truncated
from twolevel.text.vocabulary import Vocabulary, Word

if TYPE_CHECKING:
    from twolevel.text.pieces import Piece
    from twolevel.text.tokenizer import Tokenizer

_OPENERS = frozenset(":.!?…\"„“«»‚‘‹›'") | {"``", "..."}


def _kernel() -> ModuleType | None:
    """choosing.c, unless it was not built or the walk is in Python too."""
    try:
        return import_module("twolevel.text._choosing") if kernel_walker() else None
    except ImportError:
        return None


def stored_rules(morphology: Core) -> Source:
    """The rules that the grammar brings; it may have none."""
    container = morphology._container
    text = container.text("tagger") if "tagger" in container else f"{HEADER}\n"
    return Source(f"the tagger rules of {container.name}", text)


class Tagged(NamedTuple):
    tokens: list[Token]
    """As Universal Dependencies has them: a separated verb has the lemma of what is written."""
    joined: dict[int, Token]
    """By their places, the tokens that differ once separated words are rejoined."""
    readings: list[Reading]

    def rejoined(self) -> list[Token]:
        return [self.joined.get(place, token) for place, token in enumerate(self.tokens)]


class Tagger:
    def __init__(self, morphology: Core, rules: Source | None = None) -> None:
        self.morphology = morphology
        self.source = rules or stored_rules(morphology)
        self.rules = parse_rules(self.source, morphology._tagset)
        self.vocabulary = Vocabulary(morphology, self.rules)
        self._kernel = _kernel()
        self._packer = Packer(self.rules, self.vocabulary.shapes, self.vocabulary.edge)

    @cached_property
    def tokenizer(self) -> Tokenizer:
        from twolevel.text.tokenizer import Tokenizer

        return Tokenizer(self.vocabulary, self.rules.clitics)

    def tag(self, words: Sequence[str]) -> Tagged:
        """Offsets are those in the words joined by spaces."""
        spans, start = [], 0
        for word in words:
            spans.append((word, start))
            start += len(word) + 1
        return self._tagged(words, spans)

    def sentences(self, blocks: Iterable[str]) -> Iterator[tuple[list[Piece], Tagged]]:
        """The sentences of a text that comes in blocks of whole lines."""
        for pieces in self.tokenizer.sentences(blocks):
            spans = [(piece.text, piece.start) for piece in pieces]
            yield pieces, self._tagged([piece.word for piece in pieces], spans)

    def choices(self, texts: Sequence[str]) -> Choices:
        """The state after the last rule, for training to go on from."""
        words = self._words(texts)
        return self._choices(words, partial(self._join, words, {}))

    def _choices(self, words: list[Word], join: Join) -> Choices:
        return choose(words, self.rules.rules, self._triggers, self.vocabulary.edge, join)

    @cached_property
    def _triggers(self) -> Triggers:
        return Triggers(self.rules.rules)

    def _chosen(self, words: list[Word], join: Join) -> list[Reading]:
        if not self._kernel:
            return self._choices(words, join).chosen
        groups = [word.candidates for word in words]
        packed = tuple([group.packed or self._packer.group(group) for group in groups])
        numbers = self._kernel.choose(self._packer.program, packed, join)
        return [group.readings[number] for group, number in zip(groups, numbers, strict=True)]

    def _join(
        self, words: list[Word], pairs: dict[int, list[Analysis]], rule: int, head: int, part: int
    ) -> bool:
        """Keeps the readings of the two words together in `pairs`."""
        joins = self.rules.rules[rule].joins
        if head in pairs or not joins:
            return False
        if both := self.vocabulary.together(words[head], words[part], joins[1]):
            pairs[head] = both
        return bool(both)

    def _tagged(self, texts: Sequence[str], spans: list[tuple[str, int]]) -> Tagged:
        words = self._words(texts)
        pairs: dict[int, list[Analysis]] = {}
        readings = self._chosen(words, partial(self._join, words, pairs))
        tokens = []
        for (text, start), word, reading in zip(spans, words, readings, strict=True):
            analysis, analyses = word.analyses[reading.index], word.analyses
            if analysis.pos != reading.pos:
                analysis = word.analysis(reading)
                analyses += (analysis,)
            tokens.append(Token(text, start, start + len(text), analysis, analyses))
        joined = {head: self._rejoined(tokens[head], both) for head, both in pairs.items()}
        return Tagged(tokens, joined, readings)

    def _words(self, texts: Sequence[str]) -> list[Word]:
        look_up = self.vocabulary.word
        words: list[Word] = []
        truncated = []
        is_first = True
        for text in texts:
            word = look_up(text, is_first and text[:1].isupper())
            if text.isalpha():
                is_first = False
            elif is_truncated(word.text) and word.analyses[0].guessed:
                truncated.append((len(words), is_first))
                is_first = False
            else:
                is_first = text in _OPENERS or (is_first and not any(map(str.isalnum, text)))
            words.append(word)
        cleaned = [word.text for word in words] if truncated else []
        for place, is_first in truncated:
            if analyses := completed(self.morphology, cleaned, place):
                words[place] = self.vocabulary.word_of(cleaned[place], analyses, is_first)
        return words

    @staticmethod
    def _rejoined(token: Token, pairs: list[Analysis]) -> Token:
        """The reading of both parts that is most like the one chosen for the first."""
        chosen = token.analysis
        best = max(
            pairs,
            key=lambda a: (
                a.lemma.endswith(chosen.lemma),
                len(a.features.items() & chosen.features.items()),
            ),
        )
        analysis = lookup.respelt(best, chosen.word)
        return token._replace(analysis=analysis, analyses=(*token.analyses, analysis))
