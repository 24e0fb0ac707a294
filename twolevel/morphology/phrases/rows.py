"""Spells out a group's patterns, all but the forms of the word itself, which differ each time."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import chain, product
from typing import Any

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
from twolevel.morphology.inflecting.form import Form
from twolevel.morphology.inflecting.inflector import Inflector
from twolevel.morphology.phrases.filling import (
    OTHER_WORDS,
    OWN_FIRST,
    OWN_REST,
    Carried,
    Cell,
    Row,
    with_gaps,
)
from twolevel.morphology.phrases.matching import excess, plainest
from twolevel.morphology.phrases.usage import Items, Usage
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
        self._asked = {*patterns.agree, *chain(*patterns.wording_conditions())}
        self._within = lru_cache(20_000)(self._filter)
        self._variants = lru_cache(20_000)(self._find_variants)
        self._carried = lru_cache(1000)(self._find_carried)
        self._spelled = lru_cache(5000)(self._spell)
        self._parts = lru_cache(2000)(self._find_parts)
        self._fillings = lru_cache(1000)(self._find_fillings)
        self._paradigm = lru_cache(100)(self._forms_of)

    def own_part(self, number: int, own: Items, context: Items) -> Features | None:
        """The cell of the word itself that a pattern has."""
        parts = self._parts(number, own, context)
        return next((part.features for part in parts if not part.lemma and part.features), None)

    def judge(self, limits: tuple[Items, ...]) -> Callable[[Features], bool]:
        """Tells whether a cell lies within one of the limits."""
        unmarked, each = self._patterns.unmarked, list(map(dict, limits))

        def is_allowed(features: Features) -> bool:
            return any(map(partial(is_within, {**unmarked, **features}), each))

        return is_allowed

    def of(self, number: int, taken: Items, usage: Usage, context: Items) -> list[tuple[Row, ...]]:
        """The rows for each auxiliary. `taken` are features of the word's own form."""
        return [
            self._within(usage.limits, number, asked, context, usage.pronoun)
            for asked in self._variants(number, taken, usage.own, context)
        ]

    def _find_variants(self, number: int, taken: Items, own: Items, context: Items) -> list[Items]:
        """What the rows depend on, for each value of the features that name a word."""
        known = dict(taken + own)
        if number == SIMPLE:
            return [tuple(item for item in taken if item[0] not in dict(own))]
        parts = self._parts(number, own, context)
        names = {part.lemma[1:]: None for part in parts if part.lemma.startswith("$")}
        asked = {name: value for name, value in known.items() if name in self._asked}
        values = product(*(known.get(name, "").split(",") for name in names))
        return [tuple((asked | dict(zip(names, v, strict=True))).items()) for v in values]

    def _filter(self, limits: tuple[Items, ...], number: int, *key: Any) -> tuple[Row, ...]:
        is_allowed = self.judge(limits)
        if number != SIMPLE and not is_allowed(self._patterns.cells[number].features):
            return ()
        return tuple([row for row in self._spelled(number, *key) if is_allowed(row[1].features)])

    def _find_carried(self, text: str) -> Carried:
        pos, features, *_ = self._tagset.split(text)[1]
        own = only(features, self._tagset.inherent(pos))
        return pos, tuple((own | marks_in(features, self._settings.last)).items())

    def _spell(self, number: int, asked: Items, context: Items, pronoun: str) -> list[Row]:
        patterns, facts, spelled = self._patterns, {**dict(context), FRAME: pronoun}, []
        if number == SIMPLE:
            drafts = [([OWN_FIRST, OWN_REST], dict(asked))]
        else:
            drafts = list(self._drafts(number, asked, context))
        for (first, *rest), features in drafts:
            for cell in each_of(patterns.each, features):
                known = {**facts, **cell}
                shown = self._part(PRONOUN, known).lemma if pronoun else ""
                words = {FIRST: [first], REST: rest, OTHERS: [OTHER_WORDS], PRONOUN: [shown]}
                order = chosen(patterns.orders, known, _DEFAULT_ORDER)
                text = with_gaps([word for name in order for word in words.get(name, [name])])
                spelled.append((text, Cell(cell, self._carried, self._tagset)))
        return spelled

    def _drafts(
        self, number: int, asked: Items, context: Items
    ) -> Iterator[tuple[list[str], dict[str, str]]]:
        """The words and features of each cell of a pattern, before they are put in order."""
        cell, known = self._patterns.cells[number].features, dict(asked)
        parts = self._parts(number, asked, context)
        for fillings in product(*(self.fillings(part, known) for part in parts)):
            if (agreed := _agreed(known, fillings)) is not None:
                words = " ".join([text for text, _ in fillings]).split(" ")
                yield words, {**cell, **agreed, **cell}  # The cell's order, and its values.

    def _find_parts(self, number: int, own: Items, context: Items) -> list[Part]:
        cell, words = self._patterns.cells[number]
        facts = dict(context + own) | dict(cell)
        return [self._part(word, facts) for word in words]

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
        forms, settings = self._paradigm(lemma, pos), self._settings
        excesses = [excess(form.features, dict(wanted), settings) for form in forms]
        return [
            (form.form, only(form.features, self._patterns.agree))
            for form in map(forms.__getitem__, plainest(excesses))
            if marks_in(form.features, settings.last).items() <= set(wanted)
        ]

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
                if (both := _agreed(condition, choices)) is not None:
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


def _agreed(features: Features, fillings: Sequence[Filling]) -> Features | None:
    """The features together with those of all the fillings; None if they disagree."""
    for _, own in fillings:
        if (both := unified(features, own)) is None:
            return None
        features = both
    return features


def _is_all(values: str, known: Sequence[str]) -> bool:
    return values.count(",") + 1 == len(known)
