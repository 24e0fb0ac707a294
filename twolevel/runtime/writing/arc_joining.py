"""Spares the walk the arcs that only write output, by joining them to their neighbours."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from twolevel.runtime import layout
from twolevel.runtime.actions import Effect

Numbers = NDArray[np.int32]
EPSILON_INPUT = -1

_ROUNDS = 6  # Each doubles the length of the runs that are gone.
_FEW_ARCS = 4
_MOST_GROWTH = 1.5


class Arcs(NamedTuple):
    """Arcs as columns. Final weights are arcs into one extra state."""

    source: Numbers
    symbol: Numbers
    action: Numbers
    target: Numbers

    def select(self, which: NDArray[np.bool_] | NDArray[np.intp]) -> Arcs:
        return Arcs(*(column[which] for column in self))


class _Actions:
    """A list of actions that gains the joined ones."""

    def __init__(self, actions: list[Effect]) -> None:
        self._actions = actions
        self._numbers = {action: number for number, action in enumerate(actions)}

    def joined(self, first: Numbers, second: Numbers) -> Numbers:
        pairs, which = np.unique(first.astype(np.int64) << 32 | second, return_inverse=True)
        actions, numbers = self._actions, []
        for pair in pairs.tolist():
            a, b = actions[pair >> 32], actions[pair & 0xFFFFFFFF]
            action = Effect(a.text + b.text, a.weight + b.weight, a.flag or b.flag, a.copies)
            numbers.append(self._numbers.setdefault(action, len(actions)))
            if numbers[-1] == len(actions):
                actions.append(action)
        return np.array(numbers, dtype=np.int32)[which]

    def only_write(self, arcs: Arcs) -> NDArray[np.bool_]:
        has_no_flag = np.array([not action.flag for action in self._actions], dtype=bool)
        writes: NDArray[np.bool_] = (arcs.symbol == EPSILON_INPUT) & has_no_flag[arcs.action]
        return writes


def joined_arcs(arcs: Arcs, actions: list[Effect], start: int, states: int) -> Arcs:
    """The same relation with fewer epsilon arcs; `actions` gains what the new arcs do."""
    joiner = _Actions(actions)
    for _ in range(_ROUNDS):
        if (shorter := _skip_links(arcs, joiner, states)) is None:
            break
        arcs = _reachable(shorter, start, states)
    # A copied character comes before an action's text, so no text can be put in front of it.
    copies = np.zeros(states, dtype=bool)
    copies[arcs.source[arcs.symbol == layout.OTHER_SYMBOL]] = True
    most = _MOST_GROWTH * len(arcs.source) + 50_000
    arcs = arcs.select(np.argsort(arcs.source, kind="stable"))
    for _ in range(_ROUNDS):
        if (flatter := _pull_up(arcs, joiner, copies, most)) is None:
            break
        arcs = _reachable(flatter, start, states)
    return arcs


def _skip_links(arcs: Arcs, joiner: _Actions, states: int) -> Arcs | None:
    """Leads arcs past each state whose only arc just writes."""
    is_alone = np.bincount(arcs.source, minlength=states)[arcs.source] == 1
    links = np.flatnonzero(is_alone & joiner.only_write(arcs))
    link_of = np.full(states, -1)
    link_of[arcs.source[links]] = links
    moving = np.flatnonzero(link_of[arcs.target] >= 0)
    if not len(moving):
        return None
    link = link_of[arcs.target[moving]]
    arcs.action[moving] = joiner.joined(arcs.action[moving], arcs.action[link])
    arcs.target[moving] = arcs.target[link]
    return arcs


def _pull_up(arcs: Arcs, joiner: _Actions, copies: NDArray[np.bool_], most: float) -> Arcs | None:
    """Replaces an arc that just writes by its target's arcs, if they are few or serve no other."""
    leaving = np.bincount(arcs.source, minlength=len(copies))
    entering = np.bincount(arcs.target, minlength=len(copies))
    is_cheap = ((leaving <= _FEW_ARCS) | (entering == 1)) & ~copies
    replaced = joiner.only_write(arcs) & is_cheap[arcs.target] & (arcs.source != arcs.target)
    counts = np.where(replaced, leaving[arcs.target], 1)
    widest = np.bincount(arcs.source, counts).max(initial=0)
    if not replaced.any() or counts.sum() > most or widest > layout.MOST_ARCS:
        return None
    origin = np.repeat(np.arange(len(counts)), counts)
    flatter = arcs.select(origin)
    new = np.flatnonzero(replaced[origin])
    old = origin[new]
    first_old, first_new = np.cumsum(leaving) - leaving, np.cumsum(counts) - counts
    pulled = first_old[arcs.target[old]] + new - first_new[old]
    flatter.symbol[new] = arcs.symbol[pulled]
    flatter.action[new] = joiner.joined(arcs.action[old], arcs.action[pulled])
    flatter.target[new] = arcs.target[pulled]
    return flatter


def _reachable(arcs: Arcs, start: int, states: int) -> Arcs:
    """Drops the arcs of states that nothing leads to, and then of those that only they led to."""
    kept = np.ones(len(arcs.source), dtype=bool)
    entering = np.bincount(arcs.target, minlength=states)
    entering[start] += 1
    for _ in range(1 << _ROUNDS):
        dropped = np.flatnonzero((entering == 0)[arcs.source] & kept)
        if not len(dropped):
            break
        kept[dropped] = False
        np.subtract.at(entering, arcs.target[dropped], 1)
    return arcs.select(kept)
