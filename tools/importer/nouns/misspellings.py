"""Well-known misspellings, which are read as the right word and tagged as wrong."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..sources import labelled
from ..stems import Stem, entry_line
from .fitting import gender_of


def misspelt_lines(nouns: Sequence[Stem]) -> list[str]:
    """`nouns` may hold names too."""
    lines = []
    for wrong, right in misspelt(nouns):
        for pattern in right.patterns:
            if not pattern.upper_end and not right.styles.get(pattern):
                name = f"{pattern.continuation}_misspelt"
                lines.append(entry_line(right.lemma, wrong, name, right.weight + 5))
    for noun in nouns:  # Hobbies
        if noun.lemma.endswith("y") and noun.class_name.endswith("_s") and not noun.style:
            name = f"N_{gender_of(noun)}_no-singular_invariant_misspelt"
            if noun.lemma.isalpha() and noun.lemma[-2] not in "aeou":
                lines.append(entry_line(noun.lemma, noun.lemma[:-1] + "ies", name, noun.weight + 5))
    return lines


def misspelt(nouns: Sequence[Stem]) -> Iterator[tuple[str, Stem]]:
    usual = {noun.lemma: noun for noun in sorted(nouns, key=lambda noun: -noun.weight)}
    for wrong, right in labelled.pairs("misspellings").items():
        if right in usual:
            yield wrong, usual[right]
