"""Sentences whose capitals say nothing, and the readings of a word in such a sentence."""

import re
from collections.abc import Callable, Sequence
from operator import attrgetter

from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary
from twolevel.text.tagging import lookup
from twolevel.text.tokenising.shapes import class_by_shape

_CLEAR_GAP = 5.0
"""A word has surely lost its capital if it would weigh this much less with one."""
_LONGEST_ACRONYM = 4
_FEWEST_IN_A_TITLE = 3
_WEIGHT = attrgetter("weight")

_OPENERS = frozenset(":.!?…\"„“«»‚‘‹›'") | {"``", "..."}
_FIRST = re.compile("(?:^|:)[.]*[scaol]")

Clue = Callable[[str], bool]


def shape(text: str) -> str:
    """One character for a token, so that a sentence's letter case is a string to search.

    s: a word in small letters; c: a capitalised one; a: in capitals; o: one capital; l: other
    letters; 1: other tokens with a letter or digit; a colon: a mark that opens; a dot: the rest.
    """
    first = text[:1]
    if not first.isalpha():
        return ":" if text in _OPENERS else "1" if any(map(str.isalnum, text)) else "."
    if first.islower():
        return "s"
    if not first.isupper():
        return "l"
    return "c" if not text.isupper() else "a" if len(text) > 1 else "o"


def first_places(shapes: str) -> list[int]:
    """Those of the words whose place would explain a capital."""
    if ":" not in shapes and shapes[:1].isalpha():
        return [0]
    return [found.end() - 1 for found in _FIRST.finditer(shapes)]


def is_uncased(
    texts: Sequence[str], shapes: str, firsts: list[int], is_lacking: Clue, is_needless: Clue
) -> bool:
    """Whether a sentence has no capitals, only capitals, or one on every word.

    A keyboard may have put a capital in a place of `firsts`, so it does not count if another word
    has clearly lost its own.
    """
    has_small, capitalised = "s" in shapes, shapes.count("c")
    if not capitalised:
        return has_small or "a" in shapes
    if capitalised <= len(firsts) and capitalised == sum(shapes[n] == "c" for n in firsts):
        return any(is_lacking(texts[n]) for n, kind in enumerate(shapes) if kind == "s")
    if has_small or sum(map(str.isalpha, shapes)) < _FEWEST_IN_A_TITLE:
        return False
    inner = {n for n, kind in enumerate(shapes) if kind == "c"}.difference(firsts)
    return any(is_needless(texts[n]) for n in inner)


def has_capital(analysis: Analysis) -> bool:
    return analysis.lemma[:1].isupper()


def lacks_its_capital(analyses: Sequence[Analysis]) -> bool:
    most = analyses[0].weight + _CLEAR_GAP
    return not analyses[0].guessed and all(has_capital(a) or a.weight > most for a in analyses)


def has_a_needless_capital(analyses: Sequence[Analysis]) -> bool:
    """Adjectives have one in many names."""
    return all(lookup.is_lowered(a) and a.pos != "ADJ" and not a.guessed for a in analyses)


def uncased_readings(dictionary: Dictionary, added: float, text: str) -> list[Analysis]:
    """Those of the word in any letter case, best first; `added` weighs on those with a capital."""
    if not text[:1].isalpha() or class_by_shape(text):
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
