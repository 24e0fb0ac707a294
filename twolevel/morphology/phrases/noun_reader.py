"""Finds the head of a noun phrase, and a reading for each word before it, such that they agree."""

import re
from collections.abc import Iterator
from itertools import islice, product
from typing import NamedTuple

from twolevel.grammar.conditions import Features, chosen, features_in, fits, only
from twolevel.grammar.phrases.agreement import Agreement
from twolevel.grammar.phrases.checker import CLASS, LEMMA
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary
from twolevel.morphology.phrases.unreadable import MOST_WORDS, UnreadableError

_WORD = re.compile(r"""(?![-–‘‚:.!?/])[^\s,;"„“”»«‹›()\[\]…]+""")
_CLOSING = ".:!?'’‘"
_OBLIQUE = 3.0
"""What a reading weighs more if it is not in the form in which phrases are cited."""
_UNGOVERNED, _UNUSUAL, _MISGOVERNED = 1, 2, 3
"""How grave a fault is. A wrong ending is least so where an article may have been cut off."""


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
    """Its faults; the head's place from the end; words that do not agree."""
    weight: float


def facts_of(reading: Analysis) -> Features:
    return {**reading.features, LEMMA: reading.lemma, CLASS: reading.pos or ""}


def capitalised(word: str) -> str:
    return word[:1].upper() + word[1:]


class NounReader:
    def __init__(self, dictionary: Dictionary, agreement: Agreement) -> None:
        self._dictionary, self._rules = dictionary, agreement
        self._values = dictionary.grammar.tagset.values

    def read(self, text: str, pos: str | None) -> list[NounPhrase]:
        """The best reading, and the others in its case and word class; best first."""
        if not (heads := [own for own in self._rules.heads if pos in (None, own)]):
            raise UnreadableError(text, "is not of a class whose phrases the grammar declares", -1)
        words, found = self._front(text), list[NounPhrase]()
        for end in range(len(words), int(bool(words) and self._is_barrier(words[0])), -1):
            for head in (reading for reading in words[end - 1].readings if reading.pos in heads):
                found += filter(
                    None, (self._phrase(words[:end], head, c) for c in self._cells(head))
                )
            if any(not phrase.rank[0] for phrase in found):
                break
        if not any(map(self._is_usual, found)):
            raise self._failure(text, words, heads)
        best, *_ = found = sorted(found, key=lambda phrase: (phrase.rank, phrase.weight))
        return [phrase for phrase in found if self._kind(phrase) == self._kind(best)]

    def _front(self, text: str) -> list[Word]:
        """The words up to the first that nothing can follow within the phrase."""
        words: list[Word] = []
        for word in islice(self._words(text), MOST_WORDS + 1):
            words.append(word)
            if self._is_barrier(word) or not self._may_precede(word, len(words) == 1):
                break
        return words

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
        """A feature that the head lacks, like a name's gender, is left to the other words."""
        names, own = self._rules.features, head.features
        choices = (own[n].split(",") if n in own else self._values[n] for n in names)
        return (dict(zip(names, values, strict=True)) for values in product(*choices))

    def _phrase(self, words: list[Word], head: Analysis, cell: Features) -> NounPhrase | None:
        rules, governed, slots, faults = self._rules, dict[str, str](), [], 0
        for number, word in enumerate(words):
            demanded = governed or rules.ungoverned
            agreeing = [head] if word is words[-1] else self._agreeing(word, cell)
            if agreeing:
                reading = next((r for r in agreeing if _allows(r, demanded)), agreeing[0])
                faults += (_MISGOVERNED if governed else _UNGOVERNED) * (
                    not _allows(reading, demanded)
                )
                governed = governed or dict(chosen(rules.governs, facts_of(reading), governed))
                slots.append(Slot(word, reading, True))
            elif slot := self._fixed(words, number, head):
                slots.append(slot)
            else:
                return None
        faults += not fits(cell, features_in(" ".join(self.kept(slots))))
        first = rules.features[0]
        is_oblique = cell[first] != self._values[first][0]
        rank = faults, -len(slots), sum(not slot.agrees for slot in slots)
        phrase = NounPhrase(slots, cell, rank, head.weight + _OBLIQUE * is_oblique)
        return (
            phrase
            if self._is_usual(phrase)
            else phrase._replace(rank=(faults + _UNUSUAL, *rank[1:]))
        )

    def kept(self, slots: list[Slot]) -> list[str]:
        """The features that a word such as a numeral fixes, as `Name` or `Name=Value`."""
        facts = (facts_of(slot.reading) for slot in slots[:-1] if slot.reading)
        return [item for own in facts for item in chosen(self._rules.keeps, own, list[str]())]

    def _is_usual(self, phrase: NounPhrase) -> bool:
        """Many a noun is a name too, but that must not excuse a wrong gender: die alte Mann."""
        *front, (word, head, _) = phrase.slots
        if not head or not any(slot.agrees for slot in front):
            return True
        usual = next(reading for reading in word.readings if reading.pos in self._rules.heads)
        return head.pos == usual.pos or set(self._rules.features) <= head.features.keys()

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
        if not reading and head.pos in self._chained(word) and head.pos in self._chained(words[0]):
            reading = word.readings[0]
        return Slot(word, reading, False) if reading or word.text.endswith("-") else None

    def _chained(self, word: Word) -> list[str]:
        """The classes of the heads that it forms one name with."""
        chains, readings = self._rules.chains, map(facts_of, word.readings)
        return [pos for facts in readings for pos in chosen(chains, facts, list[str]())]

    def _fixed_reading(self, word: Word, is_first: bool) -> Analysis | None:
        """Only the likeliest reading counts, or that of a modifier without an ending.

        A capital is no accident, unless it begins the phrase and the word cannot be its head.
        """
        rules = self._rules
        may_be_recased = is_first and not any(r.pos in rules.heads for r in word.readings[:1])
        for reading in word.readings:
            is_recased = word.text[:1].isupper() and reading.lemma[:1].islower()
            if reading.guessed or (is_recased and not may_be_recased):
                continue
            if reading.pos in rules.modifiers and not self._is_inflected(reading):
                return reading
            is_likely = reading.weight <= word.readings[0].weight
            if is_likely and any(fits(facts_of(reading), own) for own in rules.fixed):
                return reading
        return None

    def _is_barrier(self, word: Word) -> bool:
        """A preposition is often an adverb too, but what it governs must stay as it is."""
        likeliest = (facts_of(r) for r in word.readings if r.weight <= word.readings[0].weight)
        return any(fits(facts, own) for facts in likeliest for own in self._rules.barriers)

    def _may_precede(self, word: Word, is_first: bool) -> bool:
        return (
            any(map(self._is_inflected, word.readings))
            or bool(self._chained(word))
            or bool(self._fixed_reading(word, is_first))
            or word.text.endswith("-")
        )

    def _failure(self, text: str, words: list[Word], heads: list[str]) -> UnreadableError:
        if not words:
            return UnreadableError(text, "holds no word", MOST_WORDS)
        unknown = [w for w in words if not w.readings or w.readings[0].guessed]
        for word in [word for word in unknown if not word.text.endswith("-")][:1]:
            return UnreadableError(word.text, "is not a word that the grammar knows", MOST_WORDS)
        nouns = [n for n, w in enumerate(words) if n and any(r.pos in heads for r in w.readings)]
        if not nouns:
            problem = "can neither head a noun phrase nor stand before its head"
            if self._may_precede(words[-1], False) and not self._is_barrier(words[-1]):
                problem = f"is followed by no {' or '.join(heads)}"
            return UnreadableError(words[-1].text, problem, len(words))
        *front, noun = words[: nouns[-1] + 1]
        for count in range(1, len(front) + 1):
            nearer = [*front[-count:], noun]
            readings = (reading for reading in noun.readings if reading.pos in heads)
            phrases = (self._phrase(nearer, r, cell) for r in readings for cell in self._cells(r))
            if not any(map(self._is_usual, filter(None, phrases))):
                break
        rest = " ".join(word.text for word in nearer[1:])
        return UnreadableError(nearer[0].text, f"does not agree with {rest!r}", len(words))


def _allows(reading: Analysis, cell: Features) -> bool:
    return fits(reading.features, only(cell, reading.features))
