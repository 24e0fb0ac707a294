"""Corrections for a misspelt word."""

import re
from functools import partial
from itertools import islice
from math import inf
from unicodedata import normalize

from twolevel.grammar.orthography import respelled
from twolevel.morphology.dictionary import Dictionary
from twolevel.morphology.spelling.correctness import Judge
from twolevel.morphology.spelling.edit_costs import CONFUSED, RECASED
from twolevel.runtime.budget import budgeted

_LONGEST_WORD = 64
_ENOUGH = 3
_MOST_SCORED = 150
_SPREAD = 18.0
_FORMED = 4.0
"""What a formed word pays beside a listed one, beyond the weight of its parts."""
_SPACE = 7.0
_SHORTEST_OF_TWO = 2


class Speller:
    def __init__(self, dictionary: Dictionary) -> None:
        self.judge = Judge(dictionary)
        self._dictionary, self._neighbours = dictionary, self.judge.neighbours
        self._analyzer, self._settings = dictionary.analyzer, dictionary.grammar.settings
        longer = (pair for pair in self.judge.costs.confused if len("".join(pair)) > 2)
        self._confusions = [(re.compile(re.escape(written)), meant) for written, meant in longer]

    @budgeted
    def suggestions(self, word: str, limit: int) -> list[str]:
        """While it finds little, the search widens: one edit, formed words, two edits."""
        if not word.strip() or len(word) > _LONGEST_WORD:
            return []
        orthography, ceiling = self._analyzer.orthography, self._analyzer.ceiling
        word = normalize(orthography.normal_form, word)
        small = orthography.lower(word)
        starts = list(dict.fromkeys([word, small, small[0].upper() + small[1:]]))
        confused = [other for start in starts for other in self._confused(start)]
        found = self._neighbours.of(starts, 1, ceiling) | self._neighbours.of(confused, 0, ceiling)
        if len(found) < _ENOUGH and ceiling < inf:
            beam = self._settings.beam
            formed = self._neighbours.of(starts, 1, inf, beam)
            formed |= self._neighbours.of(confused, 0, inf, beam)
            found = {
                form: (weight - ceiling + _FORMED) if weight > ceiling else weight
                for form, weight in formed.items()
            } | found
        if len(found) < _ENOUGH and len(word) > 3:
            found = self._neighbours.of(starts, 2, ceiling) | found
        written = starts[-1] if len(word) > 1 and word.isupper() else word
        sounds_alike = respelled(word, self._settings.slips())
        scores = {
            form: found[form]
            + (CONFUSED if form in sounds_alike else self.judge.costs.between(written, form))
            for form in sorted(found, key=found.__getitem__)[:_MOST_SCORED]
        }
        # A spelling that the grammar itself knows as a variant is the likeliest of all.
        for standard in scores.keys() & orthography.standard_spellings(word).keys():
            scores[standard] = min(scores[standard], 0.0)
        if self.judge.is_correct(word):
            scores.setdefault(word, 0.0)
        else:
            for form, score in self._beyond_edits(word).items():
                scores[form] = min(score, scores.get(form, inf))
        worst = min((score for form, score in scores.items() if form != word), default=0) + _SPREAD
        ranking = sorted(scores, key=lambda form: (form != word, scores[form], form))
        likely = (form for form in ranking if form == word or scores[form] <= worst)
        return list(islice(filter(self._is_correct, likely), max(0, limit)))

    def _beyond_edits(self, word: str) -> dict[str, float]:
        """Two words, the true form for a regularised one, and the grammar's own corrections."""
        guesser = self._dictionary.guesser
        irregular = guesser.true_forms(word) if guesser else []
        true_forms = {form: weight + CONFUSED for form, weight in reversed(irregular)}
        return self._pairs(word) | true_forms | dict.fromkeys(self.judge.corrections(word), 0.0)

    def _confused(self, word: str) -> list[str]:
        """Confusions of two letters with one would use up two plain edits."""
        standards = self._analyzer.orthography.standard_spellings(word)
        return [*standards, *respelled(word, self._confusions)[:24]]

    def _pairs(self, word: str) -> dict[str, float]:
        """The word as two listed ones."""
        found = {}
        for cut in range(_SHORTEST_OF_TWO, len(word) - _SHORTEST_OF_TWO + 1):
            front, first = self._best_case(word[:cut])
            rest, second = self._best_case(word[cut:]) if front < inf else (inf, "")
            if rest < inf:
                found[f"{first} {second}"] = front + rest + _SPACE
        return found

    def _best_case(self, word: str) -> tuple[float, str]:
        """The weight of the word with its likelier first letter; infinite if it is not listed."""
        cases = {word[0].swapcase() + word[1:]: RECASED, word: 0.0}
        look_up = partial(self._analyzer.look_up, ceiling=self._analyzer.ceiling, beam=0)
        found = ((weight, s) for s, added in cases.items() for _, weight in look_up({s: added}))
        return min(found, default=(inf, word))

    def _is_correct(self, suggestion: str) -> bool:
        is_correct = self.judge.is_correct
        return is_correct(suggestion) or all(map(is_correct, suggestion.split(" ")))
