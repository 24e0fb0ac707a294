"""How far a transducer can read a text, if each capital may also stand for its small letter."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import pairwise

from twolevel.runtime import layout, limits
from twolevel.runtime.index import Index, Settings

_MOST_CACHED = 200_000
_MOST_SPELLINGS = 256

_Places = frozenset[tuple[int, Settings, str]]
"""States, each with its flag settings and the letters still due of the symbol that led to it."""


def _changes_of_case(spelling: str) -> int:
    return sum(one.isupper() != other.isupper() for one, other in pairwise(spelling))


class Prefixes:
    """Unless it `obeys_flags`, it allows more than a lookup does, and is several times as fast."""

    def __init__(self, index: Index, lower: Callable[[str], str], *, obeys_flags: bool) -> None:
        self._index, self._lower, self._obeys_flags = index, lower, obeys_flags
        self._starting: dict[str, list[tuple[int, str]]] = {}
        for symbol, number in index.numbers.items():
            self._starting.setdefault(symbol[0], []).append((number, symbol[1:]))
        self._steps: dict[tuple[_Places, str], _Places] = {}

    def reach(self, text: str) -> int:
        """The length of the longest start of the text that some word starts with."""
        with self._walk() as places:
            for length, letter in enumerate(text):
                if not (places := self._after(places, self._cases(letter), text)):
                    return length
        return len(text)

    def spellings(self, word: str) -> list[str]:
        """The word with any of its capitals made small, as far as some word starts like that."""
        if word == word.lower() or len(word) > limits.LONGEST_WORD:
            return [word]
        with self._walk() as start:
            found = {"": start}
            for letter in word:
                found = {
                    spelling + case: after
                    for spelling, places in found.items()
                    for case in self._cases(letter)
                    if (after := self._after(places, case, word))
                }
                if len(found) > _MOST_SPELLINGS:
                    likeliest = sorted(found, key=_changes_of_case)[:_MOST_SPELLINGS]
                    found = {spelling: found[spelling] for spelling in likeliest}
        return list(found)

    def _cases(self, letter: str) -> str:
        small = self._lower(letter)
        return letter if small == letter or len(small) != 1 else letter + small

    @contextmanager
    def _walk(self) -> Iterator[_Places]:
        index = self._index
        # The states of a growing index keep their numbers for one walk only.
        if index.growth or len(self._steps) > _MOST_CACHED:
            self._steps.clear()
        with index:
            yield frozenset([(index.start, index.unset, "")])

    def _after(self, places: _Places, letters: str, text: str) -> _Places:
        """Where any one of these letters leads."""
        key = places, letters
        if (after := self._steps.get(key)) is None:
            after = self._steps[key] = frozenset(self._moves(places, letters, text))
        return after

    def _moves(
        self, places: _Places, letters: str, text: str
    ) -> Iterator[tuple[int, Settings, str]]:
        index, cells, shift = self._index, self._index.cells, layout.SYMBOL_SHIFT
        symbols = [symbol for letter in letters for symbol in self._starting.get(letter, ())]
        if not all(letter in index.numbers for letter in letters):
            symbols.append((layout.OTHER_SYMBOL, ""))
        wanted = sum({layout.lookahead_bit(number) for number, _ in symbols})
        yield from (
            (state, flags, due[1:]) for state, flags, due in places if due and due[0] in letters
        )
        pending = [(state, flags) for state, flags, due in places if not due]
        seen = set(pending)
        for state, flags in pending:
            if len(pending) > limits.MOST_STEPS:
                raise limits.too_many_steps(text)
            first, end = index.extent(state)
            for cell in range(state + 1, first, 2):
                if cells[cell] & wanted:
                    action, target = index.follow(cells[cell + 1])
                    changed = action.after(flags) if self._obeys_flags else flags
                    if changed is not None and (target, changed) not in seen:
                        seen.add((target, changed))
                        pending.append((target, changed))
            for number, due in symbols:
                cell = bisect_left(cells, number << shift, first, end)
                while cell < end and cells[cell] >> shift == number:
                    action, target = index.follow(cells[cell])
                    changed = action.after(flags) if self._obeys_flags else flags
                    if changed is not None:
                        yield target, changed, due
                    cell += 1
