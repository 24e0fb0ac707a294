"""What a decomposition says about the places in a word."""

import re
from collections.abc import Iterable
from enum import IntEnum

from twolevel.morphology.analysing.interpreter import shared_length

VOWELS = "aeiouyäöüàáâãåæèéêëìíîïòóôõøœùúûý"
has_vowel = re.compile(f"[{VOWELS}]").search
_SHAPE = str.maketrans(VOWELS, "a" * len(VOWELS))


class Cut(IntEnum):
    """Of two at one place, the lower counts."""

    BARRED = 0
    JOINT = 1
    AFFIX = 2
    UNSURE = 3
    """No boundary, and a break by syllable is not safe here."""


Cuts = frozenset[tuple[int, Cut]]
"""One decomposition."""
WHOLE: Cuts = frozenset()


def shifted(cuts: Iterable[tuple[int, Cut]], offset: int) -> Cuts:
    return frozenset((position + offset, cut) for position, cut in cuts)


def joints(cuts: Cuts) -> frozenset[int]:
    return frozenset(position for position, cut in cuts if cut is Cut.JOINT)


def combined(choices: Iterable[list[Cuts]]) -> list[Cuts]:
    """The first of each list together, then with one of them varied at a time.

    That shows every break that is in doubt, without multiplying the lists.
    """
    lists = list(choices)
    firsts = [options[0] for options in lists]
    varied = (
        other.union(*firsts[:number], *firsts[number + 1 :])
        for number, options in enumerate(lists)
        for other in options[1:]
    )
    return list(dict.fromkeys([WHOLE.union(*firsts), *varied]))


def alike_length(lemma: str, form: str) -> int:
    """How far a form follows its lemma, whatever umlaut and ablaut do to the vowels."""
    return shared_length(lemma.translate(_SHAPE), form.translate(_SHAPE))


def carried_over(cuts: Cuts, lemma: str, form: str) -> Cuts:
    """Those of a lemma's cuts that hold for one of its forms."""
    alike = alike_length(lemma, form)
    return frozenset(
        (position, cut)
        for position, cut in cuts
        if has_vowel(form, position, len(form) if cut is Cut.JOINT else alike) and position <= alike
    )


def written_cuts(pattern: str) -> Cuts:
    """The cuts of `Stau=be-cken`. Every other place is barred."""
    cuts: dict[int, Cut] = {}
    position = 0
    for character in pattern:
        if character in "=-":
            cuts[position] = Cut.JOINT if character == "=" else Cut.AFFIX
        else:
            cuts.setdefault(position, Cut.BARRED)
            position += 1
    return frozenset(item for item in cuts.items() if 0 < item[0] < position)
