"""Guesses the readings of a word that the grammar does not know."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from unicodedata import category

from twolevel.morphology.analyzer import Analyzer
from twolevel.morphology.reader import Reader
from twolevel.morphology.relation import CompiledRelation, Completions, Relation, Within, ranked
from twolevel.morphology.settings import Settings
from twolevel.morphology.tagset import TagSet
from twolevel.runtime.container import Container
from twolevel.runtime.transducer import Transducer
from twolevel.runtime.walk import Results

HEAD_TAG = "+Unknown"
"""Ends the part of a word that stands before a head which is known, or guessed by itself."""
LONGEST_BEGINNING = 3
BEAM = 4.0

_LONGEST_WORD = 100
_SHORTEST_HEAD = 5
_SHORTEST_FRONT = 3
_LEMMA_BEAM = 15.0
_RESCORING = 6.0
_PATTERN_TAG = re.compile(r"\+Guess\d+")


def pattern_tag(number: int) -> str:
    """Marks a guessed stem, and keeps the paradigms of its possible patterns apart."""
    return f"+Guess{number}"


class _GuessedRelation:
    """Generates from the strings that `Guesser` makes."""

    def __init__(self, known: Relation, open_stems: Relation) -> None:
        self._known, self._open_stems = known, open_stems
        self.up: Within = open_stems.up

    def down(self, text: str, ceiling: float, beam: float) -> Results:
        for relation, front, head, recased in self._readings(text):
            if results := relation.down(head, ceiling, beam):
                return [(_joined(front, form, recased), weight) for form, weight in results]
        return []

    def complete(self, text: str, *, inside: bool, ceiling: float = math.inf) -> Completions:
        for relation, front, head, recased in self._readings(text):
            if found := relation.complete(head, inside=inside, ceiling=ceiling):
                return {
                    (text + upper[len(head) :], _joined(front, form, recased)): weight
                    for (upper, form), weight in found.items()
                }
        return {}

    def _readings(self, text: str) -> Iterator[tuple[Relation, str, str, bool]]:
        front, tag, head = text.rpartition(HEAD_TAG)
        if _PATTERN_TAG.search(head):
            yield self._open_stems, front, head, False
        elif tag:
            yield self._known, front, head, False
            yield self._known, front, head[:1].upper() + head[1:], True


def _joined(front: str, form: str, recased: bool) -> str:
    before, space, last = form.rpartition(" ") if front else ("", "", form)
    return before + space + front + (last[:1].lower() + last[1:] if recased else last)


def _is_spelled(word: str) -> bool:
    return word.isalpha() or (bool(word) and all(category(c)[0] in "LM" for c in word))


class Guesser:
    def __init__(
        self, container: Container, known: Reader, analyzer: Analyzer, settings: Settings
    ) -> None:
        self._tagset: TagSet = known.tagset
        self._known, self._analyzer, self._settings = known.relation, analyzer, settings
        self._beginnings: dict[str, dict[str, float]] = container.json("guesser.beginnings")
        if not isinstance(self._beginnings, dict):
            raise container.damaged("its guesser is inconsistent")
        free = self._tagset.tags - self._tagset.formation
        open_stems = CompiledRelation(Transducer(container, "guesser"), free)
        self._relation = _GuessedRelation(known.relation, open_stems)
        self.reader = Reader(self._relation, self._tagset, settings, guessed=True)

    def results(self, word: str, pos: str | None = None, beam: float = BEAM) -> Results:
        """Guesses, best first: by a known head if there is one, else by the ending."""
        if len(word) > _LONGEST_WORD:
            return []
        word = self._analyzer.orthography.normal_forms(word)[-1]
        front, hyphen, last = word.rpartition("-")
        if front and last:
            found = self._of_class(self._analyzer.results(last), pos) or self.results(
                last, pos, beam
            )
            return [
                (front + hyphen + ("" if HEAD_TAG in text else HEAD_TAG) + text, weight)
                for text, weight in found
            ]
        if not _is_spelled(word):
            return []
        return self.by_head(word, pos) or self.by_ending(word, pos, beam)

    def lemmas_first(self, word: str, pos: str | None, preference: float) -> Results:
        """The guesses, where those with another lemma than the word weigh `preference` more."""
        spellings = self._analyzer.orthography.normal_forms(word)

        def reweighed(results: Results) -> Results:
            lemmas = (self.reader.lemma(*self._tagset.split(text), word) for text, _ in results)
            return ranked(
                (text, weight if lemma in spellings else weight + preference)
                for (text, weight), lemma in zip(results, lemmas, strict=True)
                if lemma in spellings or preference < math.inf
            )

        found = reweighed(self.results(word, pos, _LEMMA_BEAM))
        if not found and _is_spelled(word) and len(word) <= _LONGEST_WORD:
            return reweighed(self.by_ending(word, pos, _LEMMA_BEAM))
        return found

    def by_head(self, word: str, pos: str | None) -> Results:
        heads = self._settings.head_classes
        starts = range(_SHORTEST_FRONT, len(word) - _SHORTEST_HEAD + 1) if heads else ()
        up, ceiling = self._known.up, self._analyzer.ceiling
        for start in starts:
            front, head = word[:start], word[start:]
            found = up(head[0].upper() + head[1:], ceiling, BEAM * 2) if word[0].isupper() else []
            if not found and self._settings.sentence_initial is not None:
                front = self._analyzer.orthography.lower(front[0]) + front[1:]
            results = [
                (front + HEAD_TAG + head[0] + text[1:], weight)
                for text, weight in self._of_class(found or up(head, ceiling, BEAM * 2), pos)
                if self._tagset.split(text)[1].pos in heads and text[0].lower() == head[0]
            ]
            if results:
                return results
        return []

    def by_ending(self, word: str, pos: str | None, beam: float) -> Results:
        searched = beam + _RESCORING if pos is None else math.inf
        results = [
            (text, weight + added + self._beginning_weight(text))
            for variant, added in self._analyzer.variants(word).items()
            for text, weight in self._of_class(self._relation.up(variant, math.inf, searched), pos)
        ]
        return ranked(results, beam)

    def _of_class(self, results: Results, pos: str | None) -> Results:
        if pos is None:
            return results
        return [result for result in results if self._tagset.is_of_class(result[0], pos)]

    def _beginning_weight(self, text: str) -> float:
        tag = _PATTERN_TAG.search(text)
        if not tag or not (weights := self._beginnings.get(tag[0])):
            return 0.0
        stem = self._tagset.last_letters(text[: tag.start()])
        return weights.get(stem[:LONGEST_BEGINNING]) or weights.get(
            stem[: LONGEST_BEGINNING - 1], 0
        )
