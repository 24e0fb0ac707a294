"""Applies the rules to one sentence: each rule in turn, from the last word to the first."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from twolevel.morphology.analysis import Analysis
from twolevel.text.choices import Choices
from twolevel.text.rules import Condition, Rule, passes
from twolevel.text.vocabulary import Vocabulary, Word

Joined = dict[int, list[Analysis]]
"""For the place of a word that has a separated part, the readings of the two together."""


def choose(words: list[Word], rules: list[Rule], vocabulary: Vocabulary) -> tuple[Choices, Joined]:
    choices = Choices(words)
    facts, edge = choices.facts, vocabulary.edge
    joined: Joined = {}
    agenda: defaultdict[int, list[int]] = defaultdict(list)
    for place in reversed(range(len(words))):
        for number in words[place].rules:
            agenda[number].append(place)
    for number in sorted(agenda):
        source, target, names_class, conditions, agreement, joins = rules[number]
        for place in agenda[number]:
            own = facts[place]
            for care, wanted in source:
                if own & care == wanted:
                    break
            else:
                continue
            if conditions and not _hold(conditions, facts, place, edge):
                continue
            if agreement:
                for partner in _partners(agreement.partner, facts, place):
                    if choices.agree(place, target, partner, agreement):
                        break
                continue
            if joins:
                head = next(_partners(joins[0], facts, place), None)
                if head is None or head in joined:
                    continue
                if not (both := vocabulary.together(words[head], words[place], joins[1])):
                    continue
                joined[head] = both
            if not passes(target, own):
                targets = [r for r in words[place].readings if passes(target, r.facts)]
                choices.apply(choices.changes(place, targets, names_class))
    return choices, joined


def _hold(conditions: tuple[Condition, ...], facts: list[int], place: int, edge: int) -> bool:
    anchor = place
    for condition in conditions:
        if not condition.chained:
            anchor = place
        found = _find(condition, facts, anchor, edge)
        if (found is None) != condition.negated:
            return False
        if found is not None:
            anchor = found
    return True


def _find(condition: Condition, facts: list[int], start: int, edge: int) -> int | None:
    """The nearest place that passes the test; it may be just outside the sentence."""
    ways, test, over, until, _, _ = condition
    size = len(facts)
    for way in ways:
        for distance in way:
            place = start + distance
            seen = facts[place] if 0 <= place < size else edge
            for care, wanted in test:
                if seen & care == wanted:
                    return place
            if len(way) == 1 or (place >= size if way.step > 0 else place < 0):
                break
            if passes(until, seen) or not passes(over, seen):
                break
    return None


def _partners(condition: Condition, facts: list[int], start: int) -> Iterator[int]:
    """Each word that passes the test, nearest first."""
    for way in condition.ways:
        for distance in way:
            if not 0 <= (place := start + distance) < len(facts):
                break
            seen = facts[place]
            if passes(condition.test, seen):
                yield place
            if passes(condition.until, seen) or not passes(condition.over, seen):
                break
