"""Guesses that a listed word inflects after an unknown front as it does after a known one."""

from math import inf

from twolevel.grammar.record import Grammar
from twolevel.grammar.settings import StandIn
from twolevel.runtime.results import Results

_SHORTEST_FRONT = 2
_SHORTEST_REST = 3
_FRONT_BEAM = 8.0
_RAREST = 30.0
"""The most that the stand-in and the listed word weigh, beyond the weight of word formation."""


class StandIns:
    def __init__(self, grammar: Grammar, ceiling: float, front_tag: str) -> None:
        self._up, self._tagset, settings = grammar.up, grammar.tagset, grammar.settings
        self._stand_ins, self._front_tag = settings.stand_ins(), front_tag
        self._ceiling, self._most = ceiling, settings.formation_weight + _RAREST

    def results(self, word: str, pos: str | None) -> Results:
        """By the first stand-in that fits, before the longest listed word."""
        if not word.islower():
            return []
        cuts = range(_SHORTEST_FRONT, len(word) - _SHORTEST_REST + 1)
        marked = [(cut, f"{word[:cut]}|{word[cut:]}") for cut in cuts]
        up, most = self._up, self._most
        for stand_in in self._stand_ins:
            fits, letters = stand_in.when.search, stand_in.letters
            for cut, both in marked:
                if not (fits(both) and (readings := up(letters + word[cut:], most, inf))):
                    continue
                found = self._tagset.of_class(self._after(stand_in, readings), pos)
                if found and self._may_be(front := word[:cut], stand_in):
                    return [(front + self._front_tag + text, weight) for text, weight in found]
        return []

    def _after(self, stand_in: StandIn, readings: Results) -> Results:
        """The readings of the stand-in and the rest, from the stand-in's tag on."""
        letters, tag = stand_in.letters, stand_in.tag
        return [
            (text.removeprefix(letters), weight)
            for text, weight in readings
            if text.startswith(letters + tag) and len(self._tagset.parts(text)) == 1
        ]

    def _may_be(self, front: str, stand_in: StandIn) -> bool:
        """Whether the front is the lemma of a listed word in one of the stand-in's classes."""
        return not stand_in.front_classes or any(
            self._tagset.split(text)[1].pos in stand_in.front_classes
            and self._tagset.letters(text).lower() == front
            for spelling in (front, front.capitalize())
            for text, _ in self._up(spelling, self._ceiling, _FRONT_BEAM)
        )
