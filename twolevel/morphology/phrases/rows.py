"""Spells out a group's patterns, all but the forms of the word itself, which differ each time."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

from twolevel.grammar.conditions import (
    Features,
    chosen,
    each_of,
    fits,
    is_within,
    marks_in,
    only,
    unified,
)
from twolevel.grammar.phrases.checker import CLASS
from twolevel.grammar.phrases.patterns import (
    FIRST,
    FRAME,
    NOTHING,
    OTHERS,
    PRONOUN,
    REST,
    Part,
    Patterns,
)
from twolevel.grammar.record import Grammar
from twolevel.grammar.tagset import FrozenFeatures, has_values
from twolevel.morphology.inflecting.form import Form
from twolevel.morphology.inflecting.inflector import Inflector
from twolevel.morphology.phrases.filling import OTHER_WORDS, OWN_FIRST, OWN_REST, Cell, Row, row
from twolevel.morphology.phrases.usage import Items
from twolevel.morphology.tables.look import Company

SIMPLE = -1
"""In place of a pattern's number: a form of the word itself, with the other words of a phrase."""
_DEFAULT_ORDER = [FIRST, REST, PRONOUN, OTHERS]

Filling = tuple[str, Features]
"""The text of a part, and the features in which it must agree."""


class Rows:
    def __init__(self, patterns: Patterns, grammar: Grammar, inflector: Inflector) -> None:
        self._patterns, self._inflector = patterns, inflector
        self._tagset, self._settings = grammar.tagset, grammar.settings
        self.within = lru_cache(20_000)(self._within)
        self._rows = lru_cache(5000)(self._spell)
        self._fillings = lru_cache(1000)(self._find_fillings)
        self._paradigm = lru_cache(100)(self._forms_of)

    def own_part(self, number: int, facts: Features) -> Features | None:
        """The cell of the word itself that a pattern has."""
        parts = (self._part(word, facts) for word in self._patterns.cells[number].words)
        return next((p.features for p in parts if not p.lemma and p.features), None)

    def matching(self, forms: Sequence[Form], wanted: Features) -> list[int]:
        """The plainest forms that have the features, such as the infinitive without zu."""
        neutral, extras = self._settings.neutral, {}
        for number, form in enumerate(forms):
            own = form.features
            if all(has_values(own, n, v) if n in own else n in neutral for n, v in wanted.items()):
                extras[number] = len(own) - len(marks_in(own, self._settings.last))
        return [number for number, count in extras.items() if count == min(extras.values())]

    def is_allowed(self, features: Features, limits: tuple[Items, ...]) -> bool:
        facts = {**self._patterns.unmarked, **features}
        return any(is_within(facts, dict(limit)) for limit in limits)

    def needed(self, number: int, features: Features) -> Items:
        """What the rows of a pattern take from the features of the word's own form."""
        if number == SIMPLE:
            return tuple(features.items())
        marks = marks_in(features, self._settings.last)
        return tuple((only(features, self._patterns.agree) | marks).items())

    def _within(self, limits: tuple[Items, ...], number: int, *key: object) -> tuple[Row, ...]:
        return tuple(r for r in self._rows(number, *key) if self.is_allowed(r[1].features, limits))

    def _spell(
        self, number: int, needed: Items, own: Items, context: Items, pronoun: str
    ) -> list[Row]:
        patterns, facts, rows = self._patterns, {**dict(context), FRAME: pronoun}, []
        if number == SIMPLE:
            drafts = [([OWN_FIRST, OWN_REST], dict(needed) | dict(own))]
        else:
            drafts = list(self._drafts(number, dict(needed), dict(own), facts))
        for (first, *rest), features in drafts:
            for cell in each_of(patterns.each, features):
                known = {**facts, **cell}
                shown = self._part(PRONOUN, known).lemma if pronoun else ""
                words = {FIRST: [first], REST: rest, OTHERS: [OTHER_WORDS], PRONOUN: [shown]}
                order = chosen(patterns.orders, known, _DEFAULT_ORDER)
                text = [word for name in order for word in words.get(name, [name])]
                rows.append(row(text, Cell(facts[CLASS], FrozenFeatures(cell), self._tagset)))
        return rows

    def _drafts(
        self, number: int, needed: Features, own: Features, facts: Features
    ) -> Iterator[tuple[list[str], dict[str, str]]]:
        """The words and features of each cell of a pattern, before they are put in order."""
        cell, words = self._patterns.cells[number]
        parts = [self._part(word, {**facts, **own, **cell}) for word in words]
        names = {part.lemma[1:]: None for part in parts if part.lemma.startswith("$")}
        for values in product(*(own.get(name, "").split(",") for name in names)):
            named = dict(zip(names, values, strict=True))
            for fillings in product(*(self.fillings(part, named) for part in parts)):
                agreed: dict[str, str] | None = dict(needed)
                for _, features in fillings:
                    agreed = agreed if agreed is None else unified(agreed, features)
                if agreed is not None:
                    text = " ".join([text for text, _ in fillings]).split(" ")
                    yield text, {**own, **named, **cell, **agreed, **cell}

    def _part(self, word: str, facts: Features) -> Part:
        if word not in self._patterns.parts:
            return Part(word, None, None)
        return chosen(self._patterns.parts[word], facts, NOTHING)

    def fillings(self, part: Part, named: Features) -> list[Filling]:
        if part.features is None:
            return [(part.lemma, {})]
        if not part.lemma:
            return [(f"{OWN_FIRST} {OWN_REST}", {})]
        lemma = named.get(part.lemma[1:], "") if part.lemma.startswith("$") else part.lemma
        return self._fillings(lemma, part.pos, tuple(part.features.items()))

    def _find_fillings(self, lemma: str, pos: str | None, wanted: Items) -> list[Filling]:
        """Without rare forms, which would multiply."""
        forms = [f for f in self._paradigm(lemma, pos) if not self._is_late(f, dict(wanted))]
        found = (forms[number] for number in self.matching(forms, dict(wanted)))
        return [(form.form, only(form.features, self._patterns.agree)) for form in found]

    def _is_late(self, form: Form, wanted: Features) -> bool:
        return not marks_in(form.features, self._settings.last).items() <= wanted.items()

    def _forms_of(self, lemma: str, pos: str | None) -> tuple[Form, ...]:
        found = self._inflector.paradigms(lemma, pos) if lemma else []
        return next((p.forms for p in found if p.lemma == lemma and not p.guessed), ())

    def empty_parts(self) -> Iterator[tuple[str, str]]:
        """The name of each part that is a cell which another word lacks, and that word."""
        for name, choices in self._patterns.parts.items():
            for _, part in choices:
                feature = part.lemma[1:] if part.lemma.startswith("$") else ""
                for lemma in self._tagset.values.get(feature, [part.lemma]):
                    if not self.fillings(part, {feature: lemma}):
                        yield name.strip("{}"), lemma

    def companies(self) -> list[Company]:
        """What `shown` puts around a form, for each choice and each form of its parts."""
        companies = []
        for condition, (words, after) in self._patterns.shown:
            for choices in product(*map(self._choices, words)):
                both: Features | None = condition
                for _, features in choices:
                    both = both if both is None else unified(both, features)
                if both is not None:
                    before = "".join(f"{text} " for text, _ in choices if text)
                    companies.append(Company(both, before, after))
        return companies

    def _choices(self, word: str) -> list[Filling]:
        """A form for all values of a feature also goes with a word that lacks the feature."""
        values = self._tagset.values
        return [
            (text, {**condition, **{n: v for n, v in own.items() if not _is_all(v, values[n])}})
            for condition, part in self._patterns.parts.get(word, [({}, Part(word, None, None))])
            for text, own in self.fillings(part, {})
            if fits({**condition, **own}, condition)
        ]


def _is_all(values: str, known: Sequence[str]) -> bool:
    return values.count(",") + 1 == len(known)
