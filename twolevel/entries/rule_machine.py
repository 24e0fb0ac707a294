"""All two-level rules side by side, as one automaton that is built as far as it is used."""

from functools import cache, cached_property
from itertools import count
from operator import add

from twolevel.interchange import EPSILON, Rules, is_flag

EDGE_PAIR, OTHER_PAIR = 0, 1
UNSEEN = BLOCKED = -1
"""In place of a pair that the rules do not see, and of a state."""


class RuleMachine:
    """State 0 comes before the word's edge. If `lenient`, a rule that blocks starts afresh."""

    def __init__(self, rules: Rules, *, lenient: bool = False) -> None:
        self.rules, self._lenient = rules, lenient
        self.known = {symbol for pair in rules.pairs[2:] for symbol in pair} - {EPSILON}
        self._choices: dict[str, dict[str, int]] = {symbol: {} for symbol in [EPSILON, *self.known]}
        for number, (lexical, surface) in enumerate(rules.pairs[2:], 2):
            self._choices[lexical][surface] = number
        # A table's state is the place of its row, which holds acceptance and then the moves.
        self.transitions: list[int] = []
        self.starts: list[int] = []
        for table in rules.tables:
            self.starts.append(start := len(self.transitions))
            width = len(table.transitions[0]) + 1
            for accepts, row in zip(table.accepting, table.transitions, strict=True):
                self.transitions.append(bool(accepts))
                self.transitions += [BLOCKED if s < 0 else start + s * width for s in row]
        self._states = {0: tuple(self.starts)}
        self._numbers, self._unused = {self._states[0]: 0}, count(1)
        self.after = cache(self._after)

    @cached_property
    def columns(self) -> list[list[int]]:
        """For each pair, its place in a row of each table."""
        tables = self.rules.tables
        return [[t.columns[pair] + 1 for t in tables] for pair in range(len(self.rules.pairs))]

    def sees(self, symbol: str) -> bool:
        return symbol in self.known or not (symbol == EPSILON or is_flag(symbol))

    def choices(self, lexical: str) -> dict[str, int]:
        """The pair for each surface symbol that a lexical one may have; for epsilon, insertions."""
        found = self._choices.get(lexical)
        return {lexical: OTHER_PAIR if self.sees(lexical) else UNSEEN} if found is None else found

    def _after(self, state: int, pair: int) -> tuple[int, tuple[int, ...]]:
        """The next state, and the numbers of the tables that block."""
        if pair == UNSEEN:
            return state, ()
        columns, move = self.columns[pair], self.transitions.__getitem__
        moved = list(map(move, map(add, self._states[state], columns)))
        broken = []
        while BLOCKED in moved:
            broken.append(table := moved.index(BLOCKED))
            if not self._lenient:
                return BLOCKED, (table,)
            moved[table] = max(move(self.starts[table] + columns[table]), self.starts[table])
        number = self._numbers.setdefault(key := tuple(moved), next(self._unused))
        self._states[number] = key  # Safe across threads.
        return number, tuple(broken)

    def objections_at_end(self, state: int) -> tuple[int, ...]:
        """The tables that do not let the word end here."""
        last, broken = self.after(state, EDGE_PAIR)
        ends = enumerate(self._states.get(last, ()))
        return broken + tuple(table for table, row in ends if not self.transitions[row])
