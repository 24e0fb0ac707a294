"""Single words: analyses, lemmas, forms and paradigms."""

from __future__ import annotations

import math
import os
import re
from collections.abc import Iterator, Mapping
from functools import cached_property, lru_cache
from itertools import islice
from typing import TYPE_CHECKING, Self

from twolevel.errors import UnknownWordError
from twolevel.grammar.additions import Additions, stored_additions, with_additions
from twolevel.grammar.orthography import Orthography, respelled, written
from twolevel.grammar.settings import Settings, read_settings
from twolevel.grammar.tagset import TagSet
from twolevel.morphology.analysing.analyzer import Analyzer
from twolevel.morphology.analysing.interpreter import Reader
from twolevel.morphology.analysing.native_analyzer import shortcut_for
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.relation import CompiledRelation, Relation, ranked
from twolevel.runtime.container import Container
from twolevel.runtime.transducer import Transducer

if TYPE_CHECKING:
    from twolevel.entries.store import Blueprint
    from twolevel.morphology.extension import ExtendedTransducer
    from twolevel.morphology.guessing.guesser import Guesser
    from twolevel.morphology.inflecting.inflector import Inflector
    from twolevel.morphology.paradigm import Paradigm
    from twolevel.morphology.spelling.correctness import Judge
    from twolevel.morphology.spelling.neighbours import Neighbours
    from twolevel.morphology.spelling.speller import Speller

_CACHED_LEMMAS = 100_000
_CLITIC = re.compile(r"([^\W_]{2,})['’][^\W\d_]?")
_LEMMA_PREFERENCE = 5.0


class Core:
    """The part of `Morphology` that the workbench and the text tools build on."""

    def __init__(self, container: Container) -> None:
        self._container = container
        self._settings, tags = _read_description(container)
        self._tagset = TagSet(tags, self._settings)
        self._transducer = Transducer(container)
        self._orthography = Orthography(self._settings, self._transducer._upward.index.symbols)
        self._use(stored_additions(container))

    def _use(self, additions: Additions) -> None:
        """Sets up everything that depends on the added words."""
        self._additions = additions
        free = self._tagset.tags - self._tagset.formation
        relation: Relation = CompiledRelation(self._transducer, free)
        if additions.entries:
            from twolevel.morphology.extension import ExtendedRelation

            relation = ExtendedRelation(relation, self._blueprint, additions.entries, free)
        whole = None if additions.entries else self._transducer
        self._reader = Reader(relation, self._tagset)
        self._analyzer = Analyzer(relation, self._orthography, self._tagset, self._settings)
        self._shortcut = shortcut_for(self._reader, self._analyzer, self._settings, whole)
        self._cached_lemma = lru_cache(_CACHED_LEMMAS)(self._lemma)

    def _with(self, additions: Additions) -> Self:
        """The same compiled grammar with other added words."""
        twin = object.__new__(type(self))
        own = {"_container", "_settings", "_tagset", "_transducer", "_orthography", "_blueprint"}
        vars(twin).update({name: value for name, value in vars(self).items() if name in own})
        twin._use(additions)
        return twin

    @property
    def transducer(self) -> Transducer | ExtendedTransducer:
        """The exact layer, with `up(word)` and `down(text)`."""
        if not self._additions.entries:
            return self._transducer
        from twolevel.morphology.extension import ExtendedTransducer

        return ExtendedTransducer(self._reader.relation)

    def analyze(self, word: str, *, guess: bool = False) -> list[Analysis]:
        """Every reading of a word, best first; `[]` for an unknown word.

        With `guess`, an unknown word gets guessed readings, if the grammar has a guesser.
        """
        analyses = self._shortcut.analyze(word)
        if analyses is None:
            results = self._analyzer.results(word)
            analyses = self._shortcut.analyses(word, results) or self._reader.analyses(
                word, results
            )
        if guess and not analyses and self._guesser:
            return self._guesser.analyses(word)
        return analyses

    def lemmatize(self, word: str, pos: str | None = None) -> str:
        """The best lemma, guessed if need be, else the word itself."""
        return self._cached_lemma(word) if pos is None else self._cached_lemma(word, pos)

    def _lemma(self, word: str, pos: str | None = None) -> str:
        if pos is None:
            if lemma := self._shortcut.lemma(word):
                return lemma
            results = self._analyzer.results(word, 0) if lemma is None else []
        else:
            self._tagset.check_pos(pos)
            results = self._tagset.of_class(self._analyzer.results(word), pos)
        if results:
            return self._reader.lemma(results[0][0], word)
        if self._guesser and (clitic := _CLITIC.fullmatch(word)):
            return self._lemma(clitic[1], pos)
        return self._guesser.lemma(word, pos) if self._guesser else word

    def __contains__(self, word: object) -> bool:
        """Whether this is a correctly spelled word, in the right letter case."""
        return isinstance(word, str) and self._judge.is_correct(word)

    def suggest(self, word: str, limit: int = 10) -> list[str]:
        """Correctly spelled words near this one, the likeliest first; itself, if it is one."""
        return self._speller.suggestions(_checked(word), limit)

    def generate(self, text: str) -> list[str]:
        """The forms for an analysis string, such as `Analysis.text`, best first."""
        results = ranked(
            result
            for variant in self._orthography.normal_forms(_checked(text))
            for result in self._reader.relation.down(variant, math.inf, math.inf)
        )
        for marked in () if results else self._tagset.with_late_tags(text):
            results += self._reader.relation.down(marked, math.inf, math.inf)
        if not results and self._guesser:
            results = self._guesser.reader.relation.down(text, math.inf, math.inf)
        forms = [form for form, _ in results]
        for spelling in self._settings.spellings:
            if not forms and text.endswith(spelling.tag):
                forms = [
                    variant
                    for form in self.generate(text.removesuffix(spelling.tag))
                    for variant in [written(form, spelling), *respelled(form, spelling.write)]
                ]
        return list(dict.fromkeys(forms))

    def inflect(self, word: str, /, pos: str | None = None, **features: str | int) -> list[str]:
        """The forms of a lemma, or of any form of it, that have these features; best first."""
        wanted = self._tagset.check_features(features)
        is_known = False
        for paradigms in self._candidates(word, pos, wanted):
            is_known |= bool(paradigms)
            if forms := self._inflector.select(paradigms, wanted):
                return forms
        for paradigm in () if is_known else self._guessed(word, pos, _LEMMA_PREFERENCE):
            if forms := self._inflector.select([paradigm], wanted):
                return forms
        return []

    def paradigms(self, lemma: str, pos: str | None = None) -> list[Paradigm]:
        """One paradigm for each word with this lemma, best first; `[]` if there is none."""
        from twolevel.morphology.inflecting.inflector import distinct

        candidates = self._candidates(lemma, pos, {})
        listed, by_form = next(candidates), next(candidates)
        found = listed + [paradigm for paradigm in by_form if paradigm.lemma == lemma]
        return distinct(found or by_form or islice(self._guessed(lemma, pos, math.inf), 1))

    def paradigm(self, lemma: str, pos: str | None = None) -> Paradigm:
        """The likeliest paradigm of a lemma; raises `UnknownWordError` if there is none."""
        for paradigm in self.paradigms(lemma, pos):
            return paradigm
        if not lemma.strip():
            raise UnknownWordError("the word is empty")
        other_case = lemma[0].swapcase() + lemma[1:]
        known = self._inflector.of_lemma(other_case, pos, {})
        raise UnknownWordError(
            f"{lemma!r} is not a {pos or 'word'} that this grammar knows"
            + (f"; did you mean {other_case!r}?" if known else "")
        )

    def _candidates(
        self, word: str, pos: str | None, wanted: Mapping[str, str]
    ) -> Iterator[list[Paradigm]]:
        """The paradigms of the word as a listed lemma, then as any form."""
        self._tagset.check_pos(pos)
        yield (listed := self._inflector.of_lemma(word, pos, wanted) if _checked(word) else [])
        most = self._analyzer.ceiling if listed else math.inf
        results = [result for result in self._analyzer.results(word) if result[1] <= most]
        by_form = self._inflector.of_results(self._reader, results, pos, wanted)
        yield sorted(by_form, key=lambda paradigm: paradigm.lemma != word)

    def _guessed(self, word: str, pos: str | None, preference: float) -> Iterator[Paradigm]:
        """A guess whose lemma is not the word itself weighs `preference` more.

        A listed word gets none, though it lack the class that is asked for. But a name may
        inflect like a listed word that it ends in.
        """
        guesser = self._guesser
        if guesser and (classes := self._analyzer.listed_classes(word)) <= {"PROPN"}:
            results = guesser.lemmas_first(word, pos, preference, by_ending=not classes)
            yield from self._inflector.of_results(guesser.reader, results, pos, {})

    def split(self, word: str) -> list[tuple[str, ...]]:
        """The base forms of a compound's parts, for each way to split it; best first."""
        from twolevel.morphology.analysing.splitting import splits

        return splits(_checked(word), self._analyzer, self._reader, self._settings, self._firsts)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a `.tlfst` file. If that fails, a file that was there stays whole."""
        from twolevel.files import replacing

        with replacing(path) as file:
            file.write(with_additions(self._container, self._additions))

    @cached_property
    def _inflector(self) -> Inflector:
        from twolevel.morphology.inflecting.inflector import Inflector

        return Inflector(self._reader, self._analyzer, self._settings)

    @cached_property
    def _guesser(self) -> Guesser | None:
        if "guesser.beginnings" not in self._container:
            return None
        from twolevel.morphology.guessing.guesser import Guesser

        return Guesser(self._container, self._reader, self._analyzer, self._settings)

    @cached_property
    def _speller(self) -> Speller:
        from twolevel.morphology.spelling.speller import Speller

        added = {
            form.form: form.weight
            for lemma in self._additions.lemmas
            for paradigm in self._inflector.of_lemma(lemma, None, {})
            for form in paradigm
        }
        helpers = self._neighbours, self._judge, self._guesser
        return Speller(*helpers, self._analyzer, self._settings, added)

    @cached_property
    def _judge(self) -> Judge:
        from twolevel.morphology.spelling.correctness import Judge

        def near(word: str, ceiling: float) -> dict[str, float]:
            return self._neighbours.of([word], 1, ceiling)

        return Judge(self._reader, self._analyzer, self._settings, near)

    @cached_property
    def _neighbours(self) -> Neighbours:
        from twolevel.morphology.spelling.neighbours import Neighbours

        return Neighbours(self._transducer._upward)

    @cached_property
    def _firsts(self) -> dict[str, str]:
        """The first part of each word that the grammar's file of splits names."""
        firsts = self._container.json("splits") if "splits" in self._container else {}
        if not isinstance(firsts, dict):
            raise self._container.damaged("its splits are no table")
        return firsts

    @cached_property
    def _blueprint(self) -> Blueprint:
        from twolevel.entries.store import Blueprint

        return Blueprint(self._container)


def _checked(word: str) -> str:
    if not isinstance(word, str):
        raise TypeError(f"a word must be a str, not {type(word).__name__}")
    return word


def _read_description(container: Container) -> tuple[Settings, list[str]]:
    def complain(keys: tuple[str, ...], message: str) -> None:
        raise container.damaged(f"its setting {'.'.join(keys)} {message}")

    match container.json("grammar"):
        case {"settings": values, "tags": list(tags)} if all(t and type(t) is str for t in tags):
            return read_settings(values, complain), tags
    raise container.damaged("its description is incomplete")
