"""Each distinct word's analyses, and its candidates as plain Python has them."""

from collections.abc import Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary
from twolevel.text.tagging import letter_case, lookup
from twolevel.text.tagging.candidates import Group, Groups, Reading
from twolevel.text.tagging.facts import Facts
from twolevel.text.tagging.rules.rule_data import RuleSet, Test, passes

_RECENT_WORDS = 100


class Word(NamedTuple):
    text: str
    analyses: tuple[Analysis, ...]
    is_truncated: bool
    group: Group
    """Its candidates, which it shares with other words; so they lack some of `facts`."""
    facts: int
    """Those of the word rather than of a reading."""

    def passes(self, test: Test, reading: Reading) -> bool:
        return passes(test, reading.facts | self.facts)

    def analysis(self, reading: Reading) -> Analysis:
        own = self.analyses[reading.index]
        if reading.pos == own.pos:
            return own
        return lookup.offered(own, reading.pos, reading.cell.features)


class Vocabulary:
    def __init__(self, dictionary: Dictionary, rules: RuleSet) -> None:
        self.dictionary, self.rules = dictionary, rules
        self.facts = Facts(dictionary, rules)
        self.groups = Groups(dictionary.grammar.tagset, rules)
        self.readings = lru_cache(_RECENT_WORDS)(partial(lookup.readings, dictionary))
        """For a cleaned word. The tokeniser asks for some just before the tagger does."""
        self.uncased_readings = lru_cache(_RECENT_WORDS)(
            partial(letter_case.uncased_readings, dictionary, rules.uncased or 0.0)
        )
        """As `readings`, in a sentence whose capitals say nothing."""

    def word_of(
        self, text: str, analyses: Sequence[Analysis], is_first: bool, is_uncased: bool
    ) -> Word:
        weights, own, facts_of = self.facts.describe(text, analyses, is_first, is_uncased)
        least = min(weights)
        shared = own & self.groups.relevant
        lemmas = [analysis.lemma for analysis in analyses]
        firsts = list(map(lemmas.index, lemmas))
        kinds = list(range(len(analyses))) if self.facts.asks_for_tags else firsts
        facts = {n: (firsts[n], shared | facts_of(analyses[n])) for n in dict.fromkeys(kinds)}
        group = self.groups.of(analyses, [weight - least for weight in weights], kinds, facts)
        return Word(text, tuple(analyses), lookup.lacks_a_part(text, analyses), group, own)
