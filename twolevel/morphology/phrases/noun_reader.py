"""Finds the head of a noun phrase, and a reading for each word before it, such that they agree."""

import re
from collections.abc import Iterator
from itertools import islice, product
from typing import NamedTuple

from twolevel.grammar.conditions import Features, chosen, fits, only
from twolevel.grammar.phrases.agreement import Agreement
from twolevel.grammar.phrases.checker import CLASS, LEMMA
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary
from twolevel.morphology.phrases.unreadable import MOST_WORDS, UnreadableError

_WORD = re.compile(r"""(?![-–‘‚:.!?/])[^\s,;"„“”»«‹›()\[\]…]+""")
_CLOSING = ".:!?'’‘"
_OBLIQUE = 3.0
"""What a reading weighs more if it is not in the form in which phrases are cited."""


class Word(NamedTuple):
    start: int
    text: str
    readings: list[Analysis]


class Slot(NamedTuple):
    word: Word
    reading: Analysis | None
    agrees: bool
    """If not, it stays as it is."""


class NounPhrase(NamedTuple):
    slots: list[Slot]
    """The last is the head."""
    cell: Features
    rank: tuple[int, int, int]
    """Words in the wrong declension; the head's place from the end; words that do not agree."""
    weight: float


def facts_of(reading: Analysis) -> Features:
    return {**reading.features, LEMMA: reading.lemma, CLASS: reading.pos or ""}


def capitalised(word: str) -> str:
    return word[:1].upper() + word[1:]


class NounReader:
    def __init__(self, dictionary: Dictionary, agreement: Agreement) -> None:
        self._dictionary, self._rules = dictionary, agreement
        self._first_values = {
            n: values[0] for n, values in dictionary.grammar.tagset.values.items()
        }

    def read(self, text: str, pos: str | None) -> list[NounPhrase]:
        """The best reading, and the others in its case and word class; best first."""
        words: list[Word] = []
        found: list[NounPhrase] = []
        heads = [own for own in self._rules.heads if pos in (None, own)]
        for word in islice(self._words(text), MOST_WORDS + 1):
            words.append(word)
            for head in (reading for reading in word.readings if reading.pos in heads):
                found += filter(None, (self._phrase(words, head, own) for own in self._cells(head)))
            if not self._may_precede(word, len(words) == 1):
                break
        if not found:
            raise self._failure(words, heads)
        best, *_ = found = sorted(found, key=lambda phrase: (phrase.rank, phrase.weight))
        return [phrase for phrase in found if self._kind(phrase) == self._kind(best)]

    def _kind(self, phrase: NounPhrase) -> object:
        head = phrase.slots[-1].reading
        return phrase.rank, phrase.cell.get(self._rules.features[0]), head and head.pos

    def _words(self, text: str) -> Iterator[Word]:
        analyze = self._dictionary.analyze
        for found in _WORD.finditer(text):
            if not (readings := analyze(word := found[0])):
                word = word.rstrip(_CLOSING)
                readings = analyze(word) or analyze(capitalised(word)) or analyze(word, True)
            yield Word(found.start(), word, readings)

    def _cells(self, head: Analysis) -> Iterator[Features]:
        own = only(head.features, self._rules.features)
        for values in product(*(listed.split(",") for listed in own.values())):
            yield dict(zip(own, values, strict=True))

    def _phrase(self, words: list[Word], head: Analysis, cell: Features) -> NounPhrase | None:
        rules, governed, slots, faults = self._rules, dict[str, str](), [], 0
        for number, word in enumerate(words):
            demanded = governed or rules.ungoverned
            agreeing = [head] if word is words[-1] else self._agreeing(word, cell)
            if agreeing:
                reading = next((r for r in agreeing if _allows(r, demanded)), agreeing[0])
                faults += not _allows(reading, demanded)
                governed = governed or dict(chosen(rules.governs, facts_of(reading), governed))
                slots.append(Slot(word, reading, True))
            elif slot := self._fixed(words, number, head):
                slots.append(slot)
            else:
                return None
        first = rules.features[0]
        is_oblique = cell.get(first, self._first_values[first]) != self._first_values[first]
        rank = faults, -len(slots), sum(not slot.agrees for slot in slots)
        return NounPhrase(slots, cell, rank, head.weight + _OBLIQUE * is_oblique)

    def _is_inflected(self, reading: Analysis) -> bool:
        rules = self._rules
        return reading.pos in rules.modifiers and any(n in reading.features for n in rules.features)

    def _agreeing(self, word: Word, cell: Features) -> list[Analysis]:
        return [r for r in word.readings if self._is_inflected(r) and _allows(r, cell)]

    def _fixed(self, words: list[Word], number: int, head: Analysis) -> Slot | None:
        word, following = words[number : number + 2]
        reading = self._fixed_reading(word, number == 0)
        if not reading and word.readings and self._is_inflected(word.readings[0]):
            # An article may belong to a quantifier that does not inflect: ein paar Männer.
            after = following is not words[-1] and self._fixed_reading(following, False)
            reading = word.readings[0] if after and after.pos == word.readings[0].pos else None
        if not reading and head.pos in self._rules.chains and following.readings:
            is_chained = all(w.readings and w.readings[0].pos == head.pos for w in words[number:])
            reading = word.readings[0] if is_chained else None
        return Slot(word, reading, False) if reading or word.text.endswith("-") else None

    def _fixed_reading(self, word: Word, is_first: bool) -> Analysis | None:
        """Only the likeliest reading counts, or that of a modifier without an ending.

        A capital is no accident, unless it begins the phrase and the word cannot be its head.
        """
        rules = self._rules
        may_be_recased = is_first and not any(r.pos in rules.heads for r in word.readings[:1])
        for number, reading in enumerate(word.readings):
            is_recased = word.text[:1].isupper() and reading.lemma[:1].islower()
            if reading.guessed or (is_recased and not may_be_recased):
                continue
            if reading.pos in rules.modifiers and not self._is_inflected(reading):
                return reading
            is_likely = reading.weight <= word.readings[0].weight or not number
            if is_likely and any(fits(facts_of(reading), own) for own in rules.fixed):
                return reading
        return None

    def _may_precede(self, word: Word, is_first: bool) -> bool:
        return (
            any(self._is_inflected(r) or r.pos in self._rules.chains for r in word.readings)
            or bool(self._fixed_reading(word, is_first))
            or word.text.endswith("-")
        )

    def _failure(self, words: list[Word], heads: list[str]) -> UnreadableError:
        if not words:
            return UnreadableError("", "holds no word", 0)
        unknown = [w for w in words if not w.readings or w.readings[0].guessed]
        for word in [word for word in unknown if not word.text.endswith("-")][:1]:
            return UnreadableError(word.text, "is not a word that the grammar knows", MOST_WORDS)
        nouns = [n for n, w in enumerate(words) if any(r.pos in heads for r in w.readings)]
        if not nouns:
            problem = f"is no {' or '.join(heads)}, and none follows that it could go with"
            return UnreadableError(words[-1].text, problem, len(words))
        *front, noun = words[: nouns[-1] + 1]
        for count in range(1, len(front) + 1):
            nearer = [*front[-count:], noun]
            readings = (reading for reading in noun.readings if reading.pos in heads)
            if not any(self._phrase(nearer, r, c) for r in readings for c in self._cells(r)):
                break
        rest = " ".join(word.text for word in nearer[1:])
        return UnreadableError(nearer[0].text, f"does not agree with {rest!r}", len(words))


def _allows(reading: Analysis, cell: Features) -> bool:
    return fits(reading.features, only(cell, reading.features))
