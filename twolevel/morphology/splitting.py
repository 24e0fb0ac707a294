"""The ways to split a compound, listed or not."""

from __future__ import annotations

import math

from twolevel.morphology.analyzer import Analyzer
from twolevel.morphology.reader import Reader
from twolevel.morphology.relation import ranked
from twolevel.morphology.settings import Settings
from twolevel.runtime.walk import Results


def compound_results(word: str, analyzer: Analyzer, reader: Reader, settings: Settings) -> Results:
    """The upper strings that hold a joint, best first.

    Beside a listed word, only those count whose parts are not much rarer than the word itself.
    """
    best = analyzer.results(word, 0)
    if not best or not settings.joint:
        return []
    lightest = best[0][1]
    if lightest > analyzer.ceiling or analyzer.ceiling == math.inf:
        results = analyzer.results(word)
    else:
        ceiling = lightest + settings.formation_weight + 2 * settings.beam
        results = analyzer.look_up(analyzer.variants(word), ceiling, math.inf)
    return ranked((r for r in results if len(reader.tagset.parts(r[0])) > 1), settings.beam)


def splits(
    word: str, analyzer: Analyzer, reader: Reader, settings: Settings
) -> list[tuple[str, ...]]:
    """After the splits into listed parts come the same with each part split as far as it goes."""
    base_forms: dict[str, str] = {}
    finest: dict[str, tuple[str, ...]] = {}

    def base_form(part: str) -> str:
        if part not in base_forms:
            base_forms[part] = reader.lemma(part)
        return base_forms[part]

    def coarse(compound: str) -> list[tuple[str, ...]]:
        results = compound_results(compound, analyzer, reader, settings)
        return [tuple(map(base_form, reader.tagset.parts(text))) for text, _ in results]

    def refined(parts: tuple[str, ...]) -> tuple[str, ...]:
        for part in parts:
            if part not in finest:
                finest[part] = (part,)
                for best in coarse(part)[:1]:
                    finest[part] = refined(best)
        return tuple(piece for part in parts for piece in finest[part])

    found = list(dict.fromkeys(coarse(word)))
    return list(dict.fromkeys([*found, *map(refined, found)]))
