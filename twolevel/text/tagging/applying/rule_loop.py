"""Applies the rules to one sentence: each rule in turn, from the last word to the first."""

from collections.abc import Callable, Iterator

from twolevel.text.tagging.applying.sentence_state import SentenceState
from twolevel.text.tagging.rules.rule_data import Condition, RuleSet, passes

Join = Callable[[int, int, int, bool], int | None]
"""Gives the facts of the frames that two words have as one; None if they are not one. It takes a
rule's number, the places of a word and its separated part, and whether the rule would switch that
part."""


def apply_rules(state: SentenceState, rules: RuleSet, all_frames: int, join: Join) -> None:
    facts, candidates, edge = state.facts, state.candidates, rules.edge
    for number, rule in enumerate(rules.rules):
        source, target, names_class, conditions, agreement, joins, settles = rule
        for place in reversed(range(len(facts))):
            if not (passes(source, facts[place]) and _hold(conditions, facts, place, edge)):
                continue
            if agreement:
                for partner in _found(agreement.partner, facts, place, None):
                    if state.agree(place, partner, agreement):
                        break
                continue
            switches = not passes(target, facts[place])
            if joins:
                head = next(_found(joins[0], facts, place, None), None)
                if head is None or (frames := join(number, head, place, switches)) is None:
                    continue
                state.replace_facts(head, all_frames, frames)
            if switches:
                targets = [r for r in candidates[place].readings if passes(target, r.facts)]
                state.apply(state.changes(place, targets, names_class))
            if settles and passes(target, facts[place]):
                state.settle(place, target)


def _hold(conditions: tuple[Condition, ...], facts: list[int], place: int, edge: int) -> bool:
    anchor = place
    for condition in conditions:
        if not condition.chained:
            anchor = place
        found = next(_found(condition, facts, anchor, edge), None)
        if (found is None) != condition.negated:
            return False
        if found is not None:
            anchor = found
    return True


def _found(condition: Condition, facts: list[int], start: int, edge: int | None) -> Iterator[int]:
    """Each place that passes the test, nearest first; with `edge`, also outside the sentence."""
    ways, test, over, until, _, _ = condition
    for way in ways:
        for distance in way:
            if 0 <= (place := start + distance) < len(facts):
                if passes(test, facts[place]):
                    yield place
                if passes(until, facts[place]) or not passes(over, facts[place]):
                    break
            else:
                if edge is not None and passes(test, edge):
                    yield place
                if (place < 0) == (way.step < 0):
                    break
