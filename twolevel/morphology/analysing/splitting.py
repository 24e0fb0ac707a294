"""The ways to split a compound, listed or not."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import cache

from twolevel.grammar.settings import Settings
from twolevel.morphology.analysing.analyzer import Analyzer
from twolevel.morphology.analysing.interpreter import Interpreter
from twolevel.runtime.results import Results, ranked

_RARER = 3.0
"""How much more than a listed word one of its parts may weigh, if it has four letters."""
_SHORTEST_IN_NAME = 4
_LESS_LIKELY = 2.0
"""How much more than a derivation of the same word a split may weigh."""


def compound_results(
    word: str, results: Results, analyzer: Analyzer, interpreter: Interpreter, settings: Settings
) -> Results:
    """The upper strings that hold a joint, best first. `results` are those of `analyze`."""
    listed = [result for result in results if result[1] <= analyzer.ceiling]
    if listed and analyzer.ceiling < math.inf:
        ceiling = listed[0][1] + settings.formation_weight + 2 * settings.beam
        formed = analyzer.look_up(analyzer.variants(word), ceiling, math.inf)
        results = _beside_listed(ranked(formed), listed, analyzer, interpreter)
    return ranked((r for r in results if len(interpreter.tagset.parts(r[0])) > 1), settings.beam)


def _beside_listed(
    formed: Results, listed: Results, analyzer: Analyzer, interpreter: Interpreter
) -> Results:
    """A listed word may hold others by chance: Mini-ster, Leg-ende, Verb-raucher.

    It is taken for a compound only if some split gives its own lemma and cell, has no part that is
    much rarer than the whole, and is not much less likely than a derivation.
    """
    tagset, lightest = interpreter.tagset, listed[0][1]
    compounds = [(text, w, parts) for text, w in formed if len(parts := tagset.parts(text)) > 1]
    if not compounds:
        return []

    @cache
    def is_likely(part: str) -> bool:
        return is_common(interpreter.lemma(part))

    @cache
    def is_common(base_form: str) -> bool:
        # The weights may give a homograph's frequency to the wrong word: Wagen, wagen.
        own = analyzer.look_up({base_form: 0.0, base_form.lower(): 1.0}, analyzer.ceiling, 0)
        allowance = min(2 * (len(base_form) - 4), 6)  # Chance favours short words.
        return not own or min(weight for _, weight in own) <= lightest + _RARER + allowance

    def reading(text: str) -> tuple[str, str]:
        return interpreter.lemma(text).lower(), tagset.split(text)[1].cell

    derived = (w for text, w in formed if w > analyzer.ceiling and len(tagset.parts(text)) == 1)
    most = next(derived, math.inf) + _LESS_LIKELY
    likely = [(text, w) for text, w, parts in compounds if w <= most and all(map(is_likely, parts))]
    if not likely:
        return []
    own = [text for text, weight in listed if weight <= lightest + _RARER]
    if tagset.split(own[0])[1].pos == "PROPN":  # It need not inflect like its head.
        return [r for r in likely if min(map(len, interpreter.parts(r[0]))) >= _SHORTEST_IN_NAME]
    # A reading that is itself derived, such as an infinitive as a noun, has its parts already.
    readings = {reading(text) for text in own if not tagset.is_formed(text)}
    cells = {cell for _, cell in readings}  # They spare generating most lemmas.
    same_cell = (text for text, _ in likely if tagset.split(text)[1].cell in cells)
    return likely if any(reading(text) in readings for text in same_cell) else []


def splits(
    word: str,
    analyzer: Analyzer,
    interpreter: Interpreter,
    settings: Settings,
    firsts: Mapping[str, str],
    refines: bool = True,
) -> list[tuple[str, ...]]:
    """After the splits into listed parts come the same with each part split as far as it goes.

    `firsts` has the true first part of some listed words, which is empty for a simple one.
    """
    base_form = cache(interpreter.lemma)
    finest: dict[str, tuple[str, ...]] = {}

    @cache
    def coarse(compound: str) -> list[tuple[str, ...]]:
        results = analyzer.results(compound) if settings.joint else []
        lemmas = [base_form(text) for text, _ in results[:1]]
        if (first := firsts.get(lemmas[0]) if lemmas else None) == "":
            return []
        results = compound_results(compound, results, analyzer, interpreter, settings)
        found = [tuple(map(base_form, interpreter.tagset.parts(text))) for text, _ in results]
        return sorted(found, key=lambda parts: parts[0] != first)

    def refined(parts: tuple[str, ...]) -> tuple[str, ...]:
        for part in parts:
            if part not in finest:
                finest[part] = (part,)
                for best in coarse(part)[:1]:
                    finest[part] = refined(best)
        return tuple(piece for part in parts for piece in finest[part])

    found = list(dict.fromkeys(coarse(word)))
    if not found and settings.sentence_initial is not None and not analyzer.listed_classes(word):
        found = list(dict.fromkeys(coarse(word.capitalize()) or coarse(word.lower())))
    return list(dict.fromkeys([*found, *map(refined, found)])) if refines else found
