"""Lists the participles that are in use as adjectives; the grammar declines the rest by rule."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping

from ..grammar import Grammar
from ..stems import Stem
from .adjectives import UNCOMPARED, AdjectiveFitter, adjective_pattern

_ADJECTIVAL = 5
"""A participle declined this many times as often as its infinitive is an adjective first."""


def participles_of(verbs: Iterable[Stem], grammar: Grammar) -> dict[str, list[Stem]]:
    found: dict[str, list[Stem]] = {}
    for verb in verbs:
        for form in grammar.verb_cells(verb, "+Part+Past", "+Part+Pres"):
            found.setdefault(form, []).append(verb)
    return found


def participle_stems(
    verbs_of: Mapping[str, list[Stem]],
    in_dictionary: Container[str],
    fitter: AdjectiveFitter,
    counts: Mapping[str, float],
) -> list[Stem]:
    """Those that are seen declined or compared, or that a dictionary has as adjectives."""

    def count(form: str, endings: Iterable[str]) -> float:
        return sum(counts.get(f"{form}{end}".casefold(), 0) for end in endings)

    stems = []
    for form, verbs in verbs_of.items():
        is_compared = fitter.is_compared(form, "A_regular")
        if is_compared or form in in_dictionary or count(form, ("e", "en", "er", "es")):
            infinitives = sum(counts.get(verb.lemma.casefold(), 10) for verb in verbs)
            # These three endings, which no verb form has, make a fifth of the declined forms.
            is_adjectival = 5 * count(form, ("er", "es", "em")) > _ADJECTIVAL * infinitives
            name = "A_regular" if is_adjectival else "A_participle"
            name += "" if is_compared else UNCOMPARED
            stems.append(Stem(form, [adjective_pattern(name, "ParticipleStems")]))
    return stems
