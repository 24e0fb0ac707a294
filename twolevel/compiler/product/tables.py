"""Rule tables in the shapes that keep a product small: reversed, or several merged into one."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from twolevel.compiler.arrays import distinct
from twolevel.compiler.openfst import fst
from twolevel.compiler.rules.pair_automata import FIRST_CLASS, Automaton, Partition, intersect
from twolevel.interchange import EPSILON, RuleTable
from twolevel.syntax.diagnostics import TooLarge

_REVERSED_STATES = 2_000
_MERGED_STATES = 1_500
_UNMINIMISED_STATES = 20_000


def automaton_of(table: RuleTable) -> Automaton:
    rows = np.full((len(table.accepting), FIRST_CLASS + len(table.transitions[0])), -1, np.int32)
    rows[:, FIRST_CLASS:] = table.transitions
    return Automaton(np.array(table.columns), 0, rows, np.where(table.accepting, 0, np.inf))


def from_the_right(table: Automaton) -> Automaton | None:
    """The table that reads words backward; `None` if that is large."""
    partition = Partition(table.classes)
    try:
        machine = fst.optimize(fst.reverse(table.to_fst(partition)), _REVERSED_STATES)
    except TooLarge:
        return None
    return Automaton.from_fst(machine, partition.classes)


def guessing(table: Automaton, centres: list[int], pairs: list[tuple[str, str]]) -> float:
    """The share of states in which the table cannot yet tell which surface its centre has.

    It then carries each guess along until the context is read, and guesses multiply.
    """
    guesses = np.zeros(len(table.table), bool)
    for symbol in {pairs[centre][0] for centre in centres}:
        rivals = [number for number, (lexical, _) in enumerate(pairs) if lexical == symbol]
        after = table.table[:, FIRST_CLASS + distinct(table.classes[rivals])]
        if symbol == EPSILON:
            after = np.column_stack([after, np.arange(len(after))])
        guesses |= ((after >= 0) & (after != after.max(axis=1, keepdims=True))).any(axis=1)
    return float(guesses.mean())


class _Group(NamedTuple):
    table: Automaton
    members: int


def merged(tables: Sequence[Automaton]) -> list[Automaton]:
    """Fewer tables that say the same, with those that stand for the most rules first.

    Neighbouring rules often wait for the same thing. Side by side, each set of waiting rules is a
    state; in their minimal intersection, those states are one.
    """
    groups = _merged([_Group(table, 1) for table in tables])
    return [group.table for group in sorted(groups, key=lambda group: -group.members)]


def _merged(groups: list[_Group]) -> list[_Group]:
    if len(groups) < 2:
        return groups
    *before, left = _merged(groups[: len(groups) // 2])
    right, *after = _merged(groups[len(groups) // 2 :])
    both = intersect(left.table, right.table, _UNMINIMISED_STATES)
    if both is None or len(both.table) > _MERGED_STATES:
        return [*before, left, right, *after]
    return [*before, _Group(both, left.members + right.members), *after]
