"""Finds the paradigms of a word, and the forms in them that have given features."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache, partial, reduce
from itertools import islice
from math import inf
from operator import itemgetter

from twolevel.errors import UnknownWordError
from twolevel.grammar.conditions import check_features
from twolevel.grammar.orthography import respelled, written
from twolevel.grammar.settings import SPELLING
from twolevel.grammar.tagset import HEAD_TAG, FrozenFeatures
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary, checked
from twolevel.morphology.inflecting.cells import Cells, Query, Words
from twolevel.morphology.inflecting.completer import Completer
from twolevel.morphology.inflecting.form import Form, ending_of
from twolevel.morphology.paradigm import Paradigm
from twolevel.morphology.tables.look import Look
from twolevel.runtime.budget import budgeted
from twolevel.runtime.direction import Direction
from twolevel.runtime.results import Results, ranked

_LEMMA_PREFERENCE = 5.0
_RANK = itemgetter(0, 1, 2)

Stem = Callable[[Query], Words]
"""Walks the forms of one lemma or stem."""
_Completion = Callable[[str, bool, float, Query], Words]


class Inflector:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary, self._analyzer = dictionary, dictionary.analyzer
        self._grammar = grammar = dictionary.grammar
        self._tagset, self.cells = grammar.tagset, Cells(grammar)
        self._completer = cache(partial(Completer, grammar, self.cells))
        self._words = self._completer(grammar.downward).words
        self._look = Look(grammar.settings.labels, grammar.settings.last)
        self._query = lru_cache(1000, typed=True)(self._checked_query)

    @budgeted
    def generate(self, text: str) -> list[str]:
        grammar = self._grammar
        variants = grammar.orthography.normal_forms(checked(text))
        results = ranked(found for variant in variants for found in grammar.down(variant, inf, inf))
        for marked in () if results else self._tagset.with_late_tags(text):
            results += grammar.down(marked, inf, inf)
        if not results and (guesser := self._dictionary.guesser):
            results = guesser.interpreter.down(text, inf, inf)
        forms = [form for form, _ in results]
        for spelling in grammar.settings.spellings:
            if not forms and text.endswith(spelling.tag):
                for form in self.generate(text.removesuffix(spelling.tag)):
                    forms += written(form, spelling), *respelled(form, spelling.write)
        return list(dict.fromkeys(forms))

    def _checked_query(self, pos: str | None, /, **features: object) -> tuple[Query, bool]:
        """With whether it names neither a spelling nor a neutral feature."""
        wanted = tuple(check_features(features, self._tagset.values).items())
        self._tagset.check_pos(pos)
        is_plain = {SPELLING, *self._grammar.settings.neutral}.isdisjoint(features)
        return Query(pos, wanted, selects=bool(wanted)), is_plain

    def inflect(self, word: str, pos: str | None, features: Mapping[str, object]) -> list[str]:
        try:
            query, is_plain = self._query(pos, **features)
        except TypeError:  # A value that is no key for the cache.
            query, is_plain = self._checked_query(pos, **features)
        words = self._listed(word, query)
        if is_plain and words:
            return self._ranked(words) if words[1:] or words[0][1:] else [words[0][0].form]
        return self._inflect_further(word, words, query)

    @budgeted
    def _inflect_further(self, word: str, words: Words, query: Query) -> list[str]:
        """`words` are those that are listed with this lemma."""
        pos = query.pos
        if words := self._settled(words, partial(self._listed, word), query):
            return self._respelled(words, query)
        whole = self.cells.unselective(query)
        is_listed = bool(self._listed(word, whole))
        stems = self._by_form(word, pos, is_listed)
        if words := [found for stem in stems for found in self._settled(stem(query), stem, query)]:
            return self._respelled(self._own_first(words, word), query)
        if not is_listed and not any(stem(whole) for stem in stems):
            query = query._replace(offers_marked=False)
            for stem in self._guesses(word, query, _LEMMA_PREFERENCE):
                if words := self._settled(stem(query), stem, query):
                    return self._respelled(words[:1], query)
        return []

    def _settled(self, words: Words, stem: Stem, query: Query) -> Words:
        """A neutral feature is ignored only by a word that has it in no cell."""
        for name, _ in query.wanted:
            if name in self._grammar.settings.neutral and not _all_have(words, name):
                whole = stem(self.cells.unselective(query))
                bound = {f.text for w in whole if any(name in f.features for f in w) for f in w}
                kept = ([f for f in w if name in f.features or f.text not in bound] for w in words)
                words = [tuple(forms) for forms in kept if forms]
        return words

    def _ranked(self, words: Words) -> list[str]:
        late = self.cells.lateness
        cells = [(late(f.features), n, f.weight, f.form) for n, w in enumerate(words) for f in w]
        return list({cell[3]: None for cell in sorted(cells, key=_RANK)})

    def _respelled(self, words: Words, query: Query) -> list[str]:
        spellings = self.cells.spellings(dict(query.wanted))
        return list(dict.fromkeys(reduce(written, spellings, f) for f in self._ranked(words)))

    @budgeted
    def paradigms(self, lemma: str, pos: str | None) -> list[Paradigm]:
        query, _ = self._query(pos)
        listed = list(map(self.paradigm_of, self._listed(lemma, query)))
        words = [found for stem in self._by_form(lemma, pos, bool(listed)) for found in stem(query)]
        known = {(paradigm.forms[0].text, len(paradigm)) for paradigm in listed}
        by_form = [self.paradigm_of(w) for w in words if (w[0].text, len(w)) not in known]
        found = listed + [paradigm for paradigm in by_form if paradigm.lemma == lemma]
        return _distinct(found or by_form or list(islice(self.guessed(lemma, pos), 1)))

    def paradigm(self, lemma: str, pos: str | None) -> Paradigm:
        query, _ = self._query(pos)
        for forms in self._listed(lemma, query):
            return self.paradigm_of(forms)
        return self._unlisted_paradigm(lemma, query)

    @budgeted
    def _unlisted_paradigm(self, lemma: str, query: Query) -> Paradigm:
        pos = query.pos
        words = (found for stem in self._by_form(lemma, pos, False) for found in stem(query))
        for forms in self._own_first(list(words), lemma):
            return self.paradigm_of(forms)
        for paradigm in self.guessed(lemma, pos):
            return paradigm
        if not lemma.strip():
            raise UnknownWordError("the word is empty")
        other_case = lemma[0].swapcase() + lemma[1:]
        raise UnknownWordError(
            f"{lemma!r} is not a {pos or 'word'} that this grammar knows"
            + (f"; did you mean {other_case!r}?" if self._listed(other_case, query) else "")
        )

    def guessed(self, lemma: str, pos: str | None) -> Iterator[Paradigm]:
        """The paradigms that the guesser gives this lemma, best first."""
        for stem in self._guesses(lemma, Query(pos), inf):
            yield from (self.paradigm_of(forms, guessed=True) for forms in stem(Query(pos)))

    def paradigm_of(self, forms: tuple[Form, ...], guessed: bool = False) -> Paradigm:
        first, guesser = forms[0], self._dictionary.guesser if guessed else None
        pos, features = first.pos, first.features
        word_class = self._grammar.settings.classes.get(pos or "")
        inherent, layouts = (word_class.inherent, word_class.tables) if word_class else ((), [])
        own = FrozenFeatures([item for item in features.items() if item[0] in inherent])
        lemma = (guesser or self._dictionary).interpreter.lemma(first.text, first.form)
        return Paradigm(lemma, pos, own, forms, guessed, layouts, self._tagset.values, self._look)

    def forms_beside(self, reading: Analysis, query: Query) -> tuple[Form, ...]:
        """The forms of just the word that a reading belongs to."""
        if reading.guessed:
            return next(iter(self._guessed_words(reading.text, query)), ())
        return next(iter(self._beside(self._words, reading.text, query)), ())

    def _listed(self, lemma: str, query: Query) -> Words:
        ceiling = self._analyzer.ceiling
        if checked(lemma).isascii():
            return self._words(lemma, True, ceiling, query) if lemma else []
        variants = self._grammar.orthography.normal_forms(lemma)
        return [found for form in variants for found in self._words(form, True, ceiling, query)]

    def _by_form(self, word: str, pos: str | None, is_listed: bool) -> list[Stem]:
        """The words that this is a form of; beside a listed lemma, only the listed ones."""
        most = self._analyzer.ceiling if is_listed else inf
        results = [result for result in self._analyzer.results(word) if result[1] <= most]
        return [partial(self._beside, self._words, text) for text in self._each_word(results, pos)]

    def _own_first(self, words: Words, word: str) -> Words:
        lemma = self._dictionary.interpreter.lemma
        return sorted(words, key=lambda w: lemma(w[0].text, word) != word) if words[1:] else words

    def _guesses(self, word: str, query: Query, preference: float) -> Iterator[Stem]:
        """A guess whose lemma is not the word itself weighs `preference` more.

        A listed word gets none, though it lack the class that is asked for. But a name may
        inflect like a listed word that it ends in.
        """
        guesser, pos = self._dictionary.guesser, query.pos
        if not guesser or not (classes := self._analyzer.listed_classes(word)) <= {"PROPN"}:
            return
        results = guesser.lemmas_first(word, pos, preference, by_ending=not classes)
        if not (results or classes):
            results = guesser.as_lemma(word, partial(self._prefixed, query))
            # Where no lemma is a word, one that seems to have a prefix is likelier a form.
            results = results and (guesser.results(word, pos) or results)
        for text in self._each_word(results, pos):
            yield partial(self._guessed_words, text)

    def _prefixed(self, query: Query, downward: Direction, lemma: str) -> Results:
        """The upper strings of a lemma in which a tag of the whole word comes early."""
        words = self._completer(downward).words(lemma, True, inf, query)
        return [(f.text, f.weight) for w in words for f in w if ending_of(f) == f.text]

    def _beside(self, words: _Completion, text: str, query: Query) -> Words:
        """The words that have the stem of an upper string."""
        stem, traits = self._tagset.stem(text)
        found = words(stem, False, inf, query)
        if not self._tagset.classes:
            return found
        # A tag that is added inside a stem may make another word of it.
        owners = ((forms, *self._tagset.stem(forms[0].text)) for forms in found)
        return [forms for forms, own, its in owners if own.startswith(stem) and its == traits]

    def _guessed_words(self, text: str, query: Query) -> Words:
        guesser = self._dictionary.guesser
        for direction, head, restored in guesser.heads(text) if guesser else ():
            complete = partial(self._beside, self._completer(direction).words, head)
            if (found := complete(query)) or complete(Query(None)):
                stems = self._tagset.stem(head)[0], self._tagset.stem(text)[0]
                return [tuple(self._moved(f, restored, *stems) for f in w) for w in found]
        return []

    def _moved(self, form: Form, restored: Callable[[str], str], head: str, text: str) -> Form:
        """A form of the stem `head` as that of the whole guessed stem `text`."""
        if form.text.startswith(head):
            text += form.text[len(head) :]
        else:
            text = "".join(text.rpartition(HEAD_TAG)[:2]) + form.text
        tags = self._tagset.tags_in(text)
        return Form(restored(form.form), form.pos, form.features, tags, text, form.weight)

    def _each_word(self, results: Results, pos: str | None) -> Iterator[str]:
        """The first upper string of each word."""
        tagset, seen = self._tagset, set[object]()
        for text, _ in tagset.of_class(results, pos):
            stem, traits = tagset.stem(text)
            # By last part: splits give the same forms.
            key = tagset.parts(stem)[-1] if tagset.is_formed(stem) else stem, traits
            if key not in seen:
                seen.add(key)
                yield text


def _all_have(words: Words, name: str) -> bool:
    return all(name in form.features for forms in words for form in forms)


def _distinct(paradigms: list[Paradigm]) -> list[Paradigm]:
    """Without those that only repeat cells of an earlier one, as another split of a word does."""
    kept: list[tuple[Paradigm, set[tuple[object, ...]]]] = []
    for paradigm in paradigms if paradigms[1:] else ():
        cells: set[tuple[object, ...]] = {
            (paradigm.lemma, form.form, form.pos, frozenset(form.features.items()))
            for form in paradigm
        }
        if not any(cells <= earlier for _, earlier in kept):
            kept.append((paradigm, cells))
    return [paradigm for paradigm, _ in kept] or paradigms
