"""Adds the cells of several words to a paradigm, as far as the word's frames allow."""

from functools import cached_property, lru_cache, partial
from itertools import compress
from typing import NamedTuple

from twolevel.grammar.conditions import Features, Order, only
from twolevel.grammar.phrases.checker import CLASS, LEMMA
from twolevel.grammar.phrases.patterns import IMPERSONAL, OBJECT, WITH, Patterns
from twolevel.grammar.record import Grammar
from twolevel.grammar.tagset import FrozenFeatures, has_values
from twolevel.morphology.inflecting.form import Form, ending_of
from twolevel.morphology.inflecting.inflector import Inflector
from twolevel.morphology.paradigm import Paradigm
from twolevel.morphology.phrases.filling import Batch, filler
from twolevel.morphology.phrases.picking import Pick, Picker
from twolevel.morphology.phrases.rows import SIMPLE, Rows
from twolevel.morphology.phrases.usage import AS_FRAMES_SAY, Items, Usage, Usages
from twolevel.morphology.phrases.valency import Valency
from twolevel.morphology.tables.look import Company, Fullness, Look

_MOST_SHAPES = _MOST_PLANS = 5000


class Setting(NamedTuple):
    """What a word stands with in a phrase."""

    manner: int = AS_FRAMES_SAY
    others: str = ""
    facts: Items = ()
    lemma: str = ""
    """The phrase without its pronoun. It may have frames of its own."""


ALONE = Setting()


_Plan = tuple[tuple[Batch, ...], Look, bool]
"""With whether the word keeps all its simple forms."""


class _Shape(NamedTuple):
    """Serves all words that have the same cells."""

    cells: tuple[Items, ...]
    sources: list[int]
    """The numbers of the forms that go into other cells."""
    picks: tuple[Pick, ...]
    """These count among the sources, so that many shapes have the same."""
    plans: dict[tuple[Usage, Items], _Plan]
    """Shared among those shapes."""


class FullParadigms:
    """For the word classes of one group of patterns."""

    def __init__(
        self, patterns: Patterns, order: Order, grammar: Grammar, words: Inflector, valency: Valency
    ) -> None:
        self.patterns, self._order, self._settings = patterns, order, grammar.settings
        self.rows, self.usages = Rows(patterns, grammar, words), Usages(patterns)
        self._valency, self._fill = valency, filler()
        self._lemmas = patterns.named(LEMMA, without=[WITH, OBJECT]), patterns.named(LEMMA)
        """Those that get cells of their own: alone, and in a phrase."""
        self._shapes: dict[object, _Shape] = {}
        self._plans: dict[object, dict[tuple[Usage, Items], _Plan]] = {}
        self._kept = lru_cache(2000)(self._find_kept)
        self._picker = lru_cache(200)(partial(Picker, patterns, self.rows, grammar))
        self._items = lru_cache(5000)(
            lambda end: tuple(grammar.tagset.ending(end).features.items())
        )
        self._look = lru_cache(200)(self._make_look)

    def of(self, simple: Paradigm, setting: Setting = ALONE, wanted: Items = ()) -> Paradigm:
        """It may leave out cells that lack the `wanted` features."""
        lemma, pos, forms = simple.lemma, simple.pos or "", simple.forms
        context: Items = ((CLASS, pos), *setting.facts)
        if lemma in self._lemmas[bool(setting.facts)]:
            context += ((LEMMA, lemma),)
        known = self._valency.lines if self.patterns.frames else {}
        lines = known.get(setting.lemma) or known.get(lemma, "")
        usage = self.usages.of(lines, tuple(simple.features.items()), context, setting.manner)
        cells = "\n".join(map(ending_of, forms)) if ending_of(forms[0]) else _cells(forms)
        is_phrase = bool(setting.others or usage.pronoun)
        key = cells, usage.own, context, is_phrase
        shape = self._shapes.get(key) or self._shape(forms, key)
        plan = shape.plans.get((usage, wanted)) or self._plan(shape, usage, context, wanted)
        batches, look, has_all = plan
        own = [(f.form, f.weight, f.text) for f in map(forms.__getitem__, shape.sources)]
        if is_phrase:
            forms = ()
        elif not has_all:
            forms = tuple(compress(forms, self._kept(shape.cells, usage.limits)))
        forms += self._fill(batches, own, setting.others)
        features = simple.features
        if setting.lemma:
            pronoun = usage.pronoun and self.patterns.reflexive
            words = [pronoun, setting.lemma][:: -1 if self.patterns.head == "first" else 1]
            lemma = " ".join(filter(None, words))
            features = FrozenFeatures({**features} | {n: v for n, v in usage.own if "," not in v})
        word_class = self._settings.classes.get(pos)
        layouts = self.patterns.tables or (word_class.tables if word_class else [])
        return Paradigm(lemma, pos, features, forms, simple.guessed, layouts, self._order, look)

    def _shape(self, forms: tuple[Form, ...], key: tuple[object, Items, Items, bool]) -> _Shape:
        endings, own, context, is_phrase = key
        is_known = isinstance(endings, str)
        cells = tuple(map(self._items, map(ending_of, forms))) if is_known else _cells(forms)
        picks = [(SIMPLE, number, cell) for number, cell in enumerate(cells) if is_phrase]
        picks += self._picker(own, context).picks(cells)
        sources = {source: n for n, source in enumerate({pick[1]: None for pick in picks})}
        counted = tuple([(number, sources[source], taken) for number, source, taken in picks])
        if len(self._shapes) > _MOST_SHAPES:
            self._shapes, self._plans = {}, {}
        plans = self._plans.setdefault((counted, context), {})
        return self._shapes.setdefault(key, _Shape(cells, list(sources), counted, plans))

    def _plan(self, shape: _Shape, usage: Usage, context: Items, wanted: Items) -> _Plan:
        batches = tuple(
            (
                source,
                tuple([r for r in rows if _may_have(r[1].features, wanted)]) if wanted else rows,
            )
            for number, source, taken in shape.picks
            for rows in self.rows.of(number, taken, usage, context)
        )
        has_all = any(set(limit) <= self.patterns.unmarked.items() for limit in usage.limits)
        if len(shape.plans) > _MOST_PLANS:
            shape.plans.clear()
        plan = tuple([batch for batch in batches if batch[1]]), self._look(usage.limits), has_all
        return shape.plans.setdefault((usage, wanted), plan)

    def _find_kept(self, cells: tuple[Items, ...], limits: tuple[Items, ...]) -> list[bool]:
        return list(map(self.rows.judge(limits), map(dict, cells)))

    @cached_property
    def _companies(self) -> list[Company]:
        return self.rows.companies()

    def _make_look(self, limits: tuple[Items, ...]) -> Look:
        notes = [(dict(limit), only(dict(limit), [IMPERSONAL])) for limit in limits]
        full = Fullness(self.patterns.unmarked, self.patterns.each, list(notes), self._companies)
        return Look(self._settings.labels, self._settings.last, full)


def _may_have(cell: Features, wanted: Items) -> bool:
    return all(has_values(cell, name, value) for name, value in wanted if name in cell)


def _cells(forms: tuple[Form, ...]) -> tuple[Items, ...]:
    return tuple([tuple(form.features.items()) for form in forms])
