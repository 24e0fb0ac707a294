"""Words whose parts are written apart: ruft ... an."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from twolevel.morphology.analysis import Analysis
from twolevel.text.tagging import lookup
from twolevel.text.tagging.applying.engine import AnyWord
from twolevel.text.tagging.rules.rule_data import Test
from twolevel.text.tagging.vocabulary import Vocabulary

_CACHED_PAIRS = 20_000


class Whole(NamedTuple):
    analyses: list[Analysis]
    frames: int
    """The facts of the likeliest one's valency."""
    is_clear: bool
    """Whether its analyses have one lemma and word class."""

    def most_like(self, chosen: Analysis) -> Analysis:
        """The reading of both parts that fits the one chosen for the first."""
        lemma, own = chosen.lemma, chosen.features.items()
        best = max(
            self.analyses, key=lambda a: (a.lemma.endswith(lemma), len(own & a.features.items()))
        )
        return lookup.respelt(best, chosen.word)


class Wholes:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self.of = lru_cache(_CACHED_PAIRS)(self._look_up)
        lightest = vocabulary.dictionary.analyzer.ceiling - vocabulary.facts.capital_weight
        self._formed = sum(bit for least, bit in vocabulary.facts.weights if least <= lightest)
        """The facts that any pair has which is not listed."""

    def _wants_listed(self, test: Test) -> bool:
        """The search for any other pair takes ten times as long."""
        return all(care & ~wanted & self._formed for care, wanted in test)

    def _look_up(self, rule: int, text: str, is_uncased: bool) -> Whole | None:
        vocabulary, dictionary = self._vocabulary, self._vocabulary.dictionary
        text = dictionary.analyzer.orthography.lower(text) if is_uncased else text
        joins = vocabulary.rules.rules[rule].joins
        if not joins or (
            self._wants_listed(joins[1]) and not lookup.may_be_listed(dictionary, text)
        ):
            return None
        if not (found := lookup.known(dictionary, text)):
            return None
        word = vocabulary.word_of(text, found, text[:1].isupper(), False)
        analyses = [found[r.index] for r in word.group.readings if word.passes(joins[1], r)]
        if not analyses:
            return None
        is_clear = len({(analysis.lemma, analysis.pos) for analysis in analyses}) == 1
        return Whole(analyses, vocabulary.facts.frames(analyses[0].lemma), is_clear)


class Pairs(dict[int, tuple[int, Whole]]):
    """Those of one sentence: by the place of a word, that of its separated part, and the whole."""

    __slots__ = "_is_uncased", "_wholes", "_words"

    def __init__(self, wholes: Wholes, words: Sequence[AnyWord], is_uncased: bool) -> None:
        self._wholes, self._words, self._is_uncased = wholes, words, is_uncased

    def join(self, rule: int, head: int, part: int, switches: bool) -> int | None:
        if head in self and not switches:
            return None
        text = f"{self._words[head][0]} {self._words[part][0]}"
        whole = self._wholes.of(rule, text, self._is_uncased)
        return self.setdefault(head, (part, whole))[1].frames if whole else None
