"""The intersection of rule tables, which is too large to build, as far as it is asked for."""

from collections.abc import Sequence

import numpy as np

from twolevel.compiler.arrays import distinct
from twolevel.compiler.openfst.graph import Array
from twolevel.compiler.rules.pair_automata import FIRST_CLASS, Automaton
from twolevel.syntax import limits
from twolevel.syntax.diagnostics import TooLarge

BLOCKED, _UNEXPLORED = -1, -2
_CELLS_PER_BATCH = 1 << 20


class Intersection:
    """The states of all rules together, numbered as they are found. State 0 is the start."""

    def __init__(self, tables: Sequence[Automaton], pair_count: int) -> None:
        # A rule's state is the offset of its row in one flat array; a row begins with acceptance.
        rows, starts, size = [np.zeros(0, np.int64)], [], 0
        for rule in tables:
            width = rule.table.shape[1]
            offsets = np.where(rule.table < 0, -1, size + rule.table * width)
            offsets[:, 0] = np.isfinite(rule.final)
            rows.append(offsets.ravel())
            starts.append(size + rule.start * width)
            size += offsets.size
        self.flat = np.concatenate(rows).astype(np.int32)
        columns = np.array([rule.classes[:pair_count] for rule in tables], np.int32)
        self.columns = (columns.reshape(len(tables), pair_count).T + FIRST_CLASS).copy(order="C")
        self.vectors = np.array([starts], np.int32)
        self.numbers = {self.vectors[0].tobytes(): 0}
        self.next = np.full((1, pair_count), _UNEXPLORED, np.int32)

    def check_states(self, count: int) -> None:
        if count > (most := limits.RULE_CELLS // sum(self.columns.shape)):
            raise TooLarge(f"the rules together need more than {most:,} states")

    def step(self, states: Array, pairs: Array) -> Array:
        result = self.next[states, pairs]
        if (missing := result == _UNEXPLORED).any():
            keys = distinct(states[missing].astype(np.int64) * len(self.columns) + pairs[missing])
            batch = _CELLS_PER_BATCH // (self.columns.shape[1] + 1) + 1
            for first in range(0, len(keys), batch):
                self._explore(*np.divmod(keys[first : first + batch], len(self.columns)))
            result = self.next[states, pairs]
        return result

    def _explore(self, states: Array, pairs: Array) -> None:
        vectors = self.flat.take(self.vectors[states] + self.columns[pairs])
        alive = vectors.min(axis=1, initial=0) >= 0
        vectors, numbers = vectors[alive], self.numbers
        found = [numbers.setdefault(vector.tobytes(), len(numbers)) for vector in vectors]
        if len(numbers) > len(self.next):
            self.check_states(len(numbers))
            spare = ((0, len(numbers) // 2 + len(numbers) - len(self.next)), (0, 0))
            self.next = np.pad(self.next, spare, constant_values=_UNEXPLORED)
            self.vectors = np.pad(self.vectors, spare)
        self.vectors[found] = vectors
        self.next[states, pairs] = BLOCKED
        self.next[states[alive], pairs[alive]] = found

    def accepts_at_edge(self, states: Array) -> Array:
        rows, index = np.unique(states, return_inverse=True)
        ends = self.step(rows, np.zeros(len(rows), np.int64))
        accepted: Array = (ends >= 0) & self.flat[self.vectors[ends]].all(axis=1)
        return accepted[index]
