"""Sends a request to the inflector of single words, to the patterns, or to a reader of phrases."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, reduce

from twolevel.errors import UnknownWordError
from twolevel.grammar.conditions import Features, check_features
from twolevel.grammar.orthography import written
from twolevel.grammar.phrases.phrasing import Phrasing
from twolevel.grammar.phrases.valency import Frame
from twolevel.grammar.settings import SPELLING
from twolevel.grammar.tagset import has_values
from twolevel.morphology.dictionary import Dictionary, checked
from twolevel.morphology.inflecting.inflector import Inflector
from twolevel.morphology.paradigm import Paradigm
from twolevel.morphology.phrases.full import FullParadigms, Setting
from twolevel.morphology.phrases.noun_phrases import NounPhrases
from twolevel.morphology.phrases.noun_reader import NounPhrase
from twolevel.morphology.phrases.unreadable import UnreadableError
from twolevel.morphology.phrases.usage import WITHOUT_PRONOUN
from twolevel.morphology.phrases.valency import Valency
from twolevel.morphology.phrases.verb_phrases import VerbPhrases
from twolevel.morphology.tables.homographs import told_apart
from twolevel.runtime.budget import budgeted

_BARE = Setting(WITHOUT_PRONOUN)


class PhraseInflector:
    def __init__(self, dictionary: Dictionary, words: Inflector) -> None:
        grammar = dictionary.grammar
        self._dictionary, self._words, self._tagset = dictionary, words, grammar.tagset
        self._settings, self._valency = grammar.settings, Valency(dictionary)
        self._phrasing = phrasing = Phrasing(grammar.settings)
        groups = {
            patterns: FullParadigms(patterns, phrasing.order, grammar, words, self._valency)
            for patterns in phrasing.patterns.values()
        }
        self.groups = {pos: groups[patterns] for pos, patterns in phrasing.patterns.items()}
        self._nouns = NounPhrases(dictionary, words, phrasing.agreement)
        self._verbs = VerbPhrases(dictionary, words, self._valency, self._nouns)
        self._reads_phrases = bool(phrasing.agreement.heads or self._groups_for(None))

    def valency(self, word: str, pos: str | None) -> list[Frame]:
        self._tagset.check_pos(pos)
        if frames := self._valency.frames(checked(word), pos):
            return frames
        for group in self._groups_for(pos):
            if group.patterns.reflexive in (words := word.split()):
                words.remove(group.patterns.reflexive)
                frames = self._valency.frames(" ".join(words), pos or group.patterns.classes[0])
                return list(filter(group.usages.pronoun, frames))
        return []

    def full(self, simple: Paradigm) -> Paradigm:
        group = self.groups.get(simple.pos or "")
        return group.of(simple) if group else simple

    @budgeted
    def inflect(
        self, word: str, pos: str | None, features: Mapping[str, object], simple: list[str]
    ) -> list[str]:
        """`simple` are the forms that the text has as one word, if no pattern is asked for."""
        wanted = check_features(features, self._phrasing.order)
        self._tagset.check_pos(pos)
        if not self.is_phrase(checked(word)):
            if simple or self._special.isdisjoint(wanted.items()):
                return simple
            return self._selected(self._of_word(word, pos, wanted), wanted)
        readings: list[NounPhrase] = []
        with suppress(UnreadableError):
            readings = self._noun_readings(word, pos, bool(simple))
        forms = self._nouns.inflect(word, readings, wanted) if readings else simple
        if forms and (not readings or _has_modifier(readings[0])):
            return forms
        # A bare noun before a verb is likelier its object than a head: Rad fahren.
        return self._selected(self._of_verb_phrase(word, pos, wanted, []), wanted) or forms

    @budgeted
    def paradigms(self, lemma: str, pos: str | None, full: bool) -> list[Paradigm]:
        simple = self._words.paradigms(lemma, pos)
        if self.is_phrase(checked(lemma)):
            with suppress(UnreadableError):
                return told_apart(self._of_phrase(lemma, pos, full, bool(simple)) or simple)
        return told_apart(list(map(self.full, simple)) if full else simple)

    def paradigm(self, lemma: str, pos: str | None, full: bool) -> Paradigm:
        if self.is_phrase(checked(lemma)):
            for paradigm in self.paradigms(lemma, pos, full):
                return paradigm
            if failure := self.failure(lemma, pos):
                raise UnknownWordError(f"{lemma!r} is no phrase that inflects: {failure}")
        simple = self._words.paradigm(lemma, pos)
        return self.full(simple) if full else simple

    @budgeted
    def failure(self, phrase: str, pos: str | None = None) -> UnreadableError | None:
        """Why a text of several words is not read as a phrase."""
        try:
            self._of_phrase(phrase, pos, True, False)
        except UnreadableError as failure:
            return failure
        return None

    def _of_phrase(
        self, phrase: str, pos: str | None, full: bool, is_guessed: bool
    ) -> list[Paradigm]:
        failures: list[UnreadableError] = []
        if found := self._of_verb_phrase(phrase, pos, {}, failures):
            return found if full else list(map(self._simple, found))
        try:
            return self._of_noun_phrase(phrase, self._noun_readings(phrase, pos, is_guessed))
        except UnreadableError as failure:
            raise max([failure, *failures], key=lambda own: own.progress) from None

    def _noun_readings(self, phrase: str, pos: str | None, is_guessed: bool) -> list[NounPhrase]:
        """The guesser takes all before a hyphen for one front, rightly so in New York-Reise."""
        readings = self._nouns.read(phrase, pos)
        return readings if _has_modifier(readings[0]) or not is_guessed else []

    def is_phrase(self, text: str) -> bool:
        """Several words that the lexicon does not list as one, in a grammar that has phrases."""
        is_several = " " in text and len(text.split(maxsplit=1)) > 1
        return is_several and self._reads_phrases and not self._dictionary.analyze(text)

    def _groups_for(self, pos: str | None) -> list[FullParadigms]:
        """Those that read phrases."""
        groups = {group: None for own, group in self.groups.items() if pos in (None, own)}
        return [group for group in groups if group.patterns.head]

    def _of_word(self, word: str, pos: str | None, wanted: Features) -> list[Paradigm]:
        """Those with this lemma, if there are any; else those that it is a form of."""
        classes = [own for own, group in self.groups.items() if group.patterns.cells]
        found = self._words.paradigms(word, pos)
        if not any(paradigm.pos in classes for paradigm in found) and pos is None:
            found = [paradigm for own in classes for paradigm in self._words.paradigms(word, own)]
        items = tuple(wanted.items())
        return [self.groups[p.pos or ""].of(p, _BARE, items) for p in found if p.pos in classes]

    def _of_verb_phrase(
        self, phrase: str, pos: str | None, wanted: Features, failures: list[UnreadableError]
    ) -> list[Paradigm]:
        for group in self._groups_for(pos):
            try:
                return self._verbs.paradigms(phrase, group, pos, tuple(wanted.items()))
            except UnreadableError as failure:
                failures.append(failure)
        return []

    def _of_noun_phrase(self, phrase: str, readings: list[NounPhrase]) -> list[Paradigm]:
        found: dict[tuple[str, ...], Paradigm] = {}
        for reading in readings:
            if forms := tuple(self._nouns.forms(phrase, reading)):
                head = reading.slots[-1].reading
                paradigm = self._words.paradigm_of(forms, bool(head and head.guessed))
                lemma = self._nouns.inflect(phrase, [reading], self._citation)[:1] or [phrase]
                found.setdefault(tuple(map(str, forms)), replace(paradigm, lemma=lemma[0]))
        return list(found.values())

    @property
    def _citation(self) -> Features:
        name = self._phrasing.agreement.features[0]
        return {name: self._tagset.values[name][0]}

    @cached_property
    def _special(self) -> set[tuple[str, str]]:
        """The values that only patterns give. A request without one gets simple forms alone."""
        order, tagged = self._phrasing.order, self._tagset.values
        new = {(n, v) for n, values in order.items() for v in values if v not in tagged.get(n, ())}
        return new | self._on_request

    @cached_property
    def _on_request(self) -> set[tuple[str, str]]:
        return {item for group in self.groups.values() for item in group.patterns.on_request}

    def _simple(self, full: Paradigm) -> Paradigm:
        forms = tuple(form for form in full if self._special.isdisjoint(form.features.items()))
        return replace(full, forms=forms)

    def _selected(self, paradigms: list[Paradigm], wanted: Features) -> list[str]:
        asked = wanted.items()
        barred = (self._special if self._special.isdisjoint(asked) else self._on_request) - asked
        ranked = sorted(
            (self._words.cells.lateness(features), word, place, form)
            for word, paradigm in enumerate(paradigms)
            for place, (form, features) in enumerate(self._having(paradigm, wanted))
            if barred.isdisjoint(features.items())
        )
        spellings = self._words.cells.spellings(wanted)
        return list(dict.fromkeys(reduce(written, spellings, cell[-1]) for cell in ranked))

    def _having(self, paradigm: Paradigm, wanted: Features) -> list[tuple[str, Features]]:
        unmarked = self.groups[paradigm.pos or ""].patterns.unmarked
        cells = [(form.form, form.features) for form in paradigm]
        for name, value in wanted.items():
            if name != SPELLING:
                lacking = name in self._settings.neutral or unmarked.get(name) == value
                cells = [
                    c for c in cells if (has_values(c[1], name, value) if name in c[1] else lacking)
                ]
        return cells


def _has_modifier(phrase: NounPhrase) -> bool:
    return any(slot.agrees for slot in phrase.slots[:-1])
