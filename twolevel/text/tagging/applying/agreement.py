"""Which readings of two words agree."""

from math import inf
from typing import NamedTuple

from twolevel.text.tagging.candidates import Group, Reading
from twolevel.text.tagging.rules.rule_data import ANYTHING, Agreement, passes

_OWN_TIE, _PARTNER_TIE = 0.125, 0.25
"""Of two pairs that weigh the same, the one that changes less is better."""


class Match(NamedTuple):
    """The readings that are left to each word, and the two to choose."""

    own: Group
    theirs: Group
    mine: Reading
    other: Reading


def _agreeing(readings: list[Reading], others: list[Reading], features: int) -> list[Reading]:
    points = 0
    for other in others:
        points |= other.points[features]
    return [reading for reading in readings if reading.points[features] & points]


def _most_alike(readings: list[Reading], old: Reading) -> list[Reading]:
    """Agreement changes the word class or the lemma only if it must."""
    if len(readings) == 1:
        return readings
    pos, lemma = old.pos, old.lemma
    of_class = [reading for reading in readings if reading.pos == pos]
    return [reading for reading in of_class if reading.lemma == lemma] or of_class or readings


def _subgroup(group: Group, readings: list[Reading]) -> Group:
    return group if len(readings) == len(group.readings) else Group(readings)


def narrowed(group: Group, others: Group, features: int) -> Group:
    """The same group if each of its readings agrees with one of the others."""
    return _subgroup(group, _agreeing(group.readings, others.readings, features))


def match(
    agreement: Agreement, features: int, own: Group, old: Reading, theirs: Group, other_old: Reading
) -> Match | None:
    pos = other_old.pos
    others = [reading for reading in theirs.readings if reading.pos == pos]
    if agreement.taking is not ANYTHING:
        others = [reading for reading in others if passes(agreement.taking, reading.facts)]
    target = agreement.target
    readings = [r for r in _agreeing(own.readings, others, features) if passes(target, r.facts)]
    if not agreement.names_class:
        readings = [reading for reading in readings if reading.pos == old.pos]
    if not readings:
        return None
    readings = _most_alike(readings, old)
    agreeing = _agreeing(others, readings, features)
    others = _most_alike(agreeing, other_old)
    if len(others) < len(agreeing):
        readings = _agreeing(readings, others, features)
    best, least = (readings[0], others[0]), inf
    for mine in readings:
        points, weight = mine.points[features], mine.weight - _OWN_TIE * (mine is old)
        for other in others:
            if other.points[features] & points:
                total = weight + other.weight - _PARTNER_TIE * (other is other_old)
                if total < least:
                    best, least = (mine, other), total
    return Match(_subgroup(own, readings), _subgroup(theirs, others), *best)
