"""What the lexicon says about a word whose boundaries are in doubt."""

from functools import lru_cache, partial

from twolevel.morphology.analysis import Analysis
from twolevel.text.tagging import letter_case, lookup
from twolevel.text.tagging.rules.rule_data import Test
from twolevel.text.tagging.vocabulary import Vocabulary, Word

_CACHED_ANSWERS = 20_000
_CACHED_WORDS = 5_000


def is_initial(word: str) -> bool:
    return len(word) == 1 and word.isupper()


class Clues:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary, self.readings = vocabulary, vocabulary.readings
        self.settings = vocabulary.dictionary.grammar.settings
        self.knows = lru_cache(_CACHED_ANSWERS)(partial(lookup.is_known, vocabulary.dictionary))
        self._word = lru_cache(_CACHED_WORDS)(self._look_up)

    def _look_up(self, word: str, is_first: bool) -> Word:
        return self._vocabulary.word_of(word, self.readings(word), is_first, False)

    def best(self, word: str, is_first: bool = False) -> Analysis:
        """The reading that the tagger would start from."""
        found = self._word(word, is_first)
        return found.analyses[found.group.readings[0].index]

    def is_one_word(self, pair: str) -> bool:
        """For two words with a slash between them. Only a hyphen joins more to such a word."""
        dictionary = self._vocabulary.dictionary
        return ("-" in pair or lookup.may_be_listed(dictionary, pair)) and self.knows(pair)

    def weight(self, word: str) -> float:
        return self.readings(word)[0].weight if self.knows(word) else float("inf")

    def may_be(self, word: str, test: Test) -> bool:
        found = self._word(word, word[:1].isupper())
        return any(found.passes(test, reading) for reading in found.group.readings)

    def would_have_capital(self, word: str) -> bool:
        """In a text that had any."""
        return letter_case.has_capital(self._vocabulary.uncased_readings(word)[0])

    def opens_sentence(self, word: str, before: str = "") -> bool:
        """Whether only the start of a sentence explains the capital letter of this word."""
        if len(word) < 2 or not word[0].isupper() or word.isupper():
            return False
        best = self.best(word, True)
        if best.guessed or best.pos in ("ADJ", "NUM"):  # Names often look like these.
            return False
        if best.pos == "NOUN" and is_initial(before):  # Where nouns have no capital: J. Baker
            return False
        return lookup.is_lowered(best) or best.pos in ("PRON", "DET")
