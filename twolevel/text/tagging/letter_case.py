"""Sentences whose capitals say nothing, and the readings of a word in such a sentence."""

from collections.abc import Callable, Sequence
from operator import attrgetter

from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary
from twolevel.text.tagging import lookup

_CLEAR_GAP = 5.0
"""A word has surely lost its capital if it would weigh this much less with one."""
_LONGEST_ACRONYM = 4
_FEWEST_IN_A_TITLE = 3
_WEIGHT = attrgetter("weight")

Readings = Callable[[str], Sequence[Analysis]]


def is_uncased(
    texts: Sequence[str], firsts: Sequence[bool], cased: Readings, uncased: Readings
) -> bool:
    """Whether a sentence has no capitals, only capitals, or one on every word.

    `firsts` marks the places that explain a capital. A keyboard may have put one there, so it
    does not count if another word has clearly lost its own.
    """
    words = [(t, first) for t, first in zip(texts, firsts, strict=True) if t[:1].isalpha()]
    small = [text for text, _ in words if text[0].islower()]
    capitalised = [(t, first) for t, first in words if t[0].isupper() and not t.isupper()]
    if not capitalised:
        return bool(small) or any(text.isupper() and len(text) > 1 for text, _ in words)
    inner = [text for text, first in capitalised if not first]
    if not inner:
        return any(_lacks_its_capital(uncased(text)) for text in small)
    is_title = not small and len(words) >= _FEWEST_IN_A_TITLE
    return is_title and any(_has_a_needless_capital(cased(text)) for text in inner)


def has_capital(analysis: Analysis) -> bool:
    return analysis.lemma[:1].isupper()


def _lacks_its_capital(analyses: Sequence[Analysis]) -> bool:
    most = analyses[0].weight + _CLEAR_GAP
    return not analyses[0].guessed and all(has_capital(a) or a.weight > most for a in analyses)


def _has_a_needless_capital(analyses: Sequence[Analysis]) -> bool:
    """Adjectives have one in many names."""
    return all(lookup.is_lowered(a) and a.pos != "ADJ" and not a.guessed for a in analyses)


def uncased_readings(dictionary: Dictionary, text: str, added: float) -> list[Analysis]:
    """Those of the word in any letter case, best first; `added` weighs on those with a capital."""
    if not text[:1].isalpha():
        return lookup.readings(dictionary, text)
    small = dictionary.analyzer.orthography.lower(text)
    capitalised = "-".join(part[:1].upper() + part[1:] for part in small.split("-"))

    def in_both_cases(guess: bool) -> list[Analysis]:
        plain = lookup.known(dictionary, small, guess)
        others = lookup.known(dictionary, capitalised, guess)
        return [
            *(lookup.respelt(a, text) for a in plain if not has_capital(a)),
            *(lookup.respelt(a, text, added) for a in others if has_capital(a)),
        ]

    found = in_both_cases(guess=False)
    ceiling = dictionary.analyzer.ceiling
    is_listed = any(analysis.weight <= ceiling for analysis in found)
    if not (text.islower() and is_listed):
        # Only capitals explain an acronym, or the SS that stands for another letter.
        spelling = text.upper() if text.islower() else text
        seen = {analysis.text for analysis in found}
        more = (a for a in lookup.known(dictionary, spelling) if a.text not in seen)
        found += [lookup.respelt(a, text) for a in more if a.weight <= ceiling or not found]
    if not found and not (text.isupper() and len(text) <= _LONGEST_ACRONYM):
        found = in_both_cases(guess=True)
    found = [analysis for analysis in found if analysis.weight <= ceiling] or found
    return sorted(found, key=_WEIGHT) or lookup.readings(dictionary, text)
