"""Finds the paradigms of a word, and the forms in them that have given features."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from twolevel.grammar.orthography import written
from twolevel.grammar.settings import SPELLING, Settings
from twolevel.grammar.tagset import FrozenFeatures, has_values
from twolevel.morphology.analysing.analyzer import Analyzer
from twolevel.morphology.analysing.interpreter import Reader
from twolevel.morphology.inflecting.tables import value_ranks
from twolevel.morphology.paradigm import Form, Paradigm
from twolevel.morphology.relation import Completions
from twolevel.runtime.walking.walk import Results


class Inflector:
    def __init__(self, reader: Reader, analyzer: Analyzer, settings: Settings) -> None:
        self._reader, self._analyzer, self._settings = reader, analyzer, settings
        self._tagset = reader.tagset

    def of_lemma(self, lemma: str, pos: str | None, wanted: Mapping[str, str]) -> list[Paradigm]:
        """The paradigms of the listed words with this lemma, best first."""
        found: Completions = {}
        for form in self._analyzer.orthography.normal_forms(lemma):
            found |= self._reader.relation.complete(
                form, inside=True, ceiling=self._analyzer.ceiling
            )
        return self.paradigms(self._reader, found, pos, wanted)

    def of_results(
        self, reader: Reader, results: Results, pos: str | None, wanted: Mapping[str, str]
    ) -> Iterator[Paradigm]:
        """The paradigms that these upper strings are cells of, in their order."""
        stems: dict[str, str] = {}  # By their last part, for another split gives the same forms.
        for text, _ in results:
            if self._tagset.is_of_class(text, pos):
                front, ending = self._tagset.split(text)
                stem = front + ending.lexical
                stems.setdefault(self._tagset.parts(stem)[-1], stem)
        for stem in stems.values():
            found = reader.relation.complete(stem, inside=False)
            yield from self.paradigms(reader, found, pos, wanted)

    def paradigms(
        self, reader: Reader, found: Completions, pos: str | None, wanted: Mapping[str, str]
    ) -> list[Paradigm]:
        words: dict[str, list[Form]] = {}
        for (text, form), weight in sorted(found.items(), key=lambda item: item[1]):
            front, ending = self._tagset.split(text)
            if self._tagset.is_of_class(text, pos) and self._is_offered(ending.features, wanted):
                stem = front + ending.lexical if self._tagset.classes else ""
                words.setdefault(stem, []).append(
                    Form(form, ending.pos, ending.features, reader.tags(text), text, weight)
                )
        return [self._paradigm(reader, forms) for forms in words.values()]

    def _is_offered(self, features: Mapping[str, str], wanted: Mapping[str, str]) -> bool:
        return all(
            not _is_marked(features, mark) or _is_marked(wanted, mark)
            for mark in [SPELLING, *self._settings.on_request]
        )

    def _paradigm(self, reader: Reader, forms: list[Form]) -> Paradigm:
        ending = self._tagset.split(forms[0].text)[1]
        own = {
            name: value
            for name, value in ending.features.items()
            if name in self._tagset.inherent(ending.pos)
        }
        word_class = self._settings.classes.get(ending.pos or "")
        layouts = word_class.tables if word_class else []
        order = self._tagset.values
        axes = [name for table in layouts for name in table.split + table.columns + table.rows]
        names = list(dict.fromkeys(axes or order))

        def place(form: Form) -> tuple[list[int], int, float]:
            values = [form.features.get(name, "") for name in names]
            return value_ranks(names, values, order), self._lateness(form), form.weight

        if names:
            forms.sort(key=place)
        else:
            declared = self._tagset.order
            forms.sort(key=lambda form: [declared[tag] for tag in form.tags])
        lemma = reader.lemma(forms[0].text, forms[0].form)
        return Paradigm(
            lemma, ending.pos, FrozenFeatures(own), tuple(forms), reader.guessed, layouts, order
        )

    def _lateness(self, form: Form) -> int:
        return sum(_is_marked(form.features, mark) for mark in self._settings.last)

    def select(self, paradigms: Iterable[Paradigm], wanted: Mapping[str, str]) -> list[str]:
        """The forms that have the wanted features, best first."""
        asked = wanted.get(SPELLING, "").split(",")
        spellings = [spelling for spelling in self._settings.spellings if spelling.name in asked]
        ranking = []
        for rank, paradigm in enumerate(paradigms):
            ignored = {SPELLING} if spellings else set()
            ignored.update(
                name
                for name in self._settings.neutral
                if name in wanted and not any(name in form.features for form in paradigm)
            )
            ranking += [
                (self._lateness(form), rank, form.weight, form.form)
                for form in paradigm
                if all(n in ignored or has_values(form.features, n, v) for n, v in wanted.items())
            ]
        forms = [form for *_, form in sorted(ranking, key=lambda item: item[:3])]
        for spelling in spellings:
            forms = [written(form, spelling) for form in forms]
        return list(dict.fromkeys(forms))


def distinct(paradigms: Iterable[Paradigm]) -> list[Paradigm]:
    """Without those that only repeat cells of an earlier one, as another split of a word does."""
    kept: list[tuple[Paradigm, set[tuple[object, ...]]]] = []
    for paradigm in paradigms:
        cells: set[tuple[object, ...]] = {
            (paradigm.lemma, form.form, form.pos, *sorted(form.features.items()))
            for form in paradigm
        }
        if not any(cells <= earlier for _, earlier in kept):
            kept.append((paradigm, cells))
    return [paradigm for paradigm, _ in kept]


def _is_marked(features: Mapping[str, str], mark: str) -> bool:
    name, _, value = mark.partition("=")
    return features.get(name) == value if value else name in features
