"""The paradigms that a new word may have, each with the entries that would give it."""

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from twolevel.entries.patterns import open_part
from twolevel.errors import UsageError
from twolevel.grammar.conditions import check_features
from twolevel.grammar.tagset import has_values
from twolevel.interchange import Entry
from twolevel.morphology.additions.exemplars import Exemplar, Exemplars
from twolevel.morphology.additions.word import Word
from twolevel.morphology.dictionary import Dictionary
from twolevel.morphology.inflecting.cells import Query
from twolevel.morphology.inflecting.inflector import Inflector
from twolevel.morphology.paradigm import Paradigm
from twolevel.runtime.results import Completions

_COMPARED = 8
_CELL_SCORE = 6.0
_ENOUGH_CELLS = 4
_GUESSER_SCORE = 4.0
_MOST_SAMPLED = 60_000
"""Where paradigms are huge, fewer are compared."""


class Candidate(NamedTuple):
    exemplar: Exemplar
    entries: list[Entry]
    paradigm: Paradigm

    def forms(self) -> set[str]:
        return {form.form for form in self.paradigm}


class Candidates:
    def __init__(self, dictionary: Dictionary) -> None:
        self._grammar, self._exemplars = dictionary.grammar, Exemplars(dictionary)
        self._inflector = Inflector(dictionary)

    def best(self, word: Word, added: list[Entry]) -> list[Entry]:
        """All entries for the word. It may be like one of those `added` before."""
        candidate = self.ranked(word, added, _COMPARED)[0]
        companions = self._exemplars.companions(candidate.exemplar)
        adapted = (self._adapted(entry, word.lemma) for entry in companions)
        return candidate.entries + [entry for entry in adapted if entry]

    def ranked(self, word: Word, added: list[Entry], most: int) -> list[Candidate]:
        """Up to `most` different paradigms that fit the word, best first; at least one."""
        tagset = self._grammar.tagset
        tagset.check_pos(word.pos)
        check_features(word.features, tagset.values)
        if reserved := tagset.tags.intersection(self._exemplars.generator.cut(word.lemma)):
            raise UsageError(f"{word.lemma!r} holds {min(reserved)}, which is a tag of the grammar")
        tried: list[Candidate] = []
        found = list(islice(self._fitting(word, added, tried), most))
        if not found:
            raise UsageError(self._why_none(word, added, tried))
        guess = None if word.like else next(self._inflector.guessed(word.lemma, word.pos), None)
        guessed = _cells(guess) if guess else None

        def score(candidate: Candidate) -> float:
            # A form that fills several cells is likelier to be the one that somebody names.
            filled = (sum(f.form == form for f in candidate.paradigm) for form in word.forms)
            evidence = sum(math.log(min(count, _ENOUGH_CELLS)) for count in filled)
            is_guess = _cells(candidate.paradigm) == guessed
            return candidate.exemplar.score + _CELL_SCORE * evidence + _GUESSER_SCORE * is_guess

        return sorted(found, key=score, reverse=True)

    def _fitting(
        self, word: Word, added: list[Entry], tried: list[Candidate]
    ) -> Iterator[Candidate]:
        seen: list[set[tuple[object, ...]]] = []
        generator = self._exemplars.generator
        enough = generator.sampled + _MOST_SAMPLED
        for exemplar in self._exemplars_for(word, added):
            if seen and not word.like and generator.sampled > enough:
                return
            for candidate in self._modelled(word, exemplar):
                tried.append(candidate)
                features = candidate.paradigm.features
                if (
                    candidate.forms().issuperset(word.forms)
                    and all(has_values(features, *feature) for feature in word.features.items())
                    and _cells(candidate.paradigm) not in seen
                ):
                    seen.append(_cells(candidate.paradigm))
                    yield candidate

    def _exemplars_for(self, word: Word, added: list[Entry]) -> Iterator[Exemplar]:
        exemplars = self._exemplars
        if not word.like:
            likely = exemplars.similar(word.lemma, every_class=False)
            yield from likely
            others = exemplars.similar(word.lemma, every_class=True)
            yield from (exemplar for exemplar in others if exemplar not in likely)
            return
        for like in self._grammar.orthography.normal_forms(word.like):
            if found := exemplars.listed(like) or (added and exemplars.named(like, added)):
                yield from found
                return
        raise UsageError(
            f"{word.lemma!r} cannot be like {word.like!r}, which is not the lemma of a listed word"
        )

    def _modelled(self, word: Word, exemplar: Exemplar) -> Iterator[Candidate]:
        """A word that begins with a particle, or the like, is first tried where that leads."""
        exemplars, first = self._exemplars, exemplar.entries[0]
        homes = [(exemplars.open_lexicon(first), word.lemma)]
        if exemplar.prefix or not word.like:
            homes[:0] = islice(exemplars.homes(word.lemma, first), 1)
        if exemplar.prefix and word.lemma.startswith(exemplar.prefix):
            homes.insert(0, (first.lexicon, word.lemma.removeprefix(exemplar.prefix)))
        for lexicon, rest in homes:
            adapted = [self._adapted(entry, rest) for entry in exemplar.entries]
            moved = {first.lexicon: lexicon}.get
            entries = [e._replace(lexicon=moved(e.lexicon, e.lexicon)) for e in adapted if e]
            if len(entries) == len(adapted):
                for paradigm in self._paradigms(word, entries, rest == word.lemma)[:1]:
                    yield Candidate(exemplar, entries, paradigm)

    def _paradigms(self, word: Word, entries: list[Entry], is_whole: bool) -> list[Paradigm]:
        generator, found = self._exemplars.generator, Completions()
        if is_whole:
            for entry in reversed(entries):
                found |= generator.words_of(entry)
        else:
            for path in reversed(generator.spell(word.lemma, entries)):
                if not set(entries).isdisjoint(path.entries):
                    found[path.upper, path.surface] = path.weight
        words = self._inflector.cells.arranged(found, Query(word.pos))
        return list(map(self._inflector.paradigm_of, words))

    def _adapted(self, entry: Entry, lemma: str) -> Entry | None:
        """The entry with other letters in place of those that both its sides begin with."""
        above, below, length, ending = self._open_part(entry)
        if not lemma.endswith(ending):
            return None
        stem = self._exemplars.generator.cut(lemma.removesuffix(ending))
        upper, lower = (
            (*side[:start], *stem, *side[start + length :])
            for side, start in ((entry.upper, above), (entry.lower, below))
        )
        return Entry(entry.lexicon, upper, lower, entry.continuation, entry.weight, "<added>")

    def _open_part(self, entry: Entry) -> tuple[int, int, int, str]:
        """With the upper letters after it."""
        not_letters = self._grammar.entries.codes.not_letters
        above, below, length = open_part(entry.upper, entry.lower, not_letters)
        return above, below, length, self._exemplars.letters(entry.upper[above + length :])

    def _why_none(self, word: Word, added: list[Entry], tried: list[Candidate]) -> str:
        kind = f" as a {word.pos}" if word.pos else ""
        if tried:
            nearest = min(tried, key=lambda candidate: len(set(word.forms) - candidate.forms()))
            missing = [form for form in word.forms if form not in nearest.forms()]
            lacking = ", ".join(missing or [f"{n}={value}" for n, value in word.features.items()])
            return (
                f"no paradigm of {word.lemma!r}{kind} has {lacking}; the nearest, like "
                f"{nearest.exemplar.lemma!r}, has {', '.join(sorted(nearest.forms())[:12])}"
            )
        if not word.like:
            cure = "name a word that it is like"
            return f"no class of the grammar takes {word.lemma!r}{kind}; {cure}"
        for exemplar in self._exemplars_for(word, added):
            for entry in exemplar.entries:
                ending = self._open_part(entry)[3]
                if not word.lemma.endswith(ending):
                    return f"to inflect like {word.like!r}, {word.lemma!r} must end in -{ending}"
        return f"{word.lemma!r} gets no form{kind} by inflecting like {word.like!r}"


def _cells(paradigm: Paradigm) -> set[tuple[object, ...]]:
    return {
        (form.form, form.pos, *(sorted(form.features.items()) or form.tags)) for form in paradigm
    }
