"""Orders the words that share so many forms that their counts cannot tell them apart."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence

from ..grammar import Grammar
from ..stems import RAREST, Stem
from .frequency import family_sizes
from .homographs import weigh_by_rank

_ENDINGS = ("e", "en", "er", "es", "em")
_SHARED_PER_OWN = 2.3
"""How often participles with ge- end in -e, and in -en, for each time in -er, -es or -em."""
_MAJORITY = 0.4
"""Under a half, for the counts hold much narrative."""
_GENITIVES = 0.01
_LARGE_FAMILY = 4
_COMMON_FORM = 5000
_FORMED = 100
_SENTENCE_INITIAL = 4
"""Just under what grammar.toml adds for a capital at the start of a sentence."""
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
    nouns, verbs = by_lexicon["NounStems"], by_lexicon["VerbStems"]
    families = family_sizes(nouns)
    weigh_by_rank(nouns)
    weigh_by_rank(verbs)
    _rank_verbs(verbs, verbs_of, grammar)
    _rank_against_verbs(nouns, verbs, families, grammar)
    _rank_against_plurals(nouns, families, grammar, counts)
    _rank_against_function_words(nouns, grammar)
    _rank_adjectival_nouns(nouns)
    _rank_languages(nouns, by_lexicon["AdjectiveStems"])
    weigh_by_rank(nouns)
    _rank_names(by_lexicon["NameStems"], nouns, grammar, counts)
    _rank_against_adjectives(verbs, verbs_of, by_lexicon["AdjectiveStems"], counts)
    _rank_adjectives(by_lexicon["AdjectiveStems"])
    for participle in by_lexicon["ParticipleStems"]:
        verb = min(verbs_of[participle.lemma], key=lambda verb: verb.weight)
        if participle.lemma + "e" in grammar.weighted_forms(verb):
            _rank_against_past(participle, verb, counts)
        # Lighter in every cell than the reading by rule, which the library then drops.
        participle.weight = min(participle.weight, verb.weight + _PARTICIPLE_BY_RULE - 3)


def put_behind_nouns(
    verbs: Sequence[Stem], nouns: Sequence[Stem], grammar: Grammar, counts: Mapping[str, float]
) -> None:
    """An unused verb (schuhen) would be the reading of a common noun that lacks its capital.

    With the weight of a formed word, it is looked for only where nothing else fits.
    """
    noun_forms = _lightest_forms(nouns, grammar)
    for verb in verbs:
        seen = {form: counts.get(form.casefold(), 0) for form in grammar.weighted_forms(verb)}
        shared = max((n for form, n in seen.items() if form.title() in noun_forms), default=0)
        own = grammar.verb_cells(verb, "+Part+Past", "+Ind+Past+3+Sg")
        if shared >= _COMMON_FORM and not (verb.rank or any(seen[form] for form in own)):
            verb.weight = _FORMED + RAREST // 2


def _rank_against_past(participle: Stem, verb: Stem, counts: Mapping[str, float]) -> None:
    """erklärte is mostly the past, verbesserte the adjective. The endings that only the adjective
    has say how much of -e and -en is its share."""
    count = {end: counts.get(f"{participle.lemma}{end}".casefold(), 0) for end in _ENDINGS}
    own = count["er"] + count["es"] + count["em"]
    if own * _SHARED_PER_OWN > count["e"] * _MAJORITY:
        participle.weight = min(participle.weight, verb.weight + 1)
    elif own * _SHARED_PER_OWN > count["en"] * _MAJORITY:
        participle.weight = verb.weight + 2
    else:
        participle.weight = max(participle.weight, verb.weight + 4)


def _rank_names(
    names: Sequence[Stem], nouns: Sequence[Stem], grammar: Grammar, counts: Mapping[str, float]
) -> None:
    """A name follows a noun's form (Medien), unless its genitive shows it is common (Polens)."""
    forms = _lightest_forms(nouns, grammar)
    for name in names:
        has_genitive = name.class_name in ("Name", "Name_place", "Name_masc", "Name_neut")
        is_rivalled = forms.get(name.lemma, math.inf) <= name.weight + 4
        if is_rivalled and has_genitive and not _has_common_genitive(name, counts):
            name.weight = max(name.weight, math.ceil(forms[name.lemma]) + 1)


def _rank_verbs(
    verbs: Sequence[Stem], verbs_of: Mapping[str, list[Stem]], grammar: Grammar
) -> None:
    """An infinitive leads the participle that is spelled like it: gefallen."""
    for verb in verbs:
        if verb.rank <= 1:
            verb.weight = min(rival.weight for rival in [verb, *verbs_of.get(verb.lemma, [])])
        if _is_auxiliary(verb, grammar):
            verb.weight += 2


def _is_auxiliary(verb: Stem, grammar: Grammar) -> bool:
    return any(reading.pos == "AUX" for reading in grammar.closed.analyze(verb.lemma))


def _rank_against_plurals(
    nouns: Sequence[Stem], families: Counter[Stem], grammar: Grammar, counts: Mapping[str, float]
) -> None:
    """A noun follows the plural of a better known one (Socken), unless its own genitive shows
    that it is common (Westens)."""
    singulars: dict[str, Stem] = {}
    for noun in sorted(nouns, key=lambda noun: families[noun]):
        for form, cell_weight in grammar.weighted_forms(noun).items():
            if (
                form != noun.lemma
                and cell_weight <= 1
                and not (noun.style or form.endswith("leute"))
            ):
                singulars[form] = noun
    for noun in nouns:
        singular = singulars.get(noun.lemma)
        if singular and families[singular] > families[noun]:
            is_own = noun.lemma + "s" not in grammar.weighted_forms(singular)
            if not (is_own and _has_common_genitive(noun, counts)):
                singular.weight = min(singular.weight, noun.weight)
                noun.weight = max(noun.weight, singular.weight + 2)


def _has_common_genitive(word: Stem, counts: Mapping[str, float]) -> bool:
    genitive, plain = (counts.get(f"{word.lemma}{end}".casefold(), 0) for end in ("s", ""))
    return genitive > _GENITIVES * plain


def _rank_against_verbs(
    nouns: Sequence[Stem], verbs: Sequence[Stem], families: Counter[Stem], grammar: Grammar
) -> None:
    """A listed infinitive (Leuchten) is no likelier than any other, and a noun with many
    compounds (Macht) is likelier than a verb that begins a sentence."""
    infinitives = {verb.lemma: verb.weight for verb in verbs}
    forms = _lightest_forms([verb for verb in verbs if not _is_auxiliary(verb, grammar)], grammar)
    for noun in nouns:
        small = noun.lemma.lower()
        if noun.class_name == "N_neut_s_no-plural" and small in infinitives:
            noun.weight = max(noun.weight, min(infinitives[small] + 2, RAREST))
        elif families[noun] >= _LARGE_FAMILY and small in forms:
            noun.weight = min(noun.weight, math.floor(forms[small]) + _SENTENCE_INITIAL)


def _lightest_forms(stems: Sequence[Stem], grammar: Grammar) -> dict[str, float]:
    forms: dict[str, float] = {}
    for stem in stems:
        for form, cell_weight in grammar.weighted_forms(stem).items():
            forms[form] = min(stem.weight + cell_weight, forms.get(form, math.inf))
    return forms


def _rank_against_function_words(nouns: Sequence[Stem], grammar: Grammar) -> None:
    """Ich and Wenn are the pronoun and the conjunction, unless their place says otherwise."""
    for noun in (noun for noun in nouns if noun.lemma.istitle() and len(noun.lemma) < 7):
        for reading in grammar.closed.analyze(noun.lemma.lower()):
            if reading.pos in ("PRON", "CCONJ", "SCONJ") and reading.weight < _SENTENCE_INITIAL:
                noun.weight = max(noun.weight, math.ceil(reading.weight) + _SENTENCE_INITIAL + 3)


def _rank_against_adjectives(
    verbs: Sequence[Stem],
    verbs_of: Mapping[str, list[Stem]],
    adjectives: Sequence[Stem],
    counts: Mapping[str, float],
) -> None:
    """A verb does not owe its counts to an adjective that looks like its participle (gerecht). But
    -en is the verb's if it is much commoner than an adjective's -e (vereinbaren)."""
    usual = {verb.lemma: verb for verb in verbs if verb.rank <= 1}
    for adjective in adjectives:
        for verb in () if adjective.labelled else verbs_of.get(adjective.lemma, []):
            verb.weight = max(verb.weight, min(RAREST, adjective.weight + 4))
        in_e, in_en = (counts.get(f"{adjective.lemma}{end}".casefold(), 0) for end in ("e", "en"))
        if (rival := usual.get(adjective.lemma + "en")) and in_en > 4 * in_e:
            adjective.weight = max(adjective.weight, min(RAREST, rival.weight + 1))


def _rank_adjectival_nouns(nouns: Sequence[Stem]) -> None:
    """The masculine lemma comes first, for the feminine forms too."""
    persons = {noun.lemma: noun for noun in nouns if noun.class_name == "N_adjectival_person"}
    for noun in nouns:
        if noun.class_name == "N_adjectival_fem" and (person := persons.get(noun.lemma + "r")):
            person.weight = min(person.weight, noun.weight)
            noun.weight = person.weight + 3


def _rank_languages(nouns: Sequence[Stem], adjectives: Sequence[Stem]) -> None:
    """With a capital, Russisch is the language rather than the adjective."""
    weights = {adjective.lemma: adjective.weight for adjective in adjectives}
    for noun in nouns:
        if noun.lemma.endswith("isch") and noun.class_name.startswith("N_neut"):
            adjective = weights.get(noun.lemma.lower(), RAREST)
            noun.weight = min(noun.weight, adjective + _SENTENCE_INITIAL)


def _rank_adjectives(adjectives: Sequence[Stem]) -> None:
    """böse before bös"""
    by_lemma = {adjective.lemma: adjective for adjective in adjectives}
    for short in adjectives:
        if full := by_lemma.get(short.lemma + "e"):
            full.weight = min(full.weight, short.weight)
            short.weight = full.weight + 1
