"""The reading that each word of a sentence has for now, and the words that must agree with it.

Agreement links words into trees. Each link removes the readings that have no counterpart at its
other end, so any reading that is left can be chosen, and the rest of the tree can follow it.
"""

from __future__ import annotations

from copy import copy

from twolevel.text.tagging.applying.agreement import match, narrowed
from twolevel.text.tagging.candidates import Group, Reading
from twolevel.text.tagging.rules.rule_data import Agreement, Test, passes
from twolevel.text.tagging.vocabulary import Word

Changes = list[tuple[int, Reading]]

_CHANGE_WEIGHT = 2.0
"""Among the readings that a rule allows, each feature or lemma that changes weighs this much."""


def _closest(readings: list[Reading], old: Reading) -> Reading:
    if len(readings) == 1:
        return readings[0]
    properties, lemma = old.cell.properties, old.lemma

    def weight(new: Reading) -> float:
        changes = (properties & ~new.cell.properties).bit_count() + (new.lemma != lemma)
        return new.weight + _CHANGE_WEIGHT * changes

    return min(readings, key=weight)


class SentenceState:
    def __init__(self, words: list[Word], candidates: list[Group]) -> None:
        self.words, self.candidates = words, candidates
        self.allowed = list(candidates)
        self.chosen = [group.readings[0] for group in self.allowed]
        self.facts = [group.readings[0].facts | group.possible for group in self.allowed]
        self.links: dict[int, list[tuple[int, int]]] = {}
        """For a word's place, the places of its partners, and the features that they share."""
        self.roles = [0] * len(words)
        self.trees = list(range(len(words)))

    def copy(self) -> SentenceState:
        twin = copy(self)
        twin.allowed, twin.chosen, twin.facts = self.allowed[:], self.chosen[:], self.facts[:]
        twin.links = {place: partners[:] for place, partners in self.links.items()}
        twin.roles, twin.trees = self.roles[:], self.trees[:]
        return twin

    def changes(self, place: int, targets: list[Reading], may_leave: bool) -> Changes:
        """What switching a word to one of `targets` would do; empty if its partners forbid it."""
        old = self.chosen[place]
        if not targets or old in targets:
            return []
        if place not in self.links:
            return [(place, _closest(targets, old))]
        if inside := [reading for reading in self.allowed[place].readings if reading in targets]:
            return self._followed([(place, _closest(inside, old))])
        outside = [r for r in targets if r.pos != old.pos] if may_leave else []
        return [(place, _closest(outside, old))] if outside else []

    def _followed(self, changes: Changes) -> Changes:
        """Adds the changes that keep the partners in agreement."""
        settled = {place for place, _ in changes}
        for place, reading in changes:
            for partner, features in self.links.get(place, ()):
                old, points = self.chosen[partner], reading.points[features]
                if partner not in settled and not old.points[features] & points:
                    settled.add(partner)
                    readings = self.allowed[partner].readings
                    agreeing = [r for r in readings if r.points[features] & points]
                    changes.append((partner, _closest(agreeing, old)))
        return changes

    def apply(self, changes: Changes) -> None:
        for place, reading in changes:
            self.facts[place] = self.facts[place] & ~self.chosen[place].facts | reading.facts
            self.chosen[place] = reading
            if reading not in self.allowed[place].readings:
                for partner, features in self.links.pop(place, ()):
                    self.links[partner].remove((place, features))
                self._allow(place, self.candidates[place])

    def settle(self, place: int, test: Test) -> None:
        """Leaves the word only the readings that pass the test, as a partner would."""
        self.links.setdefault(place, [])
        self._narrow(
            place, Group([r for r in self.allowed[place].readings if passes(test, r.facts)])
        )

    def replace_facts(self, place: int, old: int, new: int) -> None:
        """In each reading of a word."""
        before = self.candidates[place].readings
        self.candidates[place] = self.candidates[place].with_facts(new, old)
        after = dict(zip(before, self.candidates[place].readings, strict=True))
        self.chosen[place] = after[self.chosen[place]]
        self._allow(place, Group([after[reading] for reading in self.allowed[place].readings]))

    def _allow(self, place: int, group: Group) -> None:
        self.allowed[place] = group
        self.facts[place] = self.chosen[place].facts | group.possible | self.roles[place]

    def _tree(self, place: int) -> int:
        trees = self.trees
        while trees[place] != place:
            trees[place] = trees[trees[place]]
            place = trees[place]
        return place

    def agree(self, place: int, partner: int, agreement: Agreement) -> bool:
        """Links two words, if they have readings that agree and are not linked already."""
        allowed, chosen, features = self.allowed, self.chosen, agreement.features
        if features is not None:
            old, other_old = chosen[place], chosen[partner]
            found = match(agreement, features, allowed[place], old, allowed[partner], other_old)
            if not found or (tree := self._tree(place)) == (other_tree := self._tree(partner)):
                return False
            self.trees[tree] = other_tree
            own, theirs, mine, other = found
            if own is not allowed[place]:
                self._narrow(place, own)
            if theirs is not allowed[partner]:
                self._narrow(partner, theirs)
            if mine is not old or other is not other_old:
                self.apply(self._followed([(place, mine), (partner, other)]))
            self.links.setdefault(place, []).append((partner, features))
            self.links.setdefault(partner, []).append((place, features))
        for at, role in (place, agreement.own_role), (partner, agreement.partner_role):
            self.roles[at] |= role
            self.facts[at] |= role
        return True

    def _narrow(self, place: int, group: Group) -> None:
        pending = [(place, group)]
        for place, group in pending:
            self._allow(place, group)
            for partner, features in self.links.get(place, ()):
                left = narrowed(self.allowed[partner], group, features)
                if left is not self.allowed[partner]:
                    pending.append((partner, left))
