"""The reading that each word of a sentence has for now, and the words that must agree with it.

Agreement links words into trees. Each link removes the readings that have no counterpart at its
other end, so any reading that is left can be chosen, and the rest of the tree can follow it.
"""

from __future__ import annotations

from copy import copy
from math import inf

from twolevel.text.rules import Agreement, Test, passes
from twolevel.text.vocabulary import Reading, Word

Changes = list[tuple[int, Reading]]

_CHANGE_WEIGHT = 2.0
"""Among the readings that a rule allows, each feature or lemma that changes weighs this much."""
_OWN_TIE, _PARTNER_TIE = 0.125, 0.25
"""Of two pairs that weigh the same, the one that changes less is better."""


def _closest(readings: list[Reading], old: Reading) -> Reading:
    if len(readings) == 1:
        return readings[0]
    properties, lemma = old.cell.properties, old.source.lemma
    return min(
        readings,
        key=lambda new: (
            new.weight
            + _CHANGE_WEIGHT * (len(properties - new.cell.properties) + (new.source.lemma != lemma))
        ),
    )


def _agreeing(readings: list[Reading], others: list[Reading], features: int) -> list[Reading]:
    points = 0
    for other in others:
        points |= other.points[features]
    return [reading for reading in readings if reading.points[features] & points]


def _most_alike(readings: list[Reading], old: Reading) -> list[Reading]:
    """Agreement changes the word class or the lemma only if it must."""
    if len(readings) == 1:
        return readings
    pos, lemma = old.cell.pos, old.source.lemma
    return (
        [r for r in readings if r.source.lemma == lemma and r.cell.pos == pos]
        or [r for r in readings if r.cell.pos == pos]
        or readings
    )


class Choices:
    def __init__(self, words: list[Word]) -> None:
        self.words = words
        self.allowed = [word.readings for word in words]
        self.chosen = [word.readings[0] for word in words]
        self.facts = [word.readings[0].facts | word.possible for word in words]
        self.links: dict[int, list[tuple[int, int]]] = {}
        """For a word's place, the places of its partners, and the features that they share."""
        self._roles = [0] * len(words)
        self._trees = list(range(len(words)))

    def copy(self) -> Choices:
        twin = copy(self)
        twin.allowed, twin.chosen, twin.facts = self.allowed[:], self.chosen[:], self.facts[:]
        twin.links = {place: partners[:] for place, partners in self.links.items()}
        twin._roles, twin._trees = self._roles[:], self._trees[:]
        return twin

    def changes(self, place: int, targets: list[Reading], may_leave: bool) -> Changes:
        """What switching a word to one of `targets` would do; empty if its partners forbid it."""
        old = self.chosen[place]
        if not targets or old in targets:
            return []
        if place not in self.links:
            return [(place, _closest(targets, old))]
        if inside := [reading for reading in self.allowed[place] if reading in targets]:
            return self._followed([(place, _closest(inside, old))])
        outside = [r for r in targets if r.cell.pos != old.cell.pos] if may_leave else []
        return [(place, _closest(outside, old))] if outside else []

    def _followed(self, changes: Changes) -> Changes:
        """Adds the changes that keep the partners in agreement."""
        settled = {place for place, _ in changes}
        for place, reading in changes:
            for partner, features in self.links.get(place, ()):
                old, points = self.chosen[partner], reading.points[features]
                if partner not in settled and not old.points[features] & points:
                    settled.add(partner)
                    agreeing = [r for r in self.allowed[partner] if r.points[features] & points]
                    changes.append((partner, _closest(agreeing, old)))
        return changes

    def apply(self, changes: Changes) -> None:
        for place, reading in changes:
            self.facts[place] = self.facts[place] & ~self.chosen[place].facts | reading.facts
            self.chosen[place] = reading
            if reading not in self.allowed[place]:
                for partner, features in self.links.pop(place, ()):
                    self.links[partner].remove((place, features))
                self._allow(place, self.words[place].readings)

    def _allow(self, place: int, readings: list[Reading]) -> None:
        self.allowed[place] = readings
        some = 0
        for reading in readings:
            some |= reading.facts
        self.facts[place] = self.chosen[place].facts | some << 1 | self._roles[place]

    def _tree(self, place: int) -> int:
        trees = self._trees
        while trees[place] != place:
            trees[place] = trees[trees[place]]
            place = trees[place]
        return place

    def agree(self, place: int, target: Test, partner: int, agreement: Agreement) -> bool:
        """Links two words, if they have readings that agree and are not linked already."""
        features, pos = agreement.features, self.chosen[partner].cell.pos
        if features is None:
            self._give_roles(place, partner, agreement)
            return True
        theirs = [
            reading
            for reading in self.allowed[partner]
            if reading.cell.pos == pos and passes(agreement.taking, reading.facts)
        ]
        own = [
            r for r in _agreeing(self.allowed[place], theirs, features) if passes(target, r.facts)
        ]
        if not own or (tree := self._tree(place)) == (other_tree := self._tree(partner)):
            return False
        own = _most_alike(own, self.chosen[place])
        theirs = _most_alike(_agreeing(theirs, own, features), self.chosen[partner])
        own = _agreeing(own, theirs, features)
        self._trees[tree] = other_tree
        self._give_roles(place, partner, agreement)
        mine, other = self._best_pair(own, theirs, features, place, partner)
        self._narrow(place, own)
        self._narrow(partner, theirs)
        self.apply(self._followed([(place, mine), (partner, other)]))
        self.links.setdefault(place, []).append((partner, features))
        self.links.setdefault(partner, []).append((place, features))
        return True

    def _give_roles(self, place: int, partner: int, agreement: Agreement) -> None:
        for at, role in (place, agreement.own_role), (partner, agreement.partner_role):
            self._roles[at] |= role
            self.facts[at] |= role

    def _best_pair(
        self, own: list[Reading], theirs: list[Reading], features: int, place: int, partner: int
    ) -> tuple[Reading, Reading]:
        best, least = (own[0], theirs[0]), inf
        old, other_old = self.chosen[place], self.chosen[partner]
        for mine in own:
            points, weight = mine.points[features], mine.weight - _OWN_TIE * (mine is old)
            for other in theirs:
                if other.points[features] & points:
                    total = weight + other.weight - _PARTNER_TIE * (other is other_old)
                    if total < least:
                        best, least = (mine, other), total
        return best

    def _narrow(self, place: int, readings: list[Reading]) -> None:
        if len(readings) == len(self.allowed[place]):
            return
        pending = [(place, readings)]
        for place, readings in pending:
            self._allow(place, readings)
            for partner, features in self.links.get(place, ()):
                left = _agreeing(self.allowed[partner], readings, features)
                if len(left) < len(self.allowed[partner]):
                    pending.append((partner, left))
