"""Guesses the readings of a word that the grammar does not know."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from operator import methodcaller
from unicodedata import category

from twolevel.grammar.record import Grammar
from twolevel.grammar.tagset import HEAD_TAG, PATTERN_TAG
from twolevel.morphology.analysing.analyzer import Analyzer, best_among
from twolevel.morphology.analysing.interpreter import Interpreter
from twolevel.morphology.analysing.native_analyzer import native_analyzer
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.guessing.stand_ins import StandIns
from twolevel.morphology.guessing.stem_weights import StemWeights
from twolevel.runtime.direction import Direction
from twolevel.runtime.index import Index
from twolevel.runtime.results import Results, ranked

BEAM = 4.0

_LONGEST_WORD = 100
_SHORTEST_HEAD = 5
_SHORTEST_FRONT = 3
_NEAR_TIE = 1.0
_LONG_HEAD = 7
_COMMON_HEAD = 11.0  # The most that a shorter head may weigh; rare ones turn up by chance.
_LEMMA_BEAM = 15.0


def _joined(front: str, recased: bool, form: str) -> str:
    before, space, last = form.rpartition(" ") if front else ("", "", form)
    return before + space + front + (last[:1].lower() + last[1:] if recased else last)


def _is_spelled(word: str) -> bool:
    return word.isalpha() or (word[:1].isalpha() and all(category(c)[0] in "LM" for c in word))


class Guesser:
    def __init__(self, grammar: Grammar, analyzer: Analyzer, known: Interpreter) -> None:
        container, settings = grammar.container, grammar.settings
        self._tagset, self._known_interpreter = grammar.tagset, known
        self._known, self._analyzer, self._settings = grammar, analyzer, settings
        self._weights = StemWeights(container, self._tagset, settings.hints())
        self._stand_ins = StandIns(grammar, analyzer.ceiling, HEAD_TAG)
        upward = Direction(Index.stored(container, "guesser.up"), guesses=True)
        self._up = upward.walker.within
        self._downward = Direction(Index.stored(container, "guesser.down"))
        self.interpreter = Interpreter(self._down, self._tagset, guessed=True)
        self._native = native_analyzer(grammar, analyzer, self.interpreter, upward)
        self._ceilings: dict[int, tuple[float | None, ...]] = {}

    def heads(self, text: str) -> Iterator[tuple[Direction, str, Callable[[str], str]]]:
        """Where to generate a guessed text, from what, and how to put its front back in a form."""
        front, tag, head = text.rpartition(HEAD_TAG)
        known = self._known.downward
        if PATTERN_TAG.search(head):
            yield self._downward, head, partial(_joined, front, False)
        elif tag:
            for letters, own_tag, *_ in self._settings.stand_ins():
                if head.startswith(own_tag):
                    yield known, letters + head, methodcaller("replace", letters, front, 1)
            yield known, head, partial(_joined, front, False)
            yield known, head[:1].upper() + head[1:], partial(_joined, front, True)

    def _down(self, text: str, ceiling: float, beam: float) -> Results:
        for direction, head, restored in self.heads(text):
            if results := direction.walker.within(head, ceiling, beam):
                return [(restored(form), weight) for form, weight in results]
        return []

    def analyses(self, word: str, beam: float = BEAM) -> list[Analysis]:
        results = self.results(word, None, beam)
        return self._native.analyses(word, results) or self.interpreter.analyses(word, results)

    def results(self, word: str, pos: str | None = None, beam: float = BEAM) -> Results:
        """Guesses, best first: by a known head if there is one, else by the ending."""
        if len(word) > _LONGEST_WORD:
            return []
        word = self._analyzer.orthography.normal_forms(word)[-1]
        front, hyphen, last = word.rpartition("-")
        if front and last:
            listed = self._tagset.of_class(self._analyzer.results(last), pos)
            found = listed or self.results(last, pos, beam)
            return [
                (front + hyphen + ("" if HEAD_TAG in text else HEAD_TAG) + text, weight)
                for text, weight in found
            ]
        if not _is_spelled(word):
            return []
        found = self.by_head(word, pos) or self._stand_ins.results(word, pos)
        return found or self.by_ending(word, pos, beam)

    def lemma(self, word: str, pos: str | None) -> str:
        """The likeliest lemma, else the word itself."""
        beam = _NEAR_TIE + self._settings.back_off
        if pos is None and len(word) <= _LONGEST_WORD:
            ceilings = self._head_ceilings(len(word))
            if lemma := self._native.name_lemma(word, ceilings, beam, self._weights.of_stem):
                return lemma
        if word.islower():  # A listed word without its capital is likelier than any guess.
            listed = self._known.up(word.title(), self._analyzer.ceiling, 0)
            for text, _ in self._tagset.of_class(listed, pos):
                return self._known_interpreter.lemma(text, word)
        # Unknown words are mostly names and base forms, so the word itself wins a near tie.
        results = self.results(word, pos, beam)
        if lemma := self._native.lemma_among(word, results):
            return lemma
        stems = {self._tagset.split(text)[0] or text: text for text, _ in reversed(results)}
        lemmas = [self.interpreter.lemma(text, word) for text in stems.values()]
        is_own = word in lemmas or not results
        return word if is_own else self.interpreter.lemma(results[0][0], word)

    def lemmas_first(
        self, word: str, pos: str | None, preference: float, *, by_ending: bool
    ) -> Results:
        """The guesses, where those with another lemma than the word weigh `preference` more."""
        spellings = self._analyzer.orthography.normal_forms(word)

        def reweighed(results: Results) -> Results:
            lemmas = (self.interpreter.lemma(text, word) for text, _ in results)
            return ranked(
                (text, weight if lemma in spellings else weight + preference)
                for (text, weight), lemma in zip(results, lemmas, strict=True)
                if lemma in spellings or preference < math.inf
            )

        if not by_ending:
            return reweighed(self.by_head(word, pos))
        found = reweighed(self.results(word, pos, _LEMMA_BEAM))
        if not found and _is_spelled(word) and len(word) <= _LONGEST_WORD:
            return reweighed(self.by_ending(word, pos, _LEMMA_BEAM))
        return found

    def as_lemma(self, word: str, complete: Callable[[Direction, str], Results]) -> Results:
        """For a lemma that is no word without a prefix. `complete` adds tags to a text."""
        if len(word) > _LONGEST_WORD or not _is_spelled(word):
            return []
        word = self._analyzer.orthography.normal_forms(word)[-1]
        return self._weights.weighed(complete(self._downward, word))

    def by_head(self, word: str, pos: str | None) -> Results:
        heads, up = self._settings.head_classes, self._known.up
        is_capitalised = word[0].isupper()
        for start, most in enumerate(self._head_ceilings(len(word))):
            if most is None:
                continue
            head = word[start:]
            if not (found := up(head.capitalize() if is_capitalised else head, most, BEAM * 2)):
                continue
            results = [
                (word[:start] + HEAD_TAG + head[0] + text[1:], weight)
                for text, weight in self._tagset.of_class(found, pos)
                if self._tagset.split(text)[1].pos in heads
                and self._tagset.pieces(text)[0][:1].lower() == head[0]
            ]
            if results:
                return results
        return []

    def _head_ceilings(self, length: int) -> tuple[float | None, ...]:
        """For each letter of a word, the most that a head may weigh if one may begin there."""
        if (known := self._ceilings.get(length)) is not None:
            return known
        ceilings: list[float | None] = [None] * length
        most, has_heads = self._analyzer.ceiling, bool(self._settings.head_classes)
        for start in range(_SHORTEST_FRONT, length - _SHORTEST_HEAD + 1) if has_heads else ():
            ceilings[start] = most if length - start >= _LONG_HEAD else min(most, _COMMON_HEAD)
        if length <= _LONGEST_WORD:
            self._ceilings[length] = tuple(ceilings)
        return tuple(ceilings)

    def true_forms(self, word: str) -> Results:
        """What listed words have in the cells that this word would fill by rule: gehte, ging."""
        tagset, ceiling, found = self._tagset, self._analyzer.ceiling, []
        stems: dict[str, set[str]] = {}
        for text, _ in self.by_ending(word, None, _LEMMA_BEAM) if _is_spelled(word) else ():
            front, ending = tagset.split(text)
            if ending.early or not front:  # The lemma need not be a word, so it is not looked up.
                found += self._known.down(PATTERN_TAG.sub("", text), ceiling, 0)
                continue
            if (lemma := tagset.letters(front)) not in stems:
                readings = (tagset.split(own) for own, _ in self._known.up(lemma, ceiling, BEAM))
                stems[lemma] = {f + e.lexical for f, e in readings if tagset.letters(f) == lemma}
            cell = text[len(front + ending.lexical) :]
            for stem in stems[lemma] if lemma != word and not tagset.is_formed(front) else ():
                found += self._known.down(stem + cell, ceiling, 0)
        return ranked(found)

    def by_ending(self, word: str, pos: str | None, beam: float) -> Results:
        variants = self._analyzer.variants(word)
        found = None if pos else self._native.by_ending(variants, beam, self._weights.of_stem)
        if found is not None:
            return found

        def within(width: float) -> Results:
            return self._tagset.of_class(best_among(self._up, variants, width), pos)

        width = beam if pos is None else math.inf
        results = within(width)
        weighed = self._weights.weighed(results)
        # Its stem only ever adds weight, so this much more of a beam finds what overtakes.
        if results and width < math.inf and (added := weighed[0][1] - results[0][1]):
            weighed = self._weights.weighed(within(beam + added))
        return [result for result in weighed if result[1] <= weighed[0][1] + beam]
