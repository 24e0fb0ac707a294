"""From words or running text to one reading for each word."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary
from twolevel.native import has_kernel, kernel
from twolevel.syntax.decoding import Source
from twolevel.text.tagging import letter_case, lookup
from twolevel.text.tagging.applying.native_rules import NativeRules
from twolevel.text.tagging.applying.rule_loop import Join, apply_rules
from twolevel.text.tagging.applying.sentence_state import SentenceState
from twolevel.text.tagging.candidates import Reading
from twolevel.text.tagging.rules.parser import parse_rules
from twolevel.text.tagging.rules.rule_data import HEADER
from twolevel.text.tagging.truncation import completed, is_truncated
from twolevel.text.tagging.vocabulary import Vocabulary, Word
from twolevel.text.token import Token
from twolevel.text.tokenising.segments import Segment
from twolevel.text.tokenising.tokenizer import Tokenizer

_new = tuple.__new__  # Faster than calling the class.
_OPENERS = frozenset(":.!?…\"„“«»‚‘‹›'") | {"``", "..."}


def stored_rules(dictionary: Dictionary) -> Source:
    """The rules that the grammar brings; it may have none."""
    container = dictionary.grammar.container
    text = container.text("tagger") if "tagger" in container else f"{HEADER}\n"
    return Source(f"the tagger rules of {container.name}", text)


def _firsts(texts: Sequence[str]) -> list[bool]:
    """For each token, whether it is a word whose place would explain a capital."""
    firsts, is_first = [], True
    for text in texts:
        firsts.append(is_first and text[:1].isalpha())
        is_first = text in _OPENERS or (is_first and not any(map(str.isalnum, text)))
    return firsts


class Tagged(NamedTuple):
    tokens: list[Token]
    """As Universal Dependencies has them: a separated verb has the lemma of what is written."""
    joined: dict[int, Token]
    """By their places, the tokens that differ once separated words are rejoined."""
    words: list[Word]
    readings: list[Reading]
    separated: set[int]
    """The places of the parts that were joined to another word."""

    def rejoined(self) -> list[Token]:
        return [self.joined.get(place, token) for place, token in enumerate(self.tokens)]


class _Pairs:
    """The separated words of one sentence. Looking them up is slow, so it is done only at need."""

    def __init__(self, tagger: Tagger, words: list[Word], rejoin: bool) -> None:
        self._tagger, self._words, self._rejoin = tagger, words, rejoin
        self.readings: dict[int, list[Analysis]] = {}
        """By the place of a word, its readings together with its separated part."""
        self.separated: set[int] = set()

    def join(self, rule: int, head: int, part: int, switches: bool) -> bool:
        joins = self._tagger.rules.rules[rule].joins
        if not joins or not (switches or (self._rejoin and head not in self.readings)):
            return False
        both = self._tagger.vocabulary.together(self._words[head], self._words[part], joins[1])
        if both and self._rejoin and head not in self.readings:
            self.readings[head] = both
            self.separated.add(part)
        return bool(both)


class Tagger:
    def __init__(self, dictionary: Dictionary, rules: Source | None = None) -> None:
        self.dictionary = dictionary
        self.source = rules or stored_rules(dictionary)
        self.rules = parse_rules(self.source, dictionary.grammar.tagset)
        self.vocabulary = Vocabulary(dictionary, self.rules)
        self.tokenizer = Tokenizer(self.vocabulary, self.rules.clitics, dictionary.grammar.settings)
        self._is_native = has_kernel()
        self._native = NativeRules(self.rules, self.vocabulary.groups, self.vocabulary.edge)

    def tag(self, words: Sequence[str], rejoin: bool = False) -> Tagged:
        """Offsets are those in the words joined by spaces."""
        starts = accumulate([len(word) + 1 for word in words], initial=0)
        return self._tagged(words, zip(words, starts, strict=False), rejoin)

    def sentences(self, blocks: Iterable[str]) -> Iterator[tuple[list[Segment], Tagged]]:
        """The sentences of a text that comes in blocks of whole lines."""
        for segments in self.tokenizer.sentences(blocks):
            spans = [(segment.text, segment.start) for segment in segments]
            yield segments, self._tagged([segment.word for segment in segments], spans, rejoin=True)

    def state(self, texts: Sequence[str]) -> SentenceState:
        """The state after the last rule, for training to go on from."""
        words = self._words(texts)
        return self._state(words, _Pairs(self, words, rejoin=False).join)

    def _state(self, words: list[Word], join: Join) -> SentenceState:
        state = SentenceState(words, [self.vocabulary.candidates(w.group, w.facts) for w in words])
        apply_rules(state, self.rules.rules, self.vocabulary.edge, join)
        return state

    def _chosen(self, words: list[Word], join: Join) -> list[Reading]:
        if not self._is_native:
            return self._state(words, join).chosen
        groups = [word.group for word in words]
        packed = tuple([group.packed or self._native.group(group) for group in groups])
        facts = self._native.facts([word.facts for word in words])
        numbers = kernel.apply_rules(self._native.program, packed, facts, join)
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
        return Tagged(tokens, joined, words, readings, pairs.separated)

    def _words(self, texts: Sequence[str]) -> list[Word]:
        vocabulary, firsts = self.vocabulary, _firsts(texts)
        is_uncased = self.rules.uncased is not None and letter_case.is_uncased(
            texts,
            firsts,
            lambda text: vocabulary.word(text, False).analyses,
            lambda text: vocabulary.uncased(text, False).analyses,
        )
        if is_uncased:
            words = list(map(vocabulary.uncased, texts, firsts))
        else:
            firsts = [
                first and text[:1].isupper() for text, first in zip(texts, firsts, strict=True)
            ]
            words = list(map(vocabulary.word, texts, firsts))
        cleaned = [word.text for word in words]
        for place, text in enumerate(cleaned):
            if is_truncated(text) and words[place].analyses[0].guessed:
                analyses = completed(self.dictionary, cleaned, place) or words[place].analyses
                words[place] = vocabulary.word_of(text, analyses, firsts[place], is_uncased)
        return words

    @staticmethod
    def _rejoined(token: Token, pairs: list[Analysis]) -> Token:
        """The reading of both parts that is most like the one chosen for the first."""
        chosen = token.analysis
        lemma, own = chosen.lemma, chosen.features.items()
        best = max(pairs, key=lambda a: (a.lemma.endswith(lemma), len(own & a.features.items())))
        analysis = lookup.respelt(best, chosen.word)
        return token._replace(analysis=analysis, analyses=(*token.analyses, analysis))
