"""Each distinct word's analyses, and what the rules may ask about it."""

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from twolevel.grammar.tagset import HEAD_TAG
from twolevel.morphology.analysis import Analysis, FixedOrigin
from twolevel.morphology.dictionary import Dictionary
from twolevel.morphology.phrases.valency import Valency, uses_in
from twolevel.text.tagging import letter_case, lookup
from twolevel.text.tagging.candidates import Group, Groups, Reading
from twolevel.text.tagging.rules.rule_data import RuleSet, Test, passes

_CACHED_WORDS = 50_000


class Word(NamedTuple):
    text: str
    analyses: tuple[Analysis, ...]
    group: Group
    """Its candidates, which it shares with other words; so they lack some of `facts`."""
    facts: int
    """Those of the word rather than of a reading."""

    def passes(self, test: Test, reading: Reading) -> bool:
        return passes(test, reading.facts | self.facts)

    @property
    def best(self) -> Analysis:
        return self.analyses[self.group.readings[0].index]

    def analysis(self, reading: Reading) -> Analysis:
        """An offered reading is a guess: another reading, under a new word class."""
        a = self.analyses[reading.index]
        if reading.pos == a.pos:
            return a
        lemma, parts = (a.word, (a.word,)) if lookup.is_lowered(a) else (a.lemma, a.parts)
        origin = FixedOrigin(True, parts, a.tags)
        return Analysis(a.word, a.text, a.weight, lemma, reading.pos, a.features, origin)


class Vocabulary:
    def __init__(self, dictionary: Dictionary, rules: RuleSet) -> None:
        self._dictionary, self._bit = dictionary, rules.bits.get
        self._capitalised = rules.capitalised
        self.groups = Groups(dictionary.grammar.tagset, rules)
        self._ending_lengths: dict[str, set[int]] = {}
        for ending in rules.values("end="):
            self._ending_lengths.setdefault(ending[-1:], set()).add(len(ending))
        self._weights = [(float(n), rules.bits[f"weight>{n}"]) for n in rules.values("weight>")]
        self._weight_facts = lru_cache(_CACHED_WORDS)(self._weigh)
        self._asks_for_tags = bool(rules.values("tag="))
        self.word = lru_cache(_CACHED_WORDS)(self._look_up)
        self.uncased = lru_cache(_CACHED_WORDS)(self._look_up_uncased)
        """As `word`, in a sentence whose capitals say nothing."""
        self._capital_weight = rules.uncased or 0.0
        asks_for_frames = any(map(rules.values, ("frame=", "slot=", "usual=")))
        self._frames = Valency(dictionary).lines if asks_for_frames else {}
        self._frame_facts = lru_cache(_CACHED_WORDS)(self._of_frames)
        self._known = lru_cache(_CACHED_WORDS)(self._look_up_known)
        self.candidates = lru_cache(_CACHED_WORDS)(Group.with_facts)
        """Takes a word's group and facts, and gives readings that have all their facts."""
        self.edge = self._bit("is=edge", 0)

    def _look_up(self, text: str, is_first: bool) -> Word:
        text = lookup.cleaned(text)
        word = self.word_of(text, lookup.readings(self._dictionary, text), is_first)
        if word.passes(self._capitalised, word.group.readings[0]) and (
            more := lookup.with_capital(self._dictionary, text, word.best.weight)
        ):
            return self.word_of(text, [*word.analyses, *more], is_first)
        return word

    def _look_up_uncased(self, text: str, is_first: bool) -> Word:
        text = lookup.cleaned(text)
        analyses = letter_case.uncased_readings(self._dictionary, text, self._capital_weight)
        return self.word_of(text, analyses, is_first, is_uncased=True)

    def together(self, head: Word, part: Word, test: Test) -> list[Analysis]:
        """The readings that pass the test, of a word whose parts are written apart."""
        text = f"{head.text} {part.text}"
        if head.facts & self._bit("is=uncased", 0):
            text = self._dictionary.analyzer.orthography.lower(text)
        if not (word := self._known(text)):
            return []
        return [word.analyses[r.index] for r in word.group.readings if word.passes(test, r)]

    def _look_up_known(self, text: str) -> Word | None:
        analyses = lookup.known(self._dictionary, text)
        return self.word_of(text, analyses, text[:1].isupper()) if analyses else None

    def word_of(
        self, text: str, analyses: Sequence[Analysis], is_first: bool, is_uncased: bool = False
    ) -> Word:
        """`is_first` says that the place of the word explains a capital letter."""
        weights = [analysis.weight for analysis in analyses]
        if is_first and not (is_uncased or text.isupper()):
            added = self._dictionary.grammar.settings.sentence_initial or 0.0
            weights = [a.weight - added * lookup.is_lowered(a) for a in analyses]
        best = min(weights)
        own = self._word_facts(text, is_first, analyses[0], best)
        lemma_facts = self._lemma_facts
        if is_uncased:
            own &= ~self._bit("is=capitalised", 0) & ~self._bit("is=capitals", 0)
            own |= self._bit("is=uncased", 0)
            lemma_facts = partial(self._recased_facts, is_first)
        shared = own & self.groups.relevant
        lemmas = [analysis.lemma for analysis in analyses]
        kinds: list[int] = []
        facts = {0: (0, shared | lemma_facts(text, lemmas[0]))}
        if self._asks_for_tags:
            kinds = list(range(len(analyses)))
            for index, a in enumerate(analyses):
                tags = self.groups.facts(f"tag={tag}" for tag in a.tags)
                of_reading = shared | tags | lemma_facts(text, a.lemma)
                facts[index] = lemmas.index(a.lemma), of_reading
        elif lemmas.count(lemmas[0]) < len(lemmas):
            kinds = list(map(lemmas.index, lemmas))
            facts = {n: (n, shared | lemma_facts(text, lemmas[n])) for n in sorted(set(kinds))}
        gaps = [weight - best for weight in weights]
        return Word(text, tuple(analyses), self.groups.of(analyses, gaps, kinds, facts), own)

    def _word_facts(self, text: str, is_first: bool, best: Analysis, weight: float) -> int:
        bit, folded = self._bit, text.casefold()
        facts = bit("word=" + folded, 0) | self._weight_facts(weight)
        for length in self._ending_lengths.get(folded[-1:], ()):
            facts |= bit("end=" + folded[-length:], 0)
        if text[:1].isupper():
            facts |= bit("is=capitalised", 0) | (bit("is=capitals", 0) if text.isupper() else 0)
        if is_first:
            facts |= bit("is=first", 0)
        if best.guessed and (best.pos != "X" or lookup.may_be_word(text)):
            facts |= bit("is=guessed", 0) | (bit("is=headed", 0) if HEAD_TAG in best.text else 0)
        return facts

    def _weigh(self, weight: float) -> int:
        return sum(bit for least, bit in self._weights if weight > least)

    def _recased_facts(self, is_first: bool, text: str, lemma: str) -> int:
        """A reading has the facts of the word as it would be spelt with that reading."""
        lower = self._dictionary.analyzer.orthography.lower
        spelt = lemma if lower(lemma) == lower(text) else lemma[:1] + lower(text[1:])
        if is_first:
            spelt = spelt[:1].upper() + spelt[1:]
        facts = self._lemma_facts(spelt, lemma)
        facts |= self._bit("is=capitalised", 0) if spelt[:1].isupper() else 0
        return facts | (self._bit("is=capitals", 0) if spelt.isupper() else 0)

    def _of_frames(self, lines: str) -> int:
        frames = [use.frame for use in uses_in(lines, None)]
        properties = [f"slot={slot}" for frame in frames for slot in frame]
        properties += ["frame=" + " ".join(frame) for frame in frames]
        return self.groups.facts([*properties, *("usual=" + " ".join(f) for f in frames[:1])])

    def _lemma_facts(self, text: str, lemma: str) -> int:
        facts = self._bit("lemma=" + lemma, 0)
        if lines := self._frames.get(lemma):
            facts |= self._frame_facts(lines)
        if lemma == text:
            return facts | self._bit("is=lemma", 0)
        is_lowered = text[:1].isupper() and lemma[:1].islower()
        return facts | self._bit("is=lowered", 0) if is_lowered else facts
