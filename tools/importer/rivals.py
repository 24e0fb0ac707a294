"""Orders the words that share so many forms that their counts cannot tell them apart."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

from .frequency import family_sizes
from .grammar import Grammar
from .stems import RAREST, Stem

_USUALLY_INSEPARABLE = ("über", "unter", "hinter", "wider")
_ENDINGS = ("e", "en", "er", "es", "em")
_SHARED_PER_OWN = 2.3
"""How often participles with ge- end in -e, and in -en, for each time in -er, -es or -em."""
_GENITIVES = 0.01
_PARTICIPLE_BY_RULE = 7
"""What derivation.lexc adds to a verb's weight for its participle as an adjective."""


def rank_rivals(
    stems: Sequence[Stem],
    verbs_of: Mapping[str, list[Stem]],
    grammar: Grammar,
    counts: Mapping[str, float],
) -> None:
    """`verbs_of` gives the verbs that have a participle."""
    by_lexicon: dict[str, list[Stem]] = {}
    for stem in stems:
        by_lexicon.setdefault(stem.patterns[0].lexicon, []).append(stem)
    _rank_verbs(by_lexicon["VerbStems"], grammar)
    _rank_nouns(by_lexicon["NounStems"], by_lexicon["VerbStems"], grammar)
    _rank_names(by_lexicon["NameStems"], by_lexicon["NounStems"], grammar, counts)
    _rank_adjectives(by_lexicon["AdjectiveStems"])
    for participle in by_lexicon["ParticipleStems"]:
        verb = min(verbs_of[participle.lemma], key=lambda verb: verb.weight)
        if participle.lemma + "e" in grammar.weighted_forms(verb):
            _rank_against_past(participle, verb, counts)
        # Lighter in every cell than the reading by rule, which the library then drops.
        participle.weight = min(participle.weight, verb.weight + _PARTICIPLE_BY_RULE - 3)


def _rank_against_past(participle: Stem, verb: Stem, counts: Mapping[str, float]) -> None:
    """erklärte is mostly the past, verbesserte the adjective. The endings that only the adjective
    has say how much of -e and -en is its share."""
    count = {end: counts.get(f"{participle.lemma}{end}".casefold(), 0) for end in _ENDINGS}
    own = count["er"] + count["es"] + count["em"]
    if own * _SHARED_PER_OWN > count["e"] / 2:
        participle.weight = min(participle.weight, verb.weight + 1)
    elif own * _SHARED_PER_OWN > count["en"] / 2:
        participle.weight = verb.weight + 2
    else:
        participle.weight = max(participle.weight, verb.weight + 4)


def _rank_names(
    names: Sequence[Stem], nouns: Sequence[Stem], grammar: Grammar, counts: Mapping[str, float]
) -> None:
    """A name follows a noun's form (Medien), unless its genitive shows it is common (Polens)."""
    forms: dict[str, float] = {}
    for noun in nouns:
        for form, cell_weight in grammar.weighted_forms(noun).items():
            forms[form] = min(noun.weight + cell_weight, forms.get(form, math.inf))
    for name in names:
        genitive, plain = (counts.get(f"{name.lemma}{end}".casefold(), 0) for end in ("s", ""))
        if forms.get(name.lemma, math.inf) <= name.weight + 4 and genitive < _GENITIVES * plain:
            name.weight = max(name.weight, math.ceil(forms[name.lemma]) + 1)


def _rank_verbs(verbs: Sequence[Stem], grammar: Grammar) -> None:
    for verb in verbs:
        if verb.particle in _USUALLY_INSEPARABLE:
            verb.weight += 1
        elif any(reading.pos == "AUX" for reading in grammar.closed.analyze(verb.lemma)):
            verb.weight += 2


def _rank_nouns(nouns: Sequence[Stem], verbs: Sequence[Stem], grammar: Grammar) -> None:
    """Last come a noun spelled like the plural of a better known one (Scherben), a listed
    infinitive (Leuchten) and the feminine of an adjectival noun."""
    families = family_sizes(nouns)
    infinitives = {verb.lemma: verb.weight for verb in verbs}
    persons = {noun.lemma: noun for noun in nouns if noun.class_name == "N_adjectival_person"}
    singulars: dict[str, Stem] = {}
    for noun in sorted(nouns, key=lambda noun: families[noun]):
        for form, cell_weight in grammar.weighted_forms(noun).items():
            if form != noun.lemma and cell_weight <= 1:
                singulars[form] = noun
    for noun in nouns:
        singular = singulars.get(noun.lemma)
        if singular and families[singular] > families[noun] and singular.weight <= noun.weight + 3:
            noun.weight = max(noun.weight, singular.weight + 2)
        if noun.class_name == "N_neut_s_no-plural" and noun.lemma.lower() in infinitives:
            noun.weight = max(noun.weight, infinitives[noun.lemma.lower()] + 2)
        noun.weight = min(noun.weight, RAREST)
    for noun in nouns:
        if noun.class_name == "N_adjectival_fem" and (person := persons.get(noun.lemma + "r")):
            person.weight = min(person.weight, noun.weight)
            noun.weight = person.weight + 3


def _rank_adjectives(adjectives: Sequence[Stem]) -> None:
    """böse before bös"""
    by_lemma = {adjective.lemma: adjective for adjective in adjectives}
    for short in adjectives:
        if full := by_lemma.get(short.lemma + "e"):
            full.weight = min(full.weight, short.weight)
            short.weight = full.weight + 1
