"""Inflects a noun phrase: the words up to its head agree, and what follows stays."""

from collections.abc import Iterator
from contextlib import suppress
from functools import reduce
from itertools import product

from twolevel.grammar.conditions import Features, chosen, fits, marks_in, only
from twolevel.grammar.orthography import written
from twolevel.grammar.phrases.agreement import Agreement
from twolevel.grammar.settings import SPELLING
from twolevel.grammar.tagset import FrozenFeatures
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary
from twolevel.morphology.inflecting.cells import Query
from twolevel.morphology.inflecting.form import Form
from twolevel.morphology.inflecting.inflector import Inflector
from twolevel.morphology.phrases.noun_reader import (
    NounPhrase,
    NounReader,
    Slot,
    capitalised,
    facts_of,
)
from twolevel.morphology.phrases.unreadable import UnreadableError


class NounPhrases:
    def __init__(self, dictionary: Dictionary, inflector: Inflector, agreement: Agreement) -> None:
        self._dictionary, self._inflector, self._rules = dictionary, inflector, agreement
        self._settings, self._tagset = dictionary.grammar.settings, dictionary.grammar.tagset
        self._reader = NounReader(dictionary, agreement)
        self.read = self._reader.read

    def cases(self, text: str) -> set[str | None]:
        """Those in which the noun phrase that begins a text can be read."""
        with suppress(UnreadableError):
            phrase, name = self.read(text, None)[0], self._rules.features[0]
            values = self._tagset.values[name]
            return {value for value in values if text in self._texts(text, phrase, {name: value})}
        return set()

    def inflect(self, text: str, phrases: list[NounPhrase], wanted: Features) -> list[str]:
        """A feature that is not asked for keeps its value. With none, all cells are given."""
        if not wanted:
            return list({f.form: None for p in phrases for f in self.forms(text, p)})
        others = only(wanted, self._rules.features[1:])
        phrases = sorted(phrases, key=lambda phrase: not fits(phrase.cell, others))
        return list({own: None for phrase in phrases for own in self._texts(text, phrase, wanted)})

    def forms(self, text: str, phrase: NounPhrase) -> Iterator[Form]:
        """The whole phrase in each cell. A form has the features and the analysis of its head."""
        head = _head(phrase)
        inherent = self._tagset.inherent(head.pos)
        free = [name for name in phrase.cell if name in head.features and name not in inherent]
        for values in product(*(self._tagset.values[name] for name in reversed(free))):
            wanted = dict(zip(reversed(free), values, strict=True))
            for whole, form in self._variants(text, phrase, wanted):
                own = {n: v for n, v in form.features.items() if n not in self._rules.ungoverned}
                yield Form(whole, form.pos, FrozenFeatures(own), form.tags, form.text, form.weight)

    def _texts(self, text: str, phrase: NounPhrase, wanted: Features) -> list[str]:
        return [whole for whole, _ in self._variants(text, phrase, wanted)]

    def _variants(self, text: str, phrase: NounPhrase, wanted: Features) -> list[tuple[str, Form]]:
        """The phrase with each variant of its head."""
        rules, (*slots, head) = self._rules, phrase.slots
        known = {name for slot in phrase.slots if slot.reading for name in slot.reading.features}
        changed = {name for name, value in phrase.cell.items() if wanted.get(name, value) != value}
        kept = {item.partition("=")[0] for item in self._reader.kept(phrase.slots)}
        if changed & kept or not wanted.keys() <= known | {SPELLING, *self._settings.neutral}:
            return []
        cell, governed, pieces = {**phrase.cell, **wanted}, dict[str, str](), [""]
        end, owes_capital = 0, False
        for slot, after in zip(slots, phrase.slots[1:], strict=True):
            word, reading = slot.word.text, slot.reading
            pieces.append(text[end : slot.word.start])
            end = slot.word.start + len(word)
            if reading and slot.agrees:
                if not (reading := self._replaced(reading, cell, changed)):
                    end = after.word.start
                    owes_capital = word[:1].isupper()
                    continue
                forms = self._forms(slot, reading, {**(governed or rules.ungoverned), **cell})
                if not forms:
                    return []
                word = forms[0][0]
                governed = governed or dict(chosen(rules.governs, facts_of(reading), governed))
            pieces.append(capitalised(word) if owes_capital else word)
            owes_capital = False
        front = "".join(pieces) + text[end : head.word.start]
        back = text[head.word.start + len(head.word.text) :]
        forms = self._forms(head, _head(phrase), {**(governed or rules.ungoverned), **cell})
        if kept:  # A unit after a numeral stays as it is, if it may: zehn Euro.
            forms.sort(key=lambda variant: variant[0] != head.word.text)
        return [(front + (capitalised(w) if owes_capital else w) + back, f) for w, f in forms]

    def _replaced(self, reading: Analysis, cell: Features, changed: set[str]) -> Analysis | None:
        """The word that takes its place in a cell that it lacks; None if no word does."""
        facts = {**facts_of(reading), **cell}
        for condition, lemma in self._rules.replaced:
            if changed & condition.keys() and fits(facts, condition):
                readings = self._dictionary.analyze(lemma) if lemma else []
                return next((r for r in readings if (r.lemma, r.pos) == (lemma, reading.pos)), None)
        return reading

    def _forms(self, slot: Slot, reading: Analysis, cell: Features) -> list[tuple[str, Form]]:
        """A word keeps its other features, its spelling, its capitals, and its kind of plural."""
        settings, own, word = self._settings, reading.features, slot.word.text
        wanted = marks_in(own, settings.on_request) | only(cell, own)
        wanted.pop(SPELLING, None)
        query = Query(reading.pos, tuple(wanted.items()), True, not reading.guessed)
        spellings = self._inflector.cells.spellings({**own, **cell})
        changed = {name for name, value in wanted.items() if not fits(own, {name: value})}
        keeps_stem = reading.pos in self._rules.heads and changed.isdisjoint(
            self._rules.features[1:]
        )
        ranked = []
        for form in self._inflector.forms_beside(reading, query):
            marks = marks_in(form.features, settings.last)
            others = {item for item in form.features.items() if item[0] not in wanted | marks}
            if all(name in self._rules.features or own.get(name) == v for name, v in others):
                text = _cased(reduce(written, spellings, form.form), word, reading.lemma)
                is_same = text == word and not changed
                is_akin = keeps_stem and (text.startswith(word) or word.startswith(text))
                rank = not is_same, len(marks), not is_akin, -len(others), form.weight
                ranked.append((rank, text, form))
        forms = [(text, form) for _, text, form in sorted(ranked, key=lambda entry: entry[0])]
        # Rules cannot write every other spelling, so a word that already fits is left alone.
        if forms and SPELLING in own and SPELLING not in cell and _has_cell(slot, reading, wanted):
            forms[0] = word, forms[0][1]
        return forms


def _has_cell(slot: Slot, reading: Analysis, cell: Features) -> bool:
    return any(r.lemma == reading.lemma and fits(r.features, cell) for r in slot.word.readings)


def _head(phrase: NounPhrase) -> Analysis:
    reading = phrase.slots[-1].reading
    assert reading
    return reading


def _cased(form: str, word: str, lemma: str) -> str:
    if word[1:].isupper() and word.isupper() and not lemma.isupper():
        return form.upper()
    return capitalised(form) if word[:1].isupper() else form[:1].lower() + form[1:]
