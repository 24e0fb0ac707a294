"""The contexts that a learned rule may ask for, written as a rule file has them."""

from itertools import product
from typing import NamedTuple

from twolevel.morphology.analysis import Analysis
from twolevel.text.tagging.rules.tokens import quoted

REACH = 3

Context = tuple[str, ...]
"""One or two conditions, such as `-1: DET`."""


class Traits(NamedTuple):
    """The tests that one word passes, by kind."""

    classes: list[str]
    words: list[str]
    features: list[str]
    spellings: list[str]


EDGE = Traits(["is=edge"], [], [], [])


def classes_of(reading: Analysis) -> list[str]:
    """In a grammar without word classes, each tag stands for one."""
    pos = reading.pos
    return [pos] if pos else [f"tag={quoted(tag)}" for tag in dict.fromkeys(reading.tags)]


def features_of(reading: Analysis) -> list[str]:
    features = reading.features.items()
    return [f"{name}={quoted(value)}" for name, value in features if "," not in value]


def traits(text: str, reading: Analysis) -> Traits:
    folded = text.casefold()
    spellings = [f"end={quoted(folded[-length:])}" for length in (2, 3) if len(folded) > length + 1]
    spellings += ["is=capitalised"] * text[:1].isupper()
    spellings += ["is=guessed"] * reading.guessed
    return Traits(classes_of(reading), [f"word={quoted(folded)}"], features_of(reading), spellings)


def contexts(sentence: list[Traits], place: int) -> list[Context]:
    """Those with fewer conditions come first."""

    def at(distance: int) -> Traits:
        return sentence[place + distance] if 0 <= place + distance < len(sentence) else EDGE

    near = range(-REACH, REACH + 1)
    classes = {d: [f"{d}: {test}" for test in at(d).classes] for d in near}
    words = {d: [f"{d}: {test}" for test in at(d).words] for d in near}
    singles = [c for d in near if d for c in classes[d]] + [c for d in near for c in words[d]]
    singles += [f"{d}: {test}" for d in (-1, 1) for test in at(d).spellings]
    # The ending of a known word would only stand for a few such words, and catch others by chance.
    own = [f"0: {test}" for test in at(0).spellings]
    singles += [condition for condition in own if "end=" not in condition]
    singles += [f"{d}: {test}" for d in near if d for test in at(d).features]
    for step, reach in product((-1, 1), range(2, REACH + 1)):
        passed = [at(step * distance) for distance in range(1, reach + 1)]
        tests = dict.fromkeys(test for seen in passed for test in seen.classes + seen.words)
        singles += [f"{step}..{step * reach}: {test}" for test in tests]
    guessed = ["0: is=guessed"] * ("is=guessed" in at(0).spellings)
    pairs = [
        *((classes[one], classes[other]) for one, other in ((-1, 1), (-1, -2), (1, 2))),
        (guessed, [condition for condition in own if "end=" in condition]),
        *((words[0] + guessed, classes[d] + words[d]) for d in (-1, 1)),
    ]
    return [(single,) for single in singles] + [c for pair in pairs for c in product(*pair)]
