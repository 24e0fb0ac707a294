"""What the rules may ask about a word, and about a reading beyond its features."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial, reduce
from operator import attrgetter, or_

from twolevel.grammar.tagset import HEAD_TAG
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary
from twolevel.morphology.phrases.valency import Valency, uses_in
from twolevel.text.tagging import lookup
from twolevel.text.tagging.rules.rule_data import RuleSet

_MOST_CACHED = 10_000
_FRAME_PROPERTIES = "frame=", "slot=", "usual="
_WEIGHT = attrgetter("weight")

Description = tuple[list[float], int, Callable[[Analysis], int]]
"""The weight of each analysis, the word's facts, and a reading's."""


class Facts:
    def __init__(self, dictionary: Dictionary, rules: RuleSet) -> None:
        def table(prefix: str) -> dict[str, int]:
            return {value: rules.bits[prefix + value] for value in rules.values(prefix)}

        self._rules, self._lower = rules, dictionary.analyzer.orthography.lower
        self.capital_weight = dictionary.grammar.settings.sentence_initial or 0.0
        self.words, self.lemmas, self.endings = table("word="), table("lemma="), table("end=")
        self.ending_lengths: dict[str, set[int]] = {}
        for ending in self.endings:
            self.ending_lengths.setdefault(ending[-1:], set()).add(len(ending))
        self.weights = [(float(least), bit) for least, bit in table("weight>").items()]
        self._weight_facts = lru_cache(_MOST_CACHED)(self._weigh)
        self.asks_for_tags = bool(table("tag="))
        self.all_frames = reduce(or_, [b for p in _FRAME_PROPERTIES for b in table(p).values()], 0)
        self._frames = Valency(dictionary).lines if self.all_frames else {}
        self._frame_facts = lru_cache(_MOST_CACHED)(self._of_lines)
        has = table("is=").get
        self._capitalised, self._capitals = has("capitalised", 0), has("capitals", 0)
        self._first, self._uncased = has("first", 0), has("uncased", 0)
        self._guessed, self._headed = has("guessed", 0), has("headed", 0)
        self._lemma, self._lowered = has("lemma", 0), has("lowered", 0)

    def describe(
        self, text: str, analyses: Sequence[Analysis], is_first: bool, is_uncased: bool
    ) -> Description:
        """`is_first` says that the place of the word explains a capital letter."""
        if is_first and not (is_uncased or text.isupper()):
            weights = [a.weight - self.capital_weight * lookup.is_lowered(a) for a in analyses]
        else:
            weights = list(map(_WEIGHT, analyses))
        least, best, folded = min(weights), analyses[0], text.casefold()
        facts = self.words.get(folded, 0) | self._weight_facts(least)
        for length in self.ending_lengths.get(folded[-1:], ()):
            if bit := self.endings.get(folded[-length:]):
                facts |= bit
        if is_first:
            facts |= self._first
        if best.guessed and lookup.is_guess(best):
            facts |= self._guessed | (self._headed if HEAD_TAG in best.text else 0)
        if is_uncased:
            return weights, facts | self._uncased, partial(self._recased, is_first, text)
        if text[:1].isupper():
            facts |= self._capitalised | (self._capitals if text.isupper() else 0)
        return weights, facts, partial(self._of_reading, text)

    def frames(self, lemma: str) -> int:
        lines = self._frames.get(lemma)
        return self._frame_facts(lines) if lines else 0

    def of_lemma(self, lemma: str) -> int:
        return self.lemmas.get(lemma, 0) | self.frames(lemma)

    def notable_lemmas(self) -> set[str]:
        """Those that may have facts."""
        return {*self.lemmas, *self._frames}

    def _weigh(self, weight: float) -> int:
        return sum(bit for least, bit in self.weights if weight > least)

    def _of_lines(self, lines: str) -> int:
        frames = [use.frame for use in uses_in(lines, None)]
        properties = [f"slot={slot}" for frame in frames for slot in frame]
        properties += ["frame=" + " ".join(frame) for frame in frames]
        return self._rules.facts(
            [*properties, *(f"usual={slot}" for f in frames[:1] for slot in f)]
        )

    def _of_reading(self, text: str, analysis: Analysis) -> int:
        lemma = analysis.lemma
        facts = self.of_lemma(lemma)
        if self.asks_for_tags:
            facts |= self._rules.facts(f"tag={tag}" for tag in analysis.tags)
        if lemma == text:
            return facts | self._lemma
        return facts | self._lowered if text[:1].isupper() and lemma[:1].islower() else facts

    def _recased(self, is_first: bool, text: str, analysis: Analysis) -> int:
        """A reading has the facts of the word as it would be spelt with that reading."""
        lemma, lower = analysis.lemma, self._lower
        spelt = lemma if lower(lemma) == lower(text) else lemma[:1] + lower(text[1:])
        if is_first:
            spelt = spelt[:1].upper() + spelt[1:]
        facts = self._of_reading(spelt, analysis)
        facts |= self._capitalised if spelt[:1].isupper() else 0
        return facts | (self._capitals if spelt.isupper() else 0)
