"""Weights for stems, from a list that counts only case-folded forms.

Each form's count is shared between the words that have the form, in proportion to how often each
word is thought to occur and to take that form; repeating this is expectation maximisation.
"""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import numpy as np

from .grammar import Grammar
from .stems import RAREST, Stem

_ROUNDS = 60
_NAME_HANDICAP = 0.3
"""A name has so few forms that it would otherwise claim those of a common word spelled like it."""
_CLOSED_FROM = 1000
"""Per 10^9 words: rarer forms are not checked for a reading in the closed classes."""


def weight_of(frequency: float) -> int:
    """2.5 for each power of ten, which is about the natural logarithm."""
    return min(RAREST, max(0, round(2.5 * (6.8 - math.log10(max(frequency, 1))))))


def set_weights(stems: Sequence[Stem], grammar: Grammar, counts: Mapping[str, float]) -> None:
    numbers: dict[str, int] = {}
    links: list[tuple[int, int, float]] = []
    totals = []
    for word, stem in enumerate(stems):
        shares = _shares(stem, grammar)
        totals.append(sum(shares.values()) or 1.0)  # A name of several words has no share.
        links += [
            (word, numbers.setdefault(form, len(numbers)), share / totals[-1])
            for form, share in shares.items()
            if form in counts
        ]
    for form, number in numbers.items():
        if counts[form] >= _CLOSED_FROM and _is_closed(form, grammar):
            links.append((len(totals), number, 1.0))
            totals.append(1.0)
    words, forms, chances = (np.array(column) for column in zip(*links, strict=True))
    observed = np.array([counts[form] for form in numbers])
    is_name = np.zeros(len(totals), dtype=bool)
    is_name[: len(stems)] = [stem.lexicon == "NameStems" for stem in stems]
    chances *= np.where(is_name[words], _NAME_HANDICAP, 1)
    frequencies = np.ones(len(totals))
    for _ in range(_ROUNDS):
        claims = (frequencies[words] + 1) * chances
        claims *= (observed / np.bincount(forms, claims))[forms]
        frequencies = np.bincount(words, claims, len(totals)).astype(float)
    for word, stem in enumerate(stems):
        stem.weight = weight_of(frequencies[word] / totals[word]) + 2 * int(is_name[word])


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
        analysis.pos not in ("AUX", "NOUN", "PROPN", "X") and analysis.weight < RAREST
        for spelling in {form, form.replace("ss", "ß")}
        for analysis in grammar.closed.analyze(spelling)
    )
