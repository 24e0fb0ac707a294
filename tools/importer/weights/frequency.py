"""Weights for stems, from a list that counts only case-folded forms.

A word's frequency is first estimated from the forms that it alone has, and from how many listed
words are built on it. Each form's count is then shared between the words that have the form, by
their frequency and their chance of taking that form. Repeated, this is expectation maximisation.
It stops after a few rounds: no word takes its forms in just the assumed shares, and in the end a
rare word (die Habe) would claim all that a common one (haben) leaves unexplained.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from ..grammar import Grammar
from ..nouns.heads import SUFFIX_LIKE
from ..stems import RAREST, Stem

_ROUNDS = 4
_PER_PAST = 30
"""How many times as common as its past and its participle a verb is at most."""
_PRIOR = 100
"""Per 10^9 words, for a word that no other is built on."""
_CLOSED_FROM = 1000
"""Rarer forms are not checked for a reading in the closed classes."""
_NAME_PENALTY = {"Name_place": 1}


def weight_of(frequency: float) -> int:
    """2.5 for each power of ten, which is about the natural logarithm."""
    return min(RAREST, max(0, round(2.5 * (6.8 - math.log10(max(frequency, 1))))))


def set_weights(stems: Sequence[Stem], grammar: Grammar, counts: Mapping[str, float]) -> None:
    """A word in a marked style claims no counts; it is weighed by its rank."""
    stems = [stem for stem in stems if not stem.style]
    numbers: dict[str, int] = {}
    links: list[tuple[int, int, float]] = []
    totals = []
    for word, stem in enumerate(stems):
        shares = _shares(stem, grammar)
        totals.append(sum(shares.values()) or 1.0)  # A name of several words has no share.
        links += [
            (word, numbers.setdefault(form, len(numbers)), share / totals[-1])
            for form, share in shares.items()
        ]
    families = family_sizes(stems)
    priors = [_PRIOR * (1 + families[stem]) ** 1.5 for stem in stems]
    for form, number in numbers.items():
        if counts.get(form, 0) >= _CLOSED_FROM and _is_closed(form, grammar):
            links.append((len(priors), number, 1.0))
            priors.append(counts[form])
    words, forms, chances = (np.array(column) for column in zip(*links, strict=True))
    observed = np.array([counts.get(form, 0.0) for form in numbers])

    # A name spelled like a common word does not take that word's forms from it.
    is_name = np.zeros(len(priors), dtype=bool)
    is_name[: len(stems)] = [stem.lexicon == "NameStems" for stem in stems]
    is_own = np.bincount(forms, ~is_name[words])[forms] == ~is_name[words]
    own_chance = np.bincount(words, chances * is_own, len(priors))
    own_count = np.bincount(words, observed[forms] * is_own, len(priors))
    frequencies = own_count / np.maximum(own_chance, 0.05) + priors
    for _ in range(_ROUNDS):
        claims = (frequencies[words] + 1) * chances
        claims *= (observed / np.bincount(forms, claims))[forms]
        frequencies = np.bincount(words, claims, len(priors)).astype(float)
    for word, stem in enumerate(stems):
        if stem.patterns[0].lexicon == "VerbStems":
            frequencies[word] = min(frequencies[word], _most_of(stem, grammar, counts))
        penalty = _NAME_PENALTY.get(stem.class_name, 2) if is_name[word] else 0
        stem.weight = weight_of(frequencies[word] / totals[word]) + penalty


def _most_of(verb: Stem, grammar: Grammar, counts: Mapping[str, float]) -> float:
    """The present of a rare verb may be spelled like a common word: weißt, Freunde."""
    forms = grammar.verb_cells(verb, "+Part+Past", "+Ind+Past+3+Sg")
    return _PER_PAST * (10 + sum(counts.get(form.casefold(), 0) for form in forms))


def family_sizes(stems: Sequence[Stem]) -> Counter[Stem]:
    """For each word, how many others end in it, and in no longer word, and inflect like it."""
    kinds = {stem: re.sub("_(e?s|s/es)_", "_", stem.class_name) for stem in stems}
    plain = {(stem.lemma.lower(), kinds[stem]): stem for stem in stems if not stem.particle}
    plain = {key: stem for key, stem in plain.items() if not SUFFIX_LIKE.fullmatch(key[0])}
    sizes: Counter[Stem] = Counter()
    for stem in stems:
        lemma = stem.lemma.lower()
        ends = (plain.get((lemma[n:], kinds[stem])) for n in range(2, len(lemma) - 2))
        is_copy = stem.lexicon == "NounStems" and not stem.rank  # It has its class from its head.
        if not is_copy and stem.lexicon != "NameStems" and (head := next(filter(None, ends), None)):
            sizes[head] += 1
    return sizes


def _shares(stem: Stem, grammar: Grammar) -> dict[str, float]:
    forms = grammar.weighted_forms(stem)
    if stem.particle:
        # Most finite forms of a particle verb are parted, and so count for its base.
        non_finite = {
            stem.particle + form
            for cell in ("+Inf", "+Part+Past")
            for form in grammar.forms(stem.base, stem.patterns[0], cell)
        }
        forms = {form: weight + (form not in non_finite) for form, weight in forms.items()}
        forms[f"{stem.particle}zu{stem.base}"] = 2.5
    by_weight = sorted(forms.items(), key=lambda item: -item[1])
    return {form.casefold(): math.exp(-weight) for form, weight in by_weight}


def _is_closed(form: str, grammar: Grammar) -> bool:
    return any(
        analysis.pos not in ("AUX", "VERB", "NOUN", "PROPN", "X") and analysis.weight < RAREST
        for spelling in {form, form.replace("ss", "ß")}
        for analysis in grammar.closed.analyze(spelling)
    )
