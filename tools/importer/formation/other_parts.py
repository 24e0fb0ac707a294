"""Verbs, adjectives, names and foreign words as parts of compounds."""

from __future__ import annotations

import math
import re
from collections import Counter, defaultdict
from collections.abc import Container, Mapping, Sequence
from itertools import islice

from ..modifiers.adjectives import UNCOMPARED
from ..nouns.heads import SUFFIX_LIKE
from ..sources import labelled
from ..stems import Stem, alphabetical, entry_line
from .compounds import Compounds
from .first_parts import verb_forms
from .noun_parts import PLAIN_WORD, RARE

_COMMON = 7
_ENGLISH_WORDS = 6000
_BORROWED = 200
"""An English word that German texts have this often, in 10^9 words, may stand in a phrase."""


def ends_words_by_chance(adjective: Stem, compounds: Compounds) -> bool:
    """Whether it is short, and hardly seen as the head of a compound."""
    length, seen = len(adjective.lemma), compounds.heads[adjective.lemma]
    # One that begins with a vowel looks like an ending, however common it is: eben, eng.
    is_plain = adjective.class_name.startswith(("A_regular", "A_umlaut"))
    if adjective.weight <= _COMMON and is_plain and adjective.lemma[0] not in "aeiouäöü":
        return False
    is_rare = adjective.weight >= RARE - 3
    return not adjective.labelled and (length <= 4 + is_rare * 2) and seen < 2 + 2 * (length <= 4)


def heads_of_uncompared(compounds: Compounds) -> set[str]:
    """The adjectives whose listed compounds are mostly not compared: grün, but not reich."""
    votes: dict[str, Counter[bool]] = defaultdict(Counter)
    for word, split in compounds.splits.items():
        votes[split.head][word.class_name.endswith(UNCOMPARED)] += 1
    return {head for head, seen in votes.items() if seen[True] >= 2 * seen[False] + 2}


def verb_part_lines(verbs: Sequence[Stem], compounds: Compounds) -> list[str]:
    """The verbs that are seen to begin compounds, or that the grammar cannot make a part of."""
    weights: dict[tuple[str, str], int] = {}
    for verb in sorted(verbs, key=lambda verb: -verb.weight):
        seen = compounds.links.get(verb.lemma, Counter())
        for form in verb_forms(verb):
            if compounds.usual_word(form) == verb.lemma and seen[form] and len(form) > 2:
                weights[verb.lemma, form] = round(
                    verb.weight + 3 - min(2, math.log(seen[form] + 1))
                )
            elif verb.class_name.startswith("V_nen") and not verb.particle:
                weights[verb.lemma, form] = verb.weight + 4
    return [
        entry_line(lemma, form[:-1], "Link_verb-e", weights[lemma, form])
        if form + "n" == lemma
        else entry_line(lemma, form, "Link_verb", weights[lemma, form])
        for lemma, form in sorted(weights, key=lambda key: (alphabetical(key[0]), key))
    ]


def name_part_lines(names: Sequence[Stem]) -> list[str]:
    """Names that are common enough to begin a compound without a hyphen: Goethestraße."""
    weights = {
        name.lemma: name.weight
        for name in sorted(names, key=lambda name: -name.weight)
        if PLAIN_WORD.fullmatch(name.lemma)
        and not SUFFIX_LIKE.fullmatch(name.lemma)
        and name.weight <= {2: 0, 3: 0, 4: 10, 5: 12}.get(len(name.lemma), RARE)
    }
    return [
        entry_line(name, name, "Link_name", weights[name])
        for name in sorted(weights, key=alphabetical)
    ]


def phrase_part_lines(
    english: Mapping[str, float], german: Mapping[str, float], nouns: Container[str]
) -> dict[str, list[str]]:
    """The words of a phrase before a hyphen: Do-it-yourself-Anleitung."""
    common = (word for word in islice(english, _ENGLISH_WORDS) if re.fullmatch("[a-z]{2,}", word))
    words = {word for word in common if german.get(word, 0) >= _BORROWED}
    small = sorted(words | set(labelled.words("phrase_words")), key=alphabetical)
    capitalised = [word.capitalize() for word in small if word.capitalize() not in nouns]
    return {
        "CapitalisedPhraseParts": [entry_line(w, w, "Link_phrase", 12) for w in capitalised],
        "SmallPhraseParts": [entry_line(w, w, "Link_phrase", 12) for w in small],
    }
