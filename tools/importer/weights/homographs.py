"""Orders the words that share a lemma, and marks the verbs among them that are rare."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ..grammar import Grammar
from ..nouns.headwords import PLACE
from ..sources.wiktionary import Wiktionary
from ..stems import Stem

_STEP = {"": 1, "rare": 3, "regional": 5, "obsolete": 6}
_TELLING = 100
"""Beside a verb that is rarer than this, in 10^9 words, an unseen one proves nothing."""
_USUAL, _RARE = 0.02, 0.003
_PARTICIPLE, _PAST = "+Part+Past", "+Ind+Past+3+Sg"


def _by_lemma(stems: Iterable[Stem]) -> list[list[Stem]]:
    groups: dict[str, list[Stem]] = defaultdict(list)
    for stem in stems:
        groups[stem.lemma].append(stem)
    return [group for group in groups.values() if len(group) > 1]


def rank_verbs(verbs: Sequence[Stem], grammar: Grammar, counts: Mapping[str, float]) -> None:
    """By their participles, which they do not share."""
    for group in _by_lemma(verb for verb in verbs if not verb.rank):
        seen = {verb: _participles(verb, grammar, counts) for verb in group}
        separable = sum(count for verb, count in seen.items() if verb.particle)
        for verb in group:
            if verb.class_name.endswith("_no-ge") and not verb.particle:
                # übersetzt is also a present, and umfahren an infinitive, of the separable verb.
                seen[verb] = max(0.25 * seen[verb], 0.6 * seen[verb] - separable)
        group.sort(key=lambda verb: -seen[verb])
        most = seen[group[0]]
        for rank, verb in enumerate(group, 1):
            verb.rank = rank
            if most >= _TELLING and seen[verb] < _USUAL * most:
                is_twin = verb.particle == group[0].particle  # Weak beside strong
                is_unused = seen[verb] < _RARE * most and (is_twin or most >= 30 * _TELLING)
                verb.styles = {verb.patterns[0]: "obsolete" if is_unused else "rare"}


def _participles(verb: Stem, grammar: Grammar, counts: Mapping[str, float]) -> float:
    """A participle that is spelled like another verb's form counts no more than its past."""
    participle, past = (
        sum(counts.get(form.casefold(), 0) for form in grammar.verb_cells(verb, cell))
        for cell in (_PARTICIPLE, _PAST)
    )
    return participle if verb.particle else min(participle, 30 * past + 10)


def put_places_first(names: Iterable[Stem], nouns: Iterable[Stem], wiktionary: Wiktionary) -> None:
    """A place whose name Wiktionary defines first as the place leads the noun: China, not Essen."""
    places = {
        name.lemma: name
        for name in names
        if name.class_name == "Name_place"
        and PLACE.match(wiktionary.definitions.get(name.lemma, ""))
    }
    for noun in nouns:
        if (place := places.get(noun.lemma)) and noun.weight <= place.weight:
            place.weight, noun.weight = noun.weight, max(place.weight, noun.weight + 2)


def put_persons_first(
    nouns: Iterable[Stem], adjectives: Iterable[Stem], wiktionary: Wiktionary
) -> None:
    """Arbeitslose leads the adjective with a capital if definitions often have it as a noun."""
    seen = Counter(re.findall(r"(?<=\w )\w+", " | ".join(wiktionary.definitions.values())))
    weights = {adjective.lemma: adjective.weight for adjective in adjectives}
    for noun in (noun for noun in nouns if noun.class_name == "N_adjectival_person"):
        forms = [noun.lemma[:-2] + ending for ending in ("e", "en", "er")]
        capital, small = (sum(seen[case(form)] for form in forms) for case in (str, str.lower))
        adjective = weights.get(noun.lemma[:-2].lower())
        # A short one is also another noun (Alter, Arme), or part of many names.
        if adjective is not None and len(noun.lemma) > 7 and 3 * capital > small:
            noun.weight = min(noun.weight, adjective + 3)


def weigh_by_rank(stems: Iterable[Stem]) -> None:
    """The counts say how common a lemma is, and the ranks which of its words is."""
    for group in _by_lemma(stem for stem in stems if stem.rank):
        first, *others = sorted(group, key=lambda stem: stem.rank)
        weight = first.weight = min(stem.weight for stem in group)
        for stem in others:
            own = 0 if stem.style else stem.weight
            weight = stem.weight = max(weight + 1, first.weight + _STEP[stem.style], own)
