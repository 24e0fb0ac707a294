"""The paradigms that a new word may have, each with the entries that would give it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from twolevel.errors import UsageError
from twolevel.grammar.tagset import has_values
from twolevel.interchange import Entry
from twolevel.morphology.additions.exemplars import Model, Models
from twolevel.morphology.additions.word import Word
from twolevel.morphology.paradigm import Paradigm
from twolevel.morphology.relation import Completions
from twolevel.morphology.words import Core

_COMPARED = 8
_CELL_SCORE = 6.0
_ENOUGH_CELLS = 4
_GUESSER_SCORE = 4.0


class Candidate(NamedTuple):
    model: Model
    entries: list[Entry]
    paradigm: Paradigm

    def forms(self) -> set[str]:
        return {form.form for form in self.paradigm}


class Candidates:
    def __init__(self, core: Core) -> None:
        self._core, self._models = core, Models(core)

    def best(self, word: Word, added: list[Entry]) -> list[Entry]:
        """All entries for the word. It may be like one of those `added` before."""
        candidate = self.ranked(word, added, _COMPARED)[0]
        adapted = (self._adapted(e, word.lemma) for e in self._models.companions(candidate.model))
        return candidate.entries + [entry for entry in adapted if entry]

    def ranked(self, word: Word, added: list[Entry], most: int) -> list[Candidate]:
        """Up to `most` different paradigms that fit the word, best first; at least one."""
        tagset = self._core._tagset
        tagset.check_pos(word.pos)
        tagset.check_features(word.features)
        if reserved := tagset.tags.intersection(self._models.generator.cut(word.lemma)):
            raise UsageError(f"{word.lemma!r} holds {min(reserved)}, which is a tag of the grammar")
        tried: list[Candidate] = []
        found = list(islice(self._fitting(word, added, tried), most))
        if not found:
            raise UsageError(self._why_none(word, added, tried))
        guess = (
            None if word.like else next(self._core._guessed(word.lemma, word.pos, math.inf), None)
        )
        guessed = _cells(guess) if guess else None

        def score(candidate: Candidate) -> float:
            # A form that fills several cells is likelier to be the one that somebody names.
            filled = (sum(f.form == form for f in candidate.paradigm) for form in word.forms)
            evidence = sum(math.log(min(count, _ENOUGH_CELLS)) for count in filled)
            is_guess = _cells(candidate.paradigm) == guessed
            return candidate.model.score + _CELL_SCORE * evidence + _GUESSER_SCORE * is_guess

        return sorted(found, key=score, reverse=True)

    def _fitting(
        self, word: Word, added: list[Entry], tried: list[Candidate]
    ) -> Iterator[Candidate]:
        seen = []
        for model in self._models_for(word, added):
            for candidate in self._modelled(word, model):
                tried.append(candidate)
                features = candidate.paradigm.features
                if (
                    candidate.forms().issuperset(word.forms)
                    and all(has_values(features, *feature) for feature in word.features.items())
                    and _cells(candidate.paradigm) not in seen
                ):
                    seen.append(_cells(candidate.paradigm))
                    yield candidate

    def _models_for(self, word: Word, added: list[Entry]) -> Iterator[Model]:
        models = self._models
        if not word.like:
            likely = models.similar(word.lemma, every_class=False)
            yield from likely
            yield from (m for m in models.similar(word.lemma, every_class=True) if m not in likely)
            return
        for like in self._core._orthography.normal_forms(word.like):
            if found := models.listed(like) or (
                added and models.named(like, models.generator_with(added))
            ):
                yield from found
                return
        raise UsageError(
            f"{word.lemma!r} cannot be like {word.like!r}, which is not the lemma of a listed word"
        )

    def _modelled(self, word: Word, model: Model) -> Iterator[Candidate]:
        """A word that begins with a particle, or the like, is first tried where that leads."""
        models, first = self._models, model.entries[0]
        homes = [(models.open_lexicon(first), word.lemma)]
        if model.prefix or not word.like:
            homes[:0] = islice(models.homes(word.lemma, first), 1)
        if model.prefix and word.lemma.startswith(model.prefix):
            homes.insert(0, (first.lexicon, word.lemma.removeprefix(model.prefix)))
        for lexicon, rest in homes:
            adapted = [self._adapted(entry, rest) for entry in model.entries]
            entries = [
                e._replace(lexicon=lexicon) if e.lexicon == first.lexicon else e
                for e in adapted
                if e
            ]
            if len(entries) == len(adapted):
                for paradigm in self._paradigms(word, entries, rest == word.lemma)[:1]:
                    yield Candidate(model, entries, paradigm)

    def _paradigms(self, word: Word, entries: list[Entry], is_whole: bool) -> list[Paradigm]:
        if is_whole:
            paths = [path for entry in entries for path in self._models.generator.words_of(entry)]
        else:
            paths = self._models.generator_with(entries).spell(word.lemma, inside=True)
            paths = [path for path in paths if not set(entries).isdisjoint(path.entries)]
        found: Completions = {(path.upper, path.surface): path.weight for path in reversed(paths)}
        return self._core._inflector.paradigms(self._core._reader, found, word.pos, {})

    def _adapted(self, entry: Entry, lemma: str) -> Entry | None:
        """The entry with other letters in place of those that both its sides begin with."""
        start, end = self._open_part(entry)
        ending = self._models.letters(entry.upper[end[0] :])
        if not lemma.endswith(ending):
            return None
        stem = self._models.generator.cut(lemma.removesuffix(ending))
        upper, lower = (
            (*side[:first], *stem, *side[last:])
            for side, first, last in zip((entry.upper, entry.lower), start, end, strict=True)
        )
        return Entry(entry.lexicon, upper, lower, entry.continuation, entry.weight, "<added>")

    def _open_part(self, entry: Entry) -> tuple[list[int], list[int]]:
        """Where it starts and ends, on the upper and on the lower side."""

        def is_letter(symbol: str) -> bool:
            return bool(self._models.letters((symbol,)))

        sides = entry.upper, entry.lower
        start = [next((n for n, s in enumerate(side) if is_letter(s)), len(side)) for side in sides]
        shared = 0
        for above, below in zip(entry.upper[start[0] :], entry.lower[start[1] :], strict=False):
            if above != below or not is_letter(above):
                break
            shared += 1
        return start, [first + shared for first in start]

    def _why_none(self, word: Word, added: list[Entry], tried: list[Candidate]) -> str:
        kind = f" as a {word.pos}" if word.pos else ""
        if tried:
            nearest = min(tried, key=lambda candidate: len(set(word.forms) - candidate.forms()))
            missing = [form for form in word.forms if form not in nearest.forms()]
            lacking = ", ".join(missing or [f"{n}={value}" for n, value in word.features.items()])
            return (
                f"no paradigm of {word.lemma!r}{kind} has {lacking}; the nearest, like "
                f"{nearest.model.lemma!r}, has {', '.join(sorted(nearest.forms())[:12])}"
            )
        if not word.like:
            return (
                f"no class of the grammar takes {word.lemma!r}{kind}; name a word that it is like"
            )
        for model in self._models_for(word, added):
            for entry in model.entries:
                ending = self._models.letters(entry.upper[self._open_part(entry)[1][0] :])
                if not word.lemma.endswith(ending):
                    return f"to inflect like {word.like!r}, {word.lemma!r} must end in -{ending}"
        return f"{word.lemma!r} gets no form{kind} by inflecting like {word.like!r}"


def _cells(paradigm: Paradigm) -> set[tuple[object, ...]]:
    return {
        (form.form, form.pos, *(sorted(form.features.items()) or form.tags)) for form in paradigm
    }
