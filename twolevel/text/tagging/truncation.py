"""Completes a compound that shares a part with its neighbour: Haus- und Hofhund."""

from collections.abc import Iterator, Sequence
from math import inf

from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary
from twolevel.runtime.budget import budgeted
from twolevel.text.tagging.lookup import HYPHENS, LONGEST_WORD, is_truncated, known, respelt

_REACH = 12
_SHORTEST_FRONT = 2
_SHORTEST_HEAD = 3
_FUNCTION_CLASSES = {"ADP", "ADV", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"}


@budgeted
def completed(dictionary: Dictionary, words: Sequence[str], place: int) -> list[Analysis]:
    """The readings of the whole compound; failing that, those of the part that is written."""
    word = words[place]
    lacks_head = word[-1] in HYPHENS
    part = word.strip(HYPHENS)
    after, before = words[place + 1 : place + _REACH], words[max(place - _REACH, 0) : place]
    found: list[Analysis] = []
    for whole in after if lacks_head else reversed(before):
        if not _SHORTEST_FRONT + _SHORTEST_HEAD <= len(whole) <= LONGEST_WORD:
            continue
        analyses = [] if is_truncated(whole) else known(dictionary, whole, guess=True)
        if analyses and analyses[0].pos not in _FUNCTION_CLASSES:
            classes = {analysis.pos for analysis in analyses}
            spellings = (_with_head if lacks_head else _with_front)(dictionary, part, whole)
            found = _first_known(dictionary, list(spellings), classes)
            if found or whole[0].isupper():
                break
    return [respelt(analysis, word) for analysis in found or known(dictionary, part, guess=True)]


def _with_head(dictionary: Dictionary, front: str, whole: str) -> Iterator[tuple[str, bool]]:
    """Each way to complete the word, and whether its head is a word; longest head first."""
    if "-" in whole:
        yield f"{front}-{whole.rpartition('-')[2]}", True
        return
    for start in range(_SHORTEST_FRONT, len(whole) - _SHORTEST_HEAD + 1):
        head = whole[start:]
        cased = head[0].upper() + head[1:] if whole[0].isupper() else head
        is_word = bool(known(dictionary, cased)) and _is_front(dictionary, whole[:start], head)
        yield front + head, is_word
        if is_word and not (front.isalpha() and front[1:].islower()):
            yield f"{front}-{cased}", True


def _is_front(dictionary: Dictionary, front: str, head: str) -> bool:
    """Whether a part ends here. A linking element may follow it: Landschaft-s-bau."""
    for parts in dictionary.split(front + head)[:1]:
        return any(head[:2].lower() == part[:2].lower() for part in parts[1:])
    return True


def _with_front(dictionary: Dictionary, head: str, whole: str) -> Iterator[tuple[str, bool]]:
    if "-" in whole:
        yield f"{whole.rpartition('-')[0]}-{head[0].upper()}{head[1:]}", True
        return
    for end in range(_SHORTEST_FRONT, len(whole) - _SHORTEST_HEAD + 1):
        rest = whole[end].upper() + whole[end + 1 :]
        is_word = bool(known(dictionary, rest)) and _is_front(dictionary, whole[:end], rest)
        yield whole[:end] + head[0].lower() + head[1:], is_word


def _first_known(
    dictionary: Dictionary, spellings: list[tuple[str, bool]], classes: set[str | None]
) -> list[Analysis]:
    """A listed word is best, then a compound of known words, then a guess."""
    ceiling = dictionary.analyzer.ceiling
    likely = [spelling for spelling, is_word in spellings if is_word]
    others = [spelling for spelling, is_word in spellings if not is_word]
    tries = (likely + others, ceiling, False), (likely, inf, False), (likely, inf, True)
    for words, most, guess in tries:
        for word in words:
            analyses = known(dictionary, word, guess)
            if found := [a for a in analyses if a.pos in classes and a.weight <= most]:
                return found
    return []
