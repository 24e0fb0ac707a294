"""Chooses the readings of a word that are plausible enough to decide its breaks."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from twolevel.runtime.results import Results
from twolevel.text.hyphenation.german import compounds
from twolevel.text.hyphenation.german.alignment import Part, aligned
from twolevel.text.hyphenation.german.cuts import Cut, Cuts, carried_over, joints, shifted
from twolevel.text.hyphenation.german.decomposer import RIVALS, Decomposer
from twolevel.text.hyphenation.german.lexicon import Lexicon

_LISTED_RIVALS = 5.0
_FORMED_BESIDE_LISTED = 3.0
_HOUSE = "haus"


class Decomposition(NamedTuple):
    word: str
    """In today's spelling and small letters."""
    cuts: Cuts


class _Reading(NamedTuple):
    word: str
    parts: list[Part]


class Readings:
    def __init__(self, lexicon: Lexicon, by_origin: bool) -> None:
        self._lexicon = lexicon
        self._analyzer = lexicon.dictionary.analyzer
        self._decomposer = Decomposer(lexicon, by_origin)

    def of(self, word: str) -> list[Decomposition]:
        """The decompositions of a run of letters, the likeliest first; `[]` if it is unknown."""
        results = self._analyzer.results(word) or self._analyzer.results(word.capitalize())
        if not results:
            return []
        is_listed = results[0][1] < self._lexicon.formation_weight
        most = results[0][1] + (_LISTED_RIVALS if is_listed else RIVALS)
        readings = list(self._aligned([r for r in results if r[1] <= most], word))
        found = self._decomposed(readings)
        if found and not is_listed:
            readings += self._nouns_side_by_side(word.lower(), most, len(readings[0].parts))
        elif found and joints(found[0].cuts):
            readings += self._formed_rivals(found[0].word, results[0][1])
        readings[1:] = [
            reading
            for number, reading in enumerate(readings[1:], 1)
            if compounds.doubt(reading.parts, self._lexicon) < math.inf
            and not any(
                compounds.only_refines(reading.parts, other.parts) for other in readings[:number]
            )
        ]
        if self._decomposer.own_breaks:
            return self._with_exceptions(readings)
        return self._decomposed(readings)

    def of_fragment(self, word: str) -> list[Decomposition]:
        """Those of what is only part of a word, beside a hyphen: Schulungs-, -jährige."""
        length, small = len(_HOUSE), word.lower()
        as_first = [
            (whole[:-length], cuts)
            for whole, cuts in self.of(small + _HOUSE)
            if len(whole) - length in joints(cuts)
        ]
        if as_first:
            return [
                Decomposition(w, frozenset(c for c in cuts if c[0] < len(w)))
                for w, cuts in as_first
            ]
        return [
            Decomposition(whole[length:], shifted((c for c in cuts if c[0] > length), -length))
            for whole, cuts in self.of(_HOUSE + small)
            if length in joints(cuts)
        ]

    def of_unknown(self, word: str) -> Decomposition:
        """The best that the spelling and any known parts suggest."""
        return Decomposition(word, self._decomposer.of_lemma(word, "NOUN")[0])

    def _aligned(self, results: Results, word: str) -> Iterator[_Reading]:
        seen = set()
        for text, _ in results:
            standard = self._standard(text, word)
            parts = aligned(text, standard, self._lexicon)
            key = standard, tuple(part[1:] for part in parts)
            if parts and key not in seen:
                seen.add(key)
                yield _Reading(standard, parts)

    def _standard(self, text: str, word: str) -> str:
        """Today's spelling of the word under a reading."""
        plain = text
        for spelling in self._lexicon.dictionary.grammar.settings.spellings:
            plain = plain.replace(spelling.tag, "")
        if plain == text and "SS" not in word:
            return word.lower()
        small, forms = word.lower(), self._lexicon.forms(plain)
        return min(forms, key=lambda f: abs(_spelled_out(f) - _spelled_out(small)), default=small)

    def _decomposed(self, readings: list[_Reading]) -> list[Decomposition]:
        found = (
            Decomposition(word, cuts)
            for word, parts in readings
            for cuts in self._decomposer.of_parts(parts, word)
        )
        return list(dict.fromkeys(found))

    def _formed_rivals(self, word: str, listed_weight: float) -> list[_Reading]:
        """Other compounds that are spelled like a listed one: Staub-ecken."""
        ceiling = self._lexicon.formation_weight + listed_weight + _FORMED_BESIDE_LISTED
        return [
            reading
            for reading in self._aligned(self._lexicon.readings(word, ceiling), word)
            if len(reading.parts) > 1
            and compounds.doubt(reading.parts, self._lexicon) - listed_weight <= compounds.SURE
        ]

    def _nouns_side_by_side(self, word: str, most: float, parts: int) -> list[_Reading]:
        """The writer may have used a link that the grammar does not give the first noun."""
        return [
            _Reading(word, candidate.parts)
            for candidate in compounds.side_by_side(word, "NOUN", self._lexicon)
            if candidate.parts[0].pos == "NOUN"
            and (parts > 2 or candidate.weight + self._lexicon.formation_weight <= most)
        ]

    def _with_exceptions(self, readings: list[_Reading]) -> list[Decomposition]:
        """A user's exception replaces the breaks of its parts, and rules out other joints there."""
        found: list[tuple[Decomposition, bool]] = []
        ruled: list[tuple[int, frozenset[int]]] = []
        for reading in readings:
            own = list(self._exceptions_in(reading))
            ruled += [(start, joints(cuts)) for start, cuts, _ in own]
            for word, cuts in self._decomposed([reading]):
                for _, fixed, _ in own:
                    places = {position for position, _ in fixed}
                    cuts = fixed | {cut for cut in cuts if cut[0] not in places}
                found.append((Decomposition(word, cuts), any(whole for _, _, whole in own)))
        for kept in (
            [decomposition for decomposition, whole in found if whole],
            [d for d, _ in found if all(_obeys(d.cuts, *rule) for rule in ruled)],
        ):
            if kept:
                return kept
        return [decomposition for decomposition, _ in found]

    def _exceptions_in(self, reading: _Reading) -> Iterator[tuple[int, Cuts, bool]]:
        """The start and the cuts of each run of parts that has one, and whether it is all parts."""
        word, parts = reading
        for number, last in enumerate(parts):
            base_form = self._lexicon.dictionary.interpreter.lemma(last.text).lower()
            for first in reversed(parts[: number + 1]):
                lemma = word[first.start : last.start] + base_form
                if (cuts := self._decomposer.own_breaks.get(lemma)) is not None:
                    carried = carried_over(cuts, lemma, word[first.start : last.end])
                    whole = first is parts[0] and last is parts[-1]
                    yield first.start, shifted(carried, first.start), whole


def _obeys(cuts: Cuts, start: int, wanted: frozenset[int]) -> bool:
    return wanted <= joints(cuts) or (start > 0 and (start, Cut.JOINT) not in cuts)


def _spelled_out(word: str) -> int:
    """A length that is the same in each spelling."""
    return len(word) + sum(letter in "äöüß" for letter in word)
