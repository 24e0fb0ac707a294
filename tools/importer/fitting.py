"""Finds the continuation class of a new word, by asking the grammar which one gives its forms."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from twolevel.entries.patterns import Pattern
from twolevel.grammar.tagset import has_values
from twolevel.interchange import Entry
from twolevel.morphology.additions.exemplars import entry_generator
from twolevel.morphology.dictionary import Dictionary
from twolevel.morphology.paradigm import Form

Attested = tuple[str, Mapping[str, str]]
"""A form, and what is known of its features."""


class Fit(NamedTuple):
    pattern: Pattern
    missing: list[Attested]
    """The attested forms that the pattern does not give."""
    extra: list[Form]
    """What else it gives in the attested cells."""


class Fitter:
    def __init__(self, dictionary: Dictionary) -> None:
        self._tagset, self._ceiling = dictionary.grammar.tagset, dictionary.analyzer.ceiling
        self._generator = entry_generator(dictionary)

    def entry(self, lemma: str, pattern: Pattern) -> Entry | None:
        """The lemma's line in this pattern; None if it does not end as the pattern needs."""
        ending = self._tagset.letters(pattern.upper_end)
        if not lemma.endswith(ending):
            return None
        stem, cut = lemma.removesuffix(ending), self._generator.cut
        upper, lower = ((*stem, *cut(end)) for end in (pattern.upper_end, pattern.lower_end))
        return Entry(pattern.lexicon, upper, lower, pattern.continuation)

    def forms(self, lemma: str, pattern: Pattern) -> list[Form]:
        """The forms that the grammar would give a lemma in this pattern, best first."""
        entry = self.entry(lemma, pattern)
        words, forms = self._generator.words_of(entry) if entry else {}, []
        for (text, surface), weight in sorted(words.items(), key=lambda word: word[1]):
            if weight <= self._ceiling:
                ending = self._tagset.split(text)[1]
                forms.append(Form(surface, ending.pos, ending.features, ending.tags, text, weight))
        return forms

    def fit(
        self, lemma: str, attested: Sequence[Attested], patterns: Iterable[Pattern]
    ) -> list[Fit]:
        """The patterns that give any form: by fewest missing, fewest extra, then as given."""
        fits = []
        for pattern in patterns:
            if forms := self.forms(lemma, pattern):
                missing = [
                    (word, features)
                    for word, features in attested
                    if not any(f.form == word and _is_in_cell(f, features) for f in forms)
                ]
                extra = []
                for form in forms:
                    rivals = [
                        w for w, features in attested if features and _is_in_cell(form, features)
                    ]
                    if rivals and form.form not in rivals:
                        extra.append(form)
                fits.append(Fit(pattern, missing, extra))
        return sorted(fits, key=lambda fit: (len(fit.missing), len(fit.extra)))


def _is_in_cell(form: Form, features: Mapping[str, str]) -> bool:
    own = form.features
    return features.items() <= own.items() or all(
        "," in own.get(name, "") and has_values(own, name, value)
        for name, value in features.items()
        if own.get(name) != value
    )
