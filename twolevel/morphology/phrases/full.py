"""Adds the cells of several words to a paradigm, as far as the word's frames allow."""

from functools import cached_property, lru_cache
from typing import NamedTuple

from twolevel.grammar.conditions import Features, Order, only
from twolevel.grammar.phrases.checker import CLASS, LEMMA
from twolevel.grammar.phrases.patterns import IMPERSONAL, Patterns
from twolevel.grammar.record import Grammar
from twolevel.grammar.tagset import FrozenFeatures
from twolevel.morphology.inflecting.form import Form, ending_of
from twolevel.morphology.inflecting.inflector import Inflector
from twolevel.morphology.paradigm import Paradigm
from twolevel.morphology.phrases.filling import Batch, filler
from twolevel.morphology.phrases.rows import SIMPLE, Rows
from twolevel.morphology.phrases.usage import AS_FRAMES_SAY, Items, Usage, Usages
from twolevel.morphology.phrases.valency import Valency
from twolevel.morphology.tables.look import Company, Fullness, Look

_MOST_PLANS = 5000


class Setting(NamedTuple):
    """What a word stands with in a phrase."""

    manner: int = AS_FRAMES_SAY
    others: str = ""
    facts: Items = ()
    lemma: str = ""
    """The phrase without its pronoun. It may have frames of its own."""


ALONE = Setting()
_Pick = tuple[int, int, Items]
"""The number of a pattern, that of the word's form in it, and what it needs of that form."""


class _Plan(NamedTuple):
    """Serves all words that have the same cells and the same usage."""

    kept: list[int] | None
    """The simple forms that stay as they are; None for all."""
    sources: list[int]
    batches: tuple[Batch, ...]
    look: Look


class FullParadigms:
    """For the word classes of one group of patterns."""

    def __init__(
        self, patterns: Patterns, order: Order, grammar: Grammar, words: Inflector, valency: Valency
    ) -> None:
        self.patterns, self._order, self._settings = patterns, order, grammar.settings
        self.rows, self.usages = Rows(patterns, grammar, words), Usages(patterns)
        self._valency, self._fill, self._lemmas = valency, filler(), patterns.named(LEMMA)
        self._plans: dict[object, _Plan] = {}
        self._picks: dict[object, list[_Pick]] = {}
        self._look = lru_cache(200)(self._make_look)

    def of(self, simple: Paradigm, setting: Setting = ALONE) -> Paradigm:
        lemma, pos, forms = simple.lemma, simple.pos or "", simple.forms
        context: Items = ((CLASS, pos), *setting.facts)
        if lemma in self._lemmas:
            context += ((LEMMA, lemma),)
        known = self._valency.lines if self.patterns.frames else {}
        lines = known.get(setting.lemma) or known.get(lemma, "")
        usage = self.usages.of(lines, tuple(simple.features.items()), context, setting.manner)
        cells = "\n".join(map(ending_of, forms)) if ending_of(forms[0]) else _cells(forms)
        key = cells, context, usage, bool(setting.others)
        kept, sources, batches, look = self._plans.get(key) or self._plan(forms, *key)
        own = [(form.form, form.weight, form.text) for form in map(forms.__getitem__, sources)]
        forms = forms if kept is None else tuple([forms[number] for number in kept])
        forms += self._fill(batches, own, setting.others)
        features = simple.features
        if setting.lemma:
            pronoun = usage.pronoun and self.patterns.reflexive
            words = [pronoun, setting.lemma][:: -1 if self.patterns.head == "first" else 1]
            lemma, features = " ".join(filter(None, words)), FrozenFeatures(usage.own)
        word_class = self._settings.classes.get(pos)
        layouts = self.patterns.tables or (word_class.tables if word_class else [])
        return Paradigm(lemma, pos, features, forms, simple.guessed, layouts, self._order, look)

    def _plan(
        self, forms: tuple[Form, ...], cells: object, context: Items, usage: Usage, is_phrase: bool
    ) -> _Plan:
        if len(self._plans) > _MOST_PLANS:
            self._plans, self._picks = {}, {}
        if (picks := self._picks.get((cells, context))) is None:
            picks = self._picks[cells, context] = self._pick(forms, dict(context))
        rows, kept = self.rows, None
        if is_phrase or usage.pronoun:
            simple = [(SIMPLE, n, rows.needed(SIMPLE, f.features)) for n, f in enumerate(forms)]
            picks, kept = simple + picks, list[int]()
        elif not any(set(limit) <= self.patterns.unmarked.items() for limit in usage.limits):
            kept = [n for n, f in enumerate(forms) if rows.is_allowed(f.features, usage.limits)]
        sources = list(dict.fromkeys(source for _, source, _ in picks))
        rest = usage.own, context, usage.pronoun
        batches = tuple(
            (sources.index(source), rows.within(usage.limits, number, needed, *rest))
            for number, source, needed in picks
        )
        plan = _Plan(kept, sources, batches, self._look(usage.limits))
        return self._plans.setdefault((cells, context, usage, is_phrase), plan)

    def _pick(self, forms: tuple[Form, ...], facts: Features) -> list[_Pick]:
        """A pattern is left out if a simple form fills its cell."""
        picks, rows, found = [], self.rows, dict[object, list[int]]()
        simple = [form.features.items() for form in forms]
        facts = {**forms[0].features, **facts}
        for number, (cell, _) in enumerate(self.patterns.cells):
            if any(map(cell.items().__le__, simple)):
                continue
            own = rows.own_part(number, {**facts, **cell})
            if own and (key := tuple(own.items())) not in found:
                found[key] = rows.matching(forms, own)
            for source in found[tuple(own.items())] if own else [0]:
                picks.append(
                    (number, source, rows.needed(number, (own and forms[source].features) or {}))
                )
        return picks

    @cached_property
    def _companies(self) -> list[Company]:
        return self.rows.companies()

    def _make_look(self, limits: tuple[Items, ...]) -> Look:
        notes = [(dict(limit), only(dict(limit), [IMPERSONAL])) for limit in limits]
        full = Fullness(self.patterns.unmarked, self.patterns.each, list(notes), self._companies)
        return Look(self._settings.labels, self._settings.last, full)


def _cells(forms: tuple[Form, ...]) -> tuple[Items, ...]:
    return tuple(tuple(form.features.items()) for form in forms)
