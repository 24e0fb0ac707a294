"""From words or running text to one reading for each word."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from importlib import import_module
from itertools import accumulate
from types import ModuleType
from typing import TYPE_CHECKING, NamedTuple

from twolevel.morphology.analysis import Analysis
from twolevel.morphology.words import Core
from twolevel.runtime.transducer import kernel_walker
from twolevel.syntax.decoding import Source
from twolevel.text.tagging import lookup
from twolevel.text.tagging.applying.native_rules import Packer
from twolevel.text.tagging.applying.rule_loop import Join, choose
from twolevel.text.tagging.applying.sentence_state import Choices
from twolevel.text.tagging.applying.triggers import Triggers
from twolevel.text.tagging.candidates import Reading
from twolevel.text.tagging.rules.parser import parse_rules
from twolevel.text.tagging.rules.rule_data import HEADER
from twolevel.text.tagging.truncation import completed, is_truncated
from twolevel.text.tagging.vocabulary import Vocabulary, Word
from twolevel.text.token import Token

if TYPE_CHECKING:
    from twolevel.text.tokenising.segments import Piece
    from twolevel.text.tokenising.tokenizer import Tokenizer

_new = tuple.__new__  # Faster than calling the class.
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
    words: list[Word]
    readings: list[Reading]

    def rejoined(self) -> list[Token]:
        return [self.joined.get(place, token) for place, token in enumerate(self.tokens)]


class _Pairs:
    """The separated words of one sentence. Looking them up is slow, so it is done only at need."""

    def __init__(self, tagger: Tagger, words: list[Word], rejoin: bool) -> None:
        self._tagger, self._words, self._rejoin = tagger, words, rejoin
        self.readings: dict[int, list[Analysis]] = {}
        """By the place of a word, its readings together with its separated part."""

    def join(self, rule: int, head: int, part: int, switches: bool) -> bool:
        joins = self._tagger.rules.rules[rule].joins
        if not joins or not (switches or (self._rejoin and head not in self.readings)):
            return False
        both = self._tagger.vocabulary.together(self._words[head], self._words[part], joins[1])
        if both and self._rejoin:
            self.readings.setdefault(head, both)
        return bool(both)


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
        from twolevel.text.tokenising.tokenizer import Tokenizer

        return Tokenizer(self.vocabulary, self.rules.clitics)

    def tag(self, words: Sequence[str], rejoin: bool = False) -> Tagged:
        """Offsets are those in the words joined by spaces."""
        starts = accumulate([len(word) + 1 for word in words], initial=0)
        return self._tagged(words, zip(words, starts, strict=False), rejoin)

    def sentences(self, blocks: Iterable[str]) -> Iterator[tuple[list[Piece], Tagged]]:
        """The sentences of a text that comes in blocks of whole lines."""
        for pieces in self.tokenizer.sentences(blocks):
            spans = [(piece.text, piece.start) for piece in pieces]
            yield pieces, self._tagged([piece.word for piece in pieces], spans, rejoin=True)

    def choices(self, texts: Sequence[str]) -> Choices:
        """The state after the last rule, for training to go on from."""
        words = self._words(texts)
        return self._choices(words, _Pairs(self, words, rejoin=False).join)

    def _choices(self, words: list[Word], join: Join) -> Choices:
        choices = Choices(words, [self.vocabulary.candidates(w.shape, w.facts) for w in words])
        choose(choices, self.rules.rules, self._triggers, self.vocabulary.edge, join)
        return choices

    @cached_property
    def _triggers(self) -> Triggers:
        return Triggers(self.rules.rules)

    def _chosen(self, words: list[Word], join: Join) -> list[Reading]:
        if not self._kernel:
            return self._choices(words, join).chosen
        groups = [word.shape for word in words]
        packed = tuple([group.packed or self._packer.group(group) for group in groups])
        facts = self._packer.facts([word.facts for word in words])
        numbers = self._kernel.choose(self._packer.program, packed, facts, join)
        return [group.readings[number] for group, number in zip(groups, numbers, strict=True)]

    def _tagged(
        self, texts: Sequence[str], spans: Iterable[tuple[str, int]], rejoin: bool
    ) -> Tagged:
        words = self._words(texts)
        pairs = _Pairs(self, words, rejoin)
        readings = self._chosen(words, pairs.join)
        tokens = []
        for (text, start), word, reading in zip(spans, words, readings, strict=True):
            analysis, analyses = word.analyses[reading.index], word.analyses
            if analysis.pos != reading.pos:
                analysis = word.analysis(reading)
                analyses += (analysis,)
            tokens.append(_new(Token, (text, start, start + len(text), analysis, analyses)))
        joined = {head: self._rejoined(tokens[head], both) for head, both in pairs.readings.items()}
        return Tagged(tokens, joined, words, readings)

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
